import type { Sign } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';
import { insertInOrder } from './insertion-sort.js';
import { rangeOf, sortByDigit } from './radix-sort.js';

/** As many as a pooled array holds. By 1,000 the radix sort is as fast, except on wide numbers. */
const MOST_KEYS = 256;
/** An outlier leaves the other keys in one bucket, and inserting more would take too long. */
const MOST_IN_BUCKET = 96;

/**
 * The positions of `keys` in stable sorted order. `undefined` if they are many, crowd a bucket or
 * have no span. Dealing them into as many equally wide buckets as there are keys leaves an insertion
 * sort little to do. On fractions that takes about half the time of a radix sort with small digits.
 */
export function bucketOrder(keys: Float64Array, sign: Sign): Uint32Array | undefined {
  if (keys.length > MOST_KEYS) return undefined;
  const [least, span] = rangeOf(keys, sign);
  if (!(span > 0)) return undefined;
  const words = zeros(Int32Array, keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] * sign;
    // Missing keys get a last bucket of their own. An endless span puts the rest in the first.
    words[index] = key === key ? ((key - least) / span) * keys.length : keys.length + 1;
  }
  const order = sortByDigit(words, 0, keys.length + 2);
  for (let index = MOST_IN_BUCKET; index < keys.length; index++) {
    if (words[order[index]] === words[order[index - MOST_IN_BUCKET]]) return undefined;
  }
  insertInOrder(order, 0, keys.length, (a, b) => (keys[a] - keys[b]) * sign);
  return order;
}
