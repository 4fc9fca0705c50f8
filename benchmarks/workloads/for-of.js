import { Iter } from '../../dist/index.js';
import { fasterBy, noAllocation, timeWithin } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, R, Seq } from './peers.js';

const SIZE = 100_000;

// Each rival has its own loop, as it would in a program.
const rivals = {
  hand(items) {
    let total = 0;
    for (let i = 0; i < items.length; i++) {
      const n = items[i];
      if (n % 3 !== 0) total += n * 2;
    }
    return total;
  },
  iterloom(items) {
    const chain = Iter.from(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  array(items) {
    const chain = items.filter((n) => n % 3 !== 0).map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  helpers(items) {
    const chain = Iterator.from(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  lodash(items) {
    const chain = _(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2)
      .value();
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  remeda(items) {
    const chain = R.pipe(
      items,
      R.filter((n) => n % 3 !== 0),
      R.map((n) => n * 2),
    );
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  lazy(items) {
    const chain = Lazy(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  immutable(items) {
    const chain = Seq(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  iterOps(items) {
    const chain = ops.pipeSync(
      items,
      ops.filter((n) => n % 3 !== 0),
      ops.map((n) => n * 2),
    );
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  fluent(items) {
    const chain = fluent(items)
      .filter((n) => n % 3 !== 0)
      .map((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  linq(items) {
    const chain = Enumerable.from(items)
      .where((n) => n % 3 !== 0)
      .select((n) => n * 2);
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
  ix(items) {
    const chain = ix.from(items).pipe(
      ixOps.filter((n) => n % 3 !== 0),
      ixOps.map((n) => n * 2),
    );
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
};

const INPUTS = {
  'random numbers': () => numbers(SIZE),
  // The processor predicts every branch, so the hand loop is several times as fast.
  'numbers in order': () => Array.from({ length: SIZE }, (_, index) => index % 1000),
};

export default {
  name: 'for-of',
  eachTargets: [timeWithin(5, 'hand'), fasterBy(2, 'fastest peer'), noAllocation],
  workloads: Object.entries(INPUTS).map(([name, input]) => ({
    name,
    items: SIZE,
    input,
    primer: () => numbers(20),
    rivals,
  })),
};
