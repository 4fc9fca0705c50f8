import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { apart } from '../support/apart.js';
import { addLast, listOf } from '../support/arrays.js';
import { checkFunction } from '../support/checks.js';
import { KeyMap } from '../support/key-map.js';
import type { Callback, Pair } from '../support/values.js';

/** Keeps the output's own pair for each key, in first-seen order, and nothing else beside it. */
abstract class Groups extends Operator {
  /** Leads to the array that a key's items change. */
  readonly byKey = new KeyMap<unknown[]>();
  readonly entries: Pair[] = [];

  override flush(): Reader {
    return new ArrayReader(this.entries);
  }
}

/**
 * Adds the pair of a new key, which then leads to `group`, or else to that pair. Inlined, this can
 * make an `accept` too large to inline, and grouping then takes up to half as long again.
 */
const addEntry = apart((groups: Groups, key: unknown, value: unknown, group?: unknown[]) => {
  // A Map turns the key -0 into 0.
  const entry = listOf(key === 0 ? 0 : key, value);
  groups.entries.push(entry);
  groups.byKey.set(key, group ?? entry);
  return entry;
});

class GroupItems extends Groups {
  accept(item: unknown, key: unknown): Verdict {
    // Reaching the group through its pair would take up to a tenth longer.
    const group = this.byKey.get(key);
    if (group === undefined) {
      // Adding the first item to an empty array would make room for 17.
      const items = listOf(item);
      addEntry(this, key, items, items);
    } else {
      addLast(group, item);
    }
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
  accept(_: unknown, key: unknown): Verdict {
    const entry = this.byKey.get(key) ?? addEntry(this, key, 0);
    (entry[1] as number)++;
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

  accept(item: unknown, key: unknown, index: number): Verdict {
    const { seedOf, fold } = this;
    const entry = this.byKey.get(key) ?? addEntry(this, key, END);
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
