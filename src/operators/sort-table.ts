import { ArrayReader } from '../engine/readers.js';
import { invoke } from '../plan/call.js';
import { Operator } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { refusePromise } from '../support/errors.js';
import { checkSortKey } from '../support/ordering.js';
import type { Callback } from '../support/values.js';
import { compareBy, type Criterion } from './criteria.js';

/** Holds items in numbered slots, with a column of keys for each criterion. */
export abstract class SortTable extends Operator {
  protected readonly items: unknown[];
  protected readonly columns: unknown[][];
  private readonly keyCallbacks: (Callback | undefined)[];
  /** How many of the current item's keys are stored. */
  private level = 0;

  constructor(
    protected readonly criteria: readonly Criterion[],
    scope: Scope,
    room = 0,
  ) {
    super();
    // Growing this item by item takes longer than a radix sort does.
    this.items = new Array(room);
    this.columns = criteria.map(() => []);
    this.keyCallbacks = criteria.map(({ key }) => key && scope.resumable(key));
  }

  /** Stores an item with its keys, the first of which the engine computed. `false` means wait. */
  protected store(slot: number, item: unknown, firstKey: unknown): boolean {
    for (const { criteria } = this; this.level < criteria.length; this.level++) {
      const { method, call, comparator } = criteria[this.level];
      const keyOf = this.keyCallbacks[this.level];
      let key = this.level === 0 ? firstKey : item;
      if (this.level > 0 && keyOf !== undefined) {
        key = invoke(keyOf, call, item, 0);
        if (key === WAIT) return false;
        refusePromise(method, key);
      }
      this.columns[this.level][slot] = comparator ? key : checkSortKey(method, key);
    }
    this.level = 0;
    this.items[slot] = item;
    return true;
  }

  /** Compares two slots by the criteria from `level` on. */
  protected compare(a: number, b: number, level: number): number {
    for (const { criteria, columns } = this; level < criteria.length; level++) {
      const order = compareBy(criteria[level], columns[level][a], columns[level][b]);
      if (order !== 0) return order;
    }
    return 0;
  }

  protected readSlots(slots: ArrayLike<number>): Reader {
    const { items } = this;
    const sorted = new Array<unknown>(slots.length);
    for (let rank = 0; rank < sorted.length; rank++) sorted[rank] = items[slots[rank]];
    return new ArrayReader(sorted);
  }
}
