import { Iter, Iter2 } from '../../dist/index.js';
import { noAllocation, noLazyPeerAhead } from '../harness/targets.js';
import { flights20k } from '../inputs/flights.js';
import { numbers } from '../inputs/numbers.js';
import {
  _,
  Enumerable,
  fluent,
  fluentInterval,
  ix,
  ixOps,
  Lazy,
  ops,
  R,
  Range,
  Seq,
} from './peers.js';

const SIZE = 50_000;

function* generate(items) {
  for (let i = 0; i < items.length; i++) yield items[i];
}

// A rival with no way to read a source lazily, or to make one, sits that workload out.
export default {
  name: 'sources',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'strings',
      items: flights20k.length,
      input: () => flights20k.map(({ origin, destination }) => ` ${origin}-${destination} `),
      rivals: {
        hand(routes) {
          const kept = [];
          for (let i = 0; i < routes.length; i++) {
            const route = routes[i].trim();
            if (route.startsWith('S')) kept.push(route.toLowerCase());
          }
          return kept;
        },
        iterloom: (routes) =>
          Iter.from(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .toArray(),
        array: (routes) =>
          routes
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase()),
        helpers: (routes) =>
          Iterator.from(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .toArray(),
        lodash: (routes) =>
          _(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .value(),
        remeda: (routes) =>
          R.pipe(
            routes,
            R.map((route) => route.trim()),
            R.filter((route) => route.startsWith('S')),
            R.map((route) => route.toLowerCase()),
          ),
        lazy: (routes) =>
          Lazy(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .toArray(),
        immutable: (routes) =>
          Seq(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .toArray(),
        iterOps: (routes) => [
          ...ops.pipeSync(
            routes,
            ops.map((route) => route.trim()),
            ops.filter((route) => route.startsWith('S')),
            ops.map((route) => route.toLowerCase()),
          ),
        ],
        fluent: (routes) =>
          fluent(routes)
            .map((route) => route.trim())
            .filter((route) => route.startsWith('S'))
            .map((route) => route.toLowerCase())
            .toArray(),
        linq: (routes) =>
          Enumerable.from(routes)
            .select((route) => route.trim())
            .where((route) => route.startsWith('S'))
            .select((route) => route.toLowerCase())
            .toArray(),
        ix: (routes) =>
          ix.toArray(
            ix.from(routes).pipe(
              ixOps.map((route) => route.trim()),
              ixOps.filter((route) => route.startsWith('S')),
              ixOps.map((route) => route.toLowerCase()),
            ),
          ),
      },
    },
    {
      name: 'Iter2 over a Map',
      items: SIZE,
      input: () => new Map(numbers(SIZE).entries()),
      primer: () => new Map(numbers(20).entries()),
      rivals: {
        hand(stock) {
          let total = 0;
          for (const [id, count] of stock) if (count > 500) total += (id & 7) * count;
          return total;
        },
        iterloom: (stock) =>
          Iter2.from(stock)
            .filter((_id, count) => count > 500)
            .map((id, count) => (id & 7) * count)
            .sum(),
        array: (stock) =>
          [...stock]
            .filter(([, count]) => count > 500)
            .map(([id, count]) => (id & 7) * count)
            .reduce((total, n) => total + n, 0),
        helpers: (stock) =>
          Iterator.from(stock)
            .filter(([, count]) => count > 500)
            .map(([id, count]) => (id & 7) * count)
            .reduce((total, n) => total + n, 0),
        immutable: (stock) =>
          Seq.Indexed(stock)
            .filter(([, count]) => count > 500)
            .map(([id, count]) => (id & 7) * count)
            .reduce((total, n) => total + n, 0),
        iterOps: (stock) =>
          ops.pipeSync(
            stock,
            ops.filter(([, count]) => count > 500),
            ops.map(([id, count]) => (id & 7) * count),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (stock) =>
          fluent(stock)
            .filter(([, count]) => count > 500)
            .map(([id, count]) => (id & 7) * count)
            .sum(),
        linq: (stock) =>
          Enumerable.from(stock)
            .where(([, count]) => count > 500)
            .select(([id, count]) => (id & 7) * count)
            .sum(),
        ix: (stock) =>
          ix.sum(
            ix.from(stock).pipe(
              ixOps.filter(([, count]) => count > 500),
              ixOps.map(([id, count]) => (id & 7) * count),
            ),
          ),
        lazy: (stock) =>
          Lazy(stock)
            .filter((count) => count > 500)
            .map((count, id) => (id & 7) * count)
            .sum(),
      },
    },
    {
      name: 'range',
      items: SIZE,
      input: () => SIZE,
      targets: [noAllocation],
      rivals: {
        hand(size) {
          let total = 0;
          for (let n = 0; n < size; n++) if (n % 5 !== 0) total += n & 1023;
          return total;
        },
        iterloom: (size) =>
          Iter.rangeExclusive(0, size)
            .filter((n) => n % 5 !== 0)
            .map((n) => n & 1023)
            .sum(),
        lodash: (size) =>
          _(_.range(size))
            .filter((n) => n % 5 !== 0)
            .map((n) => n & 1023)
            .sum(),
        remeda: (size) =>
          R.pipe(
            R.range(0, size),
            R.filter((n) => n % 5 !== 0),
            R.map((n) => n & 1023),
            R.sum(),
          ),
        lazy: (size) =>
          Lazy.range(size)
            .filter((n) => n % 5 !== 0)
            .map((n) => n & 1023)
            .sum(),
        immutable: (size) =>
          Range(0, size)
            .filter((n) => n % 5 !== 0)
            .map((n) => n & 1023)
            .reduce((total, n) => total + n, 0),
        fluent: (size) =>
          fluentInterval(0, size)
            .filter((n) => n % 5 !== 0)
            .map((n) => n & 1023)
            .sum(),
        linq: (size) =>
          Enumerable.range(0, size)
            .where((n) => n % 5 !== 0)
            .select((n) => n & 1023)
            .sum(),
        ix: (size) =>
          ix.sum(
            ix.range(0, size).pipe(
              ixOps.filter((n) => n % 5 !== 0),
              ixOps.map((n) => n & 1023),
            ),
          ),
      },
    },
    {
      name: 'generator',
      items: SIZE,
      input: () => numbers(SIZE),
      primer: () => numbers(20),
      rivals: {
        hand(items) {
          let total = 0;
          for (const n of generate(items)) if (n < 700) total += n * 4;
          return total;
        },
        iterloom: (items) =>
          Iter.from(generate(items))
            .filter((n) => n < 700)
            .map((n) => n * 4)
            .sum(),
        helpers: (items) =>
          Iterator.from(generate(items))
            .filter((n) => n < 700)
            .map((n) => n * 4)
            .reduce((total, n) => total + n, 0),
        immutable: (items) =>
          Seq(generate(items))
            .filter((n) => n < 700)
            .map((n) => n * 4)
            .reduce((total, n) => total + n, 0),
        iterOps: (items) =>
          ops.pipeSync(
            generate(items),
            ops.filter((n) => n < 700),
            ops.map((n) => n * 4),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) =>
          fluent(generate(items))
            .filter((n) => n < 700)
            .map((n) => n * 4)
            .sum(),
        linq: (items) =>
          Enumerable.from(generate(items))
            .where((n) => n < 700)
            .select((n) => n * 4)
            .sum(),
        ix: (items) =>
          ix.sum(
            ix.from(generate(items)).pipe(
              ixOps.filter((n) => n < 700),
              ixOps.map((n) => n * 4),
            ),
          ),
        // It takes a generator function, and calls it with no arguments.
        lazy: (items) =>
          Lazy(generate.bind(null, items))
            .filter((n) => n < 700)
            .map((n) => n * 4)
            .sum(),
      },
    },
  ],
};
