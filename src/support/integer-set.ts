import { lastingZeros } from './typed-arrays.js';

/** A shorter table grows eightfold, since moving its entries costs more than its memory does. */
const SHORTEST_TO_DOUBLE = 2048;

/** True of -0 too, which is the same key as 0. */
export const isInt32 = (key: unknown): key is number =>
  typeof key === 'number' && (key | 0) === key;

/**
 * A hash table with one entry for each block of 32 integers, and a bit for each member. Ids that lie
 * close together share entries, and so take a fraction of the time and memory that a `Set` needs.
 */
export class IntegerSet {
  /** Pairs: the last integer of a block, which is never 0, and the block's bits. */
  private cells = lastingZeros(Int32Array, 32);
  /** Leaves as many bits of a hash as an index of `cells` has. */
  private shift = 27;
  /** How many more blocks the table takes before it grows. */
  private room = 12;

  /** Flips the bit of `key` if that is `from`, and says whether it did. So 0 adds, and 1 deletes. */
  flip(key: number, from: 0 | 1): boolean {
    const { cells } = this;
    const at = this.find(key | 31);
    const bits = cells[at + 1];
    // A shift uses only the last five bits of its count.
    if (((bits >> key) & 1) !== from) return false;
    cells[at + 1] = bits ^ (1 << key);
    if (cells[at] === 0) {
      cells[at] = key | 31;
      if (--this.room === 0) this.grow();
    }
    return true;
  }

  /**
   * Where the entry of `block` is, or else where it belongs. The blocks of one run of ids try
   * different entries first, which halves the time for a few hundred small numbers.
   */
  private find(block: number): number {
    const { cells, shift } = this;
    const evenIndexes = (-1 >>> shift) - 1;
    for (let at = block >> 4; ;) {
      const held = cells[(at &= evenIndexes)];
      if (held === block || held === 0) return at;
      // Short strides would be slow to leave such a run. One of an odd length reaches every entry.
      // With one product alone, ids that are a certain distance apart would take the same path.
      const mixed = Math.imul(block, 0x9e3779b1);
      at += (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> shift) | 2;
    }
  }

  private grow(): void {
    const old = this.cells;
    const doublings = old.length < SHORTEST_TO_DOUBLE ? 3 : 1;
    const length = old.length << doublings;
    const cells = (this.cells = lastingZeros(Int32Array, length));
    this.shift -= doublings;
    this.room = length / 4;
    for (let from = 0; from < old.length; from += 2) {
      const block = old[from];
      if (block === 0) continue;
      const at = this.find(block);
      cells[at] = block;
      cells[at + 1] = old[from + 1];
      this.room--;
    }
  }
}
