import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { Lazy, ops } from './peers.js';

const SIZE = 20_000;

const COUNT = {
  comparable: (counts) => (counts instanceof Map ? Object.fromEntries(counts) : counts),
  rivals: {
    hand(rows) {
      const counts = new Map();
      for (let i = 0; i < rows.length; i++) {
        const { key } = rows[i];
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts;
    },
    iterloom: (rows) =>
      Iter.from(rows)
        .countBy((row) => row.key)
        .toMap(),
    lazy: (rows) =>
      Lazy(rows)
        .countBy((row) => row.key)
        .toObject(),
  },
};

const DISTINCT = {
  rivals: {
    hand(rows) {
      const seen = new Set();
      for (let i = 0; i < rows.length; i++) seen.add(rows[i].key);
      return seen.size;
    },
    iterloom: (rows) =>
      Iter.from(rows)
        .distinctBy((row) => row.key)
        .count(),
    lazy: (rows) =>
      Lazy(rows)
        .uniq((row) => row.key)
        .size(),
    iterOps: (rows) =>
      ops.pipeSync(
        rows,
        ops.distinct((row) => row.key),
        ops.count(),
      ).first,
  },
};

const smallNumber = (n, index) => n * 5 + (index % 5);

/** Each case gives its work, and makes a row's key from a number below 1,000 and the row's index. */
const CASES = {
  'countBy, 50 rows': [COUNT, (n) => `k${n % 12}`, 50],
  'countBy, few repeats': [COUNT, (n, index) => `k${n + index * 3}`],
  'countBy, small numbers': [COUNT, smallNumber],
  'countBy, small numbers, many repeats': [COUNT, smallNumber, 10 * SIZE],
  'countBy, codes in turn': [COUNT, (_, index) => `k${index % 200}`],
  'distinct, multiples of 4,096': [DISTINCT, (_, index) => index * 4096],
  'distinct, 300 scattered ids': [DISTINCT, (n) => Math.imul(n % 300, 2654435761) >> 2],
};

/** Keys on which the caches and the table in front of a `Map` or a `Set` gain least. */
export default {
  name: 'awkward keys',
  eachTargets: [noLazyPeerAhead],
  workloads: Object.entries(CASES).map(([name, [work, keyOf, length = SIZE]]) => ({
    name,
    items: length,
    input: () => numbers(length).map((n, index) => ({ key: keyOf(n, index) })),
    ...work,
  })),
};
