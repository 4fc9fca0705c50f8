import { Iter, Iter2 } from '../../dist/index.js';
import { noAllocation, noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, Seq } from './peers.js';

const SIZE = 20_000;
const mapOf = (length) => new Map(numbers(length).map((n, index) => [`key${index}`, n]));

/** Rows in no order, of which each shares its id with one other. Ids are `step` apart. */
const distinctIds = (name, step) => ({
  name: `distinct, ${name}`,
  items: SIZE,
  input() {
    const ranks = numbers(SIZE);
    const shuffled = _.sortBy(_.range(SIZE), (index) => ranks[index]);
    return shuffled.map((index) => ({ id: 1_000_000 + (index >> 1) * step }));
  },
  rivals: {
    hand(rows) {
      const seen = new Set();
      const kept = [];
      for (let i = 0; i < rows.length; i++) {
        if (seen.has(rows[i].id)) continue;
        seen.add(rows[i].id);
        kept.push(rows[i]);
      }
      return kept;
    },
    iterloom: (rows) =>
      Iter.from(rows)
        .distinctBy((row) => row.id)
        .toArray(),
    lazy: (rows) =>
      Lazy(rows)
        .uniq((row) => row.id)
        .toArray(),
    iterOps: (rows) => [
      ...ops.pipeSync(
        rows,
        ops.distinct((row) => row.id),
      ),
    ],
    fluent: (rows) =>
      fluent(rows)
        .distinct((row) => row.id)
        .toArray(),
    linq: (rows) =>
      Enumerable.from(rows)
        .distinct((row) => row.id)
        .toArray(),
  },
});

/** Less common methods, each nearly alone in its chain, beside the lazy peers that have it. */
export default {
  name: 'other methods',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'for…of in reverse',
      items: SIZE,
      input: () => numbers(SIZE),
      primer: () => numbers(20),
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = items.length - 1; i >= 0; i--) total += items[i];
          return total;
        },
        iterloom(items) {
          let total = 0;
          for (const n of Iter.from(items).reverse()) total += n;
          return total;
        },
        immutable(items) {
          let total = 0;
          for (const n of Seq(items).reverse()) total += n;
          return total;
        },
        iterOps(items) {
          let total = 0;
          for (const n of ops.reverse(items)) total += n;
          return total;
        },
        linq(items) {
          let total = 0;
          for (const n of Enumerable.from(items).reverse()) total += n;
          return total;
        },
        lazy(items) {
          let total = 0;
          for (const n of Lazy(items).reverse()) total += n;
          return total;
        },
        ix(items) {
          let total = 0;
          for (const n of ix.from(items).pipe(ixOps.reverse())) total += n;
          return total;
        },
      },
    },
    {
      name: 'for…of over a Map',
      items: SIZE,
      input: () => mapOf(SIZE),
      primer: () => mapOf(20),
      rivals: {
        hand(map) {
          let total = 0;
          for (const [key, n] of map) if (n > 200) total += key.length + n;
          return total;
        },
        iterloom(map) {
          let total = 0;
          for (const [key, n] of Iter2.from(map).filter((_, n) => n > 200)) total += key.length + n;
          return total;
        },
        iterOps(map) {
          const chain = ops.pipeSync(
            map,
            ops.filter((entry) => entry[1] > 200),
          );
          let total = 0;
          for (const [key, n] of chain) total += key.length + n;
          return total;
        },
        fluent(map) {
          const chain = fluent(map).filter((entry) => entry[1] > 200);
          let total = 0;
          for (const [key, n] of chain) total += key.length + n;
          return total;
        },
      },
    },
    {
      name: 'flat, partly nested',
      items: SIZE,
      input: () => numbers(SIZE).map((n, index) => (index % 4 === 0 ? [n, n] : n)),
      targets: [noAllocation],
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = 0; i < items.length; i++) {
            const item = items[i];
            if (!Array.isArray(item)) total += item;
            else for (let j = 0; j < item.length; j++) total += item[j];
          }
          return total;
        },
        iterloom: (items) => Iter.from(items).flat().sum(),
        array: (items) => items.flat().reduce((total, n) => total + n, 0),
        lazy: (items) => Lazy(items).flatten(true).sum(),
        iterOps: (items) =>
          ops.pipeSync(
            items,
            ops.flat(),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        linq: (items) => Enumerable.from(items).flatten().sum(),
        ix: (items) => ix.sum(ix.from(items).pipe(ixOps.flat(1))),
      },
    },
    {
      name: 'deep flat of short rows',
      items: SIZE,
      input: () => _.chunk(numbers(SIZE), 4),
      rivals: {
        hand: function sumOf(items) {
          let total = 0;
          for (let i = 0; i < items.length; i++) {
            total += Array.isArray(items[i]) ? sumOf(items[i]) : items[i];
          }
          return total;
        },
        iterloom: (rows) => Iter.from(rows).flat(Infinity).sum(),
        array: (rows) => rows.flat(Infinity).reduce((total, n) => total + n, 0),
        lazy: (rows) => Lazy(rows).flatten().sum(),
        linq: (rows) => Enumerable.from(rows).flatten().sum(),
        ix: (rows) => ix.sum(ix.from(rows).pipe(ixOps.flat())),
      },
    },
    {
      name: 'keyBy and mapValues',
      items: SIZE,
      input: () => numbers(SIZE).map((price, id) => ({ id, price })),
      targets: [noAllocation],
      rivals: {
        hand(rows) {
          let total = 0;
          for (let i = 0; i < rows.length; i++) if (rows[i].id % 8 > 0) total += rows[i].price;
          return total;
        },
        iterloom: (rows) =>
          Iter.from(rows)
            .keyBy((row) => row.id)
            .mapValues((row) => row.price)
            .filter((id) => id % 8 > 0)
            .values()
            .sum(),
        immutable: (rows) =>
          Seq(rows)
            .toKeyedSeq()
            .mapKeys((_, row) => row.id)
            .map((row) => row.price)
            .filter((_, id) => id % 8 > 0)
            .reduce((total, price) => total + price, 0),
      },
    },
    {
      name: 'pairwise',
      items: SIZE,
      input: () => numbers(SIZE),
      targets: [noAllocation],
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = 1; i < items.length; i++) total += items[i] ^ items[i - 1];
          return total;
        },
        iterloom: (items) =>
          Iter.from(items)
            .pairwise()
            .map((a, b) => b ^ a)
            .sum(),
        lazy: (items) =>
          Lazy(items)
            .consecutive(2)
            .map(([a, b]) => b ^ a)
            .sum(),
        linq: (items) =>
          Enumerable.from(items)
            .pairwise((a, b) => b ^ a)
            .sum(),
      },
    },
    {
      name: 'let',
      items: SIZE,
      input: () => numbers(SIZE).map((price, index) => ({ price, quantity: index % 5 })),
      rivals: {
        hand(rows) {
          const extended = [];
          for (let i = 0; i < rows.length; i++) {
            const { price, quantity } = rows[i];
            extended.push({ price, quantity, cost: price * quantity });
          }
          return extended;
        },
        iterloom: (rows) =>
          Iter.from(rows)
            .let('cost', (row) => row.price * row.quantity)
            .toArray(),
        array: (rows) => rows.map((row) => ({ ...row, cost: row.price * row.quantity })),
        lazy: (rows) =>
          Lazy(rows)
            .map((row) => ({ ...row, cost: row.price * row.quantity }))
            .toArray(),
      },
    },
    {
      name: 'skipWhile',
      items: SIZE,
      input: () => numbers(SIZE).sort((a, b) => a - b),
      rivals: {
        hand(items) {
          let i = 0;
          while (i < items.length && items[i] < 500) i++;
          let total = 0;
          for (; i < items.length; i++) total += items[i];
          return total;
        },
        iterloom: (items) =>
          Iter.from(items)
            .skipWhile((n) => n < 500)
            .sum(),
        lazy: (items) =>
          Lazy(items)
            .dropWhile((n) => n < 500)
            .sum(),
        immutable: (items) =>
          Seq(items)
            .skipWhile((n) => n < 500)
            .reduce((total, n) => total + n, 0),
        iterOps: (items) =>
          ops.pipeSync(
            items,
            ops.skipWhile((n) => n < 500),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) =>
          fluent(items)
            .skipWhile((n) => n < 500)
            .sum(),
        linq: (items) =>
          Enumerable.from(items)
            .skipWhile((n) => n < 500)
            .sum(),
        ix: (items) => ix.sum(ix.from(items).pipe(ixOps.skipWhile((n) => n < 500))),
      },
    },
    {
      name: 'intersperse',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        hand(items) {
          const spaced = [];
          for (let i = 0; i < items.length; i++) {
            if (i > 0) spaced.push(-1);
            spaced.push(items[i]);
          }
          return spaced;
        },
        iterloom: (items) => Iter.from(items).intersperse(-1).toArray(),
        immutable: (items) => Seq(items).interpose(-1).toArray(),
      },
    },
    {
      name: 'cache, three passes',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        hand(items) {
          const kept = [];
          for (let i = 0; i < items.length; i++) if (items[i] > 200) kept.push(items[i]);
          let total = 0;
          for (let pass = 0; pass < 3; pass++) {
            for (let i = 0; i < kept.length; i++) total += kept[i];
          }
          return total;
        },
        iterloom(items) {
          const kept = Iter.from(items)
            .filter((n) => n > 200)
            .cache();
          return kept.sum() + kept.sum() + kept.sum();
        },
        lazy(items) {
          const kept = Lazy(items)
            .filter((n) => n > 200)
            .memoize();
          return kept.sum() + kept.sum() + kept.sum();
        },
        linq(items) {
          const kept = Enumerable.from(items)
            .where((n) => n > 200)
            .memoize();
          return kept.sum() + kept.sum() + kept.sum();
        },
      },
    },
    {
      name: 'toObject',
      items: SIZE,
      input: () => [...mapOf(SIZE)],
      rivals: {
        hand(pairs) {
          const object = {};
          for (let i = 0; i < pairs.length; i++) object[pairs[i][0]] = pairs[i][1];
          return object;
        },
        iterloom: (pairs) => Iter2.from(pairs).toObject(),
        lazy: (pairs) => Lazy(pairs).toObject(),
        immutable: (pairs) => Seq(pairs).fromEntrySeq().toObject(),
        linq: (pairs) =>
          Enumerable.from(pairs).toObject(
            (pair) => pair[0],
            (pair) => pair[1],
          ),
        fluent: (pairs) =>
          fluent(pairs).toObject(
            (pair) => pair[0],
            (pair) => pair[1],
          ),
      },
    },
    {
      name: 'except, whole numbers',
      items: SIZE,
      input: () => [numbers(SIZE), _.range(0, 1000, 3)],
      rivals: {
        hand([items, banned]) {
          const seen = new Set(banned);
          const kept = [];
          for (let i = 0; i < items.length; i++) {
            if (seen.has(items[i])) continue;
            seen.add(items[i]);
            kept.push(items[i]);
          }
          return kept;
        },
        iterloom: ([items, banned]) => Iter.from(items).except(banned).toArray(),
        lazy: ([items, banned]) => Lazy(items).without(banned).uniq().toArray(),
        linq: ([items, banned]) => Enumerable.from(items).except(banned).toArray(),
        ix: ([items, banned]) => ix.toArray(ix.from(items).pipe(ixOps.except(banned))),
      },
    },
    {
      name: 'includes of an object',
      items: SIZE,
      input: () => numbers(SIZE).map((id) => ({ id })),
      rivals: {
        hand(rows) {
          const wanted = rows.at(-1);
          for (let i = 0; i < rows.length; i++) if (rows[i] === wanted) return true;
          return false;
        },
        iterloom: (rows) => Iter.from(rows).includes(rows.at(-1)),
        array: (rows) => rows.includes(rows.at(-1)),
        lazy: (rows) => Lazy(rows).contains(rows.at(-1)),
        fluent: (rows) => fluent(rows).contains(rows.at(-1)),
        linq: (rows) => Enumerable.from(rows).contains(rows.at(-1)),
      },
    },
    {
      name: 'zipLongest, short left',
      items: SIZE,
      input: () => [numbers(SIZE / 10, 2), numbers(SIZE)],
      rivals: {
        hand([left, right]) {
          let total = 0;
          for (let i = 0; i < right.length; i++)
            total += right[i] - (i < left.length ? left[i] : 0);
          return total;
        },
        iterloom: ([left, right]) =>
          Iter.from(left)
            .zipLongest(right, 0)
            .reduce((total, a, b) => total + b - a, 0),
        immutable: ([left, right]) =>
          Seq(left)
            .zipAll(Seq(right))
            .reduce((total, [a = 0, b]) => total + b - a, 0),
      },
    },
    distinctIds('close ids', 1),
    distinctIds('scattered ids', 1009),
  ],
};
