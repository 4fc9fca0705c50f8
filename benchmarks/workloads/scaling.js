import { Iter } from '../../dist/index.js';
import { growthWithin } from '../harness/targets.js';

const SMALL = 20_000;

/** A quadratic operator would grow ten times as much as the hand loop. */
const LINEAR = 1.5;

/** Rows in which each pair of city and year occurs twice. */
const table = (size, firstKey) =>
  Array.from({ length: size }, (_, index) => {
    const key = firstKey + (index % (size / 2));
    return { city: `city ${Math.floor(key / 20)}`, year: 2000 + (key % 20) };
  });

/** Two tables that share half of their keys. */
const tables = (size) => ({ left: table(size, 0), right: table(size, size / 4) });

/** With no composite keys in a Map, hand-written code joins the parts into a string. */
const textKey = (row) => `${row.city}|${row.year}`;

function groupByHand(rows) {
  const groups = new Map();
  for (const row of rows) {
    const key = textKey(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

const operations = {
  groupBy: {
    hand: ({ left }) => groupByHand(left).size,
    iterloom: ({ left }) =>
      Iter.from(left)
        .groupBy((row) => [row.city, row.year])
        .count(),
  },
  innerJoin: {
    hand({ left, right }) {
      const groups = groupByHand(right);
      let total = 0;
      for (const a of left) for (const b of groups.get(textKey(a)) ?? []) total += a.year + b.year;
      return total;
    },
    iterloom: ({ left, right }) =>
      Iter.from(left)
        .innerJoin(
          right,
          (a) => [a.city, a.year],
          (b) => [b.city, b.year],
        )
        .map((a, b) => a.year + b.year)
        .sum(),
  },
  union: {
    hand({ left, right }) {
      const seen = new Set();
      for (const row of left) seen.add(textKey(row));
      for (const row of right) seen.add(textKey(row));
      return seen.size;
    },
    iterloom: ({ left, right }) =>
      Iter.from(left)
        .union(right, (row) => [row.city, row.year])
        .count(),
  },
  intersect: {
    hand({ left, right }) {
      const wanted = new Set(right.map(textKey));
      let count = 0;
      for (const row of left) if (wanted.delete(textKey(row))) count++;
      return count;
    },
    iterloom: ({ left, right }) =>
      Iter.from(left)
        .intersect(right, (row) => [row.city, row.year])
        .count(),
  },
  except: {
    hand({ left, right }) {
      const seen = new Set(right.map(textKey));
      const excluded = seen.size;
      for (const row of left) seen.add(textKey(row));
      return seen.size - excluded;
    },
    iterloom: ({ left, right }) =>
      Iter.from(left)
        .except(right, (row) => [row.city, row.year])
        .count(),
  },
};

export default {
  name: 'composite keys',
  workloads: Object.entries(operations).flatMap(([operation, rivals]) => {
    const [small, large] = [SMALL, SMALL * 10].map((size) => ({
      name: `${operation}, ${size.toLocaleString('en')} rows`,
      items: size,
      input: () => tables(size),
      rivals,
    }));
    return [small, { ...large, targets: [growthWithin(LINEAR, small.name)] }];
  }),
};
