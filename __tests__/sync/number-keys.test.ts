import { Iter } from 'iterloom';

const itself = (item) => item;

/** Each of `keys` several times over, in a scattered order. */
const scattered = (keys, rounds = 12) =>
  Array.from({ length: keys.length * rounds }, (_, n) => keys[(n * 7919) % keys.length]);

const keysBy = (length, keyAt) => Array.from({ length }, (_, n) => keyAt(n));

function countsOf(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts];
}

const UNUSUAL = [0, -0, 1, -1, 0.5, NaN, Infinity, -Infinity, 2 ** 31, 2 ** 32, 2 ** 53, '1', 1n];

describe.each([
  ['ids', keysBy(3000, (n) => n + 2)],
  ['negative', keysBy(300, (n) => -2 - n)],
  ['midnights', keysBy(400, (n) => (19_000 + n) * 86_400_000)],
  ['alike in their low 32 bits', keysBy(50, (n) => 7 + n * 2 ** 32)],
  ['fractions among whole numbers', keysBy(500, (n) => 2 + n / 2)],
  ['fractions that lie close together', keysBy(500, (n) => 2 + n / 1000)],
  ['unusual', UNUSUAL],
])('number keys that repeat and are %s', (_, keys) => {
  const often = scattered(keys, Math.ceil(20_000 / keys.length));

  test('are counted apart, with those that first come late', () => {
    const all = [...often, ...UNUSUAL, ...often, ...UNUSUAL];
    const counts = Iter.from(all).countBy(itself);
    expect(counts.toArray()).toStrictEqual(countsOf(all));
    expect([...counts.toMap()]).toStrictEqual(countsOf(all));
  });

  test('find their partners in a join, and no others', () => {
    const right = scattered(keys.filter((_, n) => n % 3));
    const counts = new Map(countsOf(right));
    const left = [...often, ...UNUSUAL];
    const partners = Iter.from(left)
      .groupJoin(right, itself, itself)
      .map((_, group) => group.length);
    expect(partners.toArray()).toEqual(left.map((key) => counts.get(key) ?? 0));
  });
});

test('no group is lost as keys repeat, stop repeating, and repeat again', () => {
  const phases = [
    [100, 12],
    [1000, 12],
    [30_000, 1],
    [40_000, 5],
  ];
  const keys = phases.flatMap(([length, rounds]) => scattered(keysBy(length, itself), rounds));
  const sizes = Iter.from(keys)
    .groupBy(itself)
    .mapValues((group) => group.length);
  expect(sizes.toArray()).toStrictEqual(countsOf(keys));
});

test.each([
  ['ids', (n) => n],
  ['midnights', (n) => (19_000 + n) * 86_400_000],
  ['ids in steps of ten', (n) => n * 10],
  ['prices', (n) => n + 0.99],
])('thousands of %s that often repeat are mostly found without the Map', (_, keyAt) => {
  const keys = scattered(keysBy(3000, keyAt), 30);
  const get = jest.spyOn(Map.prototype, 'get');
  const groups = Iter.from(keys).countBy(itself).count();
  const lookups = get.mock.calls.length;
  get.mockRestore();
  expect(groups).toBe(3000);
  expect(lookups).toBeLessThan(keys.length / 3);
});
