import { zeros } from '../../support/typed-arrays.js';
import { isPresent } from '../../support/values.js';

/** Keys count as in order if rises outnumber falls by this share of the sample, or the reverse. */
const CLEAR_TREND = 0.8;
/** A float holds this many bits of a string exactly. */
const HEAD_BITS = 48;
/** Strings that share this long a start are compared. That bounds how often ties get new heads. */
const LONGEST_SKIPPED = 64;

function sharedLength(a: string, b: string): number {
  const end = Math.min(a.length, b.length, LONGEST_SKIPPED);
  let index = 0;
  while (index < end && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return index;
}

/**
 * Samples at most 43 of `keys`, and counts the places, four characters wide, at which two strings
 * first differ. Gives 0 if it finds none, or finds them mostly in order, which `sort` makes use of.
 */
export function countPartings(keys: unknown[]): number {
  // An odd gap does not take two interleaved lists for one that is in order.
  const gap = (keys.length >> 5) | 3;
  let previous: string | undefined;
  let firstShared: number | undefined;
  let placeBits = 0;
  let places = 0;
  let pairs = 0;
  let pairsElsewhere = 0;
  let trend = 0;
  for (let index = 0; index < keys.length; index += gap) {
    const key = keys[index];
    if (typeof key !== 'string' || key === (previous ??= key)) continue;
    const shared = sharedLength(previous, key);
    // Places are laid out round the first, so that a close group of partings counts as one.
    const bit = 1 << ((shared - (firstShared ??= shared) + 1) >> 2);
    if (!(placeBits & bit)) places++;
    placeBits |= bit;
    if (bit !== 1) pairsElsewhere++;
    pairs++;
    trend += previous < key ? 1 : -1;
    previous = key;
  }
  if (Math.abs(trend) >= CLEAR_TREND * pairs) return 0;
  // A lone pair that shares more than the rest, as some names do, costs little.
  return Math.min(places, 1 + (pairsElsewhere >> 1));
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
export function stringHeads(keys: unknown[], partings: number): Float64Array | undefined {
  // Strings that part at many places, as paths do, need heads again for each. A long list earns more.
  if (partings > Math.log2(keys.length) / 2 - 1.5) return undefined;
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
  const start = sharedLength(least, most);
  return start < LONGEST_SKIPPED ? headsFrom(keys, start, 8) : undefined;
}
