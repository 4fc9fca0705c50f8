import { Verdict } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { addToHeap, removeTop } from '../support/heap.js';
import { Queue } from '../support/queue.js';
import { checkKeyFor, compareBy, type Criterion } from './criteria.js';
import { SortTable } from './sort-table.js';

const NONE = -1;

/** The shortcut for a sort of which only the first `limit` items are read. */
abstract class Top extends SortTable {
  /** The slot of the item that a newcomer has to beat, once there is one. */
  protected worst = NONE;
  /** The slot in which the next item is tried. */
  protected spare = 0;
  private readonly sign: number;
  /** A numeric first key that is beyond this, once multiplied by `sign`, cannot make the list. */
  private bound = NaN;
  /** V8 cannot inline what each pass binds anew, so `accept` stays small enough for a loop to inline. */
  private readonly considerApart = this.consider.bind(this);

  constructor(
    criteria: readonly Criterion[],
    scope: Scope,
    protected readonly limit: number,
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

  /** Keeps the item in the spare slot, which was the input's item number `arrival`. */
  protected abstract admit(arrival: number): void;

  protected setWorst(slot: number): void {
    const key = this.firstKeys[(this.worst = slot)];
    this.bound = typeof key === 'number' && !this.first.comparator ? key * this.sign : NaN;
  }

  protected consider(item: unknown, key: unknown, index: number, loses: boolean): Verdict {
    const { spare, worst } = this;
    if (!this.store(spare, item, key)) return Verdict.Retry;
    // In a tie the earlier item wins.
    if (!loses && (worst === NONE || this.compare(spare, worst) < 0)) this.admit(index);
    return Verdict.Drop;
  }
}

/** Holds no more than `limit` items. */
export class TopByHeap extends Top {
  /**
   * The slots of the best items so far are in `streak` if each beat the one before it there, and
   * otherwise in `heap`. So the latest ten of a log, where every item wins, need no heap at all.
   */
  private readonly streak = new Queue<number>();
  private readonly heap: number[] = [];
  private readonly arrivals: number[] = [];
  /** The best item's slot while the streak is a full list with no tie breakers. */
  private record = NONE;
  /** This many slots at the start of the streak hold newer items, and belong at its end. */
  private overwritten = 0;

  override flush(): Reader {
    return this.readSlots(this.streak.toArray().concat(this.heap).sort(this.rank));
  }

  /** An item that beats the record just takes the worst one's slot, which is twice as fast. */
  protected override consider(item: unknown, key: unknown, index: number, loses: boolean): Verdict {
    const { streak, overwritten, first, firstKeys, record } = this;
    if (record !== NONE) {
      if (compareBy(first, checkKeyFor(first, key), firstKeys[record]) < 0) {
        // The slot's old arrival will do, since only a later item can tie with this one.
        const slot = (this.record = streak.at(overwritten));
        this.items[slot] = item;
        firstKeys[slot] = key;
        this.overwritten = overwritten + 1 < this.limit ? overwritten + 1 : 0;
        return Verdict.Drop;
      }
      this.record = NONE;
      for (; this.overwritten > 0; this.overwritten--) streak.push(streak.shift());
      this.setWorst(streak.at(0));
    }
    return super.consider(item, key, index, loses);
  }

  protected admit(arrival: number): void {
    const { streak, heap, spare, worst, rank } = this;
    this.arrivals[spare] = arrival;
    if (worst === NONE) {
      this.spare++;
    } else {
      if (worst === streak.at(0)) streak.shift();
      else removeTop(heap, rank);
      this.spare = worst;
    }
    if (streak.length === 0 || rank(spare, streak.at(streak.length - 1)) < 0) streak.push(spare);
    else addToHeap(heap, spare, rank);
    if (streak.length + heap.length < this.limit) return;
    const oldest = streak.at(0);
    this.setWorst(heap.length > 0 && rank(heap[0], oldest) > 0 ? heap[0] : oldest);
    if (heap.length + this.tieBreakers.length === 0) this.record = spare;
  }

  private readonly rank = (a: number, b: number): number =>
    this.compare(a, b) || this.arrivals[a] - this.arrivals[b];
}

/**
 * Sorts whenever it holds twice `limit` items, and drops the worse half. This can use the radix sort,
 * and so is several times as fast as a large heap.
 */
export class TopByBatches extends Top {
  override flush(): Reader {
    this.firstKeys.length = this.spare;
    return this.readSlots(this.sortedSlots());
  }

  protected admit(): void {
    const { limit } = this;
    if (++this.spare < 2 * limit) return;
    this.keepSlots(this.sortedSlots(), limit);
    this.spare = limit;
    this.setWorst(limit - 1);
  }
}
