import { compareKeys, type Sign } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';
import { isDate } from '../../support/values.js';

/** Ranking is given up at more different keys than this share, which bounds what it can waste. */
const MOST_RANKED = 1 / 8;
/** Longer strings are neither ranked nor merged. Hashing one may cost more than comparing it does. */
export const LONGEST_SHORT_STRING = 200;

/** `keys` as numbers, with `NaN` for a missing one, if they are all numbers or all Dates. */
function asNumbers(keys: ArrayLike<unknown>): Float64Array | undefined {
  if (keys instanceof Float64Array) return keys;
  let numbers: Float64Array | undefined;
  let areDates: boolean | undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] ?? NaN;
    const isTime = typeof key !== 'number';
    if (isTime && !isDate(key)) return undefined;
    if (key === key && isTime !== (areDates ??= isTime)) return undefined;
    (numbers ??= zeros(Float64Array, keys.length))[index] = isTime ? (key as Date).getTime() : key;
  }
  return numbers;
}

/** Ranks keys of any type if few differ, as with a status or a country. Only those are compared. */
function ranks(keys: ArrayLike<unknown>, sign: Sign): Float64Array | undefined {
  const serials = new Map<unknown, number>();
  const numbers = zeros(Float64Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    // V8 hashes only the low 64 bits of a bigint, so a Map of them can take quadratic time.
    if (typeof key === 'bigint' || (typeof key === 'string' && key.length > LONGEST_SHORT_STRING))
      return;
    let serial = serials.get(key);
    if (serial === undefined) serials.set(key, (serial = serials.size));
    if (serial > keys.length * MOST_RANKED) return undefined;
    numbers[index] = serial;
  }
  const rankOf = zeros(Float64Array, serials.size);
  const sorted = Array.from(serials).sort((a, b) => compareKeys(a[0], b[0], sign));
  for (let place = 1, rank = 0; place < sorted.length; place++) {
    // Keys that a Map tells apart may still tie, as null and undefined do.
    if (compareKeys(sorted[place - 1][0], sorted[place][0], sign)) rank += sign;
    rankOf[sorted[place][1]] = rank;
  }
  for (let index = 0; index < keys.length; index++) numbers[index] = rankOf[numbers[index]];
  return numbers;
}

/** Numbers that sort and tie in the direction `sign` just as `keys` do, if those are cheap to find. */
export const numbersFor = (keys: ArrayLike<unknown>, sign: Sign): Float64Array | undefined =>
  asNumbers(keys) ?? ranks(keys, sign);
