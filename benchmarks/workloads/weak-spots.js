import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, Lazy, Seq } from './peers.js';

const SHORT = 200;
const LONG = 12_000;

/** Nearly every row of a log enters the list of its latest. */
const latestOfLog = (name, timeOf) => ({
  name,
  items: LONG,
  input: () => _.times(LONG, (index) => ({ time: timeOf(index) })),
  comparable: (rows) => rows.map((row) => row.time),
  rivals: {
    hand: (rows) => rows.toSorted((a, b) => b.time - a.time).slice(0, 100),
    iterloom: (rows) =>
      Iter.from(rows)
        .orderBy((row) => row.time, 'desc')
        .take(100)
        .toArray(),
    lazy: (rows) =>
      Lazy(rows)
        .sortBy((row) => row.time, true)
        .take(100)
        .toArray(),
    linq: (rows) =>
      Enumerable.from(rows)
        .orderByDescending((row) => row.time)
        .take(100)
        .toArray(),
  },
});

const workloads = [
  {
    name: 'top 10 of 200 rising',
    input: () => _.range(SHORT),
    rivals: {
      hand: (items) => items.toSorted((a, b) => b - a).slice(0, 10),
      iterloom: (items) =>
        Iter.from(items)
          .orderBy((n) => n, 'desc')
          .take(10)
          .toArray(),
      lazy: (items) =>
        Lazy(items)
          .sortBy((n) => n, true)
          .take(10)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .sortBy((n) => -n)
          .take(10)
          .toArray(),
      linq: (items) =>
        Enumerable.from(items)
          .orderByDescending((n) => n)
          .take(10)
          .toArray(),
    },
  },
  latestOfLog('latest 100 of a log', (index) => index),
  latestOfLog('latest 100, with ties', (index) => index >> 2),
  {
    name: 'comparator sort of 200',
    rivals: {
      hand: (items) => items.toSorted((a, b) => a - b),
      iterloom: (items) =>
        Iter.from(items)
          .orderWith((a, b) => a - b)
          .toArray(),
      lazy: (items) =>
        Lazy(items)
          .sort((a, b) => a - b)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .sort((a, b) => a - b)
          .toArray(),
    },
  },
  {
    name: 'skipLast of 200',
    rivals: {
      hand: (items) => items.slice(0, -5),
      iterloom: (items) => Iter.from(items).skipLast(5).toArray(),
      lazy: (items) => Lazy(items).initial(5).toArray(),
      immutable: (items) => Seq(items).skipLast(5).toArray(),
      linq: (items) => Enumerable.from(items).takeExceptLast(5).toArray(),
    },
  },
  {
    name: 'takeLast of 200',
    rivals: {
      hand: (items) => items.slice(-100),
      iterloom: (items) => Iter.from(items).takeLast(100).toArray(),
      lazy: (items) => Lazy(items).last(100).toArray(),
      immutable: (items) => Seq(items).takeLast(100).toArray(),
      linq: (items) => Enumerable.from(items).takeFromLast(100).toArray(),
    },
  },
  {
    name: 'filling a cache of 200',
    rivals: {
      hand(items) {
        const kept = [];
        let total = 0;
        for (let i = 0; i < items.length; i++) total += kept[i] = items[i] + 1;
        return total;
      },
      iterloom: (items) =>
        Iter.from(items)
          .map((n) => n + 1)
          .cache()
          .sum(),
      lazy: (items) =>
        Lazy(items)
          .map((n) => n + 1)
          .memoize()
          .sum(),
      linq: (items) =>
        Enumerable.from(items)
          .select((n) => n + 1)
          .memoize()
          .sum(),
    },
  },
  {
    name: 'intersect of 12,000',
    items: LONG,
    input: () => [numbers(LONG), numbers(LONG, 2)],
    rivals: {
      hand([items, others]) {
        const wanted = new Set(others);
        const kept = [];
        for (let i = 0; i < items.length; i++) if (wanted.delete(items[i])) kept.push(items[i]);
        return kept;
      },
      iterloom: ([items, others]) => Iter.from(items).intersect(others).toArray(),
      lazy: ([items, others]) => Lazy(items).intersection(others).toArray(),
      linq: ([items, others]) => Enumerable.from(items).intersect(others).toArray(),
    },
  },
  {
    name: 'stepBy over 12,000',
    items: LONG,
    input: () => numbers(LONG),
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i += 3) total += items[i];
        return total;
      },
      iterloom: (items) => Iter.from(items).stepBy(3).sum(),
      lazy: (items) =>
        Lazy(items)
          .filter((_, index) => index % 3 === 0)
          .sum(),
    },
  },
  {
    name: 'cursor over 12,000',
    items: LONG,
    input: () => numbers(LONG),
    primer: () => numbers(20),
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i++) if (items[i] > 200) total += items[i];
        return total;
      },
      iterloom(items) {
        const cursor = Iter.from(items)
          .filter((n) => n > 200)
          .cursor();
        let total = 0;
        while (cursor.advance()) total += cursor.read();
        return total;
      },
      lazy(items) {
        const cursor = Lazy(items)
          .filter((n) => n > 200)
          .getIterator();
        let total = 0;
        while (cursor.moveNext()) total += cursor.current();
        return total;
      },
      linq(items) {
        const cursor = Enumerable.from(items)
          .where((n) => n > 200)
          .getEnumerator();
        let total = 0;
        while (cursor.moveNext()) total += cursor.current();
        return total;
      },
    },
  },
];

/** Methods and sizes chosen because a peer is ahead on them, or close. */
export default {
  name: 'weak spots',
  eachTargets: [noLazyPeerAhead],
  workloads: workloads.map((workload) => ({
    items: SHORT,
    input: () => numbers(SHORT),
    ...workload,
  })),
};
