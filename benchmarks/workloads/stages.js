import { Iter } from '../../dist/index.js';
import { noAllocation, noLazyPeerAhead } from '../harness/targets.js';
import { flights20k } from '../inputs/flights.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, R, Seq } from './peers.js';

const SIZE = 50_000;

// A rival that lacks one of a workload's operators sits it out.
export default {
  name: 'stages',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'zip',
      items: SIZE,
      input: () => [numbers(SIZE), numbers(SIZE, 2)],
      rivals: {
        hand([left, right]) {
          const length = Math.min(left.length, right.length);
          let total = 0;
          for (let i = 0; i < length; i++) total += Math.abs(left[i] - right[i]);
          return total;
        },
        iterloom: ([left, right]) =>
          Iter.from(left)
            .zip(right)
            .map((a, b) => Math.abs(a - b))
            .sum(),
        array: ([left, right]) =>
          left.map((a, index) => Math.abs(a - right[index])).reduce((total, n) => total + n, 0),
        lodash: ([left, right]) =>
          _(left)
            .zipWith(right, (a, b) => Math.abs(a - b))
            .sum(),
        remeda: ([left, right]) =>
          R.pipe(
            left,
            R.zipWith(right, (a, b) => Math.abs(a - b)),
            R.sum(),
          ),
        lazy: ([left, right]) =>
          Lazy(left)
            .zip(right)
            .map(([a, b]) => Math.abs(a - b))
            .sum(),
        immutable: ([left, right]) =>
          Seq(left)
            .zipWith((a, b) => Math.abs(a - b), right)
            .reduce((total, n) => total + n, 0),
        iterOps: ([left, right]) =>
          ops.pipeSync(
            left,
            ops.zip(right),
            ops.reduce((total, [a, b]) => total + Math.abs(a - b), 0),
          ).first,
        linq: ([left, right]) =>
          Enumerable.from(left)
            .zip(right, (a, b) => Math.abs(a - b))
            .sum(),
        ix: ([left, right]) =>
          ix.sum(ix.zip(left, right).pipe(ixOps.map(([a, b]) => Math.abs(a - b)))),
      },
    },
    {
      name: 'skip and takeWhile',
      items: SIZE,
      input: () => [...numbers(SIZE), -1, 0],
      targets: [noAllocation],
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = 100; i < items.length && items[i] >= 0; i++) total += items[i] % 10;
          return total;
        },
        iterloom: (items) =>
          Iter.from(items)
            .skip(100)
            .takeWhile((n) => n >= 0)
            .map((n) => n % 10)
            .sum(),
        lodash: (items) =>
          _(items)
            .drop(100)
            .takeWhile((n) => n >= 0)
            .map((n) => n % 10)
            .sum(),
        remeda: (items) =>
          R.pipe(
            items,
            R.drop(100),
            R.takeWhile((n) => n >= 0),
            R.map((n) => n % 10),
            R.sum(),
          ),
        lazy: (items) =>
          Lazy(items)
            .drop(100)
            .takeWhile((n) => n >= 0)
            .map((n) => n % 10)
            .sum(),
        immutable: (items) =>
          Seq(items)
            .skip(100)
            .takeWhile((n) => n >= 0)
            .map((n) => n % 10)
            .reduce((total, n) => total + n, 0),
        iterOps: (items) =>
          ops.pipeSync(
            items,
            ops.skip(100),
            ops.takeWhile((n) => n >= 0),
            ops.map((n) => n % 10),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) =>
          fluent(items)
            .skip(100)
            .takeWhile((n) => n >= 0)
            .map((n) => n % 10)
            .sum(),
        linq: (items) =>
          Enumerable.from(items)
            .skip(100)
            .takeWhile((n) => n >= 0)
            .select((n) => n % 10)
            .sum(),
        ix: (items) =>
          ix.sum(
            ix.from(items).pipe(
              ixOps.skip(100),
              ixOps.takeWhile((n) => n >= 0),
              ixOps.map((n) => n % 10),
            ),
          ),
      },
    },
    {
      name: 'scan',
      items: SIZE,
      input: () => numbers(SIZE),
      targets: [noAllocation],
      rivals: {
        hand(items) {
          let balance = 0;
          let overdrawn = 0;
          for (let i = 0; i < items.length; i++) {
            balance += items[i] - 500;
            if (balance < 0) overdrawn++;
          }
          return overdrawn;
        },
        iterloom: (items) =>
          Iter.from(items)
            .scan((balance, n) => balance + n - 500, 0)
            .count((balance) => balance < 0),
        remeda: (items) =>
          R.pipe(
            items,
            R.mapWithFeedback((balance, n) => balance + n - 500, 0),
            R.filter((balance) => balance < 0),
            R.length(),
          ),
        linq: (items) =>
          Enumerable.from(items)
            .scan(0, (balance, n) => balance + n - 500)
            .count((balance) => balance < 0),
        ix: (items) =>
          ix.count(
            ix
              .from(items)
              .pipe(ixOps.scan({ callback: (balance, n) => balance + n - 500, seed: 0 })),
            { predicate: (balance) => balance < 0 },
          ),
      },
    },
    {
      name: 'distinct',
      items: flights20k.length,
      input: () => flights20k,
      rivals: {
        hand(flights) {
          const seen = new Set();
          for (let i = 0; i < flights.length; i++) seen.add(flights[i].origin);
          return [...seen];
        },
        iterloom: (flights) =>
          Iter.from(flights)
            .map((flight) => flight.origin)
            .distinct()
            .toArray(),
        array: (flights) => [...new Set(flights.map((flight) => flight.origin))],
        lodash: (flights) =>
          _(flights)
            .map((flight) => flight.origin)
            .uniq()
            .value(),
        lazy: (flights) =>
          Lazy(flights)
            .map((flight) => flight.origin)
            .uniq()
            .toArray(),
        remeda: (flights) =>
          R.pipe(
            flights,
            R.map((flight) => flight.origin),
            R.unique(),
          ),
        iterOps: (flights) => [
          ...ops.pipeSync(
            flights,
            ops.map((flight) => flight.origin),
            ops.distinct(),
          ),
        ],
        fluent: (flights) =>
          fluent(flights)
            .map((flight) => flight.origin)
            .distinct()
            .toArray(),
        linq: (flights) =>
          Enumerable.from(flights)
            .select((flight) => flight.origin)
            .distinct()
            .toArray(),
        ix: (flights) =>
          ix.toArray(
            ix.from(flights).pipe(
              ixOps.map((flight) => flight.origin),
              ixOps.distinct(),
            ),
          ),
      },
    },
    {
      name: 'map to an array',
      // With one step, both fill the whole array at once.
      eager: ['remeda', 'lodash'],
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        hand(items) {
          const cents = new Array(items.length);
          for (let i = 0; i < items.length; i++) cents[i] = items[i] * 100;
          return cents;
        },
        iterloom: (items) =>
          Iter.from(items)
            .map((n) => n * 100)
            .toArray(),
        array: (items) => items.map((n) => n * 100),
        helpers: (items) =>
          Iterator.from(items)
            .map((n) => n * 100)
            .toArray(),
        lodash: (items) => _.map(items, (n) => n * 100),
        remeda: (items) => R.map(items, (n) => n * 100),
        lazy: (items) =>
          Lazy(items)
            .map((n) => n * 100)
            .toArray(),
        immutable: (items) =>
          Seq(items)
            .map((n) => n * 100)
            .toArray(),
        iterOps: (items) => [
          ...ops.pipeSync(
            items,
            ops.map((n) => n * 100),
          ),
        ],
        fluent: (items) =>
          fluent(items)
            .map((n) => n * 100)
            .toArray(),
        linq: (items) =>
          Enumerable.from(items)
            .select((n) => n * 100)
            .toArray(),
        ix: (items) => ix.toArray(ix.from(items).pipe(ixOps.map((n) => n * 100))),
      },
    },
    {
      name: 'deep flat',
      eager: ['lodash'],
      items: SIZE,
      input: () => _.chunk(_.chunk(numbers(SIZE), 4), 4),
      rivals: {
        hand: function sumOf(nested) {
          let total = 0;
          for (let i = 0; i < nested.length; i++) {
            total += Array.isArray(nested[i]) ? sumOf(nested[i]) : nested[i];
          }
          return total;
        },
        iterloom: (nested) => Iter.from(nested).flat(Infinity).sum(),
        array: (nested) => nested.flat(Infinity).reduce((total, n) => total + n, 0),
        lodash: (nested) => _.sum(_.flattenDeep(nested)),
        lazy: (nested) => Lazy(nested).flatten().sum(),
        // It cannot take Infinity.
        iterOps: (nested) =>
          ops.pipeSync(
            nested,
            ops.flat(2),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        linq: (nested) => Enumerable.from(nested).flatten().sum(),
        ix: (nested) => ix.sum(ix.from(nested).pipe(ixOps.flat())),
      },
    },
    {
      name: 'chunk',
      // Both slice the whole array into chunks before the next stage starts.
      eager: ['remeda', 'lodash'],
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        hand(items) {
          let total = 0;
          for (let i = 0; i < items.length; i += 8) total += Math.max(...items.slice(i, i + 8));
          return total;
        },
        iterloom: (items) =>
          Iter.from(items)
            .chunk(8)
            .map((chunk) => Math.max(...chunk))
            .sum(),
        lodash: (items) =>
          _(items)
            .chunk(8)
            .map((chunk) => Math.max(...chunk))
            .sum(),
        remeda: (items) =>
          R.pipe(
            items,
            R.chunk(8),
            R.map((chunk) => Math.max(...chunk)),
            R.sum(),
          ),
        lazy: (items) =>
          Lazy(items)
            .chunk(8)
            .map((chunk) => Math.max(...chunk))
            .sum(),
        iterOps: (items) =>
          ops.pipeSync(
            items,
            ops.page(8),
            ops.map((chunk) => Math.max(...chunk)),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) =>
          fluent(items)
            .partition(8)
            .map((chunk) => Math.max(...chunk))
            .sum(),
        linq: (items) =>
          Enumerable.from(items)
            .buffer(8)
            .select((chunk) => Math.max(...chunk))
            .sum(),
        ix: (items) =>
          ix.sum(
            ix.from(items).pipe(
              ixOps.buffer(8),
              ixOps.map((chunk) => Math.max(...chunk)),
            ),
          ),
      },
    },
    {
      name: 'early exit',
      input: () => numbers(SIZE),
      rivals: {
        hand(items) {
          const found = [];
          for (let i = 0; i < items.length && found.length < 20; i++) {
            const tripled = items[i] * 3;
            if (tripled > 2900) found.push(tripled);
          }
          return found;
        },
        iterloom: (items) =>
          Iter.from(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .toArray(),
        array: (items) =>
          items
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .slice(0, 20),
        helpers: (items) =>
          Iterator.from(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .toArray(),
        lodash: (items) =>
          _(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .value(),
        remeda: (items) =>
          R.pipe(
            items,
            R.map((n) => n * 3),
            R.filter((n) => n > 2900),
            R.take(20),
          ),
        lazy: (items) =>
          Lazy(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .toArray(),
        immutable: (items) =>
          Seq(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .toArray(),
        iterOps: (items) => [
          ...ops.pipeSync(
            items,
            ops.map((n) => n * 3),
            ops.filter((n) => n > 2900),
            ops.take(20),
          ),
        ],
        fluent: (items) =>
          fluent(items)
            .map((n) => n * 3)
            .filter((n) => n > 2900)
            .take(20)
            .toArray(),
        linq: (items) =>
          Enumerable.from(items)
            .select((n) => n * 3)
            .where((n) => n > 2900)
            .take(20)
            .toArray(),
        ix: (items) =>
          ix.toArray(
            ix.from(items).pipe(
              ixOps.map((n) => n * 3),
              ixOps.filter((n) => n > 2900),
              ixOps.take(20),
            ),
          ),
      },
    },
  ],
};
