import { Iter, Iter2 } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { Enumerable, fluent, Lazy, ops, Seq } from './peers.js';

const SHORT = 200;
const LONG = 12_000;

const workloads = [
  {
    name: 'a Map of 200',
    items: SHORT,
    input: () => new Map(numbers(SHORT).entries()),
    rivals: {
      hand(map) {
        const ids = [];
        for (const [id, n] of map) if (n > 500) ids.push(id);
        return ids;
      },
      iterloom: (map) =>
        Iter2.from(map)
          .filter((_, n) => n > 500)
          .keys()
          .toArray(),
      iterOps: (map) => [
        ...ops.pipeSync(
          map,
          ops.filter(([, n]) => n > 500),
          ops.map(([id]) => id),
        ),
      ],
      fluent: (map) =>
        fluent(map)
          .filter(([, n]) => n > 500)
          .map(([id]) => id)
          .toArray(),
      lazy: (map) =>
        Lazy(map)
          .filter((n) => n > 500)
          .keys()
          .toArray(),
      linq: (map) =>
        Enumerable.from(map)
          .where(([, n]) => n > 500)
          .select(([id]) => id)
          .toArray(),
    },
  },
  {
    name: 'forEach over 200',
    items: SHORT,
    input: () => numbers(SHORT),
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i++) total += items[i];
        return total;
      },
      iterloom(items) {
        let total = 0;
        Iter.from(items).forEach((n) => void (total += n));
        return total;
      },
      lazy(items) {
        let total = 0;
        Lazy(items).each((n) => void (total += n));
        return total;
      },
      fluent(items) {
        let total = 0;
        fluent(items).forEach((n) => void (total += n));
        return total;
      },
    },
  },
  {
    name: 'for…of over 100',
    items: SHORT / 2,
    input: () => numbers(SHORT / 2),
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length && items[i] < 1000; i++) total += items[i];
        return total;
      },
      iterloom(items) {
        let total = 0;
        for (const n of Iter.from(items).takeWhile((n) => n < 1000)) total += n;
        return total;
      },
      iterOps(items) {
        let total = 0;
        for (const n of ops.pipeSync(
          items,
          ops.takeWhile((n) => n < 1000),
        ))
          total += n;
        return total;
      },
      fluent(items) {
        let total = 0;
        for (const n of fluent(items).takeWhile((n) => n < 1000)) total += n;
        return total;
      },
    },
  },
  {
    name: 'for…of over 20 rows, flattened',
    items: 20,
    input: () => numbers(20).map((n) => ({ tags: [n, n + 1, n + 2] })),
    rivals: {
      hand(rows) {
        let total = 0;
        for (let i = 0; i < rows.length; i++) for (const tag of rows[i].tags) total += tag;
        return total;
      },
      iterloom(rows) {
        let total = 0;
        for (const tag of Iter.from(rows).flatMap((row) => row.tags)) total += tag;
        return total;
      },
      iterOps(rows) {
        const tags = ops.pipeSync(
          rows,
          ops.flatMap((row) => row.tags),
        );
        let total = 0;
        for (const tag of tags) total += tag;
        return total;
      },
      fluent(rows) {
        let total = 0;
        for (const tag of fluent(rows).flatMap((row) => row.tags)) total += tag;
        return total;
      },
    },
  },
  {
    name: 'for…of over a Set of 50',
    items: 50,
    input: () => new Set(numbers(50)),
    rivals: {
      hand(ids) {
        let total = 0;
        for (const id of ids) if (id % 3 !== 0) total += id;
        return total;
      },
      iterloom(ids) {
        let total = 0;
        for (const id of Iter.from(ids).filter((id) => id % 3 !== 0)) total += id;
        return total;
      },
      iterOps(ids) {
        const kept = ops.pipeSync(
          ids,
          ops.filter((id) => id % 3 !== 0),
        );
        let total = 0;
        for (const id of kept) total += id;
        return total;
      },
      fluent(ids) {
        let total = 0;
        for (const id of fluent(ids).filter((id) => id % 3 !== 0)) total += id;
        return total;
      },
    },
  },
  {
    name: 'third page of matches',
    input: () => numbers(LONG),
    rivals: {
      hand(items) {
        const page = [];
        for (let i = 0, matches = 0; i < items.length && page.length < 20; i++) {
          if (items[i] > 250 && matches++ >= 40) page.push(items[i]);
        }
        return page;
      },
      iterloom: (items) =>
        Iter.from(items)
          .filter((n) => n > 250)
          .skip(40)
          .take(20)
          .toArray(),
      lazy: (items) =>
        Lazy(items)
          .filter((n) => n > 250)
          .drop(40)
          .take(20)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .filter((n) => n > 250)
          .skip(40)
          .take(20)
          .toArray(),
      fluent: (items) =>
        fluent(items)
          .filter((n) => n > 250)
          .skip(40)
          .take(20)
          .toArray(),
    },
  },
  {
    name: 'first five matches',
    input: () => numbers(LONG),
    rivals: {
      hand(items) {
        const found = [];
        for (let i = 0; i < items.length && found.length < 5; i++) {
          if (items[i] > 350) found.push(items[i]);
        }
        return found;
      },
      iterloom: (items) =>
        Iter.from(items)
          .filter((n) => n > 350)
          .take(5)
          .toArray(),
      lazy: (items) =>
        Lazy(items)
          .filter((n) => n > 350)
          .take(5)
          .toArray(),
      immutable: (items) =>
        Seq(items)
          .filter((n) => n > 350)
          .take(5)
          .toArray(),
      fluent: (items) =>
        fluent(items)
          .filter((n) => n > 350)
          .take(5)
          .toArray(),
    },
  },
  {
    name: 'find early in 12,000',
    input: () => numbers(LONG),
    rivals: {
      hand(items) {
        for (let i = 0; i < items.length; i++) if (items[i] > 950) return items[i];
      },
      iterloom: (items) => Iter.from(items).find((n) => n > 950),
      array: (items) => items.find((n) => n > 950),
      lazy: (items) => Lazy(items).find((n) => n > 950),
      immutable: (items) => Seq(items).find((n) => n > 950),
      linq: (items) => Enumerable.from(items).first((n) => n > 950),
    },
  },
  {
    name: 'first of 12,000, mapped',
    input: () => numbers(LONG),
    rivals: {
      hand: (items) => items[0] * 2,
      iterloom: (items) =>
        Iter.from(items)
          .map((n) => n * 2)
          .first(),
      lazy: (items) =>
        Lazy(items)
          .map((n) => n * 2)
          .first(),
      fluent: (items) =>
        fluent(items)
          .map((n) => n * 2)
          .first(),
    },
  },
  {
    name: 'a record of 5 fields',
    items: 5,
    input: () => Object.fromEntries(numbers(5).map((n, index) => [`field${index}`, n])),
    rivals: {
      hand(record) {
        const doubled = {};
        for (const key of Object.keys(record)) doubled[key] = record[key] * 2;
        return doubled;
      },
      iterloom: (record) =>
        Iter2.fromObject(record)
          .mapValues((n) => n * 2)
          .toObject(),
      lazy: (record) =>
        Lazy(record)
          .map((n, key) => [key, n * 2])
          .toObject(),
      immutable: (record) =>
        Seq(record)
          .map((n) => n * 2)
          .toObject(),
    },
  },
  {
    name: 'zip with a chain',
    items: LONG,
    input: () => [numbers(LONG), numbers(LONG, 2)],
    rivals: {
      hand([items, others]) {
        let total = 0;
        for (let i = 0; i < items.length; i++) total += items[i] - (others[i] >> 1);
        return total;
      },
      iterloom: ([items, others]) =>
        Iter.from(items)
          .zipWith(
            Iter.from(others).map((n) => n >> 1),
            (a, b) => a - b,
          )
          .sum(),
      immutable: ([items, others]) =>
        Seq(items)
          .zipWith(
            (a, b) => a - b,
            Seq(others).map((n) => n >> 1),
          )
          .reduce((total, n) => total + n, 0),
      linq: ([items, others]) =>
        Enumerable.from(items)
          .zip(
            Enumerable.from(others).select((n) => n >> 1),
            (a, b) => a - b,
          )
          .sum(),
    },
  },
];

/** Middling collections and early ends, where a run is too short to hide its set-up. */
export default { name: 'everyday', eachTargets: [noLazyPeerAhead], workloads };
