const SLOT_BITS = 10;
/** V8 may keep a longer string as a slice, which would hold on to all the text that it came from. */
const LONGEST_KEY = 12;
/** A short pass would not earn back the making of the slots. */
const LOOKUPS_BEFORE_SLOTS = 512;
/** With fewer strings than this, the table is as fast. Numbers gain however few they are. */
const FEWEST_STRINGS = 24;
/** A miss on a string loses about as much time as this many hits gain. A number's costs one. */
const MISS_COST = 4;

export const SLOTS = 1 << SLOT_BITS;
export const NO_SLOT = -1;

/** Enough for the misses that fill a quarter of the slots with strings. */
const FIRST_CREDIT = (MISS_COST * SLOTS) / 4;

/**
 * A cache in front of a `Map` or a `Set`. It finds a few hundred codes that come in no order, such
 * as airports, up to twice as fast. On other keys it gains nothing, and gives up.
 */
export class RecentKeys {
  private keys: unknown[] | undefined = undefined;
  private early = LOOKUPS_BEFORE_SLOTS;
  private credit = FIRST_CREDIT;
  private lastSlot = NO_SLOT;

  constructor(private readonly table: { readonly size: number }) {}

  /** Where `key` would be kept, or `NO_SLOT`. */
  slotFor(key: unknown): number {
    if (this.credit < 0) return NO_SLOT;
    if (this.early > 0) {
      if (--this.early === 0) this.open(key);
      return NO_SLOT;
    }
    if (typeof key !== 'string') return typeof key === 'number' ? key & (SLOTS - 1) : NO_SLOT;
    const { length } = key;
    if (length === 0 || length > LONGEST_KEY) {
      this.credit -= MISS_COST;
      return NO_SLOT;
    }
    // Reading every character would cost as much as the table does.
    const ends = key.charCodeAt(0) ^ (key.charCodeAt(length - 1) << 16);
    const sample = ends ^ (key.charCodeAt(length >> 1) << 8) ^ (length << 24);
    return Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
  }

  /** Gives `key` its slot, and says whether it had it already. */
  claim(slot: number, key: unknown): boolean {
    const known = this.keys![slot];
    // A comparison that meets both strings and numbers is a slow call, so each has its own.
    const isHit =
      typeof known === 'number' ? known === key : typeof key === 'string' && known === key;
    if (isHit) {
      // The table is quick at a run of one key, so that counts against the cache.
      this.credit += slot === this.lastSlot ? -1 : 1;
    } else {
      this.keys![slot] = key;
      this.credit -= typeof key === 'string' ? MISS_COST : 1;
    }
    this.lastSlot = slot;
    return isHit;
  }

  /** Notes `key`, and says whether it is known to have come before. */
  repeats(key: unknown): boolean {
    const slot = this.slotFor(key);
    return slot !== NO_SLOT && this.claim(slot, key);
  }

  private open(key: unknown): void {
    if (typeof key !== 'number' && this.table.size < FEWEST_STRINGS) this.credit = -1;
    else this.keys = new Array(SLOTS).fill('');
  }
}
