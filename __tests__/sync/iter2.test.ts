import { DONE, Iter, Iter2, SpentSourceError } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { generate, probe } from './support/probes.js';
import { pairs, returns, throws, yields } from './support/tables.js';

const stock = Iter2.from(pairs('b2 a3 b1 c2'));
const label = (key, value, index) => `${key}${value}${index}`;
const is = (expected) => (key, value, index) => label(key, value, index) === expected;
const isNot = (expected) => (key, value, index) => label(key, value, index) !== expected;

onEveryLoop(() => {
  describe('factories', () => {
    const inheriting = Object.create({ inherited: 0 }, { hidden: { value: 0 } });
    Object.assign(inheriting, { a: 1, [Symbol('s')]: 0 });

    yields(
      [() => Iter2.from(new Map(pairs('a1 b2'))), pairs('a1 b2')],
      [() => Iter2.from(() => generate(pairs('a1 a1'))), pairs('a1 a1')],
      [() => Iter2.from(stock.entries()), pairs('b2 a3 b1 c2')],
      [() => Iter2.fromObject({ b: 1, a: 2 }), pairs('b1 a2')],
      [() => Iter2.fromObject(() => ({ a: 1 })), pairs('a1')],
      [() => Iter2.fromObject(inheriting), pairs('a1')],
      [() => Iter2.items(['a', 1], ['b', 2]), pairs('a1 b2')],
      [() => Iter2.empty(), []],
      [() => Iter2.sequence((i) => (i < 2 ? ['ab'[i], i] : DONE)), pairs('a0 b1')],
    );
    throws(
      [() => Iter2.from({ a: 1 }), TypeError, 'fromObject'],
      [() => Iter2.from('ab'), TypeError, 'from', 'a source of pairs'],
      [() => Iter2.items(['a', 1], 7), TypeError, 'items', 'each argument', '7'],
      [() => Iter2.from([1]).toArray(), TypeError, 'each item', 'pair'],
      [() => Iter2.from(['ab']).toArray(), TypeError, 'pair'],
      [() => Iter2.sequence(() => 1).first(), TypeError, 'pair'],
      [() => Iter2.fromObject(null), TypeError, 'fromObject(): object', 'null'],
      [() => Iter2.fromObject(new Map()).count(), TypeError, 'fromObject', 'Map', 'use from()'],
      [() => Iter2.fromObject(Promise.resolve({})), TypeError, 'AsyncIter2.fromObject'],
      [() => Iter2.fromObject(() => 7).count(), TypeError, 'result of object', 'a plain object'],
      [() => stock.concat([1]).toArray(), TypeError, 'pair'],
    );

    test('fromObject reads the object during the pass', () => {
      const object = { a: 1 };
      const chain = Iter2.fromObject(object);
      object.b = 2;
      expect(chain.toArray()).toEqual(pairs('a1 b2'));
    });

    test("the pairs of a pass are the caller's to change", () => {
      const source = pairs('a1');
      for (const chain of [
        Iter2.from(source),
        Iter2.from(new Map(source)),
        Iter2.from(Object.assign(new Map(), { [Symbol.iterator]: () => source.values() })),
        Iter2.items(...source),
        Iter2.from(source).cache(),
      ]) {
        for (const pair of [...chain, ...chain.toArray(), ...chain.entries(), chain.first()]) {
          pair[1] = 9;
        }
        expect(chain.toArray()).toEqual(pairs('a1'));
      }
    });

    test('a one-shot source fails its second pass', () => {
      const chain = Iter2.from(new Map(pairs('a1')).entries());
      chain.count();
      expect(() => chain.keys().toArray()).toThrow(SpentSourceError);
    });
  });

  describe('to Iter', () => {
    yields(
      [() => stock.map(label), ['b20', 'a31', 'b12', 'c23']],
      [() => stock.take(2).flatMap((key, value, i) => [key, value, i]), ['b', 2, 0, 'a', 3, 1]],
      [() => stock.keys(), ['b', 'a', 'b', 'c']],
      [() => stock.values(), [2, 3, 1, 2]],
      [() => stock.entries().map(([key], i) => key + i), ['b0', 'a1', 'b2', 'c3']],
    );
    returns([
      () => [stock.keys(), stock.values(), stock.map(label)].every((x) => x instanceof Iter),
      true,
    ]);
    throws([() => stock.flatMap((key) => key).toArray(), TypeError, 'flatMap']);
  });

  describe('stages', () => {
    yields(
      [
        () => stock.mapEntries((key, value, i) => [key.toUpperCase(), value * i]),
        pairs('B0 A3 B2 C6'),
      ],
      [
        () => stock.take(2).mapKeys(label),
        [
          ['b20', 2],
          ['a31', 3],
        ],
      ],
      [
        () => stock.take(2).mapValues(label),
        [
          ['b', '2b0'],
          ['a', '3a1'],
        ],
      ],
      [
        () => stock.take(2).swap(),
        [
          [2, 'b'],
          [3, 'a'],
        ],
      ],
      [
        () => stock.groupByKey(),
        [
          ['b', [2, 1]],
          ['a', [3]],
          ['c', [2]],
        ],
      ],
      [() => stock.filter(isNot('b12')), pairs('b2 a3 c2')],
      [() => stock.pipe((chain) => chain.skip(3)), pairs('c2')],
      [() => stock.take(3).skip(1), pairs('a3 b1')],
      [() => stock.takeLast(3).skipLast(1), pairs('a3 b1')],
      [() => stock.takeWhile(isNot('b12')), pairs('b2 a3')],
      [() => stock.skipWhile(isNot('b12')), pairs('b1 c2')],
      [() => stock.concat(new Map(pairs('b2')), pairs('d4')).distinct(), pairs('b2 a3 b1 c2 d4')],
      [() => stock.distinctBy((key) => key), pairs('b2 a3 c2')],
      [() => stock.distinctBy((_, value, i) => value + i), pairs('b2 a3 b1 c2')],
      [() => stock.reverse(), pairs('c2 b1 a3 b2')],
    );
    throws(
      [() => stock.mapEntries(() => 1).toArray(), TypeError, 'mapEntries'],
      [() => stock.filter(async () => false).toArray(), TypeError, 'AsyncIter'],
    );

    test.each(['tap', 'forEach'])('%s gets the key, the value and the index', (method) => {
      const visit = jest.fn();
      stock.take(2)[method](visit)?.count();
      expect(visit.mock.calls).toEqual([
        ['b', 2, 0],
        ['a', 3, 1],
      ]);
    });
  });

  describe('sorting', () => {
    yields(
      [() => stock.orderByKey(), pairs('a3 b2 b1 c2')],
      [() => stock.orderByKey('desc'), pairs('c2 b2 b1 a3')],
      [() => stock.orderByValue(), pairs('b1 b2 c2 a3')],
      [() => stock.orderByValue('desc').take(3), pairs('a3 b2 c2')],
      [() => stock.orderBy((key, value) => [value, key], 'desc'), pairs('a3 c2 b2 b1')],
      [
        () => stock.orderBy((...args) => (args.length === 2 ? args[1] : null)),
        pairs('b1 b2 c2 a3'),
      ],
      [() => stock.orderByKey().thenBy((_, value) => value), pairs('a3 b1 b2 c2')],
      [() => stock.orderByValue().thenBy((key) => key, 'desc'), pairs('b1 c2 b2 a3')],
      [() => stock.orderWith(([, a], [, b]) => a - b, 'desc'), pairs('a3 b2 c2 b1')],
      [() => stock.orderByKey().thenWith(([, a], [, b]) => a - b), pairs('a3 b1 b2 c2')],
    );
  });

  describe('sharing', () => {
    test.each([
      ['cache', 'b0 a1', 0],
      ['once', '', 1],
      ['finishOnce', 'a0', 0],
    ])('%s keeps the pairs', (share, secondPass, closes) => {
      const source = probe(pairs('b2 a3'));
      const shared = Iter2.from(source)[share]();
      expect(shared.first()).toEqual(['b', 2]);
      expect(source.closes).toBe(closes);
      expect(shared.map((key, _, i) => key + i).join(' ')).toBe(secondPass);
    });

    test.each(['cache', 'finishOnce'])('%s can be closed', (share) => {
      const source = probe(pairs('b2 a3'));
      const shared = Iter2.from(source)[share]();
      shared.first();
      shared.close();
      expect(source.closes).toBe(1);
    });
  });

  describe('terminals', () => {
    returns(
      [() => [...stock.toMap()], pairs('b1 a3 c2')],
      [() => stock.toObject(), { b: 1, a: 3, c: 2 }],
      [
        () => Object.entries(Iter2.items(['__proto__', { x: 1 }]).toObject()),
        [['__proto__', { x: 1 }]],
      ],
      [() => Iter2.items(['__proto__', { x: 1 }]).toObject().x, undefined],
      [
        () => stock.unzip(),
        [
          ['b', 'a', 'b', 'c'],
          [2, 3, 1, 2],
        ],
      ],
      [() => Iter2.empty().unzip(), [[], []]],
      [() => stock.reduce((acc, ...entry) => acc + label(...entry), '>'), '>b20a31b12c23'],
      [() => [stock.count(), stock.count(isNot('a31'))], [4, 3]],
      [() => [stock.first(), stock.last(), stock.find(is('b12'))], pairs('b2 c2 b1')],
      [
        () => [Iter2.empty().first(), Iter2.empty().last(), stock.find(is(''))],
        Array(3).fill(undefined),
      ],
      [() => [stock.some(is('b12')), stock.some(is('b13'))], [true, false]],
      [() => [stock.every(isNot('b12')), stock.every(isNot('b13'))], [false, true]],
      [() => [stock.isEmpty(), Iter2.empty().isEmpty()], [false, true]],
    );
    throws(
      [() => Iter2.items([['a'], 1]).toObject(), TypeError, 'toObject', 'key', 'toMap'],
      [() => stock.reduce((acc) => acc), TypeError, 'reduce', 'seed'],
    );

    test.each([0, 255, 256, 257, 1000])('toObject gives a plain object after %i pairs', (count) => {
      const awkward = ['__proto__', 'toString', 'then'].map((key) => [key, () => key]);
      const pairs = [...Array.from({ length: count }, (_, n) => [`key${n}`, n]), ...awkward];
      const fields = Iter2.from(pairs).toObject();
      expect(Object.getPrototypeOf(fields)).toBe(Object.prototype);
      expect(Object.entries(fields)).toEqual(pairs);
    });

    test.each(['__proto__', 'toString'])('toObject makes %s a field like any other', (key) => {
      const fields = Iter2.items(['plain', 1], [key, 1]).toObject();
      expect(Object.getOwnPropertyDescriptor(fields, key)).toEqual(
        Object.getOwnPropertyDescriptor(fields, 'plain'),
      );
    });
  });
});
