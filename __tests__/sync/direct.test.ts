import fc from 'fast-check';
import { Iter } from 'iterloom';
import { settings } from '../../src/engine/settings.js';
import { LOOPS, onEveryLoop } from '../support/loops.js';

const STAGES = {
  map: (chain, spy) => chain.map(spy((n, index) => n + index)),
  filter: (chain, spy) => chain.filter(spy((n) => n % 3 !== 0)),
  'truthy filter': (chain, spy) => chain.filter(spy((n) => [0, '', 'a', {}, null, 1][n % 6])),
  'async filter': (chain, spy) => chain.filter(spy((n) => n < 18 || Promise.resolve(true))),
  'failing map': (chain, spy) => chain.map(spy((n) => (n === 19 ? n.fails() : n))),
  tap: (chain, spy) => chain.tap(spy(() => -1)),
  pairs: (chain, spy) => chain.enumerate().map(spy((key, n) => key + n)),
  take: (chain, _, size) => chain.take(size),
  skip: (chain, _, size) => chain.skip(size),
  scan: (chain, spy) => chain.scan(spy((total, n) => (total + n) % 21)),
  mapValues: (chain, spy) =>
    chain
      .keyBy(spy((n) => -n))
      .mapValues(spy((n, key) => n - key))
      .values(),
  takeWhile: (chain, spy) => chain.takeWhile(spy((n) => [true, true, 1, true, false, 0][n % 6])),
  takeUntil: (chain, spy) => chain.takeUntil(spy((n) => [false, false, 0, false, true, 1][n % 6])),
  'async takeWhile': (chain, spy) => chain.takeWhile(spy((n) => n < 18 || Promise.resolve(true))),
  skipWhile: (chain, spy) => chain.skipWhile(spy((n) => n % 3)),
  distinct: (chain) => chain.distinct(),
  chunk: (chain, spy, size) => chain.chunk(size + 1).map(spy((chunk) => chunk.at(-1))),
  reverse: (chain) => chain.reverse(),
  orderBy: (chain, spy) => {
    const key = spy((n) => n % 4);
    return chain.orderBy((n) => key(n));
  },
  countBy: (chain, spy) => chain.countBy(spy((n) => n % 4)).map(spy((key, count) => key + count)),
  cycle: (chain, _, size) => chain.cycle().take(3 * size),
  defaultIfEmpty: (chain) => chain.defaultIfEmpty(5),
  'concat of an array': (chain, _, size) => chain.concat([3, 19, 4, 18, 5, 6].slice(size)),
  'concat of a chain': (chain, spy) => chain.concat(Iter.items(1, 2).map(spy((n) => n))),
  'concat of a generator': (chain, spy) =>
    chain.concat(function* () {
      try {
        yield* [7, 19, 8];
      } finally {
        spy(String)('closed');
      }
    }),
};

const TERMINALS = {
  toArray: (chain) => chain.toArray(),
  sum: (chain) => chain.sum(),
  'sum of keys': (chain, spy) => chain.sum(spy((n) => (n % 2 ? n : null))),
  'sum of others': (chain, spy) => chain.sum(spy((n) => [n, undefined, n, 'text'][n % 4])),
  'count of pairs': (chain, spy) => chain.enumerate().count(spy((key, n) => key < n)),
  'fold of pairs': (chain, spy) =>
    chain.enumerate().reduce(
      spy((total, key, n) => total + key * n),
      0,
    ),
  'sum of promises': (chain, spy) => chain.sum(spy(async (n) => n)),
  reduce: (chain, spy) =>
    chain.reduce(
      spy((total, n, index) => total + n * index),
      1,
    ),
  'unseeded reduce': (chain, spy) => chain.reduce(spy((total, n) => total + n)),
  forEach: (chain, spy) => chain.forEach(spy(async (n) => n)),
  first: (chain) => chain.first(),
  last: (chain) => chain.last(),
  find: (chain, spy) => chain.find(spy((n) => [0, false, '', false, 'yes', true][n % 6])),
  every: (chain, spy) => chain.every(spy((n) => [1, true, {}, true, null, false][n % 6])),
  some: (chain, spy) => chain.some(spy((n) => n > 17)),
  findIndex: (chain, spy) => chain.findIndex(spy((n) => n > 12)),
  'async every': (chain, spy) => chain.every(spy(async () => false)),
  spread: (chain) => [...chain],
  'first two': ([first, second]) => [first, second],
  cursor: (chain) => chain.cursor().rest(),
  'inner chain': (chain) =>
    Iter.items(1, 2)
      .flatMap(() => chain)
      .toArray(),
  max: (chain) => chain.max(),
  partition: (chain, spy) => chain.partition(spy((n) => n % 2)),
};

function outcome(source, stages, terminal) {
  const calls = [];
  const spy = (callback) =>
    function (...args) {
      calls.push([this, ...args]);
      return callback(...args);
    };
  const add = (chain, [name, size]) => STAGES[name](chain, spy, size);
  try {
    return { result: TERMINALS[terminal](stages.reduce(add, Iter.from(source)), spy), calls };
  } catch (error) {
    return { error: String(error), calls };
  }
}

function expectSameAsPass() {
  const stage = fc.tuple(fc.constantFrom(...Object.keys(STAGES)), fc.nat(6));
  const property = fc.property(
    fc.array(fc.nat(20), { maxLength: 14, size: 'max' }),
    fc.array(stage, { maxLength: 4 }),
    fc.constantFrom(...Object.keys(TERMINALS)),
    (items, stages, terminal) => {
      const iterated = outcome(() => items.values(), stages, terminal);
      expect(outcome(items, stages, terminal)).toEqual(iterated);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2500 });
}

test.each([
  ['is interpreted', LOOPS.plain],
  ['gets a generated loop', LOOPS.direct],
  ['gets one after its first two items', { ...LOOPS.direct, shortRun: 8 }],
  ['is handed to a pass after its first two items', { ...LOOPS.direct, shortRun: 8, longRun: 8 }],
])('a direct run that %s gives the results, errors and calls of a pass', (_, overrides) => {
  const defaults = { ...settings };
  Object.assign(settings, overrides);
  try {
    expectSameAsPass();
  } finally {
    Object.assign(settings, defaults);
  }
});

test('a pass that takes a run over does not set its sort up again', () => {
  const sorted = Iter.range(1, 300).orderBy((n) => -n);
  const Real = Float64Array;
  const columnsMadeBy = (chain) => {
    const made = jest
      .spyOn(globalThis, 'Float64Array')
      .mockImplementation((size) => new Real(size));
    chain.count();
    const { length } = made.mock.calls;
    made.mockRestore();
    return length;
  };
  expect(columnsMadeBy(sorted)).toBeGreaterThan(0);
  expect(columnsMadeBy(sorted.concat(new Set([1])))).toBe(columnsMadeBy(sorted));
});

onEveryLoop(() => {
  describe.each([
    ['alone', (chain) => chain],
    ['in a pass', (chain) => chain.takeWhile(() => true)],
  ])('an array that changes while it is read %s', (_, extend) => {
    const readWhile = (items, change) => extend(Iter.from(items).map(change)).toArray();

    test('gives the items that were pushed', () => {
      const items = [1];
      expect(readWhile(items, (n) => (n < 4 && items.push(n + 1), n))).toEqual([1, 2, 3, 4]);
    });

    test('gives nothing in place of the items that were removed', () => {
      const items = [1, undefined, 3, 4, 5, 6];
      expect(readWhile(items, (n) => (items.pop(), n))).toStrictEqual([1, undefined, 3]);
    });
  });
});
