import { Iter } from 'iterloom';

describe.each([
  ['rise', (n) => n],
  ['rise with ties', (n) => n >> 2],
  ['rise with jitter', (n) => n + ((n * 7919) % 90)],
  ['rise under some early outliers', (n) => (n < 40 ? 1e6 + n : n)],
  ['rise, and start again', (n) => n % 450],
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

test('a comparator finds a very long top list in batches', () => {
  const keys = Array.from({ length: 45_000 }, (_, id) => (id * 7919) % 5000);
  const byKey = (a, b) => keys[a] - keys[b];
  const top = Iter.from(keys.keys()).orderWith(byKey).take(10_001);
  expect(top.explain()).toContain('holds 20002');
  expect(top.join()).toBe([...keys.keys()].sort(byKey).slice(0, 10_001).join());
});

test('the latest hundred of a log with ties take a few comparisons an item', () => {
  const compare = jest.fn((a, b) => (b >> 2) - (a >> 2));
  Iter.counter().take(2000).orderWith(compare).take(100).count();
  expect(compare.mock.calls.length).toBeLessThan(5 * 2000);
});
