import { compareKeys, type Sign } from '../../support/ordering.js';
import { isDate } from '../../support/values.js';

/** Below this, setting up the typed arrays costs more than comparing does. */
export const FEWEST_KEYS = 256;
/** Ranking is given up at more different keys than this share, which bounds what it can waste. */
const MOST_RANKED = 1 / 8;
/** Hashing a longer string may cost more than comparing it does. */
const LONGEST_RANKED = 200;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** `keys` as numbers, with `NaN` for a missing one, if they are all numbers or all Dates. */
function asNumbers(keys: ArrayLike<unknown>): Float64Array | undefined {
  if (keys instanceof Float64Array) return keys;
  let numbers: Float64Array | undefined;
  let areDates: boolean | undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] ?? NaN;
    const isTime = typeof key !== 'number';
    if (isTime && !isDate(key)) return undefined;
    if (!Number.isNaN(key) && isTime !== (areDates ??= isTime)) return undefined;
    (numbers ??= new Float64Array(keys.length))[index] = isTime ? (key as Date).getTime() : key;
  }
  return numbers;
}

/** Whole keys that lie close together sort by their distance from the first in order: one word. */
function distances(keys: Float64Array, sign: Sign): Int32Array[] | undefined {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (!Number.isSafeInteger(key)) return undefined;
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (most - least >= 2 ** 32) return undefined;
  const first = sign > 0 ? least : most;
  const words = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    words[index] = (keys[index] - first) * sign;
  }
  return [words];
}

/** Turns each key into two 32-bit words that sort as unsigned integers in the wanted order. */
function sortableWords(keys: Float64Array, sign: Sign): Int32Array[] {
  const low = new Int32Array(keys.length);
  const high = new Int32Array(keys.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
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

/** Ranks keys of any type if few differ, as with a status or a country. Only those are compared. */
function ranks(keys: ArrayLike<unknown>, sign: Sign): Int32Array[] | undefined {
  const serials = new Map<unknown, number>();
  const words = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    // V8 hashes only the low 64 bits of a bigint, so a Map of them can take quadratic time.
    if (typeof key === 'bigint' || (typeof key === 'string' && key.length > LONGEST_RANKED)) return;
    let serial = serials.get(key);
    if (serial === undefined) serials.set(key, (serial = serials.size));
    if (serial > keys.length * MOST_RANKED) return undefined;
    words[index] = serial;
  }
  const rankOf = new Int32Array(serials.size);
  const sorted = [...serials].sort((a, b) => compareKeys(a[0], b[0], sign));
  for (let place = 1, rank = 0; place < sorted.length; place++) {
    const [key, serial] = sorted[place];
    // Keys that a Map tells apart may still tie, as null and undefined do.
    if (compareKeys(sorted[place - 1][0], key, sign) !== 0) rank++;
    rankOf[serial] = rank;
  }
  return [words.map((serial) => rankOf[serial])];
}

/** The bits in which some of `words` differ. */
function varyingBits(words: Int32Array): number {
  let bits = 0;
  for (let index = 1; index < words.length; index++) bits |= words[index] ^ words[0];
  return bits;
}

/** Copies `order`, by default 0, 1, 2…, to `sorted`, stably ordered by one digit. */
function sortByDigit(
  words: Int32Array,
  shift: number,
  order: Uint32Array | undefined,
  sorted: Uint32Array,
): Uint32Array {
  const starts = new Uint32Array(DIGIT_MASK + 2);
  for (let index = 0; index < words.length; index++) {
    starts[((words[index] >>> shift) & DIGIT_MASK) + 1]++;
  }
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  for (let index = 0; index < words.length; index++) {
    const position = order === undefined ? index : order[index];
    sorted[starts[(words[position] >>> shift) & DIGIT_MASK]++] = position;
  }
  return sorted;
}

/** The positions of `keys` in stable sorted order. `undefined` if they all tie, or fit no words. */
export function radixOrder(keys: ArrayLike<unknown>, sign: Sign): Uint32Array | undefined {
  const numbers = asNumbers(keys);
  const columns = numbers
    ? (distances(numbers, sign) ?? sortableWords(numbers, sign))
    : ranks(keys, sign);
  if (columns === undefined) return undefined;
  let order: Uint32Array | undefined;
  let spare: Uint32Array | undefined;
  for (const words of columns) {
    const varying = varyingBits(words);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
      const sorted = sortByDigit(words, shift, order, spare ?? new Uint32Array(keys.length));
      [order, spare] = [sorted, order];
    }
  }
  return order;
}
