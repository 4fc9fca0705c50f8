import fc from 'fast-check';
import { Iter } from 'iterloom';
import { settings } from '../../src/engine/settings.js';
import { onEveryLoop } from '../support/loops.js';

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
  first: (chain) => chain.first(),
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
  fc.assert(property, { seed: 1, numRuns: 1500 });
}

test('a short array, which needs no pass, gives the results, errors and calls of a pass', () => {
  expectSameAsPass();
});

test('so does an array that is handed to a pass after its first two items', () => {
  const defaults = { ...settings };
  Object.assign(settings, { shortRun: 8, compileAfter: 0 });
  try {
    expectSameAsPass();
  } finally {
    Object.assign(settings, defaults);
  }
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
