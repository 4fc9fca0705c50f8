import { configure, Iter } from '../../dist/index.js';
import { fasterBy, noAllocation, timeWithin } from '../harness/targets.js';
import { flights200k } from '../inputs/flights.js';
import { numbers } from '../inputs/numbers.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, ops, R, Seq } from './peers.js';

const SIZE = 100_000;

const workloads = [
  {
    name: 'numbers',
    items: SIZE,
    input: () => numbers(SIZE),
    targets: [noAllocation],
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i++) {
          const n = items[i];
          if (n % 2 === 0) total += n * 3;
        }
        return total;
      },
      iterloom: (items) =>
        Iter.from(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .sum(),
      array: (items) =>
        items
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .reduce((total, n) => total + n, 0),
      helpers: (items) =>
        Iterator.from(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .reduce((total, n) => total + n, 0),
      lodash: (items) =>
        _(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .sum(),
      remeda: (items) =>
        R.pipe(
          items,
          R.filter((n) => n % 2 === 0),
          R.map((n) => n * 3),
          R.sum(),
        ),
      lazy: (items) =>
        Lazy(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .sum(),
      immutable: (items) =>
        Seq(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .reduce((total, n) => total + n, 0),
      iterOps: (items) =>
        ops.pipeSync(
          items,
          ops.filter((n) => n % 2 === 0),
          ops.map((n) => n * 3),
          ops.reduce((total, n) => total + n, 0),
        ).first,
      fluent: (items) =>
        fluent(items)
          .filter((n) => n % 2 === 0)
          .map((n) => n * 3)
          .sum(),
      linq: (items) =>
        Enumerable.from(items)
          .where((n) => n % 2 === 0)
          .select((n) => n * 3)
          .sum(),
      ix: (items) =>
        ix.sum(
          ix.from(items).pipe(
            ixOps.filter((n) => n % 2 === 0),
            ixOps.map((n) => n * 3),
          ),
        ),
    },
  },
  {
    name: 'records',
    items: flights200k.length,
    input: () => flights200k,
    targets: [noAllocation],
    rivals: {
      hand(flights) {
        let total = 0;
        for (let i = 0; i < flights.length; i++) {
          const flight = flights[i];
          if (flight.distance > 500 && flight.delay > 0) total += flight.delay;
        }
        return total;
      },
      iterloom: (flights) =>
        Iter.from(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .sum(),
      array: (flights) =>
        flights
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .reduce((total, n) => total + n, 0),
      helpers: (flights) =>
        Iterator.from(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .reduce((total, n) => total + n, 0),
      lodash: (flights) =>
        _(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .sum(),
      remeda: (flights) =>
        R.pipe(
          flights,
          R.filter((flight) => flight.distance > 500),
          R.map((flight) => flight.delay),
          R.filter((delay) => delay > 0),
          R.sum(),
        ),
      lazy: (flights) =>
        Lazy(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .sum(),
      immutable: (flights) =>
        Seq(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .reduce((total, n) => total + n, 0),
      iterOps: (flights) =>
        ops.pipeSync(
          flights,
          ops.filter((flight) => flight.distance > 500),
          ops.map((flight) => flight.delay),
          ops.filter((delay) => delay > 0),
          ops.reduce((total, n) => total + n, 0),
        ).first,
      fluent: (flights) =>
        fluent(flights)
          .filter((flight) => flight.distance > 500)
          .map((flight) => flight.delay)
          .filter((delay) => delay > 0)
          .sum(),
      linq: (flights) =>
        Enumerable.from(flights)
          .where((flight) => flight.distance > 500)
          .select((flight) => flight.delay)
          .where((delay) => delay > 0)
          .sum(),
      ix: (flights) =>
        ix.sum(
          ix.from(flights).pipe(
            ixOps.filter((flight) => flight.distance > 500),
            ixOps.map((flight) => flight.delay),
            ixOps.filter((delay) => delay > 0),
          ),
        ),
    },
  },
  {
    name: 'six stages',
    items: SIZE,
    input: () => numbers(SIZE),
    targets: [noAllocation],
    rivals: {
      hand(items) {
        let total = 0;
        for (let i = 0; i < items.length; i++) {
          const shifted = items[i] + 7;
          if (shifted % 3 === 0) continue;
          const scaled = shifted * 5;
          if (scaled <= 400) continue;
          const halved = scaled >> 1;
          if (halved % 7 !== 0) total += halved;
        }
        return total;
      },
      iterloom: (items) =>
        Iter.from(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .sum(),
      array: (items) =>
        items
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .reduce((total, n) => total + n, 0),
      helpers: (items) =>
        Iterator.from(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .reduce((total, n) => total + n, 0),
      lodash: (items) =>
        _(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .sum(),
      remeda: (items) =>
        R.pipe(
          items,
          R.map((n) => n + 7),
          R.filter((n) => n % 3 !== 0),
          R.map((n) => n * 5),
          R.filter((n) => n > 400),
          R.map((n) => n >> 1),
          R.filter((n) => n % 7 !== 0),
          R.sum(),
        ),
      lazy: (items) =>
        Lazy(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .sum(),
      immutable: (items) =>
        Seq(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .reduce((total, n) => total + n, 0),
      iterOps: (items) =>
        ops.pipeSync(
          items,
          ops.map((n) => n + 7),
          ops.filter((n) => n % 3 !== 0),
          ops.map((n) => n * 5),
          ops.filter((n) => n > 400),
          ops.map((n) => n >> 1),
          ops.filter((n) => n % 7 !== 0),
          ops.reduce((total, n) => total + n, 0),
        ).first,
      fluent: (items) =>
        fluent(items)
          .map((n) => n + 7)
          .filter((n) => n % 3 !== 0)
          .map((n) => n * 5)
          .filter((n) => n > 400)
          .map((n) => n >> 1)
          .filter((n) => n % 7 !== 0)
          .sum(),
      linq: (items) =>
        Enumerable.from(items)
          .select((n) => n + 7)
          .where((n) => n % 3 !== 0)
          .select((n) => n * 5)
          .where((n) => n > 400)
          .select((n) => n >> 1)
          .where((n) => n % 7 !== 0)
          .sum(),
      ix: (items) =>
        ix.sum(
          ix.from(items).pipe(
            ixOps.map((n) => n + 7),
            ixOps.filter((n) => n % 3 !== 0),
            ixOps.map((n) => n * 5),
            ixOps.filter((n) => n > 400),
            ixOps.map((n) => n >> 1),
            ixOps.filter((n) => n % 7 !== 0),
          ),
        ),
    },
  },
  {
    name: 'flatMap',
    items: SIZE,
    input: () => _.chunk(numbers(SIZE), 10).map((prices, id) => ({ id, prices })),
    rivals: {
      hand(orders) {
        let total = 0;
        for (let i = 0; i < orders.length; i++) {
          const { prices } = orders[i];
          for (let j = 0; j < prices.length; j++) {
            const price = prices[j];
            if (price > 250) total += price * 2;
          }
        }
        return total;
      },
      iterloom: (orders) =>
        Iter.from(orders)
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .sum(),
      array: (orders) =>
        orders
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .reduce((total, n) => total + n, 0),
      helpers: (orders) =>
        Iterator.from(orders)
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .reduce((total, n) => total + n, 0),
      lodash: (orders) =>
        _(orders)
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .sum(),
      remeda: (orders) =>
        R.pipe(
          orders,
          R.flatMap((order) => order.prices),
          R.filter((price) => price > 250),
          R.map((price) => price * 2),
          R.sum(),
        ),
      lazy: (orders) =>
        Lazy(orders)
          .map((order) => order.prices)
          .flatten(true)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .sum(),
      immutable: (orders) =>
        Seq(orders)
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .reduce((total, n) => total + n, 0),
      iterOps: (orders) =>
        ops.pipeSync(
          orders,
          ops.flatMap((order) => order.prices),
          ops.filter((price) => price > 250),
          ops.map((price) => price * 2),
          ops.reduce((total, n) => total + n, 0),
        ).first,
      fluent: (orders) =>
        fluent(orders)
          .flatMap((order) => order.prices)
          .filter((price) => price > 250)
          .map((price) => price * 2)
          .sum(),
      linq: (orders) =>
        Enumerable.from(orders)
          .selectMany((order) => order.prices)
          .where((price) => price > 250)
          .select((price) => price * 2)
          .sum(),
      ix: (orders) =>
        ix.sum(
          ix.from(orders).pipe(
            ixOps.flatMap((order) => order.prices),
            ixOps.filter((price) => price > 250),
            ixOps.map((price) => price * 2),
          ),
        ),
    },
  },
  {
    name: 'Set',
    items: SIZE,
    input: () => new Set(numbers(SIZE).map((n, index) => index * 1000 + n)),
    primer: () => new Set(numbers(20)),
    targets: [noAllocation],
    // Array methods, lodash and Remeda read arrays only, so they copy the Set first.
    rivals: {
      hand(ids) {
        let total = 0;
        for (const id of ids) if (id % 3 === 0) total += id & 255;
        return total;
      },
      iterloom: (ids) =>
        Iter.from(ids)
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .sum(),
      array: (ids) =>
        [...ids]
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .reduce((total, n) => total + n, 0),
      helpers: (ids) =>
        Iterator.from(ids)
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .reduce((total, n) => total + n, 0),
      lodash: (ids) =>
        _([...ids])
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .sum(),
      remeda: (ids) =>
        R.pipe(
          [...ids],
          R.filter((id) => id % 3 === 0),
          R.map((id) => id & 255),
          R.sum(),
        ),
      lazy: (ids) =>
        Lazy(ids)
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .sum(),
      immutable: (ids) =>
        Seq(ids)
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .reduce((total, n) => total + n, 0),
      iterOps: (ids) =>
        ops.pipeSync(
          ids,
          ops.filter((id) => id % 3 === 0),
          ops.map((id) => id & 255),
          ops.reduce((total, n) => total + n, 0),
        ).first,
      fluent: (ids) =>
        fluent(ids)
          .filter((id) => id % 3 === 0)
          .map((id) => id & 255)
          .sum(),
      linq: (ids) =>
        Enumerable.from(ids)
          .where((id) => id % 3 === 0)
          .select((id) => id & 255)
          .sum(),
      ix: (ids) =>
        ix.sum(
          ix.from(ids).pipe(
            ixOps.filter((id) => id % 3 === 0),
            ixOps.map((id) => id & 255),
          ),
        ),
    },
  },
];

/** The same chain on the loop that runs where code generation is forbidden. */
const withoutCodegen = (run) => (input) => {
  configure({ codegen: false });
  const answer = run(input);
  configure({ codegen: true });
  return answer;
};

export default {
  name: 'long chains',
  meanTargets: [
    timeWithin(2, 'hand'),
    fasterBy(4, 'fastest peer'),
    timeWithin(1.25, 'fastest peer', 'noCodegen'),
  ],
  // A mean would hide one chain that falls short.
  eachTargets: [fasterBy(4, 'fastest peer')],
  workloads: workloads.map((workload) => ({
    ...workload,
    rivals: { ...workload.rivals, noCodegen: withoutCodegen(workload.rivals.iterloom) },
  })),
};
