import type { Sign } from '../../support/ordering.js';

/** Below this, setting up the typed arrays costs more than comparing does. */
const FEWEST_KEYS = 256;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Whole keys that lie close together sort by their distance from the first in order: one word. */
function distances(keys: readonly unknown[], sign: Sign): Int32Array[] | undefined {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as number;
    if (!Number.isSafeInteger(key)) return undefined;
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (most - least >= 2 ** 32) return undefined;
  const first = sign > 0 ? least : most;
  const words = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    words[index] = ((keys[index] as number) - first) * sign;
  }
  return [words];
}

/**
 * Turns each key into two 32-bit words that sort as unsigned integers in the wanted order. Gives
 * `undefined` if a key is neither a number nor missing.
 */
function sortableWords(keys: readonly unknown[], sign: Sign): Int32Array[] | undefined {
  const low = new Int32Array(keys.length);
  const high = new Int32Array(keys.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] ?? NaN;
    if (typeof key !== 'number') return undefined;
    if (Number.isNaN(key)) {
      low[index] = high[index] = -1;
      continue;
    }
    // Adding 0 turns -0 into 0, so that the two tie.
    bits.setFloat64(0, key * sign + 0);
    // The bits of a negative float grow as it falls, so they are flipped.
    const flip = bits.getInt32(0) >> 31;
    high[index] = bits.getInt32(0) ^ (flip | (1 << 31));
    low[index] = bits.getInt32(4) ^ flip;
  }
  return [low, high];
}

/** Copies `order` to `sorted`, stably ordered by one digit, unless all keys share that digit. */
function sortByDigit(
  words: Int32Array,
  shift: number,
  order: Uint32Array,
  sorted: Uint32Array,
): boolean {
  const starts = new Uint32Array(DIGIT_MASK + 2);
  for (let index = 0; index < words.length; index++) {
    starts[((words[index] >>> shift) & DIGIT_MASK) + 1]++;
  }
  if (starts.includes(words.length)) return false;
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  for (let index = 0; index < order.length; index++) {
    const position = order[index];
    sorted[starts[(words[position] >>> shift) & DIGIT_MASK]++] = position;
  }
  return true;
}

/** The positions of numeric `keys` in stable sorted order, or `undefined` if this does not apply. */
export function radixOrder(keys: readonly unknown[], sign: Sign): Uint32Array | undefined {
  if (keys.length < FEWEST_KEYS) return undefined;
  const columns = distances(keys, sign) ?? sortableWords(keys, sign);
  if (columns === undefined) return undefined;
  let order = new Uint32Array(keys.length);
  let spare = new Uint32Array(keys.length);
  for (let index = 0; index < order.length; index++) order[index] = index;
  for (const words of columns) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (sortByDigit(words, shift, order, spare)) [order, spare] = [spare, order];
    }
  }
  return order;
}
