const SLOT_BITS = 10;
/** V8 may keep a longer string as a slice, which would hold on to all the text that it came from. */
const LONGEST_KEY = 12;
/** A short pass would not earn back the making of the slots. */
const SETS_BEFORE_SLOTS = 256;

const fits = (key: unknown): key is string =>
  typeof key === 'string' && key.length > 0 && key.length <= LONGEST_KEY;

function slotOf(key: string): number {
  const { length } = key;
  const ends = key.charCodeAt(0) ^ (key.charCodeAt(length - 1) << 16);
  const sample = ends ^ (key.charCodeAt(length >> 1) << 8) ^ (length << 24);
  return Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/**
 * A cache of fixed size in front of a `Map` or a `Set`. Keys are often a few short strings, such as
 * codes, statuses or days, and this finds them in half the time. It may forget any key.
 */
export class RecentStrings<Value> {
  private keys: string[] | undefined = undefined;
  private values: Value[] | undefined = undefined;
  private sets = 0;

  get(key: unknown): Value | undefined {
    if (this.keys === undefined || !fits(key)) return undefined;
    const slot = slotOf(key);
    return this.keys[slot] === key ? this.values![slot] : undefined;
  }

  set(key: unknown, value: Value): void {
    if (!fits(key)) return;
    if (this.keys === undefined) {
      if (++this.sets < SETS_BEFORE_SLOTS) return;
      this.keys = new Array(1 << SLOT_BITS).fill('');
      this.values = new Array(1 << SLOT_BITS);
    }
    const slot = slotOf(key);
    this.keys[slot] = key;
    this.values![slot] = value;
  }
}
