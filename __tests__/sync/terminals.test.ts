import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { FALSY, generate, probe } from './support/probes.js';
import { digits, pairs, returns, throws } from './support/tables.js';

const none = Iter.empty();
const words = Iter.items('bb', 'a', 'cc', 'd');
const lengthOf = (word) => word.length;

onEveryLoop(() => {
  describe('collecting', () => {
    returns(
      [() => [...Iter.items(2, 1, 2).toSet()], [2, 1]],
      [() => Iter.items([1], [1]).toSet().size, 2],
      [() => Iter.from(pairs('a1 b2 a3')).toMap(), new Map(pairs('a3 b2'))],
      [
        () => [...words.toMap(lengthOf)],
        [
          [2, 'cc'],
          [1, 'd'],
        ],
      ],
      [
        () => [
          ...words.toMap(
            (_, i) => i,
            (word, i) => word.length + i,
          ),
        ],
        digits('02 12 24 34'),
      ],
      [() => words.toMap((word) => [word.length]).size, 4],
      [() => words.join(), 'bb,a,cc,d'],
      [() => words.join(''), 'bbaccd'],
      [() => Iter.items('', '', 'x').join('-'), '--x'],
      [() => Iter.from(FALSY).append([1, 2]).join('|'), [...FALSY, [1, 2]].join('|')],
      [() => none.join(), ''],
      [
        () => words.partition((word, i) => word.length === 1 || i === 0),
        [['bb', 'a', 'd'], ['cc']],
      ],
      [() => Iter.from(generate([1, 2])).partition((x) => x > 1), [[2], [1]]],
      [() => none.partition(Boolean), [[], []]],
    );
    throws(
      [() => words.toMap(), TypeError, 'toMap'],
      [() => words.toMap(undefined, lengthOf), TypeError, 'toMap', 'key'],
      [() => words.toMap(async (word) => word), TypeError, 'AsyncIter'],
      [() => words.join(1), TypeError, 'join', 'separator'],
    );
  });

  describe('folding', () => {
    returns(
      [() => words.reduce((acc, word, i) => acc + word + i, '>'), '>bb0a1cc2d3'],
      [() => words.reduce((acc, word, i) => acc + word + i), 'bba1cc2d3'],
      [() => words.take(1).reduce((acc, word) => acc + word, undefined), 'undefinedbb'],
      [() => words.take(1).reduce(() => 'called'), 'bb'],
      [() => none.reduce(() => 1, undefined), undefined],
      [() => words.count(), 4],
      [() => words.count((word, i) => word.length > i), 1],
      [() => none.count(), 0],
    );
    throws([() => none.reduce((a, b) => a + b), TypeError, 'reduce']);

    test('forEach visits every item, whatever the callback returns', () => {
      const visit = jest.fn(() => false);
      expect(words.forEach(visit)).toBeUndefined();
      expect(visit.mock.calls).toEqual(pairs('b0 a1 c2 d3').map(([, i]) => [words.at(i), i]));
    });
  });

  describe('sum and average', () => {
    returns(
      [() => Iter.items(1, null, 2.5, undefined).sum(), 3.5],
      [() => Iter.items(1, null, 0, undefined).average(), 0.5],
      [() => words.sum((word, i) => word.length * i), 8],
      [() => words.average((_, i) => (i > 1 ? i : null)), 2.5],
      [() => Iter.items(1, NaN).sum(), NaN],
      [() => [none.sum(), none.average()], [0, undefined]],
      [() => [Iter.items(null).sum(), Iter.items(null).average()], [0, undefined]],
    );
    throws(
      [() => Iter.items(1, '2').sum(), TypeError, 'sum', '2'],
      [() => Iter.items(1n).sum(), TypeError, 'sum'],
      [() => Iter.items(true).average(), TypeError, 'average', 'true'],
      [() => words.average((word) => word), TypeError, 'average', 'bb'],
      [() => words.sum(async () => 1), TypeError, 'AsyncIter'],
    );
  });

  describe('extremes', () => {
    returns(
      [() => Iter.items(null, 10, NaN, 9, undefined).min(), 9],
      [() => Iter.items(null, 9, NaN, 10, new Date(NaN)).max(), 10],
      [() => Iter.items('a', 5, true).min(), true],
      [() => Iter.items(5, 'a', new Date(0)).max(), 'a'],
      [() => Iter.items([1, 2], [1, 10], [1]).max(), [1, 10]],
      [() => [Iter.items(0, -0).min(), Iter.items(-0, 0).max()], [0, -0]],
      [() => [words.minBy(lengthOf), words.maxBy(lengthOf)], ['a', 'bb']],
      [() => words.maxBy((word) => word[1]), 'cc'],
      [() => [none.min(), none.max(), none.minBy(lengthOf)], [undefined, undefined, undefined]],
      [() => [Iter.items(null, NaN).min(), words.maxBy(() => null)], [undefined, undefined]],
    );
    throws(
      [() => Iter.items({}).min(), TypeError, 'min'],
      [() => words.maxBy(() => ({})), TypeError, 'maxBy'],
      [() => words.minBy(async () => 1), TypeError, 'AsyncIter'],
    );
  });

  describe('searching', () => {
    returns(
      [() => [words.first(), words.last()], ['bb', 'd']],
      [() => [none.first(), none.last(), none.at(0), none.at(-1)], Array(4).fill(undefined)],
      [() => words.find((word, i) => word.length === 2 && i > 0), 'cc'],
      [() => words.find(() => false), undefined],
      [() => words.skip(1).findIndex((word) => word.length === 2), 1],
      [() => words.findIndex((_, i) => i === 3), 3],
      [() => words.findIndex(() => false), -1],
      [() => Iter.items(undefined).single(), undefined],
      [() => words.single((_, i) => i === 2), 'cc'],
      [
        () => [words.some((_, i) => i === 3), words.some(() => 0), none.some(() => 1)],
        [true, false, false],
      ],
      [
        () => [words.every((_, i) => i < 3), words.every(() => 1), none.every(() => 0)],
        [false, true, true],
      ],
      [
        () => [words.includes('a'), words.includes('b'), none.includes(undefined)],
        [true, false, false],
      ],
      [() => Iter.items(undefined).includes(undefined), true],
      [
        () => {
          const { proxy, revoke } = Proxy.revocable({}, {});
          revoke();
          return [Iter.items({}, proxy).includes(proxy), words.includes(proxy)];
        },
        [true, false],
      ],
      [() => [none.isEmpty(), Iter.items(undefined).isEmpty()], [true, false]],
      [() => [words.equals(new Set(words)), none.equals([])], [true, true]],
      [() => [words.equals(words.take(3)), words.take(3).equals(words)], [false, false]],
      [() => [none.equals([undefined]), Iter.items(undefined).equals([])], [false, false]],
    );
    throws(
      [() => none.single(), Error, 'single', 'found none'],
      [() => words.single(), Error, 'single', 'found more than one'],
      [() => words.single(() => false), Error, 'single'],
      [() => words.at(0.5), RangeError, 'at', 'index'],
      [() => words.equals('abc'), TypeError, 'equals'],
    );

    test.each([-5, -4, -1, -0, 0, 3, 4])('at(%d) agrees with Array.prototype.at', (index) => {
      const expected = words.toArray().at(index);
      expect([words.at(index), words.map(String).at(index)]).toEqual([expected, expected]);
    });

    test.each([
      ['first', (chain) => chain.first(), 1],
      ['isEmpty', (chain) => chain.isEmpty(), 1],
      ['at', (chain) => chain.at(2), 3],
      ['find', (chain) => chain.find((x) => x === 2), 3],
      ['findIndex', (chain) => chain.findIndex((x) => x === 2), 3],
      ['some', (chain) => chain.some((x) => x === 2), 3],
      ['every', (chain) => chain.every((x) => x < 2), 3],
      ['includes', (chain) => chain.includes(2), 3],
      ['equals', (chain) => chain.equals([0, 1, 9, 3]), 3],
      ['equals, as the argument', (chain) => Iter.items(0, 1).equals(chain), 3],
      ['single', (chain) => expect(() => chain.single((x) => x % 2)).toThrow(), 4],
    ])('%s stops as soon as the answer is known', (_, ask, pulls) => {
      const source = probe(Iter.range(0, 9));
      ask(Iter.from(source));
      expect(source).toMatchObject({ pulls, closes: 1 });
    });
  });
});
