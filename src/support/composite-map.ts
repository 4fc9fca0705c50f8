import { apart } from './apart.js';
import { isInt32 } from './integer-set.js';
import { BITS, lastingZeros } from './typed-arrays.js';
import { isDate, isObject } from './values.js';

/**
 * Each part of a key is written as one of these and an integer. Any other number is written as its
 * high and low 32 bits, and only `NaN` could have a tag for its high ones.
 */
const enum Tag {
  /** The length; the elements follow. */
  Array = -4,
  Integer,
  /** Nothing; its time follows. */
  Date,
  /** Its serial number. */
  Other,
}

/** An entry starts with where the last one with its hash starts (or 0), and its value's index. */
const HEADER = 2;

export const isComposite = (key: unknown): boolean =>
  isObject(key) && (Array.isArray(key) || isDate(key));

/** Inlined, this makes a `KeyMap` too large for a loop to inline, which slows every other key. */
const find = apart((map: CompositeMap<unknown>, key: unknown, remember: boolean): number =>
  map.find(key, remember),
);

/**
 * A hash table for arrays and Dates, which writes each key out as integers. With no object for each
 * key, a large table costs the garbage collector next to nothing.
 */
export class CompositeMap<Value> {
  private cells = lastingZeros(Int32Array, 32);
  /** The end of the stored entries. The key in hand is written after it. */
  private size = 1;
  private end = 0;
  private hash = 0;
  private readonly latestByHash = new Map<number, number>();
  private readonly serials = new Map<unknown, number>();
  private readonly values: Value[] = [];

  get(key: unknown): Value | undefined {
    const entry = find(this, key, false);
    return entry === 0 ? undefined : this.values[this.cells[entry + 1]];
  }

  set(key: unknown, value: Value): boolean {
    const entry = find(this, key, true);
    const { cells, size, values } = this;
    if (entry !== 0) {
      values[cells[entry + 1]] = value;
      return false;
    }
    cells[size + 1] = values.push(value) - 1;
    this.latestByHash.set(this.hash, size);
    this.size = this.end;
    return true;
  }

  /** Writes `key` as the next entry, and gives the start of the stored one that equals it, or 0. */
  find(key: unknown, remember: boolean): number {
    this.end = this.size + HEADER;
    this.hash = 0;
    this.write(key, remember);
    const { cells, size, end } = this;
    let entry = (cells[size] = this.latestByHash.get(this.hash) ?? 0);
    for (; entry !== 0; entry = cells[entry]) {
      // No key's integers begin another's, so lengths need no comparing.
      let cell = size + HEADER;
      while (cell < end && cells[cell] === cells[cell - size + entry]) cell++;
      if (cell === end) break;
    }
    return entry;
  }

  private write(part: unknown, remember: boolean): void {
    if (isInt32(part)) {
      this.writePart(Tag.Integer, part);
    } else if (typeof part === 'number' && part === part) {
      BITS.setFloat64(0, part);
      this.writePart(BITS.getInt32(0), BITS.getInt32(4));
    } else if (!isComposite(part)) {
      this.writePart(Tag.Other, this.serialOf(part, remember));
    } else if (Array.isArray(part)) {
      this.writePart(Tag.Array, part.length);
      for (let index = 0; index < part.length; index++) this.write(part[index], remember);
    } else {
      this.writePart(Tag.Date, 0);
      this.write((part as Date).getTime(), remember);
    }
  }

  private serialOf(part: unknown, remember: boolean): number {
    const { serials } = this;
    let serial = serials.get(part);
    if (serial === undefined && remember) serials.set(part, (serial = serials.size));
    return serial ?? -1;
  }

  private writePart(tag: number, integer: number): void {
    if (this.end + 2 > this.cells.length) {
      const grown = lastingZeros(Int32Array, 2 * this.cells.length);
      grown.set(this.cells);
      this.cells = grown;
    }
    this.cells[this.end++] = tag;
    this.cells[this.end++] = integer;
    // Round fractions differ only in their top bits, which a product does not spread downwards.
    const folded = this.hash + tag + (tag >>> 16);
    const mixed = Math.imul(folded, 0x85ebca6b) + Math.imul(integer, 0x9e3779b1);
    // Thirty bits make a small integer on every engine.
    this.hash = (mixed ^ (mixed >>> 15)) & 0x3fffffff;
  }
}
