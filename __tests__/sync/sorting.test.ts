import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { generate } from './support/probes.js';
import { returns, throws, yields } from './support/tables.js';

const [early, late, invalid] = [new Date(-5), new Date(5), new Date(NaN)];
const words = Iter.items('bb', 'c', 'ab', 'a', 'ba');
const lengthOf = (word) => word.length;
const byLength = (a, b) => a.length - b.length;
const alphabetically = new Intl.Collator('en').compare;

/** Every kind of key, in ascending order. */
const RANKED = [
  ...[false, true],
  ...[-Infinity, -(2n ** 70n), -1.5, 0, 1n, 2, 10, 2 ** 53, 2n ** 53n + 1n, Infinity],
  ...[early, late],
  ...['', '10', '2', 'Z', 'a', 'é', '😀', '\uffff'],
  ...[[], [false], [1], [1, 'a'], [1, null], [2], [10], ['a'], [[0]], [null]],
];

function seededRandom(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

onEveryLoop(() => {
  describe('the order of keys', () => {
    test('ranks every kind of key against every other', () => {
      RANKED.forEach((low, position) => {
        for (const high of RANKED.slice(position + 1)) {
          expect(Iter.items(high, low).order().toArray()).toEqual([low, high]);
        }
      });
    });

    yields(
      [() => Iter.from(RANKED).reverse().order(), RANKED],
      [() => Iter.items('a', true, late, 3).order('desc'), ['a', late, 3, true]],
      [
        () => Iter.items(NaN, 2, undefined, invalid, 1, null).order(),
        [1, 2, NaN, undefined, invalid, null],
      ],
      [
        () => Iter.items(NaN, 1, undefined, invalid, 2, null).order('desc'),
        [2, 1, NaN, undefined, invalid, null],
      ],
      [
        () => Iter.items([1, null], [1, 2], [1, 3], [2]).order('desc'),
        [[2], [1, 3], [1, 2], [1, null]],
      ],
      [() => Iter.items([1], [1, 2]).order('desc'), [[1, 2], [1]]],
      [() => Iter.items(0, -0, 0n, -0).order(), [0, -0, 0n, -0]],
      [() => Iter.items(0, -0, 0n, -0).order('desc'), [0, -0, 0n, -0]],
      [() => Iter.empty().order(), []],
    );
    throws(
      [() => Iter.items({}, {}).order().toArray(), TypeError, 'order'],
      [() => Iter.items({}).order().toArray(), TypeError],
      [() => Iter.items(1, Symbol()).order().toArray(), TypeError],
      [() => Iter.items([{}], [{}]).order().toArray(), TypeError],
      [() => words.orderBy((word) => () => word).toArray(), TypeError, 'orderBy'],
      [() => words.orderBy(async (word) => word).toArray(), TypeError, 'AsyncIter'],
      [() => words.order('descending'), RangeError, 'order', 'direction', 'descending'],
      [() => words.order(lengthOf), TypeError, 'order', 'direction'],
    );
  });

  describe('keys and comparators', () => {
    yields(
      [() => words.orderBy(lengthOf), ['c', 'a', 'bb', 'ab', 'ba']],
      [() => words.orderBy(lengthOf, 'desc'), ['bb', 'ab', 'ba', 'c', 'a']],
      [() => words.orderBy(byLength), ['c', 'a', 'bb', 'ab', 'ba']],
      [() => words.orderBy(byLength, 'desc'), ['bb', 'ab', 'ba', 'c', 'a']],
      [() => words.orderBy((word) => [word.length, word]), ['a', 'c', 'ab', 'ba', 'bb']],
      [() => words.orderBy(lengthOf).thenBy((word) => word), ['a', 'c', 'ab', 'ba', 'bb']],
      [() => words.orderBy(lengthOf).thenBy((word) => word, 'desc'), ['c', 'a', 'bb', 'ba', 'ab']],
      [() => words.orderBy(lengthOf, 'desc').thenBy(alphabetically), ['ab', 'ba', 'bb', 'a', 'c']],
      [
        () =>
          words
            .orderBy(lengthOf)
            .thenBy((w) => w[1])
            .thenBy((w) => w[0]),
        ['a', 'c', 'ba', 'ab', 'bb'],
      ],
      [() => words.orderBy((word) => word[1]).thenBy((word) => word), ['ba', 'ab', 'bb', 'a', 'c']],
      [() => words.order().orderBy(lengthOf, 'desc'), ['ab', 'ba', 'bb', 'a', 'c']],
      [
        () => words.orderWith(byLength).thenWith(alphabetically, 'desc'),
        ['c', 'a', 'bb', 'ba', 'ab'],
      ],
      [() => words.orderWith((...both) => byLength(...both), 'desc'), ['bb', 'ab', 'ba', 'c', 'a']],
      [() => Iter.items('z', 'É', 'a').orderWith(alphabetically), ['a', 'É', 'z']],
      [() => Iter.items(1, undefined).orderWith((a, b) => (a ?? 0) - (b ?? 0)), [undefined, 1]],
      [
        () =>
          Iter.items(2, 1, 1n)
            .order()
            .thenBy((x) => typeof x),
        [1n, 1, 2],
      ],
    );
    throws(
      [() => words.orderBy(() => 1), TypeError, 'orderBy', /\(\w+\) =>/, /\(\w+, \w+\) =>/],
      [() => words.order().thenBy((...args) => args[0]), TypeError, 'thenBy'],
      [() => words.orderBy('length'), TypeError, 'orderBy', 'length'],
      [() => words.orderWith((a, b) => a > b).toArray(), TypeError, 'orderWith'],
      [() => words.orderBy((a, b) => a > b).first(), TypeError, 'orderBy'],
      [
        () =>
          words
            .orderBy(lengthOf)
            .thenWith(() => '1')
            .toArray(),
        TypeError,
        'thenWith',
      ],
      [() => words.thenBy(lengthOf), TypeError, 'thenBy'],
      [() => words.order().take(2).thenBy(lengthOf), TypeError, 'thenBy'],
    );

    describe.each([
      ['numbers', (n) => n],
      ['numbers and undefined', (n) => (n % 50 === 0 ? undefined : n)],
    ])('a comparator over hundreds of %s', (_, itemOf) => {
      const items = Array.from({ length: 600 }, (_, n) => itemOf((n * 37) % 600));
      const digitOf = (n) => (n ?? 0) % 10;
      const tiesAsNaN = (a, b) => digitOf(a) - digitOf(b) || NaN;

      test.each(['asc', 'desc'])('%s: NaN is a tie, which a later level breaks', (direction) => {
        const sorted = Iter.from(items).orderWith(tiesAsNaN, direction);
        const byDigit = Iter.from(items).orderBy(digitOf, direction);
        expect(sorted.toArray()).toStrictEqual(byDigit.toArray());
        expect(sorted.take(70).toArray()).toStrictEqual(byDigit.toArray().slice(0, 70));
        expect(sorted.thenBy(String).toArray()).toStrictEqual(byDigit.thenBy(String).toArray());
      });

      test('sees no gaps if a callback shortens the source', () => {
        const source = [...items];
        const sorted = Iter.from(source)
          .tap(() => (source.length = 300))
          .orderWith(tiesAsNaN);
        expect(sorted.toArray()).toStrictEqual(Iter.from(source).orderBy(digitOf).toArray());
      });
    });

    test('a key gets no index and is computed at most once', () => {
      const [primary, secondary] = [jest.fn(lengthOf), jest.fn((word) => word)];
      words.orderBy(primary).thenBy(secondary).toArray();
      expect(primary.mock.calls).toEqual(words.map((word) => [word]).toArray());
      expect(secondary.mock.calls.flat()).toEqual([...new Set(secondary.mock.calls.flat())]);
    });
  });

  describe('reverse and shuffle', () => {
    yields(
      [() => Iter.items(1, 2, 3).reverse(), [3, 2, 1]],
      [
        () =>
          Iter.from(() => generate('abc'))
            .reverse()
            .map((x, i) => x + i),
        ['c0', 'b1', 'a2'],
      ],
      [() => words.orderBy(lengthOf).reverse(), ['ba', 'ab', 'bb', 'a', 'c']],
      [() => Iter.from('a😀').reverse(), ['😀', 'a']],
      [() => Iter.empty().reverse(), []],
      [() => Iter.empty().shuffle(), []],
      [() => words.shuffle().order(), ['a', 'ab', 'ba', 'bb', 'c']],
      [() => words.shuffle(() => 0).order(), ['a', 'ab', 'ba', 'bb', 'c']],
      [() => words.shuffle(() => 1 - 2 ** -53).order(), ['a', 'ab', 'ba', 'bb', 'c']],
    );
    returns([() => words.shuffle(seededRandom(7)).equals(words.shuffle(seededRandom(7))), true]);
    throws(
      [() => words.shuffle(42), TypeError, 'shuffle', 'random'],
      [() => words.shuffle(() => 1).first(), RangeError, 'shuffle', 'random'],
      [() => words.shuffle(() => -0.5).first(), RangeError, 'shuffle', 'from 0', '-0.5'],
    );

    test('shuffle draws anew on each pass, and favours no order', () => {
      const shuffled = Iter.from('abc').shuffle(seededRandom(1));
      const counts = Iter.range(1, 6000)
        .countBy(() => shuffled.join(''))
        .values()
        .toArray();
      expect(counts).toHaveLength(6);
      for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(90);
    });
  });
});
