import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, generate, PASSES, probe } from './support/probes.js';
import { throws, yields } from './support/tables.js';

const ITEMS = [0, 1, 2, 3, 4];
const POSITIONS = [-Infinity, -7, -5, -2, -1, 0, 1, 2, 5, 7, Infinity];

onEveryLoop(() => {
  describe.each([
    ['an array', Iter.from(ITEMS)],
    ['a range', Iter.range(0, 4)],
    ['a generator', Iter.from(() => generate(ITEMS))],
  ])('over %s', (_, five) => {
    test.each([
      ['take', (count) => ITEMS.filter((x) => x < count)],
      ['skip', (count) => ITEMS.filter((x) => x >= count)],
      ['takeLast', (count) => ITEMS.filter((x) => x >= 5 - count)],
      ['skipLast', (count) => ITEMS.filter((x) => x < 5 - count)],
    ])('%s is right for every count, and a negative one means 0', (method, expected) => {
      for (const [, run] of PASSES) {
        expect(POSITIONS.map((count) => run(five[method](count)))).toEqual(POSITIONS.map(expected));
      }
    });

    test.each(PASSES)('under %s slice agrees with Array.prototype.slice', (_, run) => {
      for (const start of POSITIONS) {
        for (const end of [...POSITIONS, undefined]) {
          const slice = run(five.slice(start, end));
          expect({ start, end, slice }).toEqual({ start, end, slice: ITEMS.slice(start, end) });
        }
      }
    });

    yields(
      [() => five.takeWhile((x) => x !== 2), [0, 1]],
      [() => five.skip(2).takeWhile((_, i) => i < 2), [2, 3]],
      [() => five.takeWhile(() => false), []],
      [() => five.takeWhile(() => true), ITEMS],
      [() => five.skipWhile((x) => x !== 2), [2, 3, 4]],
      [() => five.skip(2).skipWhile((_, i) => i < 2), [4]],
      [() => five.skipWhile(() => true), []],
      [() => five.takeUntil((x) => x === 2), [0, 1, 2]],
      [() => five.skip(2).takeUntil((_, i) => i === 0), [2]],
      [() => five.takeUntil(() => false), ITEMS],
      [() => five.stepBy(1), ITEMS],
      [() => five.stepBy(2), [0, 2, 4]],
      [() => five.stepBy(9), [0]],
      [() => five.take(4).skip(1).take(9).skip(1), [2, 3]],
    );
  });

  describe.each(PASSES)('pulls under %s', (_, run) => {
    test.each([
      ['take(3)', (chain) => chain.take(3), 3],
      ['takeWhile', (chain) => chain.takeWhile((x) => x < 2), 3],
      ['takeUntil', (chain) => chain.takeUntil((x) => x === 2), 3],
      ['skipLast(2), which streams', (chain) => chain.skipLast(2).take(1), 3],
      ['stepBy(2)', (chain) => chain.stepBy(2).take(2), 3],
      ['slice(1, 3)', (chain) => chain.slice(1, 3), 3],
      ['slice(1, -1), which streams', (chain) => chain.slice(1, -1).take(1), 3],
      ['slice(-Infinity, 2), which streams', (chain) => chain.slice(-Infinity, 2), 2],
      ['take(4).take(2)', (chain) => chain.take(4).take(2), 2],
    ])('%s', (_, cut, pulls) => {
      const source = probe(ITEMS);
      run(cut(Iter.from(source)));
      expect(source).toMatchObject({ opens: 1, pulls, closes: 1 });
    });

    test('take(0) never opens its source', () => {
      const source = probe([boom]);
      expect(run(Iter.from(source).map(String).order().take(0))).toEqual([]);
      expect(source.opens).toBe(0);
    });

    test.each([
      [2, 2],
      [3, 1],
      [-2, -2],
      [-1, -3],
      [-2, 0],
      [1, -Infinity],
      [Infinity, -1],
    ])('slice(%d, %d) is sure to be empty, and never opens its source', (start, end) => {
      const source = probe(ITEMS);
      expect(run(Iter.from(source).slice(start, end))).toEqual([]);
      expect(source.opens).toBe(0);
    });

    test('take closes after passing its last item on, and before what follows it', () => {
      const log = [];
      const chain = Iter.from(probe([1, 2], 'a', log))
        .take(1)
        .append('end');
      run(chain.tap((x) => log.push(x)));
      expect(log).toEqual(['open a', 'pull a', 1, 'close a', 'end']);
    });

    test('skipWhile stops asking after the first refusal', () => {
      const isSmall = jest.fn((x) => x < 1);
      run(Iter.from(ITEMS).skipWhile(isSmall));
      expect(isSmall).toHaveBeenCalledTimes(2);
    });
  });
});

throws(
  [() => Iter.empty().take(1.5), RangeError, 'take', 'count', '1.5'],
  [() => Iter.empty().skip(NaN), RangeError, 'skip', 'count', 'NaN'],
  [() => Iter.empty().takeLast('2'), TypeError, 'takeLast', 'count', '2'],
  [() => Iter.empty().skipLast(), TypeError, 'skipLast', 'count', 'undefined'],
  [() => Iter.empty().stepBy(0), RangeError, 'stepBy', 'size', '0'],
  [() => Iter.empty().slice('1'), TypeError, 'slice', 'start'],
  [() => Iter.empty().slice(0, 1.5), RangeError, 'slice', 'end'],
  [
    () =>
      Iter.items(1)
        .skipWhile(async () => true)
        .first(),
    TypeError,
    'skipWhile',
    'AsyncIter',
  ],
);
