/** Longer arrays get a buffer of their own. */
const LONGEST_POOLED = 256;

/** Room to take one float apart. */
export const BITS = new DataView(new ArrayBuffer(8));

type Maker<T> = new (buffer: never, offset?: number, length?: number) => T;

/**
 * Makes new typed arrays. A buffer takes about a microsecond to make, so short arrays are cut from
 * one. No part of it is handed out twice, and a sort inside a comparator therefore does no harm.
 */
function poolOf(bufferBytes: number): <T>(Type: Maker<T>, length: number) => T {
  let buffer: ArrayBuffer;
  let freeBytes = 0;
  return (Type, length) => {
    if (length > LONGEST_POOLED) return new Type(length as never);
    if (freeBytes <= 8 * length) buffer = new ArrayBuffer((freeBytes = bufferBytes));
    return new Type(buffer as never, (freeBytes -= 8 * length), length);
  };
}

/** For the arrays of a sort, which would take a tenth longer with the smaller buffers. */
export const zeros = poolOf(32_768);

/** For a table that lasts as long as its pass is open, and keeps its whole buffer alive. */
export const lastingZeros = poolOf(8192);
