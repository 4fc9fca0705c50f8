import { apart } from './apart.js';
import { blankArray } from './arrays.js';

/** A shorter pass would not earn back the making of the cells. */
const FIRST_REVIEW = 512;
/** Nor would one that has missed less often than this for each key. */
const MISSES_PER_KEY = 2;
/** The first cells are sized for this many keys, since a join also looks for some that it lacks. */
const FEWEST_KEYS = 256;
/** Keeps the array of cells within 4 MB. */
const MOST_KEYS = 1 << 17;

/**
 * Close ids get close cells: scattering them would lose the gain on a large table. The higher bits
 * separate multiples of 1,024, such as the times of midnights.
 */
const cellOf = (key: number, { length }: unknown[]): number =>
  (((key | 0) + (key >> 10)) << 1) & (length - 1);

/** Inlined, this makes a hit take up to a third longer. */
const learn = apart((cache: NumberCache<unknown>, key: number, value: unknown): void =>
  cache.learn(key, value),
);

/**
 * A cache in front of a `Map`, which grows with it. It finds numbers that often repeat, such as
 * foreign keys, about twice as fast. If it mostly misses, it gives up until the `Map` has grown.
 */
export class NumberCache<Value> {
  /** Pairs: a key, and its value or `undefined`. */
  private cells: unknown[] | undefined = undefined;
  /** The length of the last cells that were made. */
  private tried = 0;
  /** Since the last review. */
  private hits = 0;
  private misses = 0;
  private reviewAt = FIRST_REVIEW;

  constructor(private readonly table: ReadonlyMap<unknown, Value>) {}

  get(key: number): Value | undefined {
    const { cells } = this;
    if (cells !== undefined) {
      const at = cellOf(key, cells);
      if (cells[at] === key) {
        this.hits++;
        return cells[at + 1] as Value | undefined;
      }
    }
    const value = this.table.get(key);
    if (++this.misses === this.reviewAt || cells !== undefined) learn(this, key, value);
    return value;
  }

  /** Call this whenever the table's value for `key` changes. */
  keep(key: number, value: Value | undefined): void {
    const { cells } = this;
    if (cells === undefined) return;
    const at = cellOf(key, cells);
    cells[at] = key;
    cells[at + 1] = value;
  }

  learn(key: number, value: Value | undefined): void {
    this.keep(key, value);
    if (this.misses < this.reviewAt) return;
    const { size } = this.table;
    // The power of two that has two to four pairs for each key.
    const length = 8 << Math.log2(Math.max(size, FEWEST_KEYS));
    if (length > this.tried && this.misses >= MISSES_PER_KEY * size && size < MOST_KEYS) {
      this.fill(length);
    } else if (this.hits < this.misses / 2) {
      // Half of all the misses came since the last review.
      this.cells = undefined;
    }
    this.hits = 0;
    this.reviewAt *= 2;
  }

  private fill(length: number): void {
    // An empty cell holds 0, since numbers are quick to compare. The key 0 itself maps to the first.
    this.cells = blankArray((this.tried = length)).fill(0);
    this.cells[1] = undefined;
    this.table.forEach((value, key) => typeof key === 'number' && this.keep(key, value));
  }
}
