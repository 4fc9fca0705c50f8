import fc from 'fast-check';
import { Iter } from 'iterloom';
import { LOOPS, onEveryLoop, withSettings } from '../support/loops.js';
import { fail } from './support/probes.js';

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
  'concat of arrays': (chain, _, size) => chain.concat([], [7, 19].slice(size % 3), [18]),
  prepend: (chain) => chain.prepend(2, 6),
  'zip with an array': (chain, spy, size) =>
    chain.zipWith(
      [3, 19, 4, 18, 5, 6].slice(size),
      spy((n, other) => (n + other) % 21),
    ),
  'padded zip with a range': (chain, spy, size) =>
    chain.zipLongest(Iter.range(1, size), 0).map(spy((n, other) => (n + other) % 21)),
  except: (chain, spy) =>
    chain.except(
      [3, 4],
      spy((n) => n % 7),
    ),
  'concat after concat': (chain, _, size) => chain.concat([7].slice(size % 2)).append(19, 3),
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

const anyOf = (names, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(6)), { maxLength });

const ANY_STAGES = anyOf(Object.keys(STAGES), 4);

const MAPS = ['map', 'failing map'];
/** The form that the light loop takes, and sometimes a stage more than fits it. */
const LIGHT_STAGES = fc
  .tuple(
    anyOf(
      [
        'concat of an array',
        'concat of arrays',
        'concat after concat',
        'prepend',
        'concat of a chain',
      ],
      2,
    ),
    anyOf([...MAPS, 'filter', 'truthy filter', 'async filter'], 4),
    anyOf(['take'], 2),
    anyOf(MAPS, 2),
  )
  .map((groups) => groups.flat());

function expectSameAsPass(someStages) {
  const property = fc.property(
    fc.array(fc.nat(20), { maxLength: 14, size: 'max' }),
    someStages,
    fc.constantFrom(...Object.keys(TERMINALS)),
    (items, stages, terminal) => {
      const iterated = withSettings(LOOPS.plain, () =>
        outcome(() => items.values(), stages, terminal),
      );
      expect(outcome(items, stages, terminal)).toEqual(iterated);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2500 });
}

test.each([
  ['a light run', LIGHT_STAGES, LOOPS.plain],
  ['a pass over an array', ANY_STAGES, LOOPS.plain],
  ['a generated run', ANY_STAGES, LOOPS.wholeRuns],
  ['one that starts after a trial of two items', ANY_STAGES, { ...LOOPS.wholeRuns, shortRun: 8 }],
  ['one that goes on in a pass', ANY_STAGES, { ...LOOPS.wholeRuns, shortRun: 8, longRun: 8 }],
])('%s gives the results, errors and calls of a pass', (_, stages, overrides) => {
  withSettings(overrides, () => expectSameAsPass(stages));
});

test('a pass that takes a run over does not set its sort up again', () => {
  const sorted = Iter.range(1, 300).orderBy((n) => -n);
  const Real = Float64Array;
  const columnsMadeBy = (chain) => {
    const made = jest
      .spyOn(globalThis, 'Float64Array')
      .mockImplementation((size) => new Real(size));
    withSettings(LOOPS.wholeRuns, () => chain.count());
    const { length } = made.mock.calls;
    made.mockRestore();
    return length;
  };
  expect(columnsMadeBy(sorted)).toBeGreaterThan(0);
  expect(columnsMadeBy(sorted.concat(Iter.fromPush((emit) => emit(1))))).toBe(
    columnsMadeBy(sorted),
  );
});

test.each(['2', 2n])('an array-like whose length is %p is read from either end', (length) => {
  const chain = Iter.from({ 0: 'a', 1: 'b', length, [Symbol.iterator]: Array.prototype.values });
  expect([chain.count(), chain.last(), chain.at(1)]).toEqual([2, 'b', 'b']);
  expect(chain.takeLast(1).toArray()).toEqual(['b']);
});

test('a bigint length counts towards warming up', () => {
  const chain = Iter.from({ length: 20n, [Symbol.iterator]: Array.prototype.values });
  const sumOfIndexes = () => chain.sum((_, index) => index);
  expect(withSettings({ warmAfter: Infinity }, sumOfIndexes)).toBe(190);
});

test.each(['2', 2n])('concat takes an array-like whose length is %p', (length) => {
  const like = { 0: 'a', 1: 'b', length, [Symbol.iterator]: Array.prototype.values };
  for (const other of [[1], new Set([1])]) {
    expect(Iter.from(like).concat(other).join('')).toBe('ab1');
    expect(Iter.items(0).concat(like, other).join('')).toBe('0ab1');
  }
});

test('a run that stops in the first of many concatenated arrays looks at no other', () => {
  const read = jest.fn(Reflect.get);
  const parts = Array.from({ length: 50 }, () => new Proxy([2], { get: read }));
  const head = Iter.items(1);
  const chains = [head.concat(...parts), parts.reduce((chain, part) => chain.concat(part), head)];
  read.mockClear();
  expect(chains.map((chain) => chain.first())).toEqual([1, 1]);
  expect(read).not.toHaveBeenCalled();
});

onEveryLoop(() => {
  describe.each([
    ['alone', (chain) => chain],
    ['before an operator', (chain) => chain.takeWhile(() => true)],
    ['in a pass', (chain) => chain.flatMap((n) => [n])],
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

  test('a concat reads each array as it is when the run gets there', () => {
    const [first, second] = [[1], [2, 3]];
    const change = (n) => (n === 1 && second.splice(0, 2, 4, 5, 6), n === 4 && first.push(7), n);
    expect(Iter.from(first).concat(second).map(change).toArray()).toEqual([1, 4, 5, 6]);
  });

  test.each([
    ['forEach', (chain, visit) => chain.forEach(visit)],
    ['reduce', (chain, visit) => chain.reduce((_, n) => visit(n), 0)],
  ])('%s straight on an array sees it grow and shrink', (_, run) => {
    const items = [1, 2];
    const seen = [];
    run(Iter.from(items), (n) => {
      seen.push(n);
      if (n === 2) items.push(3, 4);
      if (n === 3) items.pop();
    });
    expect(seen).toEqual([1, 2, 3]);
  });
});

onEveryLoop(() => {
  describe('a long result for which room is reserved', () => {
    const upTo = (length) => Array.from({ length }, (_, n) => n);

    test.each([0, 1, 1500, 2999])('has no empty slots if its source shrinks to %i', (length) => {
      const items = upTo(3000);
      const chain = Iter.from(items).map((n) => ((items.length = length), n));
      expect(chain.toArray()).toStrictEqual(upTo(Math.max(length, 1)));
    });

    test('takes the items that were pushed meanwhile', () => {
      const items = upTo(3000);
      const chain = Iter.from(items).map((n) => (n < 50 && items.push(3000 + n), n));
      expect(chain.toArray()).toStrictEqual(upTo(3050));
    });

    test('keeps undefined at its end', () => {
      const chain = Iter.from(new Array(3000)).map((item) => item);
      expect(chain.toArray()).toStrictEqual(new Array(3000).fill(undefined));
    });

    test('takes every part of a concat, whether or not its length is known', () => {
      const chain = Iter.range(0, 2999).concat([3000], Iter.range(3001, 3003).take(1), [3002]);
      expect(chain.toArray()).toStrictEqual(upTo(3003));
      expect(chain.orderBy((n) => -n).toArray()).toStrictEqual(upTo(3003).reverse());
    });
  });
});

onEveryLoop(() => {
  test('an inner source that a take has cut short is not resumed before a later push source', () => {
    const pushed = Iter.fromPush((emit) => emit('c') && emit('d'));
    const chain = Iter.items('ab').flatMap((text) => [...text]);
    expect(chain.take(1).concat(pushed).join('')).toBe('acd');
  });
});

onEveryLoop(() => {
  test('a source is not opened if a stage cannot be set up', () => {
    const open = jest.fn(() => ({ advance: () => true, read: () => 1 }));
    const failing = { [Symbol.iterator]: Array.prototype.values, length: 3 };
    const chain = Iter.fromCursor(open).zip(Iter.from(failing).skip(1));
    Object.defineProperty(failing, 'length', { get: fail });
    expect(() => chain.toArray()).toThrow();
    expect(open).not.toHaveBeenCalled();
  });

  test('a result is given back without a look at it', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(Iter.range(1, 3).reduce((total) => total, proxy) === proxy).toBe(true);
  });
});
