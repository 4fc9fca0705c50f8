import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { addLast } from '../support/arrays.js';
import { checkFunction } from '../support/checks.js';
import { KeyMap } from '../support/key-map.js';
import type { Callback, Pair } from '../support/values.js';

/** Keeps an array for each key, in first-seen order: its items, or its one running result. */
abstract class Groups extends Operator {
  private readonly groups = new KeyMap<unknown[]>();
  private readonly entries: Pair[] = [];

  protected groupFor(key: unknown): unknown[] {
    let group = this.groups.get(key);
    if (group === undefined) {
      this.groups.set(key, (group = this.initial()));
      this.entries.push([asMapKey(key), group]);
    }
    return group;
  }

  protected abstract initial(): unknown[];

  protected resultOf(group: unknown[]): unknown {
    return group[0];
  }

  override flush(): Reader {
    for (const entry of this.entries) entry[1] = this.resultOf(entry[1] as unknown[]);
    return new ArrayReader(this.entries);
  }
}

/** A Map turns the key -0 into 0. */
const asMapKey = (key: unknown): unknown => (key === 0 ? 0 : key);

class GroupItems extends Groups {
  protected initial(): unknown[] {
    return [];
  }

  protected override resultOf(group: unknown[]): unknown {
    return group;
  }

  accept(item: unknown, key: unknown): Verdict {
    addLast(this.groupFor(key), item);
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

class CountItems extends Groups {
  protected initial(): unknown[] {
    return [0];
  }

  accept(_: unknown, key: unknown): Verdict {
    (this.groupFor(key) as number[])[0]++;
    return Verdict.Drop;
  }
}

export function countBy(plan: Plan, key: unknown): Plan {
  const keyOf = checkFunction('countBy', 'key', key);
  return plan.gather('countBy', { open: () => new CountItems(), note: 'holds each key' }, keyOf);
}

class Aggregate extends Groups {
  constructor(
    private readonly seedOf: Callback,
    private readonly fold: Callback,
  ) {
    super();
  }

  protected initial(): unknown[] {
    return [END];
  }

  accept(item: unknown, key: unknown, index: number): Verdict {
    const { seedOf, fold } = this;
    const running = this.groupFor(key);
    if (running[0] === END) {
      const seed = seedOf(asMapKey(key));
      if (seed === WAIT) return Verdict.Retry;
      running[0] = seed;
    }
    const total = fold(running[0], item, index);
    if (total === WAIT) return Verdict.Retry;
    running[0] = total;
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
