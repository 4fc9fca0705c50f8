// Rule 6: keys compare like Map keys, but Dates by time and arrays element by element.
import { inspect } from 'node:util';
import { inEveryFlavour } from './flavours.js';

const shared = {};
const symbol = Symbol('key');

// prettier-ignore
const SAME = [
  [NaN, NaN], [0, -0], [1n, 1n], [shared, shared], [symbol, symbol], ['__proto__', '__proto__'],
  [new Date(5), new Date(5)], [[], []], [['a', 1], ['a', 1]], [[NaN, 0], [NaN, -0]],
  [[[1], new Date(5), shared], [[1], new Date(5), shared]],
];

// prettier-ignore
const DIFFERENT = [
  [1, '1'], [1, 1n], [0, false], ['', false], [null, undefined], [{}, {}], [symbol, Symbol('key')],
  ['__proto__', 'constructor'], [new Date(5), new Date(6)], [new Date(5), 5], [[new Date(5)], [5]],
  [[1], 1], [[1], ['1']], [['a,b'], ['a', 'b']], [[1, 2], [2, 1]], [[1], [1, undefined]],
  [[[1], 2], [1, [2]]], [[[1, 2]], [[1], [2]]], [[], [[]]], [[{}], [{}]], [[1], '[1]'],
];

const self = (key) => key;
const isOne = async (chain) => (await chain.count()) === 1;
const joins = (method) => async (I, x, y) =>
  I.items(x)[method]([y], self, self).some((left, right) => left !== undefined && right !== undefined); // prettier-ignore

/** For each method that tests equality: whether it takes `x` and `y` to be the same key. */
const EQUALITY = {
  distinct: (I, x, y) => isOne(I.items(x, y).distinct()),
  distinctBy: (I, x, y) => isOne(I.items(x, y).distinctBy(self)),
  dedupe: (I, x, y) => isOne(I.items(x, y).dedupe()),
  'dedupe by a key': (I, x, y) => isOne(I.items(x, y).dedupe(self)),
  union: (I, x, y) => isOne(I.items(x).union([y])),
  intersect: (I, x, y) => isOne(I.items(x).intersect([y], self)),
  except: (I, x, y) => I.items(x).except([y]).isEmpty(),
  chunkBy: (I, x, y) => isOne(I.items(x, y).chunkBy(self)),
  groupBy: (I, x, y) => isOne(I.items(x, y).groupBy(self)),
  countBy: (I, x, y) => isOne(I.items(x, y).countBy(self)),
  aggregateBy: (I, x, y) => isOne(I.items(x, y).aggregateBy(self, self, self)),
  includes: (I, x, y) => I.items(x).includes(y),
  equals: (I, x, y) => I.items(x).equals([y]),
  innerJoin: joins('innerJoin'),
  leftJoin: joins('leftJoin'),
  rightJoin: joins('rightJoin'),
  fullJoin: joins('fullJoin'),
  groupJoin: (I, x, y) => I.items(x).groupJoin([y], self, self).some((_, { length }) => length), // prettier-ignore
  'distinct pairs': (I, x, y) => isOne(I.items([x, y], [y, x]).mapToPairs(self).distinct()),
  'distinctBy of pairs': (I, x, y) => isOne(I.items(x, y).keyBy(self).distinctBy(self)),
  groupByKey: (I, x, y) => isOne(I.items(x, y).keyBy(self).groupByKey()),
};

inEveryFlavour(({ items: I }) => {
  test.each(Object.entries(EQUALITY))('%s', async (_, areSame) => {
    const wrong = [];
    for (const pair of [...SAME, ...DIFFERENT]) {
      for (const [x, y] of [pair, [...pair].reverse()]) {
        if ((await areSame(I, x, y)) !== SAME.includes(pair)) wrong.push(inspect([x, y]));
      }
    }
    expect(wrong).toEqual([]);
  });

  test('toSet and toMap compare as the native collections do', async () => {
    const keys = I.items([1], [1], new Date(5), new Date(5), NaN, NaN);
    expect((await keys.toSet()).size).toBe(5);
    expect((await keys.toMap(self)).size).toBe(5);
    expect((await keys.keyBy(self).toMap()).size).toBe(5);
  });
});
