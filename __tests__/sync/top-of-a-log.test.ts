import { Iter } from 'iterloom';

describe.each([
  ['rise', (n) => n],
  ['rise with ties', (n) => n >> 2],
  ['rise with jitter', (n) => n + ((n * 7919) % 90)],
  ['rise under some early outliers', (n) => (n < 40 ? 1e6 + n : n)],
  ['rise, and start again', (n) => n % 450],
  ['rise, but for a late row now and then', (n) => (n % 37 ? n : n - 5)],
  ['rise, but for a tie now and then', (n) => (n % 313 ? n : n - 1)],
  ['fall', (n) => -n],
])('the top of a log whose keys %s', (_, timeOf) => {
  const log = Array.from({ length: 1500 }, (_, id) => ({ id, time: timeOf(id) }));
  const newestFirst = (a, b) => b.time - a.time;
  const expected = log.toSorted(newestFirst);
  const rows = Iter.from(() => log.values());

  test.each([1, 2, 10, 100, 1000, 1001])('is its stable sort cut at %i', (limit) => {
    const byKey = rows.orderBy((row) => row.time, 'desc');
    for (const sorted of [byKey, byKey.thenBy((row) => row.id), rows.orderWith(newestFirst)]) {
      expect(sorted.take(limit).toArray()).toEqual(expected.slice(0, limit));
    }
  });
});

test.each([3, 10])(
  'items that change while held are sorted at the end, if a top %i has them all',
  (limit) => {
    const tallies = Object.fromEntries([...'abc'].map((letter) => [letter, { letter, count: 0 }]));
    const commonest = Iter.from('abcbcc')
      .map((letter) => tallies[letter])
      .tap((tally) => tally.count++)
      .distinct()
      .orderWith((a, b) => b.count - a.count);
    expect(
      commonest
        .take(limit)
        .map(({ letter }) => letter)
        .join(''),
    ).toBe('cba');
  },
);

test('the latest hundred of a log with ties take a few comparisons an item', () => {
  const compare = jest.fn((a, b) => (b >> 2) - (a >> 2));
  Iter.counter().take(2000).orderWith(compare).take(100).count();
  expect(compare.mock.calls.length).toBeLessThan(5 * 2000);
});

test('a log that only rises takes one comparison an item', () => {
  const compare = jest.fn((a, b) => b - a);
  Iter.counter().take(2000).orderWith(compare).take(100).count();
  expect(compare.mock.calls.length).toBeLessThan(1.01 * 2000);
});

test('a key that cannot be ordered is refused in the middle of a rise', () => {
  const latest = Iter.counter()
    .take(100)
    .orderBy((n) => (n === 50 ? {} : n), 'desc')
    .take(3);
  expect(() => latest.toArray()).toThrow(/orderBy\(\): a sort key/);
});

test.each([
  ['Dates', (n) => new Date(n)],
  ['strings of digits', (n) => `${n + 100}`],
])('a large number does not beat a rise of %s, which sort after numbers', (_, keyOf) => {
  const latest = Iter.counter()
    .take(100)
    .orderBy((n) => (n === 98 ? 1e6 : keyOf(n)), 'desc')
    .take(3);
  expect(latest.toArray()).toEqual([99, 97, 96]);
});
