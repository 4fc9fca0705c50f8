import { Iter, Iter2 } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, FALSY, generate, PASSES, probe } from './support/probes.js';
import { pairs, returns, throws, yields } from './support/tables.js';

const letters = Iter.from('abc');
const nested = Iter.items(1, [2, [3, [4]]], new Set([5]));
const map = new Map([['k', 1]]);
const registry = Object.defineProperty(new Map(map), Symbol.toStringTag, { value: 'Registry' });

onEveryLoop(() => {
  describe('map, tap and filterMap', () => {
    yields(
      [() => letters.map((x, i) => x + i), ['a0', 'b1', 'c2']],
      [() => letters.skip(1).map((x, i) => x + i), ['b0', 'c1']],
      [() => letters.map((...args) => args.length), [2, 2, 2]],
      [() => letters.tap(() => 'ignored'), ['a', 'b', 'c']],
      [() => letters.filterMap((x, i) => (i === 1 ? null : x + i)), ['a0', 'c2']],
      [() => Iter.from(FALSY).filterMap((x) => x), [0, '', false, NaN]],
    );

    test('map may return promises, which are ordinary items', () => {
      expect(letters.map(async (x) => x).first()).toBeInstanceOf(Promise);
    });

    test.each(PASSES)('under %s an item passes every stage before the next starts', (_, run) => {
      const log = [];
      run(letters.tap((x, i) => log.push(x + i)).tap((x) => log.push(x.toUpperCase())));
      expect(log.join(' ')).toBe('a0 A b1 B c2 C');
    });
  });

  describe('flatMap', () => {
    yields(
      [() => letters.flatMap((x, i) => [x, i]), ['a', 0, 'b', 1, 'c', 2]],
      [() => letters.flatMap((x, i) => Iter.repeat(x, i)).map((x, i) => x + i), ['b0', 'c1', 'c2']],
      [() => letters.flatMap((x) => generate([[x]])), [['a'], ['b'], ['c']]],
      [() => letters.flatMap(() => []), []],
      [() => letters.flatMap((x) => ({ next: () => ({ value: x }) })).take(2), ['a', 'a']],
      [() => letters.flatMap(() => Iter.counter()).take(4), [0, 1, 2, 3]],
    );
    throws(
      [() => letters.flatMap((x) => x).toArray(), TypeError, 'flatMap'],
      [() => letters.flatMap(() => 7).toArray(), TypeError, 'flatMap', '7'],
      [() => letters.flatMap(() => null).toArray(), TypeError, 'flatMap', 'null'],
      [() => letters.flatMap(() => ({})).toArray(), TypeError, 'flatMap'],
      [() => letters.flatMap(() => () => [1]).toArray(), TypeError, 'flatMap'],
      [() => letters.flatMap(async () => []).toArray(), TypeError, 'AsyncIter'],
    );

    test.each(PASSES)('under %s an inner source that throws is not closed', (_, run) => {
      const [outer, inner] = [probe([1, 2]), probe([1, boom])];
      expect(() => run(Iter.from(outer).flatMap(() => inner))).toThrow(boom);
      expect([outer.closes, inner.closes]).toEqual([1, 0]);
    });
  });

  describe('flat', () => {
    yields(
      [() => nested.flat(), [1, 2, [3, [4]], 5]],
      [() => nested.flat(2), [1, 2, 3, [4], 5]],
      [() => nested.flat(Infinity), [1, 2, 3, 4, 5]],
      [() => nested.take(2).flat(0), [1, [2, [3, [4]]]]],
      [() => nested.take(2).flat(-1), [1, [2, [3, [4]]]]],
      [() => Iter.items(registry).flat(), [registry]],
      [() => Iter.items('ab', ['cd', map], map).flat(Infinity), ['ab', 'cd', map, map]],
      [() => Iter.items(null, [undefined], { a: 1 }).flat(2), [null, undefined, { a: 1 }]],
      [
        () => Iter.items([Object.assign([1], { [Symbol.iterator]: () => generate([2]) })]).flat(2),
        [2],
      ],
      [() => Iter.items([Iter.counter()]).flat(2).take(2), [0, 1]],
    );
    throws([() => nested.flat(1.5), RangeError, 'flat', 'depth']);

    test('names itself when a nested iterator is met again', () => {
      const flattened = Iter.items([generate([1])]).flat(2);
      flattened.count();
      expect(() => flattened.count()).toThrow(/^flat\(\).*only once/);
    });

    test.each([1, 2])('two passes that take turns at depth %i share nothing', (depth) => {
      const flattened = Iter.items(1, [2, 3], 4, [5], 6).flat(depth);
      const turns = flattened.zip(flattened.skip(2)).toArray();
      expect(turns.join(' ')).toBe('1,3 2,4 3,5 4,6');
    });

    test('opens any depth without overflowing the stack', () => {
      const deep = Iter.iterate('core', (inner) => [inner]).at(20_000);
      expect(Iter.items(deep).flat(Infinity).toArray()).toEqual(['core']);
    });

    test.each(PASSES)('under %s an early stop closes from the inside out', (_, run) => {
      const log = [];
      const outer = probe([probe([probe([1, 2], 'c', log)], 'b', log)], 'a', log);
      run(Iter.from(outer).flat(2).take(1));
      expect(log.slice(-3)).toEqual(['close c', 'close b', 'close a']);
    });

    test.each(PASSES)('under %s a failure deep inside closes the sources around it', (_, run) => {
      const log = [];
      const outer = probe([probe([probe([1, boom], 'c', log)], 'b', log)], 'a', log);
      expect(() => run(Iter.from(outer).flat(2))).toThrow(boom);
      expect(log.filter((entry) => entry.startsWith('close'))).toEqual(['close b', 'close a']);
    });

    test.each(PASSES)('under %s they close before a push source goes on', (_, run) => {
      const log = [];
      const pushed = Iter.fromPush((emit) => {
        emit(probe([probe([1, boom])], 'inner', log));
        log.push('emit returned');
      });
      expect(() => run(pushed.flat(2))).toThrow(boom);
      expect(log.slice(-2)).toEqual(['close inner', 'emit returned']);
    });
  });

  describe('scan', () => {
    yields(
      [() => letters.scan((acc, x, i) => acc + x + i, '>'), ['>a0', '>a0b1', '>a0b1c2']],
      [() => letters.scan((acc, x, i) => acc + x + i), ['a', 'ab1', 'ab1c2']],
      [() => letters.take(1).scan((acc, x) => acc + x, undefined), ['undefineda']],
      [() => Iter.items(undefined, 1).scan((acc, x) => [acc, x]), [undefined, [undefined, 1]]],
      [() => Iter.empty().scan((acc, x) => acc + x, 0), []],
      [() => Iter.empty().scan((acc, x) => acc + x), []],
    );
  });

  describe('pipe', () => {
    returns(
      [() => letters.pipe((chain) => chain === letters), true],
      [() => letters.pipe((chain) => chain.skip(1)).join(''), 'bc'],
    );
  });

  describe('to pairs', () => {
    yields(
      [() => letters.mapToPairs((x, i) => [x, i]), pairs('a0 b1 c2')],
      [() => Iter.items(5, 6).keyBy((_, i) => 'xy'[i]), pairs('x5 y6')],
      [() => Iter.items(5, 6).keyBy(() => 'k'), pairs('k5 k6')],
      [() => letters.enumerate().swap(), pairs('a0 b1 c2')],
      [() => letters.enumerate(-1).swap(), pairs('a-1 b0 c1')],
    );
    returns(
      [() => letters.mapToPairs((x) => [x, x]) instanceof Iter2, true],
      [() => letters.keyBy((x) => x) instanceof Iter2, true],
      [() => letters.enumerate() instanceof Iter2, true],
    );
    throws(
      [() => letters.mapToPairs(() => 1).toArray(), TypeError, 'mapToPairs', 'the result of fn'],
      [() => letters.keyBy(async (x) => x).toArray(), TypeError, 'AsyncIter'],
      [() => letters.enumerate('1'), TypeError, 'enumerate', 'start'],
    );
  });
});

test.each([
  ['generator', (generator) => generator],
  ['frozen generator', Object.freeze],
  [
    'generator that another chain opened',
    (generator) => (Iter.from(generator).isEmpty(), generator),
  ],
])('flatMap notices a spent %s however late it comes', (_, prepare) => {
  function* twoItems() {
    yield* [1, 2];
  }
  const stored = prepare(twoItems());
  const chain = Iter.range(1, 400).flatMap((n) => (n === 400 ? stored : twoItems()));
  chain.count();
  expect(() => chain.count()).toThrow(/flatMap\(\): this source can be read only once/);
  expect(Reflect.ownKeys(stored)).toEqual([]);
});

test('flatMap reads the rest of an iterator that another chain began, but only once', () => {
  const begun = [1, 2, 3].values();
  Iter.from(begun).first();
  const seen = [];
  const manyNew = () => Array.from({ length: 400 }, () => [].values());
  const inners = [...manyNew(), begun, ...manyNew(), begun];
  const chain = Iter.from(inners).flatMap((inner) => inner);
  expect(() => chain.forEach((item) => seen.push(item))).toThrow('can be read only once');
  expect(seen).toEqual([2, 3]);
});
