import { ArrayReader } from '../engine/readers.js';
import { indexedSource, type Indexed } from '../engine/shortcuts/indexed.js';
import { limitOutput, type Limitable } from '../engine/shortcuts/limit.js';
import { isMarker } from '../engine/stage.js';
import { Call, invoke } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, type Blueprint, type Plan } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { addLast } from '../support/arrays.js';
import { checkCount, checkFunction, checkPosition, checkSize } from '../support/checks.js';
import { itemCount } from '../support/describe.js';
import { refusePromise } from '../support/errors.js';
import { Queue } from '../support/queue.js';
import type { Callback, Pair } from '../support/values.js';
import { enumerate, values } from './pairs.js';
import type { Replay } from './sharing.js';

export function take(plan: Plan, count: unknown, name = 'take'): Plan {
  const limit = checkCount(name, 'count', count);
  if (plan.kind === Kind.Take) {
    if (plan.argument === Infinity) return take(plan.upstream!, limit, name);
    return plan.upstream!.add(name, Kind.Take, Math.min(limit, plan.argument as number));
  }
  const isCut = limit > 0 && limit < Infinity;
  return (isCut ? limitOutput(plan, limit) : plan).add(name, Kind.Take, limit);
}

/** Adds a `Skip` stage, or one for both in place of the last. So `rest = rest.skip(1)` stays short. */
function addSkip(plan: Plan, name: string, count: number): Plan {
  return plan.kind === Kind.Skip
    ? plan.upstream!.add(name, Kind.Skip, (plan.argument as number) + count)
    : plan.add(name, Kind.Skip, count);
}

export function skip(plan: Plan, count: unknown): Plan {
  const skipped = checkCount('skip', 'count', count);
  const { kind, name, upstream, argument } = plan;
  // Where no pull can show the difference, a skip goes before a `take`, as of an earlier `slice`.
  if (kind === Kind.Take && (argument === Infinity || indexedSource(upstream!))) {
    const left = argument === Infinity ? argument : (argument as number) - skipped;
    return take(skip(upstream!, skipped), left);
  }
  const rest = kind >= Kind.Source && (argument as Partial<Indexed | Replay>).skip?.(skipped);
  if (!rest) return addSkip(plan, 'skip', skipped);
  // No pass reaches the stage behind the new source. It keeps the count for `explain()`.
  return addSkip(name === 'skip' ? upstream! : plan, HIDDEN, skipped).add('skip', kind, rest);
}

/** Holds the last `count` items, and gives them, oldest first, to `arrange`. */
class Rearrange extends Operator {
  private readonly items: unknown[] = [];
  /** Where the oldest item is, once `items` is full and has become a ring. */
  private oldest = 0;

  constructor(
    private readonly count: number,
    private readonly arrange: (items: unknown[]) => Reader,
  ) {
    super();
  }

  accept(item: unknown): Verdict {
    if (this.items.length < this.count) {
      addLast(this.items, item);
    } else {
      this.items[this.oldest] = item;
      if (++this.oldest === this.count) this.oldest = 0;
    }
    return Verdict.Drop;
  }

  override flush(): Reader {
    const { items, oldest } = this;
    return this.arrange(oldest === 0 ? items : items.slice(oldest).concat(items.slice(0, oldest)));
  }
}

const forwards = (items: unknown[]): Reader => new ArrayReader(items);
const backwards = (items: unknown[]): Reader => forwards(items.reverse());

/** Copies the last `count` items. Sending a hundred through a stage takes up to twice as long. */
function copyEnd(source: Indexed, count: number): Reader {
  const length = source.count();
  // A range may be too long to count exactly.
  const skips = length > count && Number.isSafeInteger(length);
  const reader = (skips ? source.skip(length - count) : source).open();
  const ring = new Rearrange(count, forwards);
  for (let item; !isMarker((item = reader.read()));) ring.accept(item);
  return ring.flush();
}

export function takeLast(plan: Plan, count: unknown): Plan {
  const kept = checkCount('takeLast', 'count', count);
  if (kept === 0) return take(plan, 0, 'takeLast');
  const indexed = indexedSource(plan);
  // An array or a range sends the stage no items: its flush copies them.
  const arrange = indexed ? () => copyEnd(indexed, kept) : forwards;
  return (indexed ? take(plan, 0, HIDDEN) : plan).gather('takeLast', {
    open: () => new Rearrange(kept, arrange),
    note: `${indexed ? 'shortcut: starts by index, ' : ''}holds ${itemCount(kept)}`,
  });
}

export const rearranging = (arrange: (items: unknown[]) => Reader): Blueprint<Operator> => ({
  open: () => new Rearrange(Infinity, arrange),
  note: 'holds every item',
});

const REVERSAL: Limitable = {
  ...rearranging(backwards),
  limitedTo: (count) => ({
    open: () => new Rearrange(count, backwards),
    note: `shortcut: a ring holds only the last ${count}`,
  }),
};

export function reverse(plan: Plan, method = 'reverse'): Plan {
  const indexed = indexedSource(plan);
  if (indexed) return plan.add(method, Kind.Indexed, indexed.reverse(method));
  return plan.gather(method, REVERSAL);
}

class Delay extends Operator {
  private readonly held = new Queue();

  constructor(private readonly count: number) {
    super();
  }

  accept(item: unknown): Verdict {
    if (this.held.length === this.count) return Verdict.Emit;
    this.held.push(item);
    return Verdict.Drop;
  }

  override output(item: unknown): unknown {
    const oldest = this.held.shift();
    this.held.push(item);
    return oldest;
  }
}

export function skipLast(plan: Plan, count: unknown): Plan {
  const held = checkCount('skipLast', 'count', count);
  if (held === 0) return plan;
  return plan.operate('skipLast', {
    open: () => new Delay(held),
    note: `holds ${itemCount(held)}`,
  });
}

class TakeWhile extends Operator {
  accept(_: unknown, passes: unknown): Verdict {
    return passes ? Verdict.Keep : Verdict.Stop;
  }
}

const TAKE_WHILE = { open: () => new TakeWhile(), idleOn: true, stops: true };

export function takeWhile(plan: Plan, predicate: unknown, call?: Call): Plan {
  return plan.operate(
    'takeWhile',
    TAKE_WHILE,
    checkFunction('takeWhile', 'predicate', predicate),
    call,
  );
}

class TakeUntil extends Operator {
  accept(_: unknown, matches: unknown): Verdict {
    return matches ? Verdict.Last : Verdict.Keep;
  }
}

const TAKE_UNTIL = { open: () => new TakeUntil(), idleOn: false, stops: true };

export function takeUntil(plan: Plan, predicate: unknown): Plan {
  return plan.operate('takeUntil', TAKE_UNTIL, checkFunction('takeUntil', 'predicate', predicate));
}

/** Calls its predicate itself, since the engine would go on calling it after the first miss. */
class SkipWhile extends Operator {
  private skipping = true;

  constructor(
    private readonly test: Callback,
    private readonly call: Call,
  ) {
    super();
  }

  accept(item: unknown, _: unknown, index: number): Verdict {
    if (!this.skipping) return Verdict.Keep;
    const { test, call } = this;
    // Without `invoke` and the checks below, a skipped item takes a fifth to two fifths less time.
    const passes = call === Call.Item ? test(item, index) : invoke(test, call, item, index);
    if (passes === true) return Verdict.Drop;
    if (passes === WAIT) return Verdict.Retry;
    if (refusePromise('skipWhile', passes)) return Verdict.Drop;
    this.skipping = false;
    return Verdict.Keep;
  }
}

export function skipWhile(plan: Plan, predicate: unknown, call: Call = Call.Item): Plan {
  const test = checkFunction('skipWhile', 'predicate', predicate);
  return plan.operate('skipWhile', { open: (scope) => new SkipWhile(scope.resumable(test), call) });
}

export function stepBy(plan: Plan, size: number): Plan {
  checkSize('stepBy', 'size', size);
  // V8 checks at each use that a captured constant is set, and then hoists nothing from the loop.
  // Capturing the parameter saves up to a third.
  return plan.add(
    'stepBy',
    Kind.Filter,
    undefined,
    (_: unknown, index: number) => index % size === 0,
  );
}

export function slice(plan: Plan, start: unknown, end: unknown): Plan {
  const given = checkPosition('slice', 'start', start);
  const from = given === -Infinity ? 0 : given;
  const to = checkPosition('slice', 'end', end);
  const fromSameEnd = from < 0 === to < 0;
  if (to === 0 || to === -Infinity || from === Infinity || (fromSameEnd && to <= from)) {
    return take(plan, 0);
  }
  if (from >= 0)
    return to < 0 ? skipLast(skip(plan, from), -to) : take(skip(plan, from), to - from);
  if (to < 0) return skipLast(takeLast(plan, -from), -to);
  if (to === Infinity) return takeLast(plan, -from);
  const tail = takeLast(enumerate(plan, 0), -from);
  return values(
    takeWhile(tail, ([index]: Pair) => (index as number) < to),
    HIDDEN,
  );
}
