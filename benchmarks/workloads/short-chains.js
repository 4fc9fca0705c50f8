import { Iter } from '../../dist/index.js';
import { timeWithin } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { Enumerable, fluent, Lazy, ops, Seq } from './peers.js';

const OTHER = numbers(10, 2);

const workloads = [
  {
    name: 'for…of',
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i++) if (items[i] > 300) total += items[i];
        return total;
      },
      iterloom(items) {
        let total = 0;
        for (const n of Iter.from(items).filter((n) => n > 300)) total += n;
        return total;
      },
      iterOps(items) {
        let total = 0;
        for (const n of ops.pipeSync(
          items,
          ops.filter((n) => n > 300),
        ))
          total += n;
        return total;
      },
      fluent(items) {
        let total = 0;
        for (const n of fluent(items).filter((n) => n > 300)) total += n;
        return total;
      },
      linq(items) {
        let total = 0;
        for (const n of Enumerable.from(items).where((n) => n > 300)) total += n;
        return total;
      },
      lazy(items) {
        let total = 0;
        for (const n of Lazy(items).filter((n) => n > 300)) total += n;
        return total;
      },
      immutable(items) {
        let total = 0;
        for (const n of Seq(items).filter((n) => n > 300)) total += n;
        return total;
      },
    },
  },
  {
    name: 'every',
    rivals: {
      hand(items) {
        for (let i = 0; i < items.length; i++) if (items[i] >= 1000) return false;
        return true;
      },
      iterloom: (items) => Iter.from(items).every((n) => n < 1000),
      array: (items) => items.every((n) => n < 1000),
      lazy: (items) => Lazy(items).every((n) => n < 1000),
      immutable: (items) => Seq(items).every((n) => n < 1000),
      fluent: (items) => fluent(items).every((n) => n < 1000),
      linq: (items) => Enumerable.from(items).all((n) => n < 1000),
    },
  },
  {
    name: 'concat',
    rivals: {
      hand(items) {
        const kept = [];
        for (let i = 0; i < items.length; i++) if (items[i] > 300) kept.push(items[i]);
        for (let i = 0; i < OTHER.length; i++) if (OTHER[i] > 300) kept.push(OTHER[i]);
        return kept;
      },
      iterloom: (items) =>
        Iter.from(items)
          .concat(OTHER)
          .filter((n) => n > 300)
          .toArray(),
      array: (items) => items.concat(OTHER).filter((n) => n > 300),
      lazy: (items) =>
        Lazy(items)
          .concat(OTHER)
          .filter((n) => n > 300)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .concat(OTHER)
          .filter((n) => n > 300)
          .toArray(),
      fluent: (items) =>
        fluent(items)
          .concat(OTHER)
          .filter((n) => n > 300)
          .toArray(),
      linq: (items) =>
        Enumerable.from(items)
          .concat(OTHER)
          .where((n) => n > 300)
          .toArray(),
    },
  },
  {
    name: 'first match',
    rivals: {
      hand(items) {
        for (let i = 0; i < items.length; i++) if (items[i] > 800) return items[i];
      },
      iterloom: (items) =>
        Iter.from(items)
          .filter((n) => n > 800)
          .first(),
      array: (items) => items.find((n) => n > 800),
      lazy: (items) =>
        Lazy(items)
          .filter((n) => n > 800)
          .first(),
      immutable: (items) =>
        Seq(items)
          .filter((n) => n > 800)
          .first(),
      fluent: (items) =>
        fluent(items)
          .filter((n) => n > 800)
          .first(),
      linq: (items) =>
        Enumerable.from(items)
          .where((n) => n > 800)
          .first(),
    },
  },
  {
    name: 'flatMap',
    rivals: {
      hand(items) {
        const ends = [];
        for (let i = 0; i < items.length; i++) ends.push(items[i], items[i] + 9);
        return ends;
      },
      iterloom: (items) =>
        Iter.from(items)
          .flatMap((n) => [n, n + 9])
          .toArray(),
      array: (items) => items.flatMap((n) => [n, n + 9]),
      lazy: (items) =>
        Lazy(items)
          .map((n) => [n, n + 9])
          .flatten(true)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .flatMap((n) => [n, n + 9])
          .toArray(),
      fluent: (items) =>
        fluent(items)
          .flatMap((n) => [n, n + 9])
          .toArray(),
      linq: (items) =>
        Enumerable.from(items)
          .selectMany((n) => [n, n + 9])
          .toArray(),
    },
  },
  {
    name: 'distinct',
    rivals: {
      hand(items) {
        const seen = new Set();
        for (let i = 0; i < items.length; i++) seen.add(items[i] % 7);
        return [...seen];
      },
      iterloom: (items) =>
        Iter.from(items)
          .map((n) => n % 7)
          .distinct()
          .toArray(),
      array: (items) => [...new Set(items.map((n) => n % 7))],
      lazy: (items) =>
        Lazy(items)
          .map((n) => n % 7)
          .uniq()
          .toArray(),
      fluent: (items) =>
        fluent(items)
          .map((n) => n % 7)
          .distinct()
          .toArray(),
      linq: (items) =>
        Enumerable.from(items)
          .select((n) => n % 7)
          .distinct()
          .toArray(),
    },
  },
  {
    name: 'sort',
    rivals: {
      hand: (items) => items.slice().sort((a, b) => (a % 97) - (b % 97)),
      iterloom: (items) =>
        Iter.from(items)
          .orderBy((n) => n % 97)
          .toArray(),
      lazy: (items) =>
        Lazy(items)
          .sortBy((n) => n % 97)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .sortBy((n) => n % 97)
          .toArray(),
      linq: (items) =>
        Enumerable.from(items)
          .orderBy((n) => n % 97)
          .toArray(),
    },
  },
];

/** Ten items through other methods than those of `sizes`, where setting up is most of the cost. */
export default {
  name: 'ten items',
  eachTargets: [timeWithin(1, 'fastest lazy peer')],
  workloads: workloads.map((workload) => ({ ...workload, items: 10, input: () => numbers(10) })),
};
