import type { Sign } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';
import { isPresent } from '../../support/values.js';
import { LONGEST_SHORT_STRING } from './key-numbers.js';

/**
 * The positions of `keys` in stable sorted order, or `undefined` unless each is a short string or
 * missing. A merge sort that compares them inline takes a quarter less time than `sort` does with a
 * comparator, but gains little from any order that they have.
 */
export function mergeOrder(keys: unknown[], sign: Sign): Uint32Array | undefined {
  let order = zeros(Uint32Array, keys.length);
  let merged = zeros(Uint32Array, keys.length);
  const missing: number[] = [];
  let count = 0;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (!isPresent(key)) missing.push(index);
    // Longer ones may be a few that often repeat, which `sort` takes in a third of the time.
    else if (typeof key === 'string' && key.length <= LONGEST_SHORT_STRING) order[count++] = index;
    else return undefined;
  }
  for (let width = 1; width < count; width *= 2) {
    for (let index = 0; index < count;) {
      const middle = Math.min(index + width, count);
      const end = Math.min(middle + width, count);
      for (let left = index, right = middle; index < end; index++) {
        const takesLeft =
          right === end ||
          (left < middle &&
            (sign > 0
              ? keys[order[left]]! <= keys[order[right]]!
              : keys[order[left]]! >= keys[order[right]]!));
        merged[index] = order[takesLeft ? left++ : right++];
      }
    }
    [order, merged] = [merged, order];
  }
  for (const index of missing) order[count++] = index;
  return order;
}
