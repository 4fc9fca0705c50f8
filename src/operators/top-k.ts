import { Verdict } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { addToHeap, removeTop } from '../support/heap.js';
import { Queue } from '../support/queue.js';
import type { Criterion } from './criteria.js';
import { SortTable } from './sort-table.js';

const NONE = -1;

/** The shortcut for a sort of which only the first `limit` items are read. */
export class TopK extends SortTable {
  /**
   * The slots of the best items so far are in `streak` if each beat the one before it there, and
   * otherwise in `heap`. So the latest ten of a log, where every item wins, need no heap at all.
   */
  private readonly streak = new Queue<number>();
  private readonly heap: number[] = [];
  /** The slot that the next winner frees, once there are `limit` of them. */
  private worst = NONE;
  private readonly arrivals: number[] = [];
  /** The slot in which the next item is tried. */
  private spare = 0;
  private readonly sign: number;
  /** A numeric first key that is beyond this, once multiplied by `sign`, cannot make the list. */
  private bound = NaN;
  /** V8 cannot inline what each pass binds anew, so `accept` stays small enough for a loop to inline. */
  private readonly considerApart = this.consider.bind(this);

  constructor(
    criteria: readonly Criterion[],
    scope: Scope,
    private readonly limit: number,
  ) {
    super(criteria, scope, 0);
    this.sign = criteria[0].sign;
  }

  accept(item: unknown, key: unknown, index: number): Verdict {
    const loses = typeof key === 'number' && key * this.sign > this.bound;
    // Later keys are computed even for a loser, so that the callbacks run as in a full sort.
    if (loses && this.tieBreakers.length === 0) return Verdict.Drop;
    return this.considerApart(item, key, index, loses);
  }

  override flush(): Reader {
    return this.readSlots(this.streak.toArray().concat(this.heap).sort(this.rank));
  }

  private readonly rank = (a: number, b: number): number =>
    this.compare(a, b) || this.arrivals[a] - this.arrivals[b];

  private consider(item: unknown, key: unknown, index: number, loses: boolean): Verdict {
    if (!this.store(this.spare, item, key)) return Verdict.Retry;
    if (!loses) this.admit(index);
    return Verdict.Drop;
  }

  private admit(arrival: number): void {
    const { streak, heap, spare, worst, rank } = this;
    this.arrivals[spare] = arrival;
    if (worst === NONE) {
      this.spare++;
    } else {
      if (rank(spare, worst) > 0) return;
      if (worst === streak.at(0)) streak.shift();
      else removeTop(heap, rank);
      this.spare = worst;
    }
    if (streak.length === 0 || rank(spare, streak.at(streak.length - 1)) < 0) streak.push(spare);
    else addToHeap(heap, spare, rank);
    if (streak.length + heap.length >= this.limit) this.findWorst();
  }

  private findWorst(): void {
    const { heap } = this;
    const oldest = this.streak.at(0);
    this.worst = heap.length > 0 && this.rank(heap[0], oldest) > 0 ? heap[0] : oldest;
    const key = this.firstKeys[this.worst];
    const isNumeric = typeof key === 'number' && !this.first.comparator;
    this.bound = isNumeric ? key * this.sign : NaN;
  }
}
