import { AsyncIter, DONE, Iter, SpentSourceError } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, generate, PASSES, probe } from './support/probes.js';
import { digits, errorOf, returns, throws, yields } from './support/tables.js';

const MAX = Number.MAX_SAFE_INTEGER;
const leaf = (name) => ({ name });
const tree = {
  name: 'a',
  children: [
    { name: 'b', children: [leaf('d'), { name: 'e', children: null }] },
    { name: 'c', children: new Set([leaf('f')]) },
  ],
};
const childrenOf = (node) => node.children;
const namesOf = (nodes) => nodes.map((node) => node.name).join('');

function bareIterator(items) {
  const iterator = items.values();
  return { next: () => iterator.next() };
}

onEveryLoop(() => {
  describe.each([2.5, -1, NaN, undefined, null, true, '2', 'many'])(
    'an array-like whose length is %p',
    (length) => {
      const like = { 0: 3, 1: 1, 2: 2, length, [Symbol.iterator]: Array.prototype.values };
      const items = [...like];

      test('gives what iterating it does', async () => {
        expect(Iter.from(like).count()).toBe(items.length);
        expect(Iter.from(like).reverse().toArray()).toEqual(items.toReversed());
        expect(Iter.from(like).order().toArray()).toEqual(items.toSorted());
        expect(await AsyncIter.from(like).take(9).toArray()).toEqual(items);
      });

      test.each(PASSES)('does so in a flatMap under %s', (_, run) => {
        const thrice = Iter.range(1, 3).flatMap(() => like);
        expect(run(thrice.take(20))).toEqual([...items, ...items, ...items]);
      });
    },
  );

  describe('from', () => {
    yields(
      [() => Iter.from([1, 2]), [1, 2]],
      [() => Iter.from(new Set([1, 2])), [1, 2]],
      [() => Iter.from(new Map([[1, 2]])), [[1, 2]]],
      [() => Iter.from(Float64Array.of(0.5, 2)), [0.5, 2]],
      [() => Iter.from(new Array(2)), [undefined, undefined]],
      [() => Iter.from('a😀é'), ['a', '😀', 'é']],
      [() => Iter.from(''), []],
      [() => Iter.from(Iter.items(1, 2).map((x, i) => x + i)), [1, 3]],
      [() => Iter.from(() => [1, 2]), [1, 2]],
      [() => Iter.from(() => generate([1, 2])), [1, 2]],
      [() => Iter.from(() => bareIterator([1, 2])), [1, 2]],
      [() => Iter.items(), []],
      [() => Iter.items([1], 'ab'), [[1], 'ab']],
      [() => Iter.empty(), []],
    );
    returns([() => Iter.from(bareIterator([1, 2])).toArray(), [1, 2]]);
    throws(
      [() => Iter.from({ a: 1 }), TypeError, 'Iter2.fromObject'],
      [() => Iter.from(Promise.resolve([])), TypeError, 'AsyncIter.from'],
      [() => Iter.from((async function* () {})()), TypeError, 'AsyncIter.from'],
      [() => Iter.from(AsyncIter.items(1)), TypeError, 'AsyncIter.from'],
      [() => Iter.from(async function* () {}).toArray(), TypeError, 'AsyncIter'],
      [() => Iter.from(async () => []).toArray(), TypeError, 'AsyncIter'],
      [() => Iter.from(null), TypeError, 'from', 'null'],
      [() => Iter.from(undefined), TypeError, 'from', 'undefined'],
      [() => Iter.from(42), TypeError, 'from', '42'],
      [() => Iter.from(() => 42).toArray(), TypeError, '42'],
    );

    test('honours an array that brings its own iterator', () => {
      const array = Object.assign([1, 2, 3], { [Symbol.iterator]: () => generate([9]) });
      expect(Iter.from(array).toArray()).toEqual([9]);
      expect(Iter.from(array).count()).toBe(1);
      expect(Iter.from(array).reverse().toArray()).toEqual([9]);
    });

    test('calls a function source once for each pass, and not before', () => {
      const getter = jest.fn(() => [1]);
      const chain = Iter.from(getter);
      expect(getter).not.toHaveBeenCalled();
      chain.count();
      chain.toArray();
      expect(getter).toHaveBeenCalledTimes(2);
    });

    test('toArray never hands back the source array', () => {
      const array = [1, 2];
      expect(Iter.from(array).toArray()).not.toBe(array);
    });
  });

  describe('a source that can be read only once', () => {
    const returning = (iterator) => () => iterator;
    const wrapping = (iterator) => ({ [Symbol.iterator]: () => iterator });

    test.each([
      ['a generator object', () => generate([1, 2])],
      ['a bare iterator', () => bareIterator([1, 2])],
      ['an array iterator', () => [1, 2].values()],
      ['a function that returns the same generator', () => returning(generate([1, 2]))],
      ['an iterable that returns the same iterator', () => wrapping(generate([1, 2]))],
    ])('%s fails its second pass and names the cures', (_, create) => {
      const chain = Iter.from(create());
      expect(chain.count()).toBe(2);
      const error = errorOf(() => chain.map((x) => x).toArray());
      expect(error).toBeInstanceOf(SpentSourceError);
      expect(error).toBeInstanceOf(Error);
      expect(error.name).toBe('SpentSourceError');
      for (const cure of ['function', 'cache()', 'once()', 'finishOnce()']) {
        expect(error.message).toContain(cure);
      }
    });

    test('is caught when a function alternates between two generators', () => {
      const generators = [generate([1]), generate([2])];
      let passes = 0;
      const chain = Iter.from(() => generators[passes++ % 2]);
      expect([...chain, ...chain]).toEqual([1, 2]);
      expect(() => chain.toArray()).toThrow(SpentSourceError);
    });

    test.each([
      ['flatMap', (inner) => Iter.items(1).flatMap(() => inner)],
      ['flat', (inner) => Iter.items(inner).flat()],
      ['bind', (inner) => Iter.items({}).bind('x', () => inner)],
      ['traverse', (inner) => Iter.traverse(0, (node) => (node ? null : inner))],
    ])('is caught when %s meets it again', (_, around) => {
      const chain = around(generate([1]));
      chain.count();
      expect(() => chain.count()).toThrow(SpentSourceError);
    });

    test('may be wrapped again', () => {
      const iterator = bareIterator([1, 2, 3]);
      expect(Iter.from(iterator).first()).toBe(1);
      expect(Iter.from(iterator).toArray()).toEqual([2, 3]);
    });

    test('is not spent by a pass that never opened it', () => {
      const chain = Iter.from(generate([1]));
      chain.take(0).toArray();
      expect(chain.toArray()).toEqual([1]);
    });
  });

  describe('ranges', () => {
    yields(
      [() => Iter.range(1, 3), [1, 2, 3]],
      [() => Iter.range(3, -1), [3, 2, 1, 0, -1]],
      [() => Iter.range(0, 0), [0]],
      [() => Iter.range(1n, 3n), [1n, 2n, 3n]],
      [() => Iter.range(1n, -1n), [1n, 0n, -1n]],
      [() => Iter.range(2n ** 64n, 2n ** 64n + 1n), [2n ** 64n, 2n ** 64n + 1n]],
      [() => Iter.range(MAX - 1, MAX), [MAX - 1, MAX]],
      [() => Iter.range(5, Infinity).take(2), [5, 6]],
      [() => Iter.range(5, -Infinity).take(2), [5, 4]],
      [() => Iter.range(5n, Infinity).take(2), [5n, 6n]],
      [() => Iter.rangeStep(5, -5, 2), [5, 3, 1, -1, -3, -5]],
      [() => Iter.rangeStep(0, 5, 2), [0, 2, 4]],
      [() => Iter.rangeStep(0, 5, 9), [0]],
      [() => Iter.rangeStep(0, 5, 0), []],
      [() => Iter.rangeStep(5, 0, -1), []],
      [() => Iter.rangeStep(5n, 0n, 2n), [5n, 3n, 1n]],
      [() => Iter.rangeStep(-MAX, MAX, MAX), [-MAX, 0, MAX]],
      [() => Iter.rangeStep(0, -Infinity, 3).take(3), [0, -3, -6]],
      [() => Iter.rangeExclusive(0, 3), [0, 1, 2]],
      [() => Iter.rangeExclusive(0, 0), []],
      [() => Iter.rangeExclusive(3, 0), []],
      [() => Iter.rangeExclusive(0, 3, -1), []],
      [() => Iter.rangeExclusive(3, 0, -1), [3, 2, 1]],
      [() => Iter.rangeExclusive(0, 6, 3), [0, 3]],
      [() => Iter.rangeExclusive(0, 7, 3), [0, 3, 6]],
      [() => Iter.rangeExclusive(0n, 2n), [0n, 1n]],
      [() => Iter.rangeExclusive(0, Infinity).take(2), [0, 1]],
      [() => Iter.counter().take(3), [0, 1, 2]],
      [() => Iter.counter(1, -0.5).take(4), [1, 0.5, 0, -0.5]],
      [() => Iter.counter(7, 0).take(2), [7, 7]],
    );
    // Adding 0.1 ten times gives 0.9999999999999999.
    returns([() => Iter.counter(0, 0.1).map(Number).at(10), 1]);
    throws(
      [() => Iter.range(0.5, 2), RangeError, 'range', 'start', '0.5'],
      [() => Iter.range(0, NaN), RangeError, 'range', 'end', 'NaN'],
      [() => Iter.range(Infinity, 0), RangeError, 'start'],
      [() => Iter.range(0, MAX + 1), RangeError, 'end'],
      [() => Iter.range('1', 2), TypeError, 'start'],
      [() => Iter.range(1), TypeError, 'end'],
      [() => Iter.range(1n, 2), TypeError, 'range'],
      [() => Iter.rangeStep(0, 5, 1.5), RangeError, 'rangeStep', 'step'],
      [() => Iter.rangeExclusive(0, 5, 0), RangeError, 'rangeExclusive', 'step'],
      [() => Iter.rangeExclusive(0n, 5n, 0n), RangeError, 'step'],
      [() => Iter.range(0, Infinity).last(), RangeError, 'last', 'endless'],
      [() => Iter.range(MAX, Infinity).take(2).toArray(), RangeError, 'bigint'],
      [() => Iter.counter('0'), TypeError, 'counter', 'start'],
      [() => Iter.counter(0, NaN), RangeError, 'counter', 'step'],
    );
  });

  describe('computed sources', () => {
    yields(
      [() => Iter.sequence((i) => (i < 3 ? i * i : DONE)), [0, 1, 4]],
      [() => Iter.sequence((i) => (i < 1 ? undefined : DONE)), [undefined]],
      [() => Iter.sequence(() => DONE), []],
      [() => Iter.sequence((i) => (i < 2 ? i : fail())).take(2), [0, 1]],
      [() => Iter.unfold([0, 1], ([a, b]) => (a > 3 ? DONE : [a, [b, a + b]])), [0, 1, 1, 2, 3]],
      [() => Iter.unfold(0, () => DONE), []],
      [() => Iter.iterate(1, (x) => x * 2).take(4), [1, 2, 4, 8]],
      [() => Iter.iterate(1, fail).take(1), [1]],
      [() => Iter.repeat('x', 2), ['x', 'x']],
      [() => Iter.repeat('x', 0), []],
      [() => Iter.repeat('x', -1), []],
      [() => Iter.repeat(undefined).take(2), [undefined, undefined]],
    );
    throws(
      [() => Iter.sequence(1), TypeError, 'sequence'],
      [() => Iter.unfold(0), TypeError, 'unfold'],
      [() => Iter.unfold(0, () => 1).first(), TypeError, 'unfold'],
      [() => Iter.iterate(0), TypeError, 'iterate'],
      [() => Iter.repeat(0, 1.5), RangeError, 'repeat', 'count'],
    );

    test('sequence is not called again after DONE', () => {
      const next = jest.fn(() => DONE);
      const iterator = Iter.sequence(next)[Symbol.iterator]();
      iterator.next();
      iterator.next();
      expect(next).toHaveBeenCalledTimes(1);
    });
  });

  describe('fromCursor', () => {
    const openRows = (close, overrides) => () => ({
      row: 0,
      advance() {
        return ++this.row <= 3;
      },
      read() {
        return this.row;
      },
      close,
      ...overrides,
    });

    yields([() => Iter.fromCursor(openRows()), [1, 2, 3]]);
    throws([() => Iter.fromCursor({}), TypeError, 'fromCursor']);

    describe.each(PASSES)('under %s', (_, run) => {
      test.each([
        ['at the end', (rows) => rows],
        ['on an early stop', (rows) => rows.take(1)],
        ['on a stop at the last row', (rows) => rows.take(3)],
      ])('closes once for each pass %s', (_, extend) => {
        const close = jest.fn();
        const chain = extend(Iter.fromCursor(openRows(close)));
        run(chain);
        run(chain);
        expect(close).toHaveBeenCalledTimes(2);
      });

      test.each([
        ['advance', { advance: fail }, String],
        ['read', { read: fail }, String],
        ['a callback', {}, fail],
      ])('closes once when %s throws, and the first error wins', (_, overrides, callback) => {
        const close = jest.fn(() => JSON.parse('{'));
        const chain = Iter.fromCursor(openRows(close, overrides)).map(callback);
        expect(errorOf(() => run(chain))).toBe(boom);
        expect(close).toHaveBeenCalledTimes(1);
      });

      test('reports a failed close after the last row', () => {
        const close = jest.fn(fail);
        expect(errorOf(() => run(Iter.fromCursor(openRows(close))))).toBe(boom);
        expect(close).toHaveBeenCalledTimes(1);
      });
    });
  });

  describe('traverse', () => {
    returns(
      [() => namesOf(Iter.traverse(tree, childrenOf)), 'abdecf'],
      [() => namesOf(Iter.traverse(tree, childrenOf, 'depth')), 'abdecf'],
      [() => namesOf(Iter.traverse(tree, childrenOf, 'breadth')), 'abcdef'],
    );
    throws(
      [() => Iter.traverse(tree, childrenOf, 'post'), RangeError, 'traverse', 'order', 'post'],
      [() => Iter.traverse(tree), TypeError, 'traverse'],
      [
        () =>
          Iter.traverse(tree, () => 'abc')
            .take(2)
            .toArray(),
        TypeError,
        'traverse',
      ],
    );

    describe.each(['depth', 'breadth'])('%s first', (order) => {
      returns(
        [() => Iter.traverse(1, (n) => (n < 30_000 ? [n + 1] : null), order).last(), 30_000],
        [() => Iter.traverse('root', fail, order).first(), 'root'],
      );

      test('reads an array of children with its own iterator, even if it looks empty', () => {
        const children = Object.assign([], { [Symbol.iterator]: () => [1, 2].values() });
        const nodes = Iter.traverse(0, (n) => (n === 0 ? children : []), order);
        expect(nodes.toArray()).toEqual([0, 1, 2]);
      });

      test('sees a child that is added while its siblings are read', () => {
        const children = [1];
        const nodes = Iter.traverse(0, (n) => (n === 0 ? children : []), order);
        expect(nodes.tap((n) => n === 1 && children.push(2)).toArray()).toEqual([0, 1, 2]);
      });

      test('pulls children one by one, and closes them on an early stop', () => {
        const children = probe([1, 2, 3]);
        const nodes = Iter.traverse(0, (n) => (n === 0 ? children : null), order);
        expect(nodes.take(2).toArray()).toEqual([0, 1]);
        expect(children).toMatchObject({ pulls: 1, closes: 1 });
      });
    });

    test('closes the deepest children first', () => {
      const log = [];
      Iter.traverse(0, (n) => probe([n + 1, -1], `level ${n}`, log)).at(2);
      expect(log.slice(-2)).toEqual(['close level 1', 'close level 0']);
    });
  });

  describe('several sources', () => {
    yields(
      [() => Iter.concat(), []],
      [() => Iter.concat([1], [], new Set([2]), () => generate([3])), [1, 2, 3]],
      [() => Iter.zip(), []],
      [() => Iter.zip([1, 2]), digits('1 2')],
      [() => Iter.zip([1, 2, 3], [4, 5], Iter.counter()), digits('140 251')],
      [() => Iter.zipLongest(), []],
      // Rows have no holes, whichever source is the longest.
      [
        () => Iter.zipLongest([1], [], [2, 3], []).map((row) => Object.keys(row).join('')),
        ['0123', '0123'],
      ],
      [() => Iter.zipLongest([], []), []],
      [
        () => Iter.zipLongest([1], [2, 3], [], [4, 5, 6, 7]).map(String),
        ['1,2,,4', ',3,,5', ',,,6', ',,,7'],
      ],
      [
        () => Iter.zipLongest([1], [2, 3], []),
        [
          [1, 2, undefined],
          [undefined, 3, undefined],
        ],
      ],
      [() => Iter.product([1, 2], [3], [4, 5]), digits('134 135 234 235')],
      [() => Iter.product([1, 2]), digits('1 2')],
      [() => Iter.product(), [[]]],
      [
        () => Iter.product([1, 2], Iter.range(1, 16_001)).filter(([, n]) => n % 16_000 === 1),
        [
          [1, 1],
          [1, 16_001],
          [2, 1],
          [2, 16_001],
        ],
      ],
      [() => Iter.product([1, 2], []), []],
      [() => Iter.product([], [1, 2]), []],
      [() => Iter.product(Iter.counter(), []), []],
      [() => Iter.product(Iter.counter(), [8, 9]).take(3), digits('08 09 18')],
    );
    returns([() => Iter.product([1, 2], generate([3, 4])).toArray(), digits('13 14 23 24')]);
    throws(
      [() => Iter.concat([1], 'ab'), TypeError, 'concat'],
      [() => Iter.zip([1], 'ab'), TypeError, 'zip'],
      [() => Iter.zipLongest('ab'), TypeError, 'zipLongest'],
      [() => Iter.product([1], 'ab'), TypeError, 'product'],
    );

    test('concat opens each source when it is reached', () => {
      const second = probe([2]);
      expect(Iter.concat([1], second).take(1).toArray()).toEqual([1]);
      expect(second.opens).toBe(0);
    });

    test('zip closes all but the source that ended', () => {
      const sources = [probe([1, 2]), probe([1]), probe([1, 2])];
      Iter.zip(...sources).toArray();
      expect(sources.map((source) => source.closes)).toEqual([1, 0, 1]);
      expect(sources.map((source) => source.pulls)).toEqual([2, 2, 1]);
    });

    test('zipLongest leaves an ended source alone', () => {
      const short = probe([1]);
      Iter.zipLongest(short, [1, 2, 3, 4]).toArray();
      expect(short).toMatchObject({ pulls: 2, closes: 0 });
    });
  });
});
