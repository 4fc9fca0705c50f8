import { Iter } from '../../dist/index.js';
import { fasterBy, timeWithin } from '../harness/targets.js';
import { flights200k, flights20k } from '../inputs/flights.js';
import { numbers } from '../inputs/numbers.js';
import { zipCodes } from '../inputs/zip-codes.js';
import { _, Enumerable, fluent, fluentDesc, ix, ixOps, Lazy, R, Seq } from './peers.js';

const DATED = 20_000;

/** Not every peer sorts stably, so sorted answers are compared by their keys. */
export const delays = (flights) => flights.map((flight) => flight.delay);
const origins = (flights) => flights.map((flight) => flight.origin);
const cities = (places) => places.map((place) => place.city);

const byCity = (a, b) => (a.city < b.city ? -1 : a.city > b.city ? 1 : 0);
const byNewest = (a, b) => b.saved.getTime() - a.saved.getTime() || a.id - b.id;
const byOrigin = (a, b) => (a.origin < b.origin ? -1 : a.origin > b.origin ? 1 : 0);

/** On one short list sorted again and again, a processor would learn the outcome of each comparison. */
export const withEachList = (rivals) =>
  _.mapValues(rivals, (sort) => (lists) => lists.map((list) => sort(list)));

export const sorts = [
  {
    name: 'top 10',
    items: flights200k.length,
    input: () => flights200k,
    comparable: delays,
    targets: [timeWithin(2, 'hand')],
    rivals: {
      hand(flights) {
        const top = [];
        for (let i = 0; i < flights.length; i++) {
          const flight = flights[i];
          if (top.length === 10 && flight.delay <= top[9].delay) continue;
          let place = Math.min(top.length, 9);
          for (; place > 0 && top[place - 1].delay < flight.delay; place--)
            top[place] = top[place - 1];
          top[place] = flight;
        }
        return top;
      },
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((flight) => flight.delay, 'desc')
          .take(10)
          .toArray(),
      array: (flights) => flights.toSorted((a, b) => b.delay - a.delay).slice(0, 10),
      lodash: (flights) =>
        _(flights)
          .orderBy((flight) => flight.delay, 'desc')
          .take(10)
          .value(),
      remeda: (flights) =>
        R.pipe(
          flights,
          R.takeFirstBy(10, [(flight) => flight.delay, 'desc']),
          R.sortBy([(flight) => flight.delay, 'desc']),
        ),
      lazy: (flights) =>
        Lazy(flights)
          .sortBy((flight) => flight.delay, true)
          .take(10)
          .toArray(),
      fluent: (flights) =>
        fluent(flights)
          .sortBy(fluentDesc((flight) => flight.delay))
          .take(10)
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .orderByDescending((flight) => flight.delay)
          .take(10)
          .toArray(),
    },
  },
  {
    name: 'newest 10, then by id',
    items: DATED,
    input: () => numbers(DATED).map((n, id) => ({ id, saved: new Date(n * 60_000) })),
    rivals: {
      hand(rows) {
        const top = [];
        for (let i = 0; i < rows.length; i++) {
          const row = rows[i];
          if (top.length === 10 && byNewest(row, top[9]) >= 0) continue;
          let place = Math.min(top.length, 9);
          for (; place > 0 && byNewest(row, top[place - 1]) < 0; place--)
            top[place] = top[place - 1];
          top[place] = row;
        }
        return top;
      },
      iterloom: (rows) =>
        Iter.from(rows)
          .orderBy((row) => row.saved, 'desc')
          .thenBy((row) => row.id)
          .take(10)
          .toArray(),
      array: (rows) => rows.toSorted(byNewest).slice(0, 10),
      remeda: (rows) =>
        R.pipe(
          rows,
          R.takeFirstBy(10, [(row) => row.saved.getTime(), 'desc'], (row) => row.id),
          R.sort(byNewest),
        ),
      linq: (rows) =>
        Enumerable.from(rows)
          .orderByDescending((row) => row.saved.getTime())
          .thenBy((row) => row.id)
          .take(10)
          .toArray(),
    },
  },
  {
    name: 'a deep page',
    items: flights20k.length,
    input: () => flights20k,
    comparable: delays,
    rivals: {
      hand: (flights) =>
        flights
          .filter((flight) => flight.distance > 200)
          .sort((a, b) => a.delay - b.delay)
          .slice(5000, 5020),
      iterloom: (flights) =>
        Iter.from(flights)
          .filter((flight) => flight.distance > 200)
          .orderBy((flight) => flight.delay)
          .skip(5000)
          .take(20)
          .toArray(),
      lazy: (flights) =>
        Lazy(flights)
          .filter((flight) => flight.distance > 200)
          .sortBy((flight) => flight.delay)
          .drop(5000)
          .take(20)
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .where((flight) => flight.distance > 200)
          .orderBy((flight) => flight.delay)
          .skip(5000)
          .take(20)
          .toArray(),
    },
  },
  {
    name: 'sort by a whole number',
    items: flights200k.length,
    input: () => flights200k,
    comparable: delays,
    targets: [fasterBy(3, 'hand')],
    rivals: {
      hand: (flights) => flights.slice().sort((a, b) => a.delay - b.delay),
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((flight) => flight.delay)
          .toArray(),
      lodash: (flights) => _.sortBy(flights, (flight) => flight.delay),
      remeda: (flights) => R.sortBy(flights, (flight) => flight.delay),
      lazy: (flights) =>
        Lazy(flights)
          .sortBy((flight) => flight.delay)
          .toArray(),
      immutable: (flights) =>
        Seq(flights)
          .sortBy((flight) => flight.delay)
          .toArray(),
      fluent: (flights) =>
        fluent(flights)
          .sortBy((flight) => flight.delay)
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .orderBy((flight) => flight.delay)
          .toArray(),
      ix: (flights) => ix.toArray(ix.from(flights).pipe(ixOps.orderBy((flight) => flight.delay))),
    },
  },
  {
    name: 'sort by a fraction',
    items: flights200k.length,
    input: () => flights200k.map(({ delay, distance }) => ({ delay, perMile: delay / distance })),
    comparable: delays,
    targets: [fasterBy(3, 'hand')],
    rivals: {
      hand: (flights) => flights.slice().sort((a, b) => a.perMile - b.perMile),
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((flight) => flight.perMile)
          .toArray(),
    },
  },
  {
    name: 'sort by a code',
    items: flights20k.length,
    input: () => flights20k,
    comparable: origins,
    rivals: {
      hand: (flights) => flights.slice().sort(byOrigin),
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((flight) => flight.origin)
          .toArray(),
      lodash: (flights) => _.sortBy(flights, (flight) => flight.origin),
      remeda: (flights) => R.sortBy(flights, (flight) => flight.origin),
      lazy: (flights) =>
        Lazy(flights)
          .sortBy((flight) => flight.origin)
          .toArray(),
      immutable: (flights) =>
        Seq(flights)
          .sortBy((flight) => flight.origin)
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .orderBy((flight) => flight.origin)
          .toArray(),
    },
  },
  {
    name: 'sort by a name',
    items: zipCodes.length,
    input: () => zipCodes,
    comparable: cities,
    rivals: {
      hand: (places) => places.slice().sort(byCity),
      iterloom: (places) =>
        Iter.from(places)
          .orderBy((place) => place.city)
          .toArray(),
      lodash: (places) => _.sortBy(places, (place) => place.city),
      remeda: (places) => R.sortBy(places, (place) => place.city),
      lazy: (places) =>
        Lazy(places)
          .sortBy((place) => place.city)
          .toArray(),
      linq: (places) =>
        Enumerable.from(places)
          .orderBy((place) => place.city)
          .toArray(),
    },
  },
  {
    name: 'sort by two keys',
    items: flights20k.length,
    input: () => flights20k,
    comparable: (flights) => [origins(flights), delays(flights)],
    rivals: {
      hand: (flights) => flights.slice().sort((a, b) => byOrigin(a, b) || a.delay - b.delay),
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((flight) => flight.origin)
          .thenBy((flight) => flight.delay)
          .toArray(),
      lodash: (flights) => _.sortBy(flights, [(flight) => flight.origin, (flight) => flight.delay]),
      remeda: (flights) =>
        R.sortBy(
          flights,
          (flight) => flight.origin,
          (flight) => flight.delay,
        ),
      fluent: (flights) =>
        fluent(flights)
          .sortBy(
            (flight) => flight.origin,
            (flight) => flight.delay,
          )
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .orderBy((flight) => flight.origin)
          .thenBy((flight) => flight.delay)
          .toArray(),
    },
  },
  {
    name: 'sort lists of 100 by a number',
    items: flights20k.length,
    input: () => _.chunk(flights20k, 100),
    comparable: (lists) => lists.map(delays),
    rivals: withEachList({
      hand: (flights) => flights.slice().sort((a, b) => a.delay - b.delay),
      iterloom: (flights) =>
        Iter.from(flights)
          .orderBy((row) => row.delay)
          .toArray(),
      lodash: (flights) => _.sortBy(flights, (row) => row.delay),
      remeda: (flights) => R.sortBy(flights, (row) => row.delay),
      lazy: (flights) =>
        Lazy(flights)
          .sortBy((row) => row.delay)
          .toArray(),
      linq: (flights) =>
        Enumerable.from(flights)
          .orderBy((row) => row.delay)
          .toArray(),
    }),
  },
  {
    name: 'sort lists of 100 by a name',
    items: zipCodes.length,
    input: () => _.chunk(zipCodes, 100),
    comparable: (lists) => lists.map(cities),
    rivals: withEachList({
      hand: (places) => places.slice().sort(byCity),
      iterloom: (places) =>
        Iter.from(places)
          .orderBy((row) => row.city)
          .toArray(),
      lodash: (places) => _.sortBy(places, (row) => row.city),
      remeda: (places) => R.sortBy(places, (row) => row.city),
      lazy: (places) =>
        Lazy(places)
          .sortBy((row) => row.city)
          .toArray(),
      linq: (places) =>
        Enumerable.from(places)
          .orderBy((row) => row.city)
          .toArray(),
    }),
  },
];
