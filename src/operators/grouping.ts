import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan, Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { apart } from '../support/apart.js';
import { addLast, listOf } from '../support/arrays.js';
import { checkFunction } from '../support/checks.js';
import { isComposite } from '../support/composite-map.js';
import { KeyMap } from '../support/key-map.js';
import type { Callback, Pair } from '../support/values.js';

/** The output's own pairs, in first-seen order. `toMap` needs none, since a `Map` keeps that order. */
type Entries = Pair[] | undefined;

abstract class Groups extends Operator {
  /** Each key's group if items are kept, and otherwise its `[key, total]` pair. */
  readonly byKey = new KeyMap<unknown[]>();

  constructor(readonly entries: Entries) {
    super();
  }

  override flush(): Reader | undefined {
    return this.entries && new ArrayReader(this.entries);
  }
}

/**
 * Makes the pair of a new key, and stores `group`, or else that pair, in `byKey`. Inlined, this can
 * make an `accept` too large to inline, and grouping then takes up to half as long again.
 */
const addEntry = apart(
  ({ byKey, entries }: Groups, key: unknown, value: unknown, group?: unknown[]) => {
    // A Map turns the key -0 into 0.
    const entry = listOf(key === 0 ? 0 : key, value);
    byKey.set(key, (group ??= entry));
    // Without entries, the Map has to list composite keys too, each in its turn.
    if (entries) entries.push(entry);
    else if (isComposite(key)) byKey.plain.set(key, group);
    return entry;
  },
);

/** Hands over the `Map` that found the groups. Filling another can take as long as the grouping did. */
function takeMap(groups: Groups): unknown {
  const map: Map<unknown, unknown> = groups.byKey.plain;
  if (!(groups instanceof GroupItems)) map.forEach((pair, key) => map.set(key, (pair as Pair)[1]));
  return map;
}

/** Adds a stage that gives a pair for each key. */
function addGroups(
  plan: Plan,
  method: string,
  note: string,
  open: (entries: Entries, scope: Scope) => Groups,
  keyOf?: Callback,
): Plan {
  const toMap = (): unknown =>
    plan.runtime.run(
      plan.gather(method, { open: (scope) => open(undefined, scope) }, keyOf),
      takeMap,
    );
  return plan.gather(method, { open: (scope) => open([], scope), note, toMap }, keyOf);
}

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
  return addGroups(
    plan,
    'groupBy',
    'holds every item',
    (entries) => new GroupItems(entries),
    keyOf,
  );
}

class GroupValues extends GroupItems {
  override accept(pair: Pair): Verdict {
    return super.accept(pair[1], pair[0]);
  }
}

export function groupByKey(plan: Plan): Plan {
  return addGroups(plan, 'groupByKey', 'holds every value', (entries) => new GroupValues(entries));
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
  return addGroups(plan, 'countBy', 'holds each key', (entries) => new CountItems(entries), keyOf);
}

class Aggregate extends Groups {
  constructor(
    entries: Entries,
    private readonly seedOf: Callback,
    private readonly fold: Callback,
  ) {
    super(entries);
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
  const open = (entries: Entries, scope: Scope): Groups =>
    new Aggregate(entries, scope.resumable(seedOf), scope.resumable(fold));
  return addGroups(plan, 'aggregateBy', 'holds each key', open, keyOf);
}
