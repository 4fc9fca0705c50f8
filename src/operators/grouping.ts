import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { checkFunction } from '../support/checks.js';
import { KeyTokens } from '../support/keys.js';
import type { Callback, Pair } from '../support/values.js';

/** Keeps one `[key, value]` entry for each key, in first-seen order. */
abstract class Groups<Value> extends Operator {
  private readonly tokens = new KeyTokens();
  private readonly entries = new Map<unknown, [unknown, Value]>();

  protected abstract initial(): Value;

  protected entryFor(key: unknown): [unknown, Value] {
    const token = this.tokens.intern(key);
    let entry = this.entries.get(token);
    // As in a Map, the key -0 comes out as 0.
    if (entry === undefined)
      this.entries.set(token, (entry = [key === 0 ? 0 : key, this.initial()]));
    return entry;
  }

  override flush(): Reader {
    return new ArrayReader([...this.entries.values()]);
  }
}

class GroupItems extends Groups<unknown[]> {
  protected initial(): unknown[] {
    return [];
  }

  accept(item: unknown, key: unknown): Verdict {
    this.entryFor(key)[1].push(item);
    return Verdict.Drop;
  }
}

export function groupBy(plan: Plan, key: unknown): Plan {
  const keyOf = checkFunction('groupBy', 'key', key);
  return plan.gather('groupBy', { open: () => new GroupItems(), note: 'holds every item' }, keyOf);
}

class GroupValues extends GroupItems {
  override accept(pair: Pair): Verdict {
    return super.accept(pair[1], pair[0]);
  }
}

export function groupByKey(plan: Plan): Plan {
  return plan.gather('groupByKey', { open: () => new GroupValues(), note: 'holds every value' });
}

class CountItems extends Groups<number> {
  protected initial(): number {
    return 0;
  }

  accept(_: unknown, key: unknown): Verdict {
    this.entryFor(key)[1]++;
    return Verdict.Drop;
  }
}

export function countBy(plan: Plan, key: unknown): Plan {
  const keyOf = checkFunction('countBy', 'key', key);
  return plan.gather('countBy', { open: () => new CountItems(), note: 'holds each key' }, keyOf);
}

class Aggregate extends Groups<unknown> {
  constructor(
    private readonly seedOf: Callback,
    private readonly fold: Callback,
  ) {
    super();
  }

  protected initial(): unknown {
    return END;
  }

  accept(item: unknown, key: unknown, index: number): Verdict {
    const { seedOf, fold } = this;
    const entry = this.entryFor(key);
    if (entry[1] === END) {
      const seed = seedOf(entry[0]);
      if (seed === WAIT) return Verdict.Retry;
      entry[1] = seed;
    }
    const total = fold(entry[1], item, index);
    if (total === WAIT) return Verdict.Retry;
    entry[1] = total;
    return Verdict.Drop;
  }
}

export function aggregateBy(plan: Plan, key: unknown, seed: unknown, fn: unknown): Plan {
  const keyOf = checkFunction('aggregateBy', 'key', key);
  const seedOf = checkFunction('aggregateBy', 'seed', seed);
  const fold = checkFunction('aggregateBy', 'fn', fn);
  return plan.gather(
    'aggregateBy',
    {
      open: (scope) => new Aggregate(scope.resumable(seedOf), scope.resumable(fold)),
      note: 'holds each key',
    },
    keyOf,
  );
}
