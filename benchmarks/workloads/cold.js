import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, R, Seq } from './peers.js';

const rivals = {
  hand(items) {
    let total = 0;
    for (let i = 0; i < items.length; i++) {
      const n = items[i];
      if (n > 300) total += n - 300;
    }
    return total;
  },
  iterloom: (items) =>
    Iter.from(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .sum(),
  array: (items) =>
    items
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .reduce((total, n) => total + n, 0),
  helpers: (items) =>
    Iterator.from(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .reduce((total, n) => total + n, 0),
  lodash: (items) =>
    _(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .sum(),
  remeda: (items) =>
    R.pipe(
      items,
      R.filter((n) => n > 300),
      R.map((n) => n - 300),
      R.sum(),
    ),
  lazy: (items) =>
    Lazy(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .sum(),
  immutable: (items) =>
    Seq(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .reduce((total, n) => total + n, 0),
  iterOps: (items) =>
    ops.pipeSync(
      items,
      ops.filter((n) => n > 300),
      ops.map((n) => n - 300),
      ops.reduce((total, n) => total + n, 0),
    ).first,
  fluent: (items) =>
    fluent(items)
      .filter((n) => n > 300)
      .map((n) => n - 300)
      .sum(),
  linq: (items) =>
    Enumerable.from(items)
      .where((n) => n > 300)
      .select((n) => n - 300)
      .sum(),
  ix: (items) =>
    ix.sum(
      ix.from(items).pipe(
        ixOps.filter((n) => n > 300),
        ixOps.map((n) => n - 300),
      ),
    ),
};

/** The first call in a fresh process, after the imports. */
export default {
  name: 'cold',
  module: import.meta.url,
  eachTargets: [noLazyPeerAhead],
  workloads: [1000, 100_000].map((size) => ({
    name: `first run, ${size.toLocaleString('en')} items`,
    cold: true,
    input: () => numbers(size),
    rivals,
  })),
};
