import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, Plan, type Blueprint, type Runtime, type Scope } from '../plan/plan.js';
import { END, readerOf, type Reader, type Sink } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';

/** A run that stops in the first part should not take time for each of many others. */
const FEW_PARTS = 8;

/** The sources that follow a chain. Adjacent calls share a stage; past a few, as a linked list. */
class Sequel implements Blueprint<Operator> {
  readonly idleOn = 'anything';

  constructor(
    readonly earlier: Sequel | undefined,
    readonly parts: readonly Plan[],
  ) {}

  get inputs(): Plan[] {
    const lists = [this.parts];
    for (let sequel = this.earlier; sequel; sequel = sequel.earlier) lists.push(sequel.parts);
    return lists.reverse().flat();
  }

  get fewParts(): readonly Plan[] | undefined {
    return this.earlier === undefined && this.parts.length <= FEW_PARTS ? this.parts : undefined;
  }

  open(scope: Scope): Operator {
    return new Append(this, scope);
  }
}

class Append extends Operator {
  constructor(
    private readonly sequel: Sequel,
    private readonly scope: Scope,
  ) {
    super();
  }

  accept(): Verdict {
    return Verdict.Keep;
  }

  override flush(): Reader {
    const { sequel, scope } = this;
    const { earlier, parts } = sequel;
    // The loops read a lone array inline.
    const isLone = earlier === undefined && parts.length === 1 && !sequelOf(parts[0]);
    return isLone ? scope.open(parts[0]) : new SequelReader(sequel, scope);
  }
}

function sequelOf({ kind, argument }: Plan): Sequel | undefined {
  return kind === Kind.State && argument instanceof Sequel ? argument : undefined;
}

/** Takes the next part off a stack, and unpacks nested concatenations without recursion. */
function nextPart(pending: (Plan | Sequel)[]): Plan | undefined {
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next instanceof Plan) {
      const sequel = sequelOf(next);
      if (sequel === undefined) return next;
      pending.push(sequel, next.upstream!);
    } else {
      for (let index = next.parts.length - 1; index >= 0; index--) pending.push(next.parts[index]);
      if (next.earlier) pending.push(next.earlier);
    }
  }
  return undefined;
}

/** Opens each part when it is reached. */
class SequelReader implements Reader {
  private readonly pending: (Plan | Sequel)[];
  private current: Reader | undefined = undefined;

  constructor(
    sequel: Sequel,
    private readonly scope: Scope,
  ) {
    this.pending = [sequel];
  }

  read(sink?: Sink): unknown {
    for (;;) {
      const item = this.current === undefined ? END : this.current.read(sink);
      // As in `isMarker`, checking the type first spares V8 a slow comparison.
      if (typeof item !== 'symbol' || item !== END) return item;
      const part = nextPart(this.pending);
      if (part === undefined) return END;
      this.current = this.scope.open(part);
    }
  }

  close(): boolean {
    return this.current?.close() ?? true;
  }
}

export function concat(plan: Plan, parts: readonly Plan[]): Plan {
  const earlier = sequelOf(plan);
  if (earlier === undefined) return plan.operate('concat', new Sequel(undefined, parts));
  const few = earlier.fewParts;
  const sequel = few ? new Sequel(undefined, [...few, ...parts]) : new Sequel(earlier, parts);
  return plan.upstream!.operate('concat', sequel);
}

export function concatAll(runtime: Runtime, [first, ...others]: readonly Plan[]): Plan {
  return first ? concat(first, others) : fromArray(runtime, 'empty', []);
}

export function append(plan: Plan, items: readonly unknown[]): Plan {
  return concat(plan, [fromArray(plan.runtime, 'append', items)]);
}

export function prepend(plan: Plan, items: readonly unknown[]): Plan {
  return concat(fromArray(plan.runtime, 'prepend', items), [plan]);
}

class Fallback extends Operator {
  private isEmpty = true;

  constructor(private readonly item: unknown) {
    super();
  }

  accept(): Verdict {
    this.isEmpty = false;
    return Verdict.Keep;
  }

  override flush(): Reader | undefined {
    return this.isEmpty ? new ArrayReader([this.item]) : undefined;
  }
}

export function defaultIfEmpty(plan: Plan, item: unknown): Plan {
  return plan.runtime.settle(plan.operate('defaultIfEmpty', { open: () => new Fallback(item) }));
}

/** Gives each item in an array, behind a separator if it is not the first. */
class Spacing extends Operator {
  /** One serves the whole pass, since it is read out before the next item comes. */
  private spaced: unknown[] | undefined = undefined;

  constructor(private readonly separator: unknown) {
    super();
  }

  accept(): Verdict {
    return Verdict.Emit;
  }

  override output(item: unknown): unknown {
    const { spaced } = this;
    if (spaced === undefined) {
      this.spaced = [this.separator, item];
      return [item];
    }
    spaced[1] = item;
    return spaced;
  }
}

export function intersperse(plan: Plan, separator: unknown): Plan {
  const spaced = plan.operate('intersperse', { open: () => new Spacing(separator) });
  return plan.runtime.settle(spaced.add(HIDDEN, Kind.Expand));
}

class Cycle extends Operator {
  private readonly round: unknown[] = [];

  accept(item: unknown): Verdict {
    this.round.push(item);
    return Verdict.Keep;
  }

  override flush(): Reader | undefined {
    const { round } = this;
    let index = -1;
    return round.length > 0
      ? readerOf(() => round[(index = (index + 1) % round.length)])
      : undefined;
  }
}

export function cycle(plan: Plan): Plan {
  return plan.operate('cycle', { open: () => new Cycle(), note: 'endless, holds every item' });
}
