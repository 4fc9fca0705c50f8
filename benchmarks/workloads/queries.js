import { Iter } from '../../dist/index.js';
import { fasterBy, noLazyPeerAhead, timeWithin } from '../harness/targets.js';
import { flights200k, flights20k } from '../inputs/flights.js';
import { zipCodes } from '../inputs/zip-codes.js';
import { _, Enumerable, fluent, fluentDesc, ix, ixOps, Lazy, R, Seq } from './peers.js';

/** Not every peer sorts stably, so sorted answers are compared by their keys. */
const delays = (flights) => flights.map((flight) => flight.delay);
const origins = (flights) => flights.map((flight) => flight.origin);

const byCity = (a, b) => (a.city < b.city ? -1 : a.city > b.city ? 1 : 0);
const byOrigin = (a, b) => (a.origin < b.origin ? -1 : a.origin > b.origin ? 1 : 0);

/** Each rival answers in its own kind of dictionary; none is made to convert while it is timed. */
const entries = (answer) => (Symbol.iterator in answer ? [...answer] : Object.entries(answer));
const groupedDelays = (groups) => entries(groups).map(([key, group]) => [key, delays([...group])]);

export default {
  name: 'queries',
  eachTargets: [noLazyPeerAhead],
  workloads: [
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
      comparable: (places) => places.map((place) => place.city),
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
        lodash: (flights) =>
          _.sortBy(flights, [(flight) => flight.origin, (flight) => flight.delay]),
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
      name: 'groupBy',
      eager: ['remeda', 'lodash'],
      items: flights20k.length,
      input: () => flights20k,
      comparable: groupedDelays,
      targets: [timeWithin(1.3, 'hand')],
      rivals: {
        hand(flights) {
          const groups = new Map();
          for (let i = 0; i < flights.length; i++) {
            const flight = flights[i];
            const group = groups.get(flight.origin);
            if (group) group.push(flight);
            else groups.set(flight.origin, [flight]);
          }
          return groups;
        },
        iterloom: (flights) =>
          Iter.from(flights)
            .groupBy((flight) => flight.origin)
            .toMap(),
        lodash: (flights) => _.groupBy(flights, (flight) => flight.origin),
        remeda: (flights) => R.groupBy(flights, (flight) => flight.origin),
        lazy: (flights) =>
          Lazy(flights)
            .groupBy((flight) => flight.origin)
            .toObject(),
        immutable: (flights) => Seq(flights).groupBy((flight) => flight.origin),
        fluent: (flights) =>
          fluent(flights)
            .group((flight) => flight.origin)
            .map((group) => [group.key, group.values])
            .toArray(),
        linq: (flights) =>
          Enumerable.from(flights)
            .groupBy((flight) => flight.origin)
            .select((group) => [group.key(), group.getSource()])
            .toArray(),
        ix: (flights) =>
          ix.toArray(
            ix.from(flights).pipe(
              ixOps.groupBy((flight) => flight.origin),
              ixOps.map((group) => [group.key, group]),
            ),
          ),
      },
    },
    {
      name: 'groupBy, few repeats',
      eager: ['remeda', 'lodash'],
      items: flights20k.length,
      input: () => flights20k,
      comparable: groupedDelays,
      targets: [timeWithin(1.3, 'hand')],
      rivals: {
        hand(flights) {
          const groups = new Map();
          for (let i = 0; i < flights.length; i++) {
            const flight = flights[i];
            const group = groups.get(flight.date);
            if (group) group.push(flight);
            else groups.set(flight.date, [flight]);
          }
          return groups;
        },
        iterloom: (flights) =>
          Iter.from(flights)
            .groupBy((flight) => flight.date)
            .toMap(),
        lodash: (flights) => _.groupBy(flights, (flight) => flight.date),
        remeda: (flights) => R.groupBy(flights, (flight) => flight.date),
        lazy: (flights) =>
          Lazy(flights)
            .groupBy((flight) => flight.date)
            .toObject(),
        immutable: (flights) => Seq(flights).groupBy((flight) => flight.date),
      },
    },
    {
      name: 'countBy',
      eager: ['remeda', 'lodash'],
      items: flights20k.length,
      input: () => flights20k,
      comparable: (counts) => entries(counts).sort(),
      targets: [timeWithin(1.3, 'hand')],
      rivals: {
        hand(flights) {
          const counts = new Map();
          for (let i = 0; i < flights.length; i++) {
            const { destination } = flights[i];
            counts.set(destination, (counts.get(destination) ?? 0) + 1);
          }
          return counts;
        },
        iterloom: (flights) =>
          Iter.from(flights)
            .countBy((flight) => flight.destination)
            .toMap(),
        lodash: (flights) => _.countBy(flights, (flight) => flight.destination),
        remeda: (flights) => R.countBy(flights, (flight) => flight.destination),
        lazy: (flights) =>
          Lazy(flights)
            .countBy((flight) => flight.destination)
            .toObject(),
        immutable: (flights) => Seq(flights).countBy((flight) => flight.destination),
      },
    },
    {
      name: 'innerJoin',
      items: flights20k.length,
      input: () => ({
        flights: flights20k,
        airports: _.uniqBy(flights20k, 'origin').map(({ origin }, index) => ({
          code: origin,
          fee: index % 9,
        })),
      }),
      rivals: {
        hand({ flights, airports }) {
          const byCode = new Map(airports.map((airport) => [airport.code, airport]));
          let total = 0;
          for (let i = 0; i < flights.length; i++) {
            const airport = byCode.get(flights[i].origin);
            if (airport) total += flights[i].distance * airport.fee;
          }
          return total;
        },
        iterloom: ({ flights, airports }) =>
          Iter.from(flights)
            .innerJoin(
              airports,
              (flight) => flight.origin,
              (airport) => airport.code,
            )
            .map((flight, airport) => flight.distance * airport.fee)
            .sum(),
        fluent: ({ flights, airports }) =>
          fluent(flights)
            .combine(
              airports,
              (flight) => flight.origin,
              (airport) => airport.code,
            )
            .sum(([flight, airport]) => flight.distance * airport.fee),
        linq: ({ flights, airports }) =>
          Enumerable.from(flights)
            .join(
              airports,
              (flight) => flight.origin,
              (airport) => airport.code,
              (flight, airport) => flight.distance * airport.fee,
            )
            .sum(),
        ix: ({ flights, airports }) =>
          ix.sum(
            ix.from(flights).pipe(
              ixOps.innerJoin(
                airports,
                (flight) => flight.origin,
                (airport) => airport.code,
                (flight, airport) => flight.distance * airport.fee,
              ),
            ),
          ),
      },
    },
  ],
};
