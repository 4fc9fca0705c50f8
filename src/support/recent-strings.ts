const SLOT_BITS = 10;
/** V8 may keep a longer string as a slice, which would hold on to all the text that it came from. */
const LONGEST_KEY = 12;
/** A short pass would not earn back the making of the slots. */
const KEYS_BEFORE_SLOTS = 1024;
/** A miss loses about as much time as this many hits gain. */
const MISS_COST = 4;

/** Reading every character would cost as much as a `Set` does. */
function slotOf(key: string): number {
  const { length } = key;
  const ends = key.charCodeAt(0) ^ (key.charCodeAt(length - 1) << 16);
  const sample = ends ^ (key.charCodeAt(length >> 1) << 8) ^ (length << 24);
  return Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * Keys are often a few short strings, such as codes or statuses in no order, and this knows them
 * again in half the time of a `Set`. It gives up on keys that are too many or too much alike.
 */
export class RecentStrings {
  private slots: string[] | undefined = undefined;
  private early = KEYS_BEFORE_SLOTS;
  /** Starts with enough for the misses that fill half the slots. */
  private credit = (MISS_COST << SLOT_BITS) / 2;

  /** `true` only for a key that it has been asked about before, and not for every such key. */
  recalls(key: unknown): boolean {
    if (typeof key !== 'string' || this.credit < 0) return false;
    if (key.length === 0 || key.length > LONGEST_KEY) return false;
    if (this.slots === undefined) {
      if (--this.early === 0) this.slots = new Array(1 << SLOT_BITS).fill('');
      return false;
    }
    const slot = slotOf(key);
    const isHit = this.slots[slot] === key;
    if (!isHit) this.slots[slot] = key;
    this.credit += isHit ? 1 : -MISS_COST;
    return isHit;
  }
}
