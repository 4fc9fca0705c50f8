import { compareKeys } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';
import { isPresent } from '../../support/values.js';

/** Fewer strings are compared as fast. */
export const FEWEST_STRINGS = 32;
/** Sampled keys count as in order if this many more rise than fall, or the reverse. */
const CLEAR_TREND = 25;
/** A float holds this many bits of a string exactly. */
const HEAD_BITS = 48;
/** Strings that share this long a start are compared. That bounds how often ties get new heads. */
const LONGEST_SKIPPED = 64;

/** Judges by some 32 keys at even gaps. Comparing is the faster on a few long stretches in order. */
function isJumbled(keys: unknown[]): boolean {
  const gap = keys.length >> 5;
  let trend = 0;
  for (let index = gap; index < keys.length; index += gap) {
    trend += Math.sign(compareKeys(keys[index - gap], keys[index], 1));
  }
  return Math.abs(trend) < CLEAR_TREND;
}

/** Packs six code units from `start` on if each fits in a byte, and otherwise three. */
function headsFrom(keys: unknown[], start: number, unitBits: 8 | 16): Float64Array {
  const heads = zeros(Float64Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (typeof key !== 'string') {
      heads[index] = NaN;
    } else {
      let head = 0;
      for (let at = start; at < start + HEAD_BITS / unitBits; at++) {
        const unit = at < key.length ? key.charCodeAt(at) : 0;
        if (unit >> unitBits) return headsFrom(keys, start, 16);
        head = head * (1 << unitBits) + unit;
      }
      heads[index] = head;
    }
  }
  return heads;
}

/**
 * For each string, a number made of its first characters after those that all share, and `NaN` for a
 * missing key. Strings whose numbers differ sort as those do, so only ties are left to compare.
 * That takes jumbled strings about half the time of comparing them all.
 */
export function stringHeads(keys: unknown[]): Float64Array | undefined {
  if (keys.length < FEWEST_STRINGS || !isJumbled(keys)) return undefined;
  let least = '\uffff';
  let most = '';
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (typeof key === 'string') {
      if (key < least) least = key;
      if (key > most) most = key;
    } else if (isPresent(key)) {
      return undefined;
    }
  }
  // All keys start as these two both do, which is faster to find than by testing each key's start.
  for (let index = 0; index < LONGEST_SKIPPED; index++) {
    if (least[index] !== most[index]) return headsFrom(keys, index, 8);
  }
  return undefined;
}
