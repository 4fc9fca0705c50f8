import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead, timeWithin } from '../harness/targets.js';
import { flights20k } from '../inputs/flights.js';
import { _, Enumerable, fluent, ix, ixOps, Lazy, R, Seq } from './peers.js';
import { delays, sorts } from './sorts.js';

/** Each rival answers in its own kind of dictionary; none is made to convert while it is timed. */
const entries = (answer) => (Symbol.iterator in answer ? [...answer] : Object.entries(answer));
const groupedDelays = (groups) => entries(groups).map(([key, group]) => [key, delays([...group])]);

export default {
  name: 'queries',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    ...sorts,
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
