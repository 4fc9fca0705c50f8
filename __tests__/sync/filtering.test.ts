import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { FALSY, probe } from './support/probes.js';
import { throws, yields } from './support/tables.js';

class Animal {}
class Dog extends Animal {}
const [animal, dog, symbol] = [new Animal(), new Dog(), Symbol('s')];
const mixed = Iter.items(1, NaN, 'a', true, 2n, symbol, undefined, null, probe, animal, dog, [0]);
const words = Iter.items('ant', 'ape', 'bee', 'asp');

onEveryLoop(() => {
  describe('filter', () => {
    yields(
      [() => words.filter((_, i) => i % 2), ['ape', 'asp']],
      [() => words.filter((_, i) => i > 0).filter((_, i) => i > 0), ['bee', 'asp']],
      [() => Iter.items(...FALSY, 'x', {}).filter((x) => x), ['x', {}]],
      [() => Iter.from(FALSY).filter(() => true), FALSY],
    );
  });

  describe('ofType', () => {
    yields(
      [() => mixed.ofType('number'), [1, NaN]],
      [() => mixed.ofType('string'), ['a']],
      [() => mixed.ofType('boolean'), [true]],
      [() => mixed.ofType('bigint'), [2n]],
      [() => mixed.ofType('symbol'), [symbol]],
      [() => mixed.ofType('undefined'), [undefined]],
      [() => mixed.ofType('function'), [probe]],
      [() => mixed.ofType('object'), [animal, dog, [0]]],
      [() => mixed.ofType(Animal), [animal, dog]],
      [() => mixed.ofType(Dog), [dog]],
      [() => mixed.ofType(Array), [[0]]],
      [() => mixed.ofType(Function), [probe]],
    );
    throws(
      [() => mixed.ofType('array'), RangeError, 'ofType', 'array'],
      [() => mixed.ofType(null), TypeError, 'ofType', 'null'],
      [() => mixed.ofType((item) => item > 0), TypeError, 'type must be a typeof name or a class'],
    );
  });

  describe('distinct and dedupe keep the first', () => {
    yields(
      [() => Iter.items(2, 1, 2, 3, 1).distinct(), [2, 1, 3]],
      [() => Iter.counter().distinct().take(2), [0, 1]],
      [() => words.distinctBy((word) => word[0]), ['ant', 'bee']],
      [() => words.distinctBy((_, i) => i % 3), ['ant', 'ape', 'bee']],
      [() => Iter.items(1, 1, 2, 2, 1).dedupe(), [1, 2, 1]],
      [() => Iter.items(undefined, undefined, null).dedupe(), [undefined, null]],
      [() => words.dedupe((word) => word[0]), ['ant', 'bee', 'asp']],
      [() => words.dedupe((_, i) => i >> 1), ['ant', 'bee']],
    );
  });

  test.each(['distinct', 'dedupe'])(
    '%s is not misled when the caller changes an item',
    (method) => {
      const chunks = Iter.repeat(1, 4).chunk(2)[method]();
      expect(chunks.map((chunk) => chunk.splice(0)).toArray()).toEqual([[1, 1]]);
    },
  );

  describe('compress', () => {
    yields(
      [() => words.compress([1, 0, 'yes', null]), ['ant', 'bee']],
      [() => words.compress([false, true]), ['ape']],
      [() => words.compress(Iter.repeat(true)), ['ant', 'ape', 'bee', 'asp']],
      [() => Iter.counter().compress([0, 1, 0]), [1]],
    );
    throws([() => words.compress('1010'), TypeError, 'compress']);

    test('closes the longer side', () => {
      const [items, selectors] = [probe([1, 2, 3]), probe([1, 1, 1])];
      Iter.from(items).compress([1]).toArray();
      Iter.items(1).compress(selectors).toArray();
      expect([items.closes, selectors.closes]).toEqual([1, 1]);
    });
  });
});
