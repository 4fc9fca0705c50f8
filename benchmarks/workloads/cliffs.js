import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, Lazy, ops, Seq } from './peers.js';

const SIZE = 50_000;

/** Calls each rival with every setting in turn, so that its callbacks differ from call to call. */
const withEach = (settings, rivals) =>
  _.mapValues(rivals, (run) => (items) => settings.map((setting) => run(items, setting)));

class Rule {
  constructor(limit) {
    this.limit = limit;
  }

  isAbove(n) {
    return n > this.limit;
  }

  isBelow(n) {
    return n < this.limit;
  }

  add(n) {
    return n + this.limit;
  }

  wrap(n) {
    return n % this.limit;
  }
}

/** Bound functions all print the same source text, so nothing tells these chains apart. */
const boundCallbacks = _.range(10).map((index) => {
  const rule = new Rule(100 + index * 80);
  return {
    keep: (index % 2 ? rule.isAbove : rule.isBelow).bind(rule),
    convert: (index % 3 ? rule.add : rule.wrap).bind(rule),
  };
});

/** Six hidden classes: more than an inline cache holds. */
const mixedRecords = () =>
  numbers(SIZE).map((price, index) => ({ [`tag${index % 6}`]: true, price, count: index % 5 }));

// What real programs do and microbenchmarks do not. Remeda and IxJS, far from the lead on
// plain chains, sit these out.
export default {
  name: 'cliffs',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'fresh closures',
      items: SIZE,
      input: () => numbers(SIZE / 10),
      rivals: withEach(_.range(0, 1000, 100), {
        hand(items, limit) {
          let total = 0;
          for (let i = 0; i < items.length; i++) if (items[i] > limit) total += items[i] - limit;
          return total;
        },
        iterloom: (items, limit) =>
          Iter.from(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .sum(),
        array: (items, limit) =>
          items
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .reduce((total, n) => total + n, 0),
        helpers: (items, limit) =>
          Iterator.from(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .reduce((total, n) => total + n, 0),
        lodash: (items, limit) =>
          _(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .sum(),
        lazy: (items, limit) =>
          Lazy(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .sum(),
        immutable: (items, limit) =>
          Seq(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .reduce((total, n) => total + n, 0),
        iterOps: (items, limit) =>
          ops.pipeSync(
            items,
            ops.filter((n) => n > limit),
            ops.map((n) => n - limit),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items, limit) =>
          fluent(items)
            .filter((n) => n > limit)
            .map((n) => n - limit)
            .sum(),
        linq: (items, limit) =>
          Enumerable.from(items)
            .where((n) => n > limit)
            .select((n) => n - limit)
            .sum(),
      }),
    },
    {
      name: 'bound callbacks',
      items: SIZE,
      input: () => numbers(SIZE / 10),
      rivals: withEach(boundCallbacks, {
        hand(items, { keep, convert }) {
          let total = 0;
          for (let i = 0; i < items.length; i++) if (keep(items[i])) total += convert(items[i]);
          return total;
        },
        iterloom: (items, { keep, convert }) => Iter.from(items).filter(keep).map(convert).sum(),
        array: (items, { keep, convert }) =>
          items
            .filter(keep)
            .map(convert)
            .reduce((total, n) => total + n, 0),
        helpers: (items, { keep, convert }) =>
          Iterator.from(items)
            .filter(keep)
            .map(convert)
            .reduce((total, n) => total + n, 0),
        lodash: (items, { keep, convert }) => _(items).filter(keep).map(convert).sum(),
        lazy: (items, { keep, convert }) => Lazy(items).filter(keep).map(convert).sum(),
        immutable: (items, { keep, convert }) =>
          Seq(items)
            .filter(keep)
            .map(convert)
            .reduce((total, n) => total + n, 0),
        iterOps: (items, { keep, convert }) =>
          ops.pipeSync(
            items,
            ops.filter(keep),
            ops.map(convert),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items, { keep, convert }) => fluent(items).filter(keep).map(convert).sum(),
        linq: (items, { keep, convert }) =>
          Enumerable.from(items).where(keep).select(convert).sum(),
      }),
    },
    {
      name: 'native callbacks',
      items: SIZE,
      input: () => numbers(SIZE).map((n) => (n - 500) / 100),
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = 0; i < items.length; i++) {
            const rounded = Math.round(items[i]);
            if (rounded) total += Math.abs(rounded);
          }
          return total;
        },
        iterloom: (items) => Iter.from(items).map(Math.round).filter(Boolean).map(Math.abs).sum(),
        array: (items) =>
          items
            .map(Math.round)
            .filter(Boolean)
            .map(Math.abs)
            .reduce((total, n) => total + n, 0),
        helpers: (items) =>
          Iterator.from(items)
            .map(Math.round)
            .filter(Boolean)
            .map(Math.abs)
            .reduce((total, n) => total + n, 0),
        lodash: (items) => _(items).map(Math.round).filter(Boolean).map(Math.abs).sum(),
        lazy: (items) => Lazy(items).map(Math.round).filter(Boolean).map(Math.abs).sum(),
        immutable: (items) =>
          Seq(items)
            .map(Math.round)
            .filter(Boolean)
            .map(Math.abs)
            .reduce((total, n) => total + n, 0),
        iterOps: (items) =>
          ops.pipeSync(
            items,
            ops.map(Math.round),
            ops.filter(Boolean),
            ops.map(Math.abs),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) => fluent(items).map(Math.round).filter(Boolean).map(Math.abs).sum(),
        linq: (items) =>
          Enumerable.from(items).select(Math.round).where(Boolean).select(Math.abs).sum(),
      },
    },
    {
      name: 'nested chains',
      items: SIZE,
      input: () => _.chunk(numbers(SIZE), 20),
      rivals: {
        hand(rows) {
          let total = 0;
          for (let i = 0; i < rows.length; i++) {
            const row = rows[i];
            let score = 0;
            for (let j = 0; j < row.length; j++) if (row[j] > 100) score += row[j] % 50;
            if (score > 400) total += score;
          }
          return total;
        },
        iterloom: (rows) =>
          Iter.from(rows)
            .map((row) =>
              Iter.from(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .sum(),
            )
            .filter((score) => score > 400)
            .sum(),
        array: (rows) =>
          rows
            .map((row) =>
              row
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .reduce((total, n) => total + n, 0),
            )
            .filter((score) => score > 400)
            .reduce((total, n) => total + n, 0),
        helpers: (rows) =>
          Iterator.from(rows)
            .map((row) =>
              Iterator.from(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .reduce((total, n) => total + n, 0),
            )
            .filter((score) => score > 400)
            .reduce((total, n) => total + n, 0),
        lodash: (rows) =>
          _(rows)
            .map((row) =>
              _(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .sum(),
            )
            .filter((score) => score > 400)
            .sum(),
        lazy: (rows) =>
          Lazy(rows)
            .map((row) =>
              Lazy(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .sum(),
            )
            .filter((score) => score > 400)
            .sum(),
        immutable: (rows) =>
          Seq(rows)
            .map((row) =>
              Seq(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .reduce((total, n) => total + n, 0),
            )
            .filter((score) => score > 400)
            .reduce((total, n) => total + n, 0),
        iterOps: (rows) =>
          ops.pipeSync(
            rows,
            ops.map(
              (row) =>
                ops.pipeSync(
                  row,
                  ops.filter((n) => n > 100),
                  ops.map((n) => n % 50),
                  ops.reduce((total, n) => total + n, 0),
                ).first,
            ),
            ops.filter((score) => score > 400),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (rows) =>
          fluent(rows)
            .map((row) =>
              fluent(row)
                .filter((n) => n > 100)
                .map((n) => n % 50)
                .sum(),
            )
            .filter((score) => score > 400)
            .sum(),
        linq: (rows) =>
          Enumerable.from(rows)
            .select((row) =>
              Enumerable.from(row)
                .where((n) => n > 100)
                .select((n) => n % 50)
                .sum(),
            )
            .where((score) => score > 400)
            .sum(),
      },
    },
    {
      // V8 knows that a comparison gives a boolean, but not that a field does.
      name: 'filter on a boolean field',
      items: SIZE,
      input: () => numbers(SIZE).map((n) => ({ isPaid: n > 50, amount: n })),
      rivals: {
        hand(bills) {
          let total = 0;
          for (let i = 0; i < bills.length; i++) if (bills[i].isPaid) total += bills[i].amount;
          return total;
        },
        iterloom: (bills) =>
          Iter.from(bills)
            .filter((bill) => bill.isPaid)
            .sum((bill) => bill.amount),
        array: (bills) =>
          bills.filter((bill) => bill.isPaid).reduce((total, bill) => total + bill.amount, 0),
        lodash: (bills) =>
          _(bills)
            .filter((bill) => bill.isPaid)
            .sumBy((bill) => bill.amount),
        lazy: (bills) =>
          Lazy(bills)
            .filter((bill) => bill.isPaid)
            .sum((bill) => bill.amount),
        fluent: (bills) =>
          fluent(bills)
            .filter((bill) => bill.isPaid)
            .sum((bill) => bill.amount),
        linq: (bills) =>
          Enumerable.from(bills)
            .where((bill) => bill.isPaid)
            .sum((bill) => bill.amount),
      },
    },
    {
      name: 'mixed item shapes',
      items: SIZE,
      input: mixedRecords,
      rivals: {
        hand(lines) {
          let total = 0;
          for (let i = 0; i < lines.length; i++) {
            const line = lines[i];
            if (line.count > 0) total += line.price * line.count;
          }
          return total;
        },
        iterloom: (lines) =>
          Iter.from(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .sum(),
        array: (lines) =>
          lines
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .reduce((total, n) => total + n, 0),
        helpers: (lines) =>
          Iterator.from(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .reduce((total, n) => total + n, 0),
        lodash: (lines) =>
          _(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .sum(),
        lazy: (lines) =>
          Lazy(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .sum(),
        immutable: (lines) =>
          Seq(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .reduce((total, n) => total + n, 0),
        iterOps: (lines) =>
          ops.pipeSync(
            lines,
            ops.filter((line) => line.count > 0),
            ops.map((line) => line.price * line.count),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (lines) =>
          fluent(lines)
            .filter((line) => line.count > 0)
            .map((line) => line.price * line.count)
            .sum(),
        linq: (lines) =>
          Enumerable.from(lines)
            .where((line) => line.count > 0)
            .select((line) => line.price * line.count)
            .sum(),
      },
    },
    {
      name: 'typed array',
      items: SIZE,
      input: () => Float64Array.from(numbers(SIZE), (n) => n / 8),
      // Lazy.js would read a typed array as an object of keys, so it copies it first.
      rivals: {
        hand(samples) {
          let total = 0;
          for (let i = 0; i < samples.length; i++) {
            const x = samples[i];
            if (x > 40) total += x * x;
          }
          return total;
        },
        iterloom: (samples) =>
          Iter.from(samples)
            .filter((x) => x > 40)
            .map((x) => x * x)
            .sum(),
        array: (samples) =>
          samples
            .filter((x) => x > 40)
            .map((x) => x * x)
            .reduce((total, n) => total + n, 0),
        helpers: (samples) =>
          Iterator.from(samples)
            .filter((x) => x > 40)
            .map((x) => x * x)
            .reduce((total, n) => total + n, 0),
        lodash: (samples) =>
          _(samples)
            .filter((x) => x > 40)
            .map((x) => x * x)
            .sum(),
        lazy: (samples) =>
          Lazy(Array.from(samples))
            .filter((x) => x > 40)
            .map((x) => x * x)
            .sum(),
        immutable: (samples) =>
          Seq(samples)
            .filter((x) => x > 40)
            .map((x) => x * x)
            .reduce((total, n) => total + n, 0),
        iterOps: (samples) =>
          ops.pipeSync(
            samples,
            ops.filter((x) => x > 40),
            ops.map((x) => x * x),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (samples) =>
          fluent(samples)
            .filter((x) => x > 40)
            .map((x) => x * x)
            .sum(),
        linq: (samples) =>
          Enumerable.from(samples)
            .where((x) => x > 40)
            .select((x) => x * x)
            .sum(),
      },
    },
    {
      name: 'windows after fractions',
      items: SIZE / 10,
      primer: () => numbers(20).map((n) => n + 0.5),
      input: () => numbers(SIZE / 10).map((price) => ({ price })),
      rivals: {
        hand(items) {
          const pairs = [];
          for (let i = 1; i < items.length; i++) pairs.push([items[i - 1], items[i]]);
          return pairs;
        },
        iterloom: (items) => Iter.from(items).window(2).toArray(),
        lazy: (items) => Lazy(items).consecutive(2).toArray(),
        linq: (items) =>
          Enumerable.from(items)
            .pairwise((a, b) => [a, b])
            .toArray(),
      },
    },
  ],
};
