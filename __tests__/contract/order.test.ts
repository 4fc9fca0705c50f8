// Rule 7: one stable order, for every method that sorts or compares.
import { collect, inEveryFlavour, outcomeOf } from './flavours.js';

// prettier-ignore
const ASCENDING = [
  false, true, -Infinity, -2n, -1.5, 0, 1n, 2, 10, Infinity, new Date(-1), new Date(5),
  '', '10', '2', 'Z', 'a', '😀', '\uffff', [], [true], [1], [1, 2], [1, 'a'], [2], ['a'], [[0]],
];
const MISSING = [null, NaN, undefined, new Date(NaN)];

/** The keys out of order, with the missing ones spread among them in the order above. */
const MIXED = ASCENDING.map((_, i) => ASCENDING[(i * 10) % ASCENDING.length]).flatMap((key, i) =>
  i % 7 === 0 ? [MISSING[i / 7], key] : [key],
);

const self = (key) => key;
const tie = (_) => 0;

/** Each way to sort a chain of keys. */
const SORTS = {
  order: (keys, direction) => keys.order(direction),
  orderBy: (keys, direction) => keys.orderBy(self, direction),
  'orderBy then take': (keys, direction) => keys.orderBy(self, direction).take(MIXED.length),
  thenBy: (keys, direction) => keys.orderBy(tie).thenBy(self, direction),
  orderByKey: (keys, direction) => keys.keyBy(self).orderByKey(direction).values(),
  orderByValue: (keys, direction) => keys.enumerate().orderByValue(direction).values(),
  'orderBy of pairs': (keys, direction) => keys.keyBy(self).orderBy(self, direction).values(),
  'thenBy of pairs': (keys, direction) =>
    keys.keyBy(self).orderBy(tie).thenBy(self, direction).values(),
};

const EXTREMES = {
  min: (keys) => keys.min(),
  max: (keys) => keys.max(),
  minBy: (keys) => keys.minBy(self),
  maxBy: (keys) => keys.maxBy(self),
};

/** Positions in `MIXED`, which compare by identity where the keys themselves would not. */
const positions = (keys) => keys.map((key) => MIXED.findIndex((it) => Object.is(it, key)));
const inOrder = (direction) => (direction === 'asc' ? ASCENDING : [...ASCENDING].reverse());

inEveryFlavour(({ items: I }) => {
  describe.each(['asc', 'desc'])('%s', (direction) => {
    describe.each(Object.entries(SORTS))('%s', (_, sort) => {
      test('ranks mixed types, with missing keys last', async () => {
        const sorted = await collect(sort(I.from(MIXED), direction));
        expect(positions(sorted)).toEqual(positions([...inOrder(direction), ...MISSING]));
      });

      test('keeps ties in source order', async () => {
        const sorted = await collect(sort(I.items(0, 1n, -0, 1, 0n), direction));
        expect(sorted).toEqual(direction === 'asc' ? [0, -0, 0n, 1n, 1] : [1n, 1, 0, -0, 0n]);
      });

      test('refuses any other key', async () => {
        for (const key of [{}, Symbol('key'), self, [{}]]) {
          const { error } = await outcomeOf(() => collect(sort(I.items([1], key), direction)));
          expect(error).toBeInstanceOf(TypeError);
        }
      });
    });

    test('mergeSorted merges by the same order', async () => {
      const all = [...inOrder(direction), null];
      const [left, right] = [0, 1].map((side) => all.filter((_, i) => i % 2 === side));
      expect(await collect(I.from(left).mergeSorted(right, self, direction))).toEqual(all);
    });
  });

  test.each(Object.entries(EXTREMES))('%s uses the same order', async (name, extreme) => {
    const order = inOrder(name.startsWith('min') ? 'asc' : 'desc');
    for (const [rank, key] of order.entries()) {
      const rest = MIXED.filter((it) => !order.slice(0, rank).includes(it));
      expect(await extreme(I.from(rest))).toBe(key);
    }
    expect(await extreme(I.items(1n, 1))).toBe(1n);
    expect(await extreme(I.from(MISSING))).toBeUndefined();
    expect((await outcomeOf(() => extreme(I.items(1, {})))).error).toBeInstanceOf(TypeError);
  });
});
