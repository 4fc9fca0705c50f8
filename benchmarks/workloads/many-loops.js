import { Iter } from '../../dist/index.js';
import { geometricMean } from '../harness/statistics.js';
import { probeWithin } from '../harness/targets.js';
import { timeOf } from '../harness/turn.js';
import { numbers } from '../inputs/numbers.js';
import { Lazy } from './peers.js';

const LOOPS = 16;
const ROUNDS = 7;

/** Each loop is compiled from text of its own, as if it were written out. */
const loopOver = (from, n) =>
  new Function(
    'from',
    `return (items) => {
      let total = 0;
      for (const x of from(items).map((x) => x + ${n}).filter((x) => x !== ${n})) total += x;
      return total;
    } // ${from.name}`,
  )(from);

const unprimed = (size) => ({
  name: `${LOOPS} for…of loops over ${size.toLocaleString('en')} items`,
  targets: [probeWithin(0.5, 'time ÷ Lazy.js')],
  probe() {
    const items = numbers(size);
    const pairs = Array.from({ length: LOOPS }, (_, n) => [
      loopOver(Iter.from, n),
      loopOver(Lazy, n),
    ]);
    let ratios;
    // All rounds but the last warm up.
    for (let round = 0; round < ROUNDS; round++) {
      ratios = pairs.map(([ours, theirs]) => timeOf(ours, items) / timeOf(theirs, items));
    }
    if (pairs.some(([ours, theirs]) => ours(items) !== theirs(items))) {
      throw new Error('iterloom and Lazy.js give different totals');
    }
    return geometricMean(ratios);
  },
});

// The `for-of` rows are primed with short calls. Here no loop is, and V8 may leave each in the code
// that it made while the loop was running.
export default {
  name: 'many loops',
  module: import.meta.url,
  workloads: [unprimed(10_000), unprimed(200_000)],
};
