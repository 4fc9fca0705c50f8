import fc from 'fast-check';
import { Iter, Iter2 } from 'iterloom';
import { SYNC } from '../../src/sync/runtime.js';
import { onEveryLoop } from '../support/loops.js';
import { countReads, countSorts, fail, PASSES, probe, uncounted } from './support/probes.js';
import { returns, throws, yields } from './support/tables.js';

const itself = (item) => item;
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 60 });

/** A stage that changes nothing. No shortcut sees through it, except to bound a sort's length. */
const barrier = (chain) => chain.filter(() => true);

/** Runs `query` with its shortcuts and behind barriers, and expects the same items and calls. */
function expectSameAsPlain(query) {
  const [fast, plain] = [itself, barrier].map((gap) => {
    const calls = [];
    const spy =
      (name, callback) =>
      (item, ...rest) => {
        calls.push(`${name} ${item.id ?? item} ${rest}`);
        return callback(item);
      };
    return { result: query(gap, spy), calls: calls.join('\n') };
  });
  expect(fast).toEqual(plain);
}

const direction = fc.constantFrom('asc', 'desc');
const count = fc.nat(12);
const pass = fc.constantFrom(...PASSES.map(([, run]) => run));
const awkwardKey = fc.constantFrom(-1, -0, 0, 0.5, 1, 1n, Infinity, NaN, null, undefined, 'a', [1]);
const rows = fc
  .array(fc.tuple(awkwardKey, awkwardKey), { maxLength: 60, size: 'max' })
  .map((keys) => keys.map(([a, b], id) => ({ id, a, b })));

onEveryLoop(() => {
  describe('the first items of a sort', () => {
    const SORTS = {
      orderBy: (chain, spy, first) =>
        chain.orderBy(
          spy('a', (row) => row.a),
          first,
        ),
      thenBy: (chain, spy, first, second) =>
        SORTS.orderBy(chain, spy, first).thenBy(
          spy('b', (row) => row.b),
          second,
        ),
      comparator: (chain, spy, first, second) =>
        chain
          .orderWith((x, y) => (x.id % 3) - (y.id % 3), first)
          .thenBy(
            spy('b', (row) => row.b),
            second,
          ),
      reverse: (chain) => chain.reverse(),
    };

    const SOURCES = {
      'an array': (items) => Iter.from(items),
      'a filtered array': (items) => Iter.from(items).filter((row) => row.id % 3),
      'a source of unknown length': uncounted,
    };

    test.each(
      Object.keys(SORTS).flatMap((sort) => Object.keys(SOURCES).map((source) => [sort, source])),
    )('%s of %s gives the items and calls of the plain path', (sortName, sourceName) => {
      const sort = SORTS[sortName];
      check(rows, direction, direction, count, count, pass, (items, first, second, m, n, run) => {
        expectSameAsPlain((gap, spy) => {
          const source = SOURCES[sourceName](items).tap(spy('before', itself));
          const sorted = gap(sort(source, spy, first, second));
          return [
            sorted.first(),
            sorted.skip(m).first(),
            sorted.at(n),
            run(sorted.take(n)),
            run(sorted.skip(m).take(n)),
            run(sorted.take(n).skip(m)),
            run(sorted.map(spy('after', itself)).skip(m).take(n)),
            run(sorted.slice(m, n)),
            run(sorted.take(n).take(m).append('end')),
          ];
        });
      });
    });

    test.each(Object.entries(SORTS).slice(0, 3))(
      '%s gives those of the plain path from a log with some rows late, tied or odd',
      (_, sort) => {
        const late = fc.nat(8).map((lag) => (id) => id - lag);
        const odd = awkwardKey.map((key) => () => key);
        const keyAt = fc.oneof({ arbitrary: fc.constant(itself), weight: 12 }, late, late, odd);
        const log = fc.array(keyAt, { minLength: 20, maxLength: 60 });
        check(log, direction, fc.integer({ min: 1, max: 6 }), (keysAt, order, n) => {
          const items = keysAt.map((at, id) => {
            const key = at(id);
            return { id, a: order === 'asc' && typeof key === 'number' ? -key : key, b: id % 3 };
          });
          expectSameAsPlain((gap, spy) =>
            items.map((_, length) => {
              const sorted = sort(uncounted(items.slice(0, length)), spy, order, order);
              return gap(sorted).take(n).toArray();
            }),
          );
        });
      },
    );

    test.each(['orderBy', 'thenBy'])('%s by Dates gives the top of the plain path', (name) => {
      const time = fc.integer({ min: -4, max: 4 });
      const date = time.map((ms) => new Date(ms));
      const key = fc.oneof({ arbitrary: date, weight: 12 }, time, awkwardKey);
      const keys = fc.array(key, { minLength: 10, maxLength: 40 });
      check(keys, direction, fc.integer({ min: 1, max: 6 }), (firstKeys, order, n) => {
        const items = firstKeys.map((a, id) => ({ id, a, b: id % 3 }));
        expectSameAsPlain((gap, spy) =>
          gap(SORTS[name](uncounted(items), spy, order, 'desc'))
            .take(n)
            .toArray(),
        );
      });
    });

    describe.each([
      ['Dates with ties', (n) => new Date(((n * 7919) % 211) - 100)],
      ['numbers with ties', (n) => (n * 7919) % 211],
      ['numbers that keep rising', itself],
      ['strings', (n) => `k${(n * 7919) % 2003}`],
      ['mostly missing', (n) => (n % 9 ? [null, NaN][n % 2] : -n)],
      ['numbers, then other types', (n) => (n < 3000 ? n % 977 : [true, 1n, 'a'][n % 3])],
    ])('past a thousand, by keys that are %s,', (_, keyAt) => {
      const items = Array.from({ length: 4500 }, (_, id) => ({ id, a: keyAt(id), b: id % 5 }));

      test.each([
        ['orderBy', 'asc', 1001],
        ['orderBy', 'desc', 1125],
        ['thenBy', 'desc', 1001],
        ['thenBy', 'asc', 9000],
      ])('%s %s gives the first %d of the plain path', (name, order, n) => {
        expectSameAsPlain((gap, spy) => {
          const sorted = gap(SORTS[name](uncounted(items), spy, order, 'desc'));
          return sorted
            .take(n)
            .map((row) => row.id)
            .join();
        });
      });
    });

    describe.each([
      ['strings', (n) => `k${1000 + n}`],
      ['Dates', (n) => new Date(n)],
      ['arrays', (n) => [n >> 2, n % 4]],
    ])('the latest of a log by %s', (_, keyOf) => {
      const latest = (keys, n) =>
        uncounted([...keys.keys()])
          .orderBy((id) => keys[id], 'desc')
          .take(n);

      test('are those of the whole sort, with some rows late or tied', () => {
        const lags = fc.array(fc.oneof({ arbitrary: fc.constant(0), weight: 6 }, fc.nat(8)), {
          minLength: 30,
        });
        check(lags, fc.integer({ min: 1, max: 6 }), (lagOf, n) => {
          const keys = lagOf.map((lag, id) => keyOf(8 + id - lag));
          expect([...latest(keys, n)]).toEqual([...latest(keys, Infinity)].slice(0, n));
        });
      });

      test('refuse a key that has no order', () => {
        const keys = [...Array.from({ length: 30 }, (_, n) => keyOf(n)), {}];
        expect(() => latest(keys, 3).toArray()).toThrow('a sort key must be');
      });
    });

    test('Iter2 gives the pairs of the plain path', () => {
      check(rows, direction, count, (items, order, n) => {
        const sorted = Iter2.from(items.map((row) => [row.id, row.a])).orderByValue(order);
        expectSameAsPlain((gap) => [gap(sorted).first(), gap(sorted).take(n).toArray()]);
      });
    });

    test('a limit does not leak into the chain that it was derived from', () => {
      const sorted = Iter.items(3, 1, 2).order();
      expect([sorted.take(1).toArray(), sorted.first()]).toEqual([[1], 1]);
      expect(sorted.toArray()).toEqual([1, 2, 3]);
    });

    yields(
      [() => Iter.items(2, 1).order().take(Number.MAX_SAFE_INTEGER), [1, 2]],
      [() => Iter.items(3, 1, 2).order().map(String).take(2), ['1', '2']],
      [
        () =>
          Iter.items(1, 2, 3)
            .orderWith((a, b) => b - a)
            .take(1),
        [3],
      ],
      [
        () =>
          Iter.items(1, 3, 5)
            .orderBy((n) => n % 2)
            .thenBy(itself, 'desc')
            .take(1),
        [5],
      ],
    );
    throws([() => Iter.items(1, 2, {}).order().first(), TypeError]);

    test('a page of a short filtered list is sorted whole, with no comparison sort', () => {
      const kept = Iter.range(1, 100).filter((n) => n % 2);
      const page = kept.order('desc').skip(22).take(3);
      expect(countSorts(() => page.toArray())).toEqual([[55, 53, 51], 0]);
    });

    test('a selection compares far less than a sort', () => {
      const compare = jest.fn((a, b) => a - b);
      const scattered = Iter.range(1, 2000).map((n) => (n * 7919) % 2003);
      scattered.orderWith(compare).take(5).toArray();
      expect(compare.mock.calls.length).toBeLessThan(2 * 2000);
    });
  });

  describe('sorting by a numeric key', () => {
    const { MAX_VALUE, MIN_VALUE, EPSILON } = Number;
    const edges = [
      0,
      MIN_VALUE,
      0.1,
      1,
      1 + EPSILON,
      2 ** 31,
      2 ** 32,
      2 ** 53,
      MAX_VALUE,
      Infinity,
    ];
    const edge = fc.constantFrom(...edges, ...edges.map((n) => -n));
    const missing = fc.constantFrom(null, undefined, NaN);
    const isMissing = (key) => key === null || key === undefined || Number.isNaN(+key);
    const KEYS = {
      'small integers with ties': fc.integer({ min: -5, max: 5 }),
      'integers that span just under 32 bits': fc.integer(),
      'integers that span 32 bits': fc.constantFrom(-1, -0, 0, 2 ** 32 - 2, 2 ** 32 - 1),
      'timestamps of one day': fc.integer({ min: 1.7e12, max: 1.7e12 + 864e5 }),
      'any safe integers': fc.maxSafeInteger(),
      'any doubles': fc.double(),
      'edge values and missing keys': fc.oneof(edge, edge, missing, fc.float()),
      'one repeated key': fc.constant(7),
      'one repeated key, and missing keys': fc.oneof(fc.constant(7), missing),
      'a span that overflows': fc.constantFrom(-Number.MAX_VALUE, -1, 0, 2, Number.MAX_VALUE),
      'the least span there is': fc.constantFrom(0, -0, Number.MIN_VALUE, NaN),
      'only infinite and missing keys': fc.constantFrom(Infinity, -Infinity, NaN),
      'only missing keys': missing,
      Dates: fc.date({ noInvalidDate: true }),
      'Dates with ties, and missing keys': fc.oneof(
        fc.integer({ min: -9, max: 9 }).map((time) => new Date(time)),
        fc.constant(new Date(NaN)),
        missing.filter((key) => key === key),
      ),
    };

    describe.each(Object.entries(KEYS))('%s', (_, key) => {
      test.each([2, 16, 17, 100, 256, 257, 1000])('%d rows sort as with a comparator', (length) => {
        const keys = fc.sample(key, { numRuns: length, seed: length });
        const positions = [...keys.keys()];
        for (const [order, sign] of [
          ['asc', 1],
          ['desc', -1],
        ]) {
          const compare = (a, b) =>
            isMissing(keys[a]) - isMissing(keys[b]) ||
            (isMissing(keys[a]) ? 0 : sign * ((keys[a] > keys[b]) - (keys[a] < keys[b])));
          const calls = [];
          const sorted = Iter.from(positions).orderBy((at) => (calls.push(at), keys[at]), order);
          expect(sorted.join()).toBe(positions.toSorted(compare).join());
          expect(calls.join()).toBe(positions.join());
          expect(sorted.thenBy((at) => -at).join()).toBe(
            positions.toReversed().sort(compare).join(),
          );
        }
      });
    });

    test('a sort over an array that shrinks or grows meanwhile gives what it read', () => {
      const shrinking = [3, 2, 1, 0];
      const popping = Iter.from(shrinking).orderBy((n) => (shrinking.pop(), n));
      expect(popping.toArray()).toStrictEqual([2, 3]);
      const growing = [3];
      const pushing = Iter.from(growing).orderBy((n) => (n > 1 && growing.push(n - 1), n));
      expect(pushing.toArray()).toStrictEqual([1, 2, 3]);
    });

    test.each([
      ['shrinks', (items) => items.pop(), 250],
      ['grows', (items) => items.length < 600 && items.push(600 - items.length), 600],
    ])('so does a long one that %s', (_, change, count) => {
      const items = Iter.range(600, 101).toArray();
      const sorted = Iter.from(items).orderBy((n) => (change(items), n));
      expect(sorted.toArray()).toStrictEqual(Iter.range(601 - count, 600).toArray());
    });

    test('a sort over a huge range makes no room for it in advance', () => {
      expect(() =>
        Iter.range(1, 2 ** 40)
          .orderBy((n) => fail(n))
          .toArray(),
      ).toThrow('boom');
    });

    test('a large limit after a filter makes no room for the whole source', () => {
      const before = process.memoryUsage().arrayBuffers;
      let reserved;
      const measure = (n) => ((reserved = process.memoryUsage().arrayBuffers - before), fail(n));
      const sorted = barrier(Iter.range(1, 10_000_000)).orderBy(measure);
      expect(() => sorted.take(Number.MAX_SAFE_INTEGER).toArray()).toThrow('boom');
      expect(reserved).toBeLessThan(10_000_000);
    });

    test('a NaN comes last whatever its sign bit', () => {
      const keys = new Float64Array(300).fill(0.5);
      new DataView(keys.buffer).setBigInt64(0, -1n);
      expect(Iter.from(keys).order().findIndex(Number.isNaN)).toBe(299);
    });

    test('rows that tie on every key keep their order', () => {
      const sorted = Iter.range(1, 300)
        .orderBy((n) => n % 2)
        .thenBy((n) => n > 100, 'desc');
      expect(sorted.toArray().slice(0, 3)).toEqual([102, 104, 106]);
    });

    test('one key of another type, however late, still ranks by its type', () => {
      const sorted = Iter.range(1000, 1).append('0', true, 1n).order().toArray();
      expect([...sorted.slice(0, 4), sorted.at(-1)]).toEqual([true, 1, 1n, 2, '0']);
    });

    test('a number among Dates still ranks before them', () => {
      const dates = Iter.range(1, 300).map((time) => new Date(time));
      expect(dates.append(999).order().toArray().slice(0, 2)).toEqual([999, new Date(1)]);
    });

    test('the items keep their own zeros and missing values', () => {
      const tail = [-0, 0, -0, null, NaN, undefined];
      expect(Iter.concat(tail, Iter.range(-1, -999)).order().toArray().slice(-6)).toEqual(tail);
    });
  });

  describe('the first item of a filter over an array', () => {
    test('gives the item and calls of the plain path', () => {
      const numbers = fc.array(fc.nat(200), { maxLength: 300, size: 'max' });
      check(numbers, fc.nat(200), awkwardKey, (list, wanted, truthyOrNot) => {
        const answer = (n) => n === wanted && truthyOrNot;
        expectSameAsPlain((gap, spy) => gap(Iter.from(list)).filter(spy('keep', answer)).first());
      });
    });

    test('serves the filters that the library makes', () => {
      expect(Iter.items(1, 'a', 'b').ofType('string').first()).toBe('a');
      expect(Iter.items(1, 2, 3).stepBy(2).first()).toBe(1);
    });

    test('names the filter when it refuses a promise', () => {
      const chain = Iter.items(1).filter(async () => false);
      expect(() => chain.first()).toThrow(/^filter\(\): the callback returned a promise/);
    });
  });

  describe('index arithmetic', () => {
    const small = fc.integer({ min: -9, max: 9 });
    const source = fc.oneof(
      fc.array(small).map((array) => Iter.from(array)),
      fc.array(small).map((array) => Iter.from(Int8Array.from(array))),
      fc.tuple(small, small).map((ends) => Iter.range(...ends)),
      fc.tuple(small, small).map((ends) => Iter.range(...ends.map(BigInt))),
      fc.tuple(small, small, small).map((args) => Iter.rangeStep(...args)),
      fc.tuple(small, small, small.filter(Boolean)).map((args) => Iter.rangeExclusive(...args)),
    );
    const step = fc.oneof(
      fc.constant(['reverse']),
      fc.tuple(
        fc.constantFrom('skip', 'take', 'takeLast'),
        fc.oneof(fc.nat(5), fc.constant(Infinity)),
      ),
    );

    test('gives the results and calls of the plain path', () => {
      check(source, fc.array(step, { maxLength: 4 }), small, pass, (start, steps, index, run) => {
        expectSameAsPlain((gap, spy) => {
          const chain = steps.reduce(
            (before, [name, ...args]) => before[name](...args),
            gap(start),
          );
          const mapped = chain.map(spy('map', itself));
          return [chain, mapped, mapped.skip(2)].map((it) => [
            run(it),
            it.count(),
            it.first(),
            it.last(),
            it.at(index),
          ]);
        });
      });
    });

    test.each([
      ['count()', (chain) => chain.count(), 1000, 0],
      ['last()', (chain) => chain.last(), 999, 1],
      ['takeLast()', (chain) => chain.takeLast(2).join(), '998,999', 2],
      ['slice(-2)', (chain) => chain.slice(-2).join(), '998,999', 2],
      ['at(700)', (chain) => chain.at(700), 700, 1],
      ['at(-2)', (chain) => chain.at(-2), 998, 1],
      ['at(1000)', (chain) => chain.at(1000), undefined, 0],
      ['skip(998)', (chain) => [...chain.skip(998)], [998, 999], 2],
      ['reverse().take(2)', (chain) => chain.reverse().take(2).toArray(), [999, 998], 2],
      ['reverse().find()', (chain) => chain.reverse().find((n) => n < 998), 997, 3],
      [
        'skip().reverse().skip().count()',
        (chain) => chain.skip(9).reverse().skip(1).count(),
        990,
        0,
      ],
    ])('%s reads only the elements that it needs', (_, query, expected, reads) => {
      const { array, counter } = countReads([...Array(1000).keys()]);
      expect(query(Iter.from(array))).toEqual(expected);
      expect(counter.reads).toBe(reads);
    });

    test('takeLast() finds the end when it is first read, and no callback changes its items', () => {
      const items = [1, 2, 3, 4];
      const ending = Iter.from(items)
        .takeLast(2)
        .tap(() => items.fill(0).push(0));
      const cursor = ending.cursor();
      items.pop();
      expect(cursor.rest()).toEqual([2, 3]);
    });

    // None of these could finish by scanning.
    const HUGE = 2 ** 52;
    returns(
      [() => Iter.range(1, HUGE).count(), HUGE],
      [() => Iter.range(HUGE, 1).last(), 1],
      [() => Iter.range(1, HUGE).at(HUGE - 2), HUGE - 1],
      [() => Iter.rangeStep(0, HUGE, 10).at(-2), HUGE - (HUGE % 10) - 10],
      [() => Iter.rangeExclusive(0, HUGE).reverse().first(), HUGE - 1],
      [() => Iter.range(0, Infinity).skip(HUGE).first(), HUGE],
      [() => Iter.range(1n, 10n ** 30n).last(), 10n ** 30n],
    );

    test('measures the array during the pass', () => {
      const list = [1];
      const chain = Iter.from(list).skip(1).reverse().skip(1);
      expect(chain.count()).toBe(0);
      list.push(2, 3, 4);
      expect([chain.toArray(), chain.count(), chain.last()]).toEqual([[3, 2], 2, 2]);
    });

    test('never skips a callback or a pull', () => {
      const source = probe([1, 2, 3]);
      Iter.from(source).skip(9).count();
      expect(source.pulls).toBe(4);
      expect(() => Iter.items(1).map(fail).skip(9).count()).toThrow('boom');
    });
  });
});

describe('a terminal straight on an array', () => {
  class Impostor extends Array {
    includes = fail;
    slice = fail;
    join = fail;
  }
  const backwards = (items) =>
    Object.assign([...items], { [Symbol.iterator]: () => [...items].reverse().values() });
  const item = fc.oneof(
    awkwardKey,
    fc.constantFrom(itself, Symbol.iterator),
    fc.nat(1).map((n) => new Date(n)),
    fc.nat(1).map((n) => [n]),
  );
  const items = fc.array(item, { maxLength: 3 });
  const KINDS = {
    'a plain array': (list) => [...list],
    'an array with holes': (list) => Object.assign(Array(list.length + 1), list),
    'a subclass with methods of its own': (list) => Impostor.from(list),
    'an array with an iterator of its own': backwards,
  };

  test.each(Object.entries(KINDS))('gives the results of the plain path for %s', (_, make) => {
    check(items, items, item, (list, others, wanted) => {
      const [fast, plain] = [itself, barrier].map((gap) => {
        const chain = gap(Iter.from(make(list)));
        return [
          chain.toArray(),
          [wanted, undefined, ...list].map((value) => chain.includes(value)),
          [list, others, make(list), backwards(list)].map((other) => chain.equals(other)),
          list.includes(Symbol.iterator) || chain.join('-'),
        ];
      });
      expect(fast).toStrictEqual(plain);
    });
  });

  test('an iterator that the array gets later changes no terminal', () => {
    const list = [1, 2];
    const chain = Iter.from(list);
    list[Symbol.iterator] = fail;
    expect([chain.toArray(), chain.join(), [...chain]]).toEqual([[1, 2], '1,2', [1, 2]]);
  });

  test('toArray gives a new array, of the items that are there at the time', () => {
    const list = [1];
    const chain = Iter.from(list);
    list.push(2);
    chain.toArray().push(3);
    expect([chain.toArray(), list]).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });
});

describe('explain', () => {
  const unindexed = barrier(Iter.items(1));

  test.each([
    ['orderBy().take()', unindexed, (chain, gap) => gap(chain.orderBy(itself)).take(7), 7],
    [
      'thenBy().skip().take()',
      unindexed,
      (chain, gap) => gap(chain.order().thenBy(itself)).skip(2).take(7),
      9,
    ],
    ['reverse().take()', unindexed, (chain, gap) => gap(chain.reverse()).take(7), 7],
    [
      'order().map().keyBy().take()',
      unindexed,
      (chain, gap) => gap(chain.order()).map(itself).keyBy(itself).take(7),
      7,
    ],
  ])('shows how many items %s holds', (_, chain, query, held) => {
    const note = new RegExp(`shortcut.*\\b${held}\\b`);
    expect(query(chain, itself).explain()).toMatch(note);
    expect(query(chain, barrier).explain()).not.toMatch(note);
  });

  test.each([
    ['an array', Iter.from([1])],
    ['a range', Iter.range(1, 9)],
  ])('shows index arithmetic on %s', (_, chain) => {
    for (const query of [(it) => it.reverse(), (it) => it.skip(1)]) {
      expect(query(chain).explain()).toMatch(/shortcut.*index/);
      expect(query(barrier(chain)).explain()).not.toMatch(/shortcut/);
    }
  });

  test('shows the numeric sort for a key, and not for a comparator', () => {
    expect(unindexed.orderBy(itself).explain()).toMatch(/numeric|radix/);
    expect(unindexed.orderWith((a, b) => a - b).explain()).not.toMatch(/numeric|radix/);
  });
});

describe('count', () => {
  test.each([
    ['a Set', () => Iter.from(new Set('abc'))],
    ['a Map', () => Iter2.from(new Map(Object.entries([7, 8, 9])))],
    ['a finished cache', () => Iter.range(1, 3).cache()],
    ['the rest of a finished cache', () => Iter.range(1, 5).cache().skip(2)],
  ])('of %s makes no pass', (_, build) => {
    const chain = build();
    chain.toArray();
    const run = jest.spyOn(SYNC, 'run');
    const [counted, passes] = [chain.count(), run.mock.calls.length];
    run.mockRestore();
    expect([counted, passes]).toEqual([3, 0]);
  });

  test('works in a program that replaced Set with a subclass before the import', () => {
    const RealSet = Set;
    globalThis.Set = class extends RealSet {};
    try {
      jest.isolateModules(() => {
        expect(jest.requireActual('iterloom').Iter.from(new Set('abc')).count()).toBe(3);
      });
    } finally {
      globalThis.Set = RealSet;
    }
  });

  test('goes by the items, and not by a size that replaces the built-in one', () => {
    class Weighed extends Set {
      get size() {
        return 99;
      }
    }
    const resized = (collection) => Object.defineProperty(collection, 'size', { value: 99 });
    expect(Iter.from(new Weighed('abc')).count()).toBe(3);
    expect(Iter.from(resized(new Set('abc'))).count()).toBe(3);
    expect(Iter2.from(resized(new Map([[1, 2]]))).count()).toBe(1);
  });
});
