import { DONE, Iter, Iter2 } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, generate } from './support/probes.js';
import { digits, pairs, returns, throws, yields } from './support/tables.js';

// What Go's iterator libraries offer, under their Go names, and its form here.

const abc = Iter.from(['a', 'b', 'c']);
const numbers = Iter.items(3, 1, 2, 1);
const stock = Iter2.from(pairs('b2 a3 b1 c2'));
const add = (a, b) => a + b;
const isOdd = (n) => n % 2 === 1;
const twoPasses = (chain) => [chain.first(), [...chain]];

const GOITER = {
  'Iterator, Iterator2, Seq': () =>
    returns([() => [[...abc], new Map(stock.take(1))], [['a', 'b', 'c'], new Map(pairs('b2'))]]),
  'Items, Empty, Empty2, Range, RangeStep, Counter, Sequence, Sequence2': () =>
    yields(
      [() => Iter.items(1, 2).concat(Iter.empty(), Iter2.empty()), [1, 2]],
      [() => Iter.range(1, -1), [1, 0, -1]],
      [() => Iter.rangeStep(1, 7, 3), [1, 4, 7]],
      [() => Iter.counter(4).take(2), [4, 5]],
      [() => Iter.sequence((i) => (i < 2 ? i : DONE)), [0, 1]],
      [() => Iter2.sequence((i) => (i < 2 ? ['k', i] : DONE)), pairs('k0 k1')],
    ),
  'SliceElems, Slice, backward': () =>
    yields(
      [
        () => abc.enumerate(),
        [
          [0, 'a'],
          [1, 'b'],
          [2, 'c'],
        ],
      ],
      [
        () => abc.enumerate().reverse(),
        [
          [2, 'c'],
          [1, 'b'],
          [0, 'a'],
        ],
      ],
    ),
  'Map, MapKeys, MapVals': () =>
    yields(
      [() => Iter2.from(new Map(pairs('a1 b2'))), pairs('a1 b2')],
      [() => Iter2.from(new Map(pairs('a1 b2'))).keys(), ['a', 'b']],
      [() => Iter2.from(new Map(pairs('a1 b2'))).values(), [1, 2]],
    ),
  'SliceSource, MapSource, SeqSource': () =>
    test.each([[Iter], [Iter2]])('%p reads the current collection', (Class) => {
      let current;
      const chain = Class.from(() => current);
      for (current of [pairs('a1'), new Map(pairs('a1')), generate(pairs('a1'))]) {
        expect(chain.toArray()).toEqual(pairs('a1'));
      }
    }),
  'Transform, Through, Transform12, Transform21, Transform2': () =>
    yields(
      [() => numbers.map(String), ['3', '1', '2', '1']],
      [() => abc.mapToPairs((x) => [x, 1]), pairs('a1 b1 c1')],
      [() => stock.map(add), ['b2', 'a3', 'b1', 'c2']],
      [() => stock.mapEntries((key, value) => [key, value * 2]), pairs('b4 a6 b2 c4')],
    ),
  'PickV1, PickV2, Swap, Combine, WithCounter': () =>
    yields(
      [() => stock.swap().keys(), [2, 3, 1, 2]],
      [() => stock.swap().values(), ['b', 'a', 'b', 'c']],
      [() => stock.entries().map((pair) => pair.join('')), ['b2', 'a3', 'b1', 'c2']],
      [() => numbers.enumerate(5), digits('53 61 72 81')],
    ),
  'Filter, OfType, Take, TakeLast, Skip, SkipLast, Concat, Reverse, Count, Reduce, Scan': () => {
    yields(
      [() => abc.concat(numbers).ofType('number').filter(isOdd).reverse(), [1, 1, 3]],
      [() => Iter.range(0, 9).take(8).skip(1).takeLast(4).skipLast(1), [4, 5, 6]],
      [() => numbers.scan(add, 10), [13, 14, 16, 17]],
      [
        () =>
          stock
            .concat(pairs('d5'))
            .filter((_, n) => isOdd(n))
            .reverse(),
        pairs('d5 b1 a3'),
      ],
      [() => stock.take(4).skip(1).takeLast(2).skipLast(1), pairs('b1')],
    );
    returns(
      [() => [numbers.count(), numbers.reduce(add, 10)], [4, 17]],
      [() => [stock.count(), stock.reduce((sum, _, n) => sum + n, 10)], [4, 18]],
    );
  },
  'Distinct, DistinctBy, Distinct2By, DistinctV1, DistinctV2': () =>
    yields(
      [() => numbers.distinct(), [3, 1, 2]],
      [() => numbers.distinctBy(isOdd), [3, 2]],
      [() => stock.distinctBy((key, value) => key === 'a' || value === 1), pairs('b2 a3')],
      [() => stock.distinctBy((key) => key), pairs('b2 a3 c2')],
      [() => stock.distinctBy((_, value) => value), pairs('b2 a3 b1')],
    ),
  'Order, OrderBy, StableOrderBy, Order2By, StableOrder2By, Order2V1, Order2V2': () =>
    yields(
      [() => numbers.order(), [1, 1, 2, 3]],
      [() => numbers.orderBy((a, b) => (a % 2) - (b % 2)), [2, 3, 1, 1]],
      [() => stock.orderWith((a, b) => b[1] - a[1]), pairs('a3 b2 c2 b1')],
      [() => stock.orderByKey(), pairs('a3 b2 b1 c2')],
      [() => stock.orderByValue(), pairs('b1 b2 c2 a3')],
    ),
  'Zip, ZipAs, ZipAs with exhaust': () =>
    yields(
      [() => abc.zip(numbers), pairs('a3 b1 c2')],
      [() => abc.zipWith(numbers, add), ['a3', 'b1', 'c2']],
      [() => abc.zipLongest(numbers, '?').map(add), ['a3', 'b1', 'c2', '?1']],
    ),
  'Cache, Once, FinishOnce': () =>
    returns(
      [() => twoPasses(Iter.from(generate([1, 2])).cache()), [1, [1, 2]]],
      [() => twoPasses(numbers.once()), [3, []]],
      [() => twoPasses(numbers.finishOnce()), [3, [1, 2, 1]]],
      [() => twoPasses(Iter2.from(generate(pairs('a1'))).cache()), [['a', 1], pairs('a1')]],
      [() => twoPasses(stock.once()), [['b', 2], []]],
      [() => twoPasses(stock.finishOnce()), [['b', 2], pairs('a3 b1 c2')]],
    ),
  'different on purpose: counting restarts with each pass': () =>
    returns(
      [() => twoPasses(Iter.counter(1).take(2)), [1, [1, 2]]],
      [() => twoPasses(abc.enumerate(1).keys()), [1, [1, 2, 3]]],
    ),
};

const ITERTOOLS = {
  'All, Any, First, Last, Fold, FoldMap': () =>
    returns(
      [() => [numbers.every(isOdd), numbers.some(isOdd)], [false, true]],
      [() => [abc.first(), abc.last()], ['a', 'c']],
      [() => [numbers.reduce(add, 0), numbers.map(String).reduce(add, '')], [7, '3121']],
    ),
  'Batch, Perm': () =>
    yields(
      [() => numbers.chunk(3), digits('312 1')],
      [() => Iter.range(1, 3).permutations(), digits('123 132 213 231 312 321')],
    ),
  'Chain, Monoid, Concat, Flatten': () =>
    yields(
      [() => [abc, abc.take(1)].reduce((a, b) => a.concat(b), Iter.empty()), ['a', 'b', 'c', 'a']],
      [() => Iter.items(abc.take(1), numbers).flat(), ['a', 3, 1, 2, 1]],
      [() => Iter.items([1, [2, [abc]]]).flat(Infinity), [1, 2, 'a', 'b', 'c']],
    ),
  'CollectErr, Collect2, Unpair': () =>
    returns(
      [
        () => numbers.tryMap((n) => (isOdd(n) ? n : fail())).collectResults(),
        { ok: false, values: [3, 1], error: boom },
      ],
      [() => Iter2.from(abc.map((x) => [x, 0])).toArray(), pairs('a0 b0 c0')],
    ),
  'Const, Repeat, Replicate, Cycle, Count, MakeBy, Of, FromIO, FromLazy': () => {
    yields(
      [() => Iter.repeat(7).take(2).concat(Iter.repeat(8, 1)), [7, 7, 8]],
      [() => Iter.counter(5).take(2).cycle().take(3), [5, 6, 5]],
      [
        () =>
          Iter.sequence((i) => i * i)
            .take(3)
            .concat(Iter.items(9)),
        [0, 1, 4, 9],
      ],
    );
    test('a lazy item is computed for each pass', () => {
      let calls = 0;
      expect(twoPasses(Iter.from(() => [++calls]))).toEqual([1, [2]]);
    });
  },
  'Limit, TakeWhile, DropWhile, Compress, Uniq, StrictUniq': () =>
    yields(
      [() => numbers.take(1), [3]],
      [() => numbers.takeWhile(isOdd), [3, 1]],
      [() => numbers.skipWhile(isOdd), [2, 1]],
      [() => abc.compress([true, false, true]), ['a', 'c']],
      [() => numbers.distinctBy((n) => n < 3), [3, 1]],
      [() => abc.concat(abc).distinct(), ['a', 'b', 'c']],
    ),
  'Accumulate, Enumerate, GroupBy, PairWise, Reversed': () =>
    yields(
      [() => numbers.scan(add), [3, 4, 6, 7]],
      [() => numbers.enumerate(), digits('03 11 22 31')],
      [() => numbers.groupBy(isOdd).values(), digits('311 2')],
      [() => numbers.pairwise(), digits('31 12 21')],
      [() => numbers.reverse(), [1, 2, 1, 3]],
    ),
  'Slice(s, 5, 2, -1)': () =>
    yields(
      [() => Iter.range(0, 9).slice(2, 6).reverse(), [5, 4, 3, 2]],
      [() => Iter.range(0, 9).slice(2, 6).reverse().stepBy(2), [5, 3]],
    ),
  'Zip, ZipLongest, ZipPair, ZipPairLongest, ZipWith': () =>
    yields(
      [() => Iter.zip(numbers, [7, 8], [9]), digits('379')],
      [
        () => Iter.zipLongest([1], [2, 3]),
        [
          [1, 2],
          [undefined, 3],
        ],
      ],
      [() => numbers.zip([7]), digits('37')],
      [() => numbers.zipLongest([7], 0), digits('37 10 20 10')],
      [() => numbers.zipWith(numbers, add), [6, 2, 4, 2]],
    ),
  'Next, Value, Pour, and a Counter with Count, Jump, Reset': () => {
    test('a cursor steps, then pours', () => {
      const cursor = abc.cursor();
      expect([cursor.advance(), cursor.read(), cursor.rest()]).toEqual([true, 'a', ['b', 'c']]);
    });
    returns([() => twoPasses(Iter.counter(10, 5).skip(2).take(2)), [20, [20, 25]]]);
  },
  'Chain(f), ChainFirst, FilterMap, FilterChain, Ap': () =>
    yields(
      [() => Iter.items(1, 2).flatMap((n) => Iter.range(1, n)), [1, 1, 2]],
      [() => Iter.items(1, 2).flatMap((n) => Iter.range(1, n).map(() => n)), [1, 2, 2]],
      [() => numbers.filterMap((n) => (n > 1 ? -n : null)), [-3, -2]],
      [() => numbers.filterMap((n) => (n > 1 ? [n, n] : null)).flat(), [3, 3, 2, 2]],
      [() => Iter.product([String, isOdd], [1, 2]).map(([f, x]) => f(x)), ['1', '2', true, false]],
    ),
  'Do, BindTo, Bind, ApS, Let, LetTo': () =>
    yields(
      [
        () =>
          Iter.items({})
            .bind('x', () => [1, 2])
            .let('k', () => 0),
        [
          { x: 1, k: 0 },
          { x: 2, k: 0 },
        ],
      ],
      [
        () =>
          Iter.items(1)
            .bindTo('x')
            .bind('y', ({ x }) => [x + 1])
            .let('z', ({ x, y }) => x + y),
        [{ x: 1, y: 2, z: 3 }],
      ],
    ),
  'Current, Next of a stateless iterator': () =>
    returns([() => [abc.first(), abc.skip(1).first(), abc.first()], ['a', 'b', 'a']]),
  'different on purpose': () => {
    throws([() => abc.chunk(0), RangeError], [() => abc.cursor().read(), Error, 'read']);
    yields([() => abc.take(-1), []], [() => abc.slice(-9, 9), ['a', 'b', 'c']]);
    returns(
      [() => abc.zipLongest([]).first(), ['a', undefined]],
      [() => abc.reduce((acc, x) => `(${acc}${x})`, ''), '(((a)b)c)'],
      [() => Iter.from(generate('xy')).cycle().take(5).join(''), 'xyxyx'],
    );
  },
};

onEveryLoop(() => {
  describe.each(Object.entries(GOITER))('goiter: %s', (_, declare) => declare());
  describe.each(Object.entries(ITERTOOLS))('it, itertools, fp-go: %s', (_, declare) => declare());
});
