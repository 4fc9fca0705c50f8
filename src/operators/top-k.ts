import { Verdict } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import type { Criterion } from './criteria.js';
import { SortTable } from './sort-table.js';

const NONE = -1;
/** Taking each beaten slot off the front at once would move all the others. */
const MOST_DROPPED = 256;
/** A loop moves this many slots in less time than a call of `splice` takes. */
const MOST_MOVED = 32;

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

  accept(item: unknown, key: unknown): Verdict {
    const loses = typeof key === 'number' && key * this.sign > this.bound;
    // Later keys are computed even for a loser, so that the callbacks run as in a full sort.
    if (loses && this.tieBreakers.length === 0) return Verdict.Drop;
    return this.considerApart(item, key, loses);
  }

  /** Keeps the item in the spare slot, if it makes the list. */
  protected abstract admit(): void;

  /** In a tie the earlier item wins. */
  protected makesList(): boolean {
    return this.worst === NONE || this.compare(this.spare, this.worst) < 0;
  }

  /** Reads the first `count` slots in sorted order. Those that tie must be in order of arrival. */
  protected readSorted(count: number): Reader {
    this.firstKeys.length = count;
    return this.readSlots(this.sortedSlots());
  }

  protected setWorst(slot: number): void {
    const key = this.firstKeys[(this.worst = slot)];
    this.bound = typeof key === 'number' && !this.first.compareItems ? key * this.sign : NaN;
  }

  private consider(item: unknown, key: unknown, loses: boolean): Verdict {
    if (!this.store(this.spare, item, key)) return Verdict.Retry;
    if (!loses) this.admit();
    return Verdict.Drop;
  }
}

/**
 * Holds no more than `limit` items, in order. In the latest hundred of a log with ties, nearly every
 * item gets in and belongs near the best, and a heap would take three times as long.
 */
export class TopByInsertion extends Top {
  /** Slots from worst to best, after the first `dropped`, which is 0 until one has been beaten. */
  private readonly ranking: number[] = [];
  private dropped = 0;
  /** The last item tried was the best so far, so the next is compared with it first. */
  private isRising = false;

  override flush(): Reader {
    const { ranking, dropped } = this;
    // While all the items fit, the result is that of a whole sort even if they have changed.
    if (dropped === 0) return this.readSorted(ranking.length);
    return this.readSlots(ranking.slice(dropped).reverse());
  }

  protected admit(): void {
    if (!this.isRising && !this.makesList()) return;
    const { ranking, spare, worst } = this;
    this.isRising = ranking.length === 0 || this.compare(spare, ranking[ranking.length - 1]) < 0;
    if (this.isRising) ranking.push(spare);
    else if (!this.insert(spare)) return;
    if (worst === NONE) {
      if (++this.spare === this.limit) this.setWorst(ranking[0]);
      return;
    }
    this.spare = worst;
    this.setWorst(ranking[++this.dropped]);
    if (this.dropped > MOST_DROPPED) {
      ranking.splice(0, MOST_DROPPED);
      this.dropped -= MOST_DROPPED;
    }
  }

  /** Ranks a slot that is not the best, and says whether it made the list. */
  private insert(slot: number): boolean {
    const { ranking, dropped } = this;
    const end = ranking.length;
    let low = dropped;
    // A binary search that starts with short strides from the best.
    for (let high = end - 1, stride = 2; low < high; stride *= 2) {
      const middle = Math.max(high - stride, (low + high) >> 1);
      if (this.compare(slot, ranking[middle]) < 0) low = middle + 1;
      else high = middle;
    }
    if (low === dropped && this.worst !== NONE) return false;
    if (end - low > MOST_MOVED) {
      ranking.splice(low, 0, slot);
    } else {
      for (let place = end; place > low; place--) ranking[place] = ranking[place - 1];
      ranking[low] = slot;
    }
    return true;
  }
}

/**
 * Sorts whenever it holds twice `limit` items, and drops the worse half. This can use the radix sort,
 * and does not slow down as `limit` grows, as insertion does.
 */
export class TopByBatches extends Top {
  override flush(): Reader {
    return this.readSorted(this.spare);
  }

  protected admit(): void {
    const { limit } = this;
    if (!this.makesList() || ++this.spare < 2 * limit) return;
    this.keepSlots(this.sortedSlots(), limit);
    this.spare = limit;
    this.setWorst(limit - 1);
  }
}
