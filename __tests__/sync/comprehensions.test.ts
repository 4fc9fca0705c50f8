import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { probe } from './support/probes.js';
import { returns, throws, yields } from './support/tables.js';

const scopes = Iter.items(1, 2).bindTo('x');

onEveryLoop(() => {
  yields(
    [() => scopes, [{ x: 1 }, { x: 2 }]],
    [
      () => scopes.let('y', ({ x }, i) => x * 10 + i),
      [
        { x: 1, y: 10 },
        { x: 2, y: 21 },
      ],
    ],
    [
      () => scopes.bind('y', ({ x }, i) => Iter.repeat(x, i * 2)),
      [
        { x: 2, y: 2 },
        { x: 2, y: 2 },
      ],
    ],
    [() => scopes.bind('y', () => []), []],
    [() => scopes.let('x', ({ x }) => -x), [{ x: -1 }, { x: -2 }]],
    [
      () =>
        Iter.items(Object.freeze({ x: 1 }))
          .let('y', () => 2)
          .bind('z', () => [3]),
      [{ x: 1, y: 2, z: 3 }],
    ],
  );
  returns(
    [() => Object.keys(Iter.items({}).bindTo('__proto__').first()), ['__proto__']],
    [() => Object.keys(scopes.let('__proto__', () => ({})).first()), ['x', '__proto__']],
    [() => Object.keys(scopes.bind('__proto__', () => [{}]).first()), ['x', '__proto__']],
  );

  test('a scope keeps each field of its own, whatever its name', () => {
    const symbol = Symbol('field');
    const scope = { ['__proto__']: { inherited: 1 }, [symbol]: 2 };
    const extended = Iter.items(scope)
      .let('y', () => 3)
      .first();
    expect(Reflect.ownKeys(extended)).toEqual(['__proto__', 'y', symbol]);
    expect([extended.inherited, extended[symbol]]).toEqual([undefined, 2]);
  });

  throws(
    [() => scopes.bindTo(), TypeError, 'bindTo', 'name'],
    [() => scopes.let('y', 1), TypeError, 'let'],
    [() => scopes.bind('y', () => 'ab').toArray(), TypeError, 'bind'],
    [() => scopes.bind('y', () => 1).toArray(), TypeError, 'bind'],
    [() => scopes.bind('y', () => () => [1]).toArray(), TypeError, 'bind'],
    [
      () =>
        Iter.items(7)
          .let('y', () => 1)
          .toArray(),
      TypeError,
      'let',
      'each item must be an object',
      '7',
      'bindTo',
    ],
    [
      () =>
        Iter.items([7])
          .bind('y', () => [1])
          .toArray(),
      TypeError,
      /^bind\(/,
      'bindTo',
    ],
  );

  test('bind names itself when it is given the same iterator again', () => {
    const values = [1].values();
    expect(() => scopes.bind('y', () => values).count()).toThrow(/^bind\(\).*only once/);
  });

  test('finds Pythagorean triples in an endless search', () => {
    const triples = Iter.counter(1)
      .bindTo('c')
      .bind('b', ({ c }) => Iter.range(1, c))
      .bind('a', ({ b }) => Iter.range(1, b))
      .let('gap', ({ a, b, c }) => c * c - a * a - b * b)
      .filter(({ gap }) => gap === 0)
      .map(({ a, b, c }) => `${a} ${b} ${c}`);
    expect(triples.take(3).toArray()).toEqual(['3 4 5', '6 8 10', '5 12 13']);
  });

  test('bind streams its inner source and closes it', () => {
    const inner = probe([7, 8]);
    expect(scopes.bind('y', () => inner).first()).toEqual({ x: 1, y: 7 });
    expect(inner).toMatchObject({ pulls: 1, closes: 1 });
  });
});
