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
 * How many characters two of `keys` share on average, beyond those that all do. `NaN` if they are not
 * strings, or are mostly in order, which `sort` makes use of. Judges by at most 43 of them.
 */
export function overlapOf(keys: unknown[]): number {
  // An odd gap does not take two interleaved lists for one that is in order.
  const gap = (keys.length >> 5) | 3;
  let previous: string | undefined;
  let least = LONGEST_SKIPPED;
  let pairs = 0;
  let total = 0;
  let trend = 0;
  for (let index = 0; index < keys.length; index += gap) {
    const key = keys[index];
    if (typeof key !== 'string' || key === (previous ??= key)) continue;
    const shared = sharedLength(previous, key);
    least = Math.min(least, shared);
    pairs++;
    total += shared;
    trend += previous < key ? 1 : -1;
    previous = key;
  }
  return Math.abs(trend) < CLEAR_TREND * pairs ? total / pairs - least : NaN;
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
export function stringHeads(keys: unknown[], overlap: number): Float64Array | undefined {
  // Strings that overlap, as paths do, need heads again and again. Only a long list earns that back.
  if (overlap > Math.sqrt(keys.length) / 16) return undefined;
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
