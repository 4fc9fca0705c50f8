import { Verdict } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { heapify, siftDown } from '../support/heap.js';
import type { Criterion } from './criteria.js';
import { SortTable } from './sort-table.js';

/** The shortcut for a sort of which only the first `limit` items are read. */
export class TopK extends SortTable {
  /** The slots of the best items so far. Once full, a heap with the worst of them on top. */
  private readonly best: number[] = [];
  private readonly arrivals: number[] = [];
  /** The slot in which the next item is tried. */
  private spare = 0;
  private readonly sign: number;
  /** A numeric first key that is beyond this, once multiplied by `sign`, cannot make the list. */
  private bound = NaN;

  constructor(
    criteria: readonly Criterion[],
    scope: Scope,
    private readonly limit: number,
  ) {
    super(criteria, scope);
    this.sign = criteria[0].sign;
  }

  accept(item: unknown, key: unknown, index: number): Verdict {
    const loses = typeof key === 'number' && key * this.sign > this.bound;
    // Later keys are computed even for a loser, so that the callbacks run as in a full sort.
    if (loses && this.criteria.length === 1) return Verdict.Drop;
    if (!this.store(this.spare, item, key)) return Verdict.Retry;
    if (!loses) this.admit(index);
    return Verdict.Drop;
  }

  override flush(): Reader {
    return this.readSlots(this.best.sort(this.rank));
  }

  private readonly rank = (a: number, b: number): number =>
    this.compare(a, b, 0) || this.arrivals[a] - this.arrivals[b];

  private admit(arrival: number): void {
    const { best, spare } = this;
    this.arrivals[spare] = arrival;
    if (best.length < this.limit) {
      this.spare = best.push(spare);
      if (best.length < this.limit) return;
      heapify(best, this.rank);
    } else {
      if (this.rank(spare, best[0]) > 0) return;
      this.spare = best[0];
      best[0] = spare;
      siftDown(best, 0, this.rank);
    }
    const worst = this.columns[0][best[0]];
    const isNumeric = typeof worst === 'number' && !this.criteria[0].comparator;
    this.bound = isNumeric ? worst * this.sign : NaN;
  }
}
