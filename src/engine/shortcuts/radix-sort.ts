import type { Sign } from '../../support/ordering.js';
import { BITS, zeros } from '../../support/typed-arrays.js';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Where the room left for each digit's keys ends. No callback runs while this is in use. */
const ends = new Int32Array(DIGIT_MASK + 1);

/** The least of `keys` times `sign`, and how far the greatest lies above it. `NaN` is left out. */
export function rangeOf(keys: Float64Array, sign: Sign): [least: number, span: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] * sign;
    if (key < least) least = key;
    if (key > most) most = key;
  }
  return [least, most - least];
}

/** Whole keys that lie close together sort by their distance from the first in order: one word. */
function distances(keys: Float64Array, sign: Sign): Int32Array[] | undefined {
  const [least, span] = rangeOf(keys, sign);
  if (span >= 2 ** 32) return undefined;
  const words = zeros(Int32Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] * sign;
    if (!Number.isSafeInteger(key)) return undefined;
    words[index] = key - least;
  }
  return [words];
}

/** Turns each key into two 32-bit words that sort as unsigned integers in the wanted order. */
function sortableWords(keys: Float64Array, sign: Sign): Int32Array[] {
  const low = zeros(Int32Array, keys.length);
  const high = zeros(Int32Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] * sign;
    // Adding 0 turns -0 into 0, so that the two tie.
    BITS.setFloat64(0, key + 0);
    // The bits of a negative float grow as it falls, so they are flipped.
    const flip = BITS.getInt32(0) >> 31;
    high[index] = key === key ? BITS.getInt32(0) ^ (flip | (1 << 31)) : -1;
    low[index] = key === key ? BITS.getInt32(4) ^ flip : -1;
  }
  return [low, high];
}

/** The bits in which some of `words` differ. */
function varyingBits(words: Int32Array): number {
  let bits = 0;
  for (let index = 0; index < words.length; index++) bits |= words[index] ^ words[0];
  return bits;
}

/**
 * Copies `order`, by default 0, 1, 2…, to `sorted`, stably ordered by one digit of `words`. Every
 * digit must be less than `digits`.
 */
export function sortByDigit(
  words: Int32Array,
  shift: number,
  digits: number,
  order?: Uint32Array,
  sorted: Uint32Array = zeros(Uint32Array, words.length),
): Uint32Array {
  ends.fill(0, 0, digits);
  for (let index = 0; index < words.length; index++) ends[(words[index] >>> shift) & DIGIT_MASK]++;
  for (let digit = 0, end = 0; digit < digits; digit++) ends[digit] = end += ends[digit];
  for (let index = words.length - 1; index >= 0; index--) {
    const position = order === undefined ? index : order[index];
    sorted[--ends[(words[position] >>> shift) & DIGIT_MASK]] = position;
  }
  return sorted;
}

/** The positions of `keys` in stable sorted order. `undefined` if they all tie. */
export function radixOrder(keys: Float64Array, sign: Sign): Uint32Array | undefined {
  let order: Uint32Array | undefined;
  let spare: Uint32Array | undefined;
  for (const words of distances(keys, sign) ?? sortableWords(keys, sign)) {
    const varying = varyingBits(words);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
      [order, spare] = [sortByDigit(words, shift, DIGIT_MASK + 1, order, spare), order];
    }
  }
  return order;
}
