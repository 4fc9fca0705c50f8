/** Longer arrays get a buffer of their own. */
const LONGEST_POOLED = 256;
const POOL_BYTES = 32_768;

let pool: ArrayBuffer;
let freeBytes = 0;

/** Room to take one float apart. */
export const BITS = new DataView(new ArrayBuffer(8));

type Maker<T> = new (buffer: never, offset?: number, length?: number) => T;

/**
 * A new typed array. A buffer takes about a microsecond to make, so short arrays are cut from one.
 * No part of it is handed out twice, and a sort inside a comparator therefore does no harm. While
 * such an array lives, it keeps the whole of that buffer alive.
 */
export function zeros<T>(Type: Maker<T>, length: number): T {
  if (length > LONGEST_POOLED) return new Type(length as never);
  if (freeBytes <= 8 * length) pool = new ArrayBuffer((freeBytes = POOL_BYTES));
  return new Type(pool as never, (freeBytes -= 8 * length), length);
}
