import { Verdict } from '../plan/operator.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { checkKeyFor, compareBy, type Criterion } from './criteria.js';
import { NONE, SortTable } from './sort-table.js';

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
  /** A numeric first key that is beyond this, once multiplied by `sign`, cannot make the list. */
  private bound = NaN;
  /** Nor can a Date beyond this one. Knowing that makes a list by Dates two to four times as fast. */
  private dateBound: Date | false = false;
  /** V8 cannot inline what each pass binds anew, so `accept` stays small enough for a loop to inline. */
  private readonly considerApart = this.consider.bind(this);

  constructor(
    criteria: readonly Criterion[],
    scope: Scope,
    protected readonly limit: number,
  ) {
    super(criteria, scope, 1, limit);
    // One `accept` for both would take 40% longer on one key, or twice as long on several.
    if (criteria.length > 1) this.accept = this.acceptWithLaterKeys;
  }

  accept(item: unknown, key: unknown): Verdict {
    return this.loses(key) ? Verdict.Drop : this.considerApart(item, key);
  }

  /** Later keys are computed even for a loser, so that the callbacks run as in a full sort. */
  private acceptWithLaterKeys(item: unknown, key: unknown): Verdict {
    if (!this.loses(key)) return this.considerApart(item, key);
    return this.storeLaterKeys(NONE, item) ? Verdict.Drop : Verdict.Retry;
  }

  private loses(key: unknown): boolean {
    const { sign } = this.first;
    if (typeof key === 'number') return key * sign > this.bound;
    const { dateBound } = this;
    return dateBound && key instanceof Date && (key.getTime() - dateBound.getTime()) * sign > 0;
  }

  /** Keeps the item in the spare slot, which has made the list. */
  protected abstract admit(): void;

  /** Reads the first `count` slots in sorted order. Those that tie must be in order of arrival. */
  protected readSorted(count: number): Reader {
    this.firstKeys.length = count;
    return this.readSlots(this.sortedSlots());
  }

  protected setWorst(slot: number): void {
    const key = this.firstKeys[(this.worst = slot)];
    if (this.first.compareItems) return;
    this.bound = typeof key === 'number' ? key * this.first.sign : NaN;
    this.dateBound = key instanceof Date && key;
  }

  protected consider(item: unknown, key: unknown): Verdict {
    const { spare, worst } = this;
    if (!this.store(spare, item, key)) return Verdict.Retry;
    // In a tie the earlier item wins.
    if (worst === NONE || this.compare(spare, worst) < 0) this.admit();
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
  /** The best item's slot, during a streak in which each item beats all before it. */
  private record = NONE;
  /** This many slots at the start of the ranking hold items of the streak, and belong at its end. */
  private overwritten = 0;

  override flush(): Reader {
    const { ranking } = this;
    // While all the items fit, the result is that of a whole sort even if they have changed.
    if (this.dropped === 0) return this.readSorted(ranking.length);
    this.endStreak();
    return this.readSlots(ranking.slice(this.dropped).reverse());
  }

  /** An item that beats the record just takes the worst one's slot, which is nearly twice as fast. */
  protected override consider(item: unknown, key: unknown): Verdict {
    const { first, firstKeys, record } = this;
    if (record !== NONE) {
      const best = firstKeys[record];
      // If streaks were rare at first, V8 inlines neither call, which adds up to half to the time.
      const order =
        typeof key === 'number' && typeof best === 'number' && !first.compareItems
          ? (key - best) * first.sign
          : compareBy(first, checkKeyFor(first, key), best);
      if (order < 0) {
        const slot = (this.record = this.ranking[this.dropped + this.overwritten]);
        this.items[slot] = item;
        firstKeys[slot] = key;
        if (++this.overwritten === this.limit) this.overwritten = 0;
        return Verdict.Drop;
      }
      this.endStreak();
    }
    return super.consider(item, key);
  }

  protected admit(): void {
    const { ranking, spare, worst } = this;
    const isBest = this.insert(spare);
    if (worst === NONE) {
      if (++this.spare < this.limit) return;
    } else {
      this.spare = worst;
      if (++this.dropped > MOST_DROPPED) {
        ranking.splice(1, this.dropped - 1);
        this.dropped = 1;
      }
      if (isBest && this.tieBreakers.length === 0) this.record = spare;
    }
    this.setWorst(ranking[this.dropped]);
  }

  private endStreak(): void {
    const { ranking } = this;
    this.record = NONE;
    for (; this.overwritten > 0; this.overwritten--) ranking.push(ranking[this.dropped++]);
    this.setWorst(ranking[this.dropped]);
  }

  /** Ranks a slot that has made the list, and says whether it is the best. */
  private insert(slot: number): boolean {
    const { ranking } = this;
    const end = ranking.length;
    let low = this.worst === NONE ? 0 : this.dropped + 1;
    // A binary search that starts with short strides from the best.
    for (let high = end, stride = 1; low < high; stride *= 2) {
      const middle = Math.max(high - stride, (low + high) >> 1);
      if (this.compare(slot, ranking[middle]) < 0) low = middle + 1;
      else high = middle;
    }
    if (end - low > MOST_MOVED) {
      ranking.splice(low, 0, slot);
    } else {
      for (let place = end; place > low; place--) ranking[place] = ranking[place - 1];
      ranking[low] = slot;
    }
    return low === end;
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
    if (++this.spare < 2 * limit) return;
    this.keepSlots(this.sortedSlots(), limit);
    this.spare = limit;
    this.setWorst(limit - 1);
  }
}
