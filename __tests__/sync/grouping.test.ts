import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { PASSES, probe } from './support/probes.js';
import { digits, pairs, throws, yields } from './support/tables.js';

const five = Iter.range(1, 5);
const words = Iter.items('bee', 'bat', 'ant', 'boa');
const initial = (word) => word[0];

onEveryLoop(() => {
  describe('by position', () => {
    yields(
      [() => five.chunk(2), digits('12 34 5')],
      [() => five.chunk(1), digits('1 2 3 4 5')],
      [() => five.chunk(5), digits('12345')],
      [() => five.chunk(9), digits('12345')],
      [() => five.chunk(3).map((chunk) => Object.keys(chunk).length - chunk.length), [0, 0]],
      [() => five.chunk(2 ** 40), digits('12345')],
      [() => five.take(3).chunk(2), digits('12 3')],
      [() => five.chunk(2).chunk(2), [digits('12 34'), digits('5')]],
      [() => Iter.empty().chunk(2), []],
      [
        () =>
          Iter.range(1, 3500)
            .chunk(1500)
            .map((chunk) => [chunk.length, chunk.at(-1)]),
        [
          [1500, 1500],
          [1500, 3000],
          [500, 3500],
        ],
      ],
      [() => five.window(1), digits('1 2 3 4 5')],
      [() => five.window(3), digits('123 234 345')],
      [() => five.window(3, 2), digits('123 345')],
      [() => five.window(2, 2), digits('12 34')],
      [() => five.window(2, 3), digits('12 45')],
      [() => five.window(1, 4), digits('1 5')],
      [() => five.window(6), []],
      [
        () => Iter.range(0, 599).window(200, 57),
        Array.from({ length: 8 }, (_, n) => Array.from({ length: 200 }, (_, i) => 57 * n + i)),
      ],
      [() => five.pairwise(), digits('12 23 34 45')],
      [() => five.pairwise().map((previous, current, i) => previous * current + i), [2, 7, 14, 23]],
      [() => Iter.items(undefined, 1).pairwise(), [[undefined, 1]]],
      [() => Iter.items(1).pairwise(), []],
    );
    throws(
      [() => five.chunk(0), RangeError, 'chunk', 'size', '0'],
      [() => five.chunk(Infinity), RangeError, 'chunk', 'size'],
      [() => five.window(-1), RangeError, 'window', 'size'],
      [() => five.window(2, 0), RangeError, 'window', 'step'],
    );
  });

  describe('by key', () => {
    yields(
      [() => Iter.items(-0, 0).countBy((n) => n), [[0, 2]]],
      [
        () => words.chunkBy(initial),
        [
          ['b', ['bee', 'bat']],
          ['a', ['ant']],
          ['b', ['boa']],
        ],
      ],
      [() => five.chunkBy((_, i) => i >> 1).values(), digits('12 34 5')],
      [() => five.chunkBy(() => undefined), [[undefined, [1, 2, 3, 4, 5]]]],
      [() => Iter.empty().chunkBy(initial), []],
      [
        () => words.groupBy(initial),
        [
          ['b', ['bee', 'bat', 'boa']],
          ['a', ['ant']],
        ],
      ],
      [() => five.groupBy((_, i) => i % 2).values(), digits('135 24')],
      [() => five.groupBy((x) => 9 - x).keys(), [8, 7, 6, 5, 4]],
      [() => five.groupBy((x) => (x % 2 ? [x] : x)).keys(), [[1], 2, [3], 4, [5]]],
      [() => Iter.empty().groupBy(initial), []],
      [() => words.countBy(initial), pairs('b3 a1')],
      [() => five.countBy((_, i) => i % 2), digits('03 12')],
      [
        () =>
          words.aggregateBy(
            initial,
            () => 0,
            (sum, word) => sum + word.length,
          ),
        pairs('b9 a3'),
      ],
      [
        () =>
          five
            .aggregateBy(
              (_, i) => i % 2,
              (key) => [key],
              (acc, x) => [...acc, x],
            )
            .values(),
        digits('0135 124'),
      ],
      [
        () =>
          five
            .aggregateBy(
              () => 'k',
              () => 'seed',
              (acc) => (acc ? undefined : null),
            )
            .values(),
        [null],
      ],
    );
    throws([() => five.aggregateBy(initial, 0, (sum) => sum), TypeError, 'aggregateBy', 'seed']);

    test('aggregateBy makes one seed for each key, and folds each item as it arrives', () => {
      const log = [];
      const note = (step, value) => (log.push(`${step} ${value}`), value);
      words
        .take(3)
        .aggregateBy(
          (word) => note('key', word)[0],
          (key) => note('seed', key),
          (_, word) => note('fold', word),
        )
        .toArray();
      expect(log.join()).toBe('key bee,seed b,fold bee,key bat,fold bat,key ant,seed a,fold ant');
    });
  });

  describe.each(PASSES)('streaming under %s', (_, run) => {
    test.each([
      ['chunk', (chain) => chain.chunk(2), 4],
      ['window', (chain) => chain.window(2), 3],
      ['window with gaps', (chain) => chain.window(2, 3), 5],
      ['pairwise', (chain) => chain.pairwise(), 3],
      ['chunkBy', (chain) => chain.chunkBy((x) => x >> 1), 5],
    ])('%s pulls only what two groups need', (_, group, pulls) => {
      const source = probe(Iter.counter());
      expect(run(group(Iter.from(source)).take(2))).toHaveLength(2);
      expect(source).toMatchObject({ pulls, closes: 1 });
    });
  });
});
