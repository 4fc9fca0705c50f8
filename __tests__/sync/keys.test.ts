import { Iter, Iter2 } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';

const itself = (item) => item;
const second = ([, key]) => key;
const both = (a, b) => Iter.items([0, a], [1, b]);
const joins = (join, rowsIfEqual) => (a, b) =>
  Iter.items(a)[join]([b], itself, itself).count() === rowsIfEqual;

/** Each method that tests equality, as a function that tells whether it takes two keys as one. */
const METHODS = {
  distinct: (a, b) => Iter.items(a, b).distinct().count() === 1,
  distinctBy: (a, b) => both(a, b).distinctBy(second).count() === 1,
  dedupe: (a, b) => Iter.items(a, b).dedupe().count() === 1,
  'dedupe with a key': (a, b) => both(a, b).dedupe(second).count() === 1,
  chunkBy: (a, b) => both(a, b).chunkBy(second).count() === 1,
  groupBy: (a, b) => both(a, b).groupBy(second).count() === 1,
  countBy: (a, b) => both(a, b).countBy(second).count() === 1,
  aggregateBy: (a, b) => both(a, b).aggregateBy(second, itself, itself).count() === 1,
  union: (a, b) => Iter.items(a).union([b]).count() === 1,
  intersect: (a, b) => Iter.items(a).intersect([b]).count() === 1,
  except: (a, b) => Iter.items(a).except([b]).isEmpty(),
  includes: (a, b) => Iter.items(a).includes(b),
  'includes after a stage': (a, b) => both(a, b).take(1).map(second).includes(b),
  equals: (a, b) => Iter.items(a).equals([b]),
  innerJoin: joins('innerJoin', 1),
  rightJoin: (a, b) => Iter.items(a).rightJoin([b], itself, itself).first()[0] !== undefined,
  leftJoin: (a, b) => Iter.items(a).leftJoin([b], itself, itself).first()[1] !== undefined,
  fullJoin: joins('fullJoin', 1),
  groupJoin: (a, b) => Iter.items(a).groupJoin([b], itself, itself).first()[1].length === 1,
  'Iter2 distinct': (a, b) => Iter2.items([a, b], [b, a]).distinct().count() === 1,
  'Iter2 distinctBy': (a, b) => Iter2.items([a, 0], [b, 1]).distinctBy(itself).count() === 1,
  'Iter2 groupByKey': (a, b) => Iter2.items([a, 0], [b, 1]).groupByKey().count() === 1,
};

const [object, symbol] = [{}, Symbol('s')];

const promise = Promise.resolve();

/** Its constructor cannot take a length, which is what an inherited `map` would give it. */
class Row extends Array {
  constructor(cells) {
    super();
    this.push(...cells);
  }
}

const [otherNaN] = new Float64Array(Uint32Array.of(1, 0xfff80000).buffer);

const EQUAL = [
  [new Row([1, 2]), [1, 2]],
  [[NaN], [otherNaN]],
  [
    [0.1, 2 ** 40, -Infinity],
    [0.1, 2 ** 40, -Infinity],
  ],
  [NaN, NaN],
  [0, -0],
  [2n ** 70n, 2n ** 70n],
  [object, object],
  ['__proto__', '__proto__'],
  [new Date(5), new Date(5)],
  [new Date(NaN), new Date(NaN)],
  [[], []],
  [
    ['Oslo', 2001],
    ['Oslo', 2001],
  ],
  [
    [NaN, 0, object, symbol],
    [NaN, -0, object, symbol],
  ],
  [
    [[1, [new Date(5)]], 2],
    [[1, [new Date(5)]], 2],
  ],
];

const DIFFERENT = [
  [[1.5], [1.5 + Number.EPSILON]],
  [[0.5], [-0.5]],
  [[Number.MIN_VALUE], [1, 0]],
  [[new Date(2 ** 40)], [2 ** 40]],
  [[new Date(NaN)], [NaN]],
  [1, '1'],
  [1, 1n],
  [1, true],
  [0, ''],
  [{}, {}],
  [symbol, Symbol('s')],
  [new Date(5), new Date(6)],
  [new Date(5), 5],
  [new Date(5), [5]],
  [new Date(NaN), NaN],
  [[new Date(5)], [5]],
  [[1], 1],
  [[1], ['1']],
  [[], [[]]],
  [[{}], [{}]],
  [[1], [1, 1]],
  [
    [1, 2],
    [2, 1],
  ],
  [['a,b'], ['a', 'b']],
  [[[1], 2], [[1, 2]]],
  [
    [1, [2]],
    [[1], 2],
  ],
  [Uint8Array.of(1), Uint8Array.of(1)],
];

onEveryLoop(() => {
  test.each(Object.entries(METHODS))('%s compares keys by the one rule', (_, areEqual) => {
    expect(EQUAL.filter(([a, b]) => !areEqual(a, b))).toEqual([]);
    expect(DIFFERENT.filter(([a, b]) => areEqual(a, b) || areEqual(b, a))).toEqual([]);
  });

  test.each(Object.entries(METHODS).filter(([name]) => !name.endsWith('Join')))(
    '%s takes null and undefined as two ordinary keys',
    (_, areEqual) => {
      expect([areEqual(null, null), areEqual([1, undefined], [1, undefined])]).toEqual([
        true,
        true,
      ]);
      expect([areEqual(null, undefined), areEqual([1], [1, undefined])]).toEqual([false, false]);
    },
  );

  test('a promise that is an item, and no callback returned, is an ordinary key', () => {
    const methods = ['distinct', 'dedupe', 'union', 'except', 'includes', 'Iter2 groupByKey'];
    expect(methods.filter((name) => !METHODS[name](promise, promise))).toEqual([]);
  });

  test('a group is named by the first of its equal keys', () => {
    const keys = [new Date(5), [1], new Date(5), [1]];
    const [date, array] = Iter.from(keys).groupBy(itself).keys();
    expect(date).toBe(keys[0]);
    expect(array).toBe(keys[1]);
  });
});

test('Dates made before a mock replaced the class are still Dates', () => {
  const RealDate = Date;
  const times = [new Date(5), new Date(1), new Date(5)];
  globalThis.Date = class extends RealDate {
    constructor() {
      super(3);
    }
  };
  try {
    const chain = Iter.from(times).append(new Date(), new Date());
    expect(chain.distinct().order().map(Number).toArray()).toEqual([1, 3, 5]);
    expect(chain.dedupe().map(Number).toArray()).toEqual([5, 1, 5, 3]);
  } finally {
    globalThis.Date = RealDate;
  }
});

test('a key that its callback reuses counts as it was at each call', () => {
  const day = new Date(0);
  const dayOf = (n) => (day.setTime(n), day);
  const days = Iter.items(1, 1, 2, 3);
  expect([days.chunkBy(dayOf), days.groupBy(dayOf)].map((runs) => runs.count())).toEqual([3, 3]);
});

test('many composite keys stay apart, even where their hashes meet', () => {
  const cells = Iter.product(Iter.range(1, 400), Iter.range(1, 400));
  expect(cells.concat(cells).distinct().count()).toBe(160_000);
  expect(cells.intersect(cells.filter(([row]) => row % 2)).count()).toBe(80_000);
});

test('numbers and Dates in keys take no entry of a Map, which holds only so many', () => {
  const vector = Array.from({ length: 100 }, (_, n) => (n % 2 ? n / 64 : new Date(n)));
  const set = jest.spyOn(Map.prototype, 'set');
  const count = Iter.items(vector, [...vector])
    .distinct()
    .count();
  const entries = set.mock.calls.length;
  set.mockRestore();
  expect(count).toBe(1);
  expect(entries).toBeLessThan(10);
});

test('keys with the same parts in another shape or type stay apart', () => {
  const keys = [[], [[]], [0], [[0]], [[], 0], [0, []], [[0], 0], [[0, 0]], [0, 0], ['0'], [0.5]];
  keys.push([new Date(0)], new Date(0), [new Date(0), 1], [undefined], [null], [2 ** 32]);
  const counts = Iter.concat(keys, structuredClone(keys)).countBy((key) => key);
  expect(counts.values().toArray()).toEqual(keys.map(() => 2));
});

describe.each([
  ['few', (n) => ['ok', 'late', '', 'lost', '7', 7][(n * n) % 13]],
  ['codes', (n) => (n % 50 ? `${n % 61}!` : `a${'wxyz'[n % 4]}bcd`)],
  ['alike', (n) => `a${n % 31}-bcd`],
  ['many', (n) => `k${n % 3001}`],
  ['years', (n) => 1990 + ((n * n) % 37)],
  ['numbers that share their low bits', (n) => (n % 40 ? n % 97 : [1032, -1016, 8.5][n % 3])],
  ['unusual numbers', (n) => [0, NaN, Infinity, 2 ** 32, 0.5, 1, 2, 3][n % 40] ?? (n % 89) + 9],
  ['of every type', (n) => (n % 30 ? n % 83 : [`${n % 7}`, null, BigInt(n % 5), true][n % 4])],
])('thousands of short keys that are %s, and some that first come late', (_, keyAt) => {
  const late = ['avbcd', 'ok!', '8', 8, '', 2056, 8n];
  const keys = [...Array.from({ length: 9000 }, (_, n) => keyAt(n)), ...late, ...late, ...late];
  const unique = [...new Set(keys)];

  test('are told apart by distinct and countBy', () => {
    const counts = new Map();
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    expect(Iter.from(keys).distinct().toArray()).toStrictEqual(unique);
    expect(Iter.from(keys).countBy(itself).toArray()).toStrictEqual([...counts]);
  });

  test('come out of intersect and except once each', () => {
    const others = new Set(unique.filter((_, index) => index % 2));
    const split = [true, false].map((isIn) => unique.filter((key) => others.has(key) === isIn));
    const chain = Iter.from(keys);
    const repeated = keys.filter((key) => others.has(key));
    for (const other of [others, repeated]) {
      expect([[...chain.intersect(other)], [...chain.except(other)]]).toStrictEqual(split);
    }
  });
});
