import { ArrayReader } from '../engine/readers.js';
import { roomFor } from '../engine/shortcuts/indexed.js';
import type { Limitable } from '../engine/shortcuts/limit.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { compareKeys, type Sign } from '../support/ordering.js';
import { zeros } from '../support/typed-arrays.js';
import type { Criterion } from './criteria.js';
import { FEWEST_KEYS } from './sort-columns.js';
import { SortTable } from './sort-table.js';
import { TopByBatches, TopByInsertion } from './top-k.js';

const MOST_INSERTED = 16;
/** In a longer top list an insertion may move too many slots, so that is found in batches. */
const LONGEST_RANKING = 1000;

/** Sorts `items` and their `keys` stably. It saves a ten-item chain a third of its time. */
function sortByInsertion(items: unknown[], keys: unknown[], sign: Sign): void {
  for (let sorted = 1; sorted < items.length; sorted++) {
    const item = items[sorted];
    const key = keys[sorted];
    let place = sorted;
    for (; place > 0 && compareKeys(keys[place - 1], key, sign) > 0; place--) {
      items[place] = items[place - 1];
      keys[place] = keys[place - 1];
    }
    items[place] = item;
    keys[place] = key;
  }
}

class Sort extends SortTable {
  private count = 0;
  /** The keys, for as long as there is one number for each item, and room for it. */
  private numbers: Float64Array | undefined = undefined;

  constructor(criteria: readonly Criterion[], scope: Scope, room: number, most: number) {
    super(criteria, scope, room, most);
    // A comparator's keys are the items.
    if (this.first.compareItems) this.firstKeys = this.items;
    // Numbers need no check, and a typed array takes them at a fraction of the cost.
    else if (criteria.length === 1 && room >= FEWEST_KEYS) this.numbers = zeros(Float64Array, room);
  }

  accept(item: unknown, key: unknown, index: number): Verdict {
    const { numbers } = this;
    this.count = index + 1;
    if (numbers !== undefined) {
      if (typeof key === 'number' && index < numbers.length) {
        numbers[index] = key;
        this.items[index] = item;
        return Verdict.Drop;
      }
      if (index > 0) this.firstKeys = Array.from(numbers.subarray(0, index));
      this.numbers = undefined;
    }
    return this.store(index, item, key) ? Verdict.Drop : Verdict.Retry;
  }

  override flush(): Reader {
    const { items, count, numbers } = this;
    const { compareItems, sign } = this.first;
    if (items.length !== count) items.length = this.firstKeys.length = count;
    if (numbers !== undefined) this.firstKeys = numbers.subarray(0, count) as never;
    // Sorting the items in place of their slots is a third faster, but `sort` sets undefined aside.
    const sortsItems =
      this.tieBreakers.length === 0 &&
      (compareItems ? !items.includes(undefined) : count <= MOST_INSERTED);
    if (!sortsItems) return this.readSlots(this.sortedSlots());
    if (compareItems) items.sort(compareItems);
    else sortByInsertion(items, this.firstKeys, sign);
    return new ArrayReader(items);
  }
}

class Ordering implements Limitable {
  constructor(
    private readonly input: Plan,
    readonly criteria: readonly Criterion[],
  ) {}

  get note(): string {
    const radix = this.criteria[0].compareItems ? '' : ', shortcut: radix sort if the keys allow';
    return `holds every item${radix}`;
  }

  open(scope: Scope): Operator {
    return new Sort(
      this.criteria,
      scope,
      roomFor(this.input) || 1,
      roomFor(this.input, Kind.Filter),
    );
  }

  limitedTo(count: number): Blueprint<Operator> {
    const isShort = count <= LONGEST_RANKING;
    return {
      open: (scope) => {
        const most = roomFor(this.input, Kind.Filter);
        // If a quarter of the items are wanted, selecting takes up to four times as long as sorting.
        if (most > 0 && most <= Math.max(MOST_INSERTED, 4 * count)) return this.open(scope);
        return new (isShort ? TopByInsertion : TopByBatches)(this.criteria, scope, count);
      },
      note: `shortcut: ${isShort ? 'holds only' : `holds ${2 * count} to find`} the top ${count}`,
    };
  }
}

export function sort(plan: Plan, criterion: Criterion): Plan {
  return plan.gather(
    criterion.method,
    new Ordering(plan, [criterion]),
    criterion.key,
    criterion.call,
  );
}

/** Replaces the sort that `sorted` ends in with one that has a further criterion. */
export function thenSort(sorted: Plan, criterion: Criterion): Plan {
  const criteria = [...(sorted.argument as Ordering).criteria, criterion];
  const name = `${sorted.name}, ${criterion.method}`;
  const input = sorted.upstream!;
  return input.gather(name, new Ordering(input, criteria), sorted.callback, sorted.call);
}
