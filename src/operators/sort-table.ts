import { ArrayReader } from '../engine/readers.js';
import { Call, invoke } from '../plan/call.js';
import { Operator } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { blankArray, MOST_MADE_AT_ONCE } from '../support/arrays.js';
import { refusePromise } from '../support/errors.js';
import type { Callback } from '../support/values.js';
import { checkKeyFor, compareBy, type Criterion } from './criteria.js';
import { compareSlots, FEWEST_KEYS, pick, sortSlots, type Column } from './sort-columns.js';

/** No slot. */
export const NONE = -1;

/** A column after the first, whose keys the engine does not compute. */
interface TieBreaker extends Column {
  readonly keyOf: Callback | undefined;
}

/** Holds items in numbered slots, with a column of keys for each criterion. */
export abstract class SortTable extends Operator {
  protected items: unknown[];
  protected readonly first: Criterion;
  protected firstKeys: unknown[];
  protected readonly tieBreakers: TieBreaker[] = [];
  /** How many of the current item's later keys are stored. */
  private level = 0;

  /** `blankArray` needs a `room` of 1 or more. About `most` items may be held, or any number if 0. */
  constructor(criteria: readonly Criterion[], scope: Scope, room: number, most: number) {
    super();
    // Columns that are all one kind of array save a short sort up to a third. They box fractions,
    // which would cost a long one up to half.
    const newColumn = most > 0 && most <= MOST_MADE_AT_ONCE ? blankArray : Array;
    // Growing this item by item takes longer than a radix sort does.
    this.items = newColumn(room);
    this.firstKeys = newColumn(room < FEWEST_KEYS ? room : 1);
    this.first = criteria[0];
    for (let level = 1; level < criteria.length; level++) {
      const criterion = criteria[level];
      const keyOf = criterion.key && scope.resumable(criterion.key);
      this.tieBreakers.push({ criterion, keyOf, keys: newColumn(room) });
    }
  }

  /** Stores an item with its keys, the first of which the engine computed. `false` means wait. */
  protected store(slot: number, item: unknown, firstKey: unknown): boolean {
    this.firstKeys[slot] = checkKeyFor(this.first, firstKey);
    this.items[slot] = item;
    return this.tieBreakers.length === 0 || this.storeLaterKeys(slot, item);
  }

  protected compare(a: number, b: number): number {
    const { first, firstKeys } = this;
    return compareBy(first, firstKeys[a], firstKeys[b]) || compareSlots(this.tieBreakers, a, b);
  }

  /** Every slot, in stable sorted order. */
  protected sortedSlots(): ArrayLike<number> {
    return sortSlots([{ criterion: this.first, keys: this.firstKeys }, ...this.tieBreakers]);
  }

  protected readSlots(slots: ArrayLike<number>): Reader {
    return new ArrayReader(pick(this.items, slots));
  }

  /** Moves what is in the first `count` of `slots` to the front, and drops the rest. */
  protected keepSlots(slots: ArrayLike<number>, count: number): void {
    this.items = pick(this.items, slots, count);
    this.firstKeys = pick(this.firstKeys, slots, count);
    for (const level of this.tieBreakers) level.keys = pick(level.keys, slots, count);
  }

  /** Computes and checks the later keys even if the `slot` is `NONE`. `false` means wait. */
  protected storeLaterKeys(slot: number, item: unknown): boolean {
    const { tieBreakers } = this;
    for (let { level } = this; level < tieBreakers.length; level++) {
      const { criterion, keyOf, keys } = tieBreakers[level];
      let key = item;
      if (keyOf !== undefined) {
        // A call site of its own saves a top list by two keys up to a quarter.
        const { call } = criterion;
        key = call === Call.ItemOnly ? keyOf(item) : invoke(keyOf, call, item, 0);
        if (key === WAIT) {
          this.level = level;
          return false;
        }
        refusePromise(criterion.method, key);
      }
      checkKeyFor(criterion, key);
      if (slot !== NONE) keys[slot] = key;
    }
    this.level = 0;
    return true;
  }
}
