import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead, timeWithin } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, R, Seq } from './peers.js';

/** Every call builds its chain anew, which is most of the cost on a few items. */
const rivals = {
  hand(items) {
    const kept = [];
    for (let i = 0; i < items.length; i++) {
      const n = items[i];
      if (n % 4 !== 0) kept.push(n + 1);
    }
    return kept;
  },
  iterloom: (items) =>
    Iter.from(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .toArray(),
  array: (items) => items.filter((n) => n % 4 !== 0).map((n) => n + 1),
  helpers: (items) =>
    Iterator.from(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .toArray(),
  lodash: (items) =>
    _(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .value(),
  remeda: (items) =>
    R.pipe(
      items,
      R.filter((n) => n % 4 !== 0),
      R.map((n) => n + 1),
    ),
  lazy: (items) =>
    Lazy(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .toArray(),
  immutable: (items) =>
    Seq(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .toArray(),
  iterOps: (items) => [
    ...ops.pipeSync(
      items,
      ops.filter((n) => n % 4 !== 0),
      ops.map((n) => n + 1),
    ),
  ],
  fluent: (items) =>
    fluent(items)
      .filter((n) => n % 4 !== 0)
      .map((n) => n + 1)
      .toArray(),
  linq: (items) =>
    Enumerable.from(items)
      .where((n) => n % 4 !== 0)
      .select((n) => n + 1)
      .toArray(),
  ix: (items) =>
    ix.toArray(
      ix.from(items).pipe(
        ixOps.filter((n) => n % 4 !== 0),
        ixOps.map((n) => n + 1),
      ),
    ),
};

export default {
  name: 'sizes',
  workloads: [10, 100, 1000, 10_000, 100_000, 1_000_000].map((size) => ({
    name: `${size.toLocaleString('en')} items`,
    items: size,
    // With no stage that can stop early, Remeda calls the array methods.
    eager: ['remeda'],
    input: () => numbers(size),
    targets: [size === 10 ? timeWithin(1, 'fastest lazy peer') : noLazyPeerAhead],
    rivals,
  })),
};
