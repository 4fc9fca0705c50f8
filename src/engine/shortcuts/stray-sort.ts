import { compareKeys, type Sign } from '../../support/ordering.js';
import { zeros } from '../../support/typed-arrays.js';

/**
 * The positions of `keys` in stable sorted order, if they are nearly in that order or in its reverse,
 * as timestamps often are. It sets the few strays aside, sorts only those, and merges them back,
 * in about half the time of a radix sort. Four samples rule out most other input, and any keys
 * that all tie.
 */
export function strayOrder(keys: Float64Array, sign: Sign): Uint32Array | undefined {
  const compare = (a: number, b: number): number => (keys[a] - keys[b]) * sign || a - b;
  let { length } = keys;
  const gap = length >> 3;
  const trendAt = (start: number): number => compareKeys(keys[start + 2 * gap], keys[start], sign);
  const trend = trendAt(gap);
  if (!trend || trendAt(3 * gap) !== trend || trendAt(5 * gap) !== trend) return undefined;

  const order = zeros(Uint32Array, length);
  const strays: number[] = [];
  let kept = 0;
  for (let index = 0; index < length; index++) {
    const position = trend < 0 ? length - 1 - index : index;
    // A missing key would tie with every other.
    if (keys[position] !== keys[position]) return undefined;
    if (kept === 0 || compare(order[kept - 1], position) < 0) order[kept++] = position;
    // Either of the two may be the one that is out of place.
    else if (strays.push(order[--kept], position) > 8 + (index >> 4)) return undefined;
  }
  if (kept === length) return order;
  for (const stray of strays.sort(compare).reverse()) {
    while (kept > 0 && compare(order[kept - 1], stray) > 0) order[--length] = order[--kept];
    order[--length] = stray;
  }
  return order;
}
