import type { Sign } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';
import { insertInOrder } from './insertion-sort.js';
import { rangeOf, sortByDigit } from './radix-sort.js';

/** An outlier leaves the other keys in one bucket. Up to here that is about as fast as comparing. */
export const MOST_BUCKETED = 256;

/**
 * The positions of `keys` in stable sorted order. `undefined` if all that are not missing tie.
 * Dealing them into as many equally wide buckets as there are keys leaves an insertion sort little
 * to do. On fractions that takes about half the time of a radix sort with small digits.
 */
export function bucketOrder(keys: Float64Array, sign: Sign): Uint32Array | undefined {
  const [least, span] = rangeOf(keys, sign);
  if (!(span > 0)) return undefined;
  const words = zeros(Int32Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] * sign;
    // Missing keys get a last bucket of their own. An endless span puts the rest in the first.
    words[index] = key === key ? ((key - least) / span) * keys.length : keys.length + 1;
  }
  const order = sortByDigit(words, 0, keys.length + 2);
  insertInOrder(order, 0, keys.length, (a, b) => (keys[a] - keys[b]) * sign);
  return order;
}
