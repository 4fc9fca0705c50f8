import { apart } from './apart.js';
import { blankArray } from './arrays.js';

/** A shorter pass would not earn back the making of the cells. */
const FIRST_REVIEW = 256;
/** Nor would one that has missed less often than this for each key. */
const MISSES_PER_KEY = 2;
/** Keeps the cells within 4 MB. */
const MOST_KEYS = 1 << 17;

/**
 * Close ids get close cells: scattering them would lose the gain on a large table. The higher bits
 * separate multiples of 1,024, such as the times of midnights.
 */
const cellOf = (key: number, { length }: unknown[]): number =>
  (((key | 0) + (key >> 10)) << 1) & (length - 1);

/** Inlined, this makes a hit take up to a third longer. */
const miss = apart((cache: NumberCache<unknown>, key: number): unknown => cache.miss(key));

/**
 * A cache in front of a `Map`, which grows with it. It finds whole numbers that often repeat, such
 * as foreign keys, about twice as fast. A key that loses its cell only costs a lookup in the `Map`.
 */
export class NumberCache<Value> {
  /** Pairs: a key, and its value or `undefined`. */
  private cells: unknown[] | undefined = undefined;
  private misses = 0;
  private reviewAt = FIRST_REVIEW;

  constructor(private readonly table: ReadonlyMap<unknown, Value>) {}

  get(key: number): Value | undefined {
    const { cells } = this;
    if (cells !== undefined) {
      const at = cellOf(key, cells);
      if (cells[at] === key) return cells[at + 1] as Value | undefined;
    }
    return miss(this, key) as Value | undefined;
  }

  miss(key: number): Value | undefined {
    if (++this.misses === this.reviewAt) this.review(key);
    const value = this.table.get(key);
    this.keep(key, value);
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

  /** Makes two to four pairs for each key, if the keys repeat and have outgrown the cells. */
  private review(key: number): void {
    this.reviewAt *= 2;
    const { size } = this.table;
    const length = 8 << (31 - Math.clz32(size | 16));
    // Fractions that lie close together would all share a cell.
    const gains = this.misses >= MISSES_PER_KEY * size && size < MOST_KEYS && key % 1 === 0;
    if (!gains || length === this.cells?.length) return;
    // An empty cell holds a number, to be quick to compare, but one that belongs in another.
    this.cells = blankArray(length).fill(0);
    this.cells[0] = 1;
    this.table.forEach((value, known) => typeof known === 'number' && this.keep(known, value));
  }
}
