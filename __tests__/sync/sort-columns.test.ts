import fc from 'fast-check';
import { Iter } from 'iterloom';
import { bucketOrder } from '../../src/engine/shortcuts/bucket-sort.js';
import { countSorts, uncounted } from './support/probes.js';

/** Keys in ascending order. Those in one list tie. */
const TIERS = [
  [false],
  [true],
  [-1],
  [0, -0, 0n],
  [0.5],
  [1, 1n],
  [new Date(0), new Date(0)],
  [new Date(1)],
  [''],
  ['a'],
  ['b'],
  [[]],
  [[1], [1n]],
  [[1, 0]],
];
const MISSING = [null, undefined, NaN, new Date(NaN)];
const CELLS = [
  ...TIERS.flatMap((keys, tier) => keys.map((key) => ({ key, tier }))),
  ...MISSING.map((key) => ({ key, tier: NaN })),
];

const SIGNS = { asc: 1, desc: -1 };
const compareCells = (a, b, direction) =>
  isNaN(a.tier) - isNaN(b.tier) || SIGNS[direction] * (a.tier - b.tier) || 0;

const direction = fc.constantFrom('asc', 'desc');
const manyStrings = Array.from({ length: 1999 }, (_, tier) => ({ key: `${1e4 + tier}`, tier }));
/** The cells that one column draws from. */
const pool = fc.oneof(
  { weight: 3, arbitrary: fc.shuffledSubarray(CELLS, { minLength: 1, maxLength: 3 }) },
  fc.constant(CELLS),
  fc.constant(manyStrings),
);
const tables = fc
  .tuple(
    fc.array(pool, { minLength: 1, maxLength: 7 }),
    fc.constantFrom(17, 32, 120, 256, 257, 2500),
    fc.nat(),
  )
  .map(([pools, length, seed]) =>
    fc
      .sample(fc.tuple(...pools.map((cells) => fc.constantFrom(...cells))), {
        numRuns: length,
        seed,
      })
      .map((cells, id) => ({ id, cells })),
  );

function expectOrder(sort, rows, directionOf) {
  const expected = rows.toSorted((a, b) =>
    a.cells.reduce(
      (order, cell, at) => order || compareCells(cell, b.cells[at], directionOf(at)),
      0,
    ),
  );
  const ids = (list) => [...list].map((row) => row.id).join();
  expect(ids(sort(Iter.from(rows)))).toBe(ids(expected));
  for (const source of [Iter.from(rows), uncounted(rows)]) {
    expect(ids(sort(source).take(1001))).toBe(ids(expected.slice(0, 1001)));
  }
}

const check = (...parts) =>
  fc.assert(fc.property(...parts), { seed: 3, numRuns: 80, endOnFailure: true });

test('a long sort by several keys of any type orders by each in turn, stably', () => {
  check(tables, fc.array(direction, { minLength: 7, maxLength: 7 }), (rows, directions) => {
    const sort = (source) =>
      rows[0].cells.reduce(
        (chain, _, at) =>
          chain[at ? 'thenBy' : 'orderBy']((row) => row.cells[at].key, directions[at]),
        source,
      );
    expectOrder(sort, rows, (at) => directions[at]);
  });
});

test('a long sort by an array orders by each part in turn, stably', () => {
  check(tables, direction, (rows, order) => {
    const sort = (source) => source.orderBy((row) => row.cells.map((cell) => cell.key), order);
    expectOrder(sort, rows, () => order);
  });
});

test.each([
  ['a shorter array', [1], 0],
  ['a longer array', [1, 0, 0], 150],
  ['a string of the same length', 'zz', 0],
  ['a missing key', null, 300],
])('%s among many arrays keeps its place', (_, odd, place) => {
  const keys = Array.from({ length: 300 }, (_, n) => [1, n % 2]);
  expect([...Iter.from([...keys, odd]).order()].indexOf(odd)).toBe(place);
});

test('empty arrays all tie', () => {
  const sorted = Iter.range(1, 300).orderBy((n) => Array(0 * n), 'desc');
  expect(sorted.equals(Iter.range(1, 300))).toBe(true);
});

test('a comparator that breaks long ties gets whole items', () => {
  const pairs = Array.from({ length: 1000 }, (_, n) => [n % 2, n]);
  const sorted = Iter.from(pairs)
    .orderBy(([parity]) => parity > 0)
    .thenWith((a, b) => b[1] - a[1]);
  expect(sorted.toArray()).toEqual(pairs.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]));
});

test('the comparator that breaks ties is all that looks into an item', () => {
  const length = jest.fn();
  const rows = Array.from({ length: 600 }, (_, id) =>
    Object.defineProperty({ id }, 'length', { get: length }),
  );
  const sorted = Iter.from(rows)
    .orderBy((row) => row.id % 2)
    .thenWith((a, b) => b.id - a.id);
  expect(sorted.toArray()[0].id).toBe(598);
  expect(length).not.toHaveBeenCalled();
});

test.each([
  ['short strings are', (n) => `${n}`, 3],
  ['bigints are not', (n) => BigInt(n) << 64n, 0],
  ['long strings are not', (n) => `${n}`.repeat(300), 0],
])('%s ranked through a Map', (_, keyOf, ranked) => {
  const keys = Array.from({ length: 300 }, (_, n) => keyOf(n % 3));
  const set = jest.spyOn(Map.prototype, 'set');
  Iter.from(keys).order().toArray();
  const stored = set.mock.calls.map(([key]) => key);
  set.mockRestore();
  expect(stored.filter((key) => keys.includes(key))).toHaveLength(ranked);
});

describe('a short sort', () => {
  const jumbled = (length) => Array.from({ length }, (_, n) => (n * 1009) % length);
  const inOrder = (length) => [...Array(length).keys()];

  test.each([
    ['fractions', 17, (n) => n / 7],
    ['Dates', 256, (n) => new Date(1.7e12 + n)],
    ['strings', 32, (n) => `${1000 + n}`],
  ])('by %s does without the comparison sort at %d rows', (_, length, keyOf) => {
    const sorted = Iter.from(jumbled(length)).orderBy(keyOf);
    expect(countSorts(() => sorted.toArray())).toEqual([inOrder(length), 0]);
  });

  test('leaves keys that an outlier crowds into one bucket to the radix sort', () => {
    const times = Float64Array.from(inOrder(200), (n) => 1.7e12 + n);
    expect(bucketOrder(times, -1)).toHaveLength(200);
    expect(bucketOrder(times.with(0, 0), -1)).toBeUndefined();
    expect([...Iter.from(times.with(0, 0)).order('desc')]).toEqual([...times.with(0, 0).reverse()]);
  });

  test.each(['asc', 'desc'])('ties null with undefined among few strings, %s', (order) => {
    const keyOf = (n) => [null, 'a', undefined, 'a'][n % 4];
    const sorted = Iter.from(inOrder(40)).orderBy(keyOf, order);
    expect(sorted.toArray()).toEqual(inOrder(40).sort((a, b) => (b % 2) - (a % 2)));
  });

  test('is not disturbed by sorts inside its key and its comparator', () => {
    const middleOf = (n) =>
      Iter.from(jumbled(201))
        .orderBy((m) => m + n)
        .toArray()[100] -
      100 +
      n;
    const sorted = Iter.from(jumbled(200))
      .orderBy((n) => middleOf(n) >> 2)
      .thenWith((a, b) => middleOf(a) - middleOf(b));
    expect(sorted.toArray()).toEqual(inOrder(200));
    expect(Iter.from(jumbled(200)).orderBy(middleOf).toArray()).toEqual(inOrder(200));
  });
});

describe.each([
  ['a number', (chain) => chain.orderBy((n) => n % 7)],
  ['a string', (chain) => chain.orderBy((n) => `${n % 7}`)],
  ['two keys', (chain) => chain.orderBy((n) => n % 7).thenBy((n) => n)],
])('a sort by %s', (_, sorted) => {
  const upTo = (length) => Array.from({ length }, (_, index) => index);

  test.each([
    [0, 0],
    [1, 5],
    [10, 1],
    [10, 30],
    [40, 3],
    [40, 20],
    [20_000, 30],
  ])('has no gaps if a source of %d items turns out to have %d', (planned, actual) => {
    const items = upTo(planned);
    const resized = Iter.from(items).tap(
      (n) => n === 0 && items.splice(0, planned, ...upTo(actual)),
    );
    expect(sorted(resized).toArray()).toEqual(upTo(actual).sort((a, b) => (a % 7) - (b % 7)));
  });
});

test('a top list checks the later key of an item that does not make it', () => {
  const byNumber = Iter.range(1, 100).orderBy((n) => n);
  expect(() => byNumber.thenBy((n) => (n === 50 ? {} : n)).first()).toThrow('a sort key must be');
});
