import fc from 'fast-check';
import { Iter } from 'iterloom';
import { strayOrder } from '../../src/engine/shortcuts/stray-sort.js';
import { countSorts } from './support/probes.js';

const SIGNS = { asc: 1, desc: -1 };
const compare = (a, b, sign) => isNaN(a) - isNaN(b) || sign * ((a > b) - (a < b));
const rising = (length) => Float64Array.from({ length }, (_, n) => 1.7e12 + n);

/** Rising or falling keys, each repeated `tied` times, of which a few are then replaced. */
const nearlyOrdered = fc
  .record({
    length: fc.constantFrom(17, 24, 100, 257, 1200),
    step: fc.constantFrom(1, -1, 0.1, -0.1, 0),
    tied: fc.constantFrom(1, 1, 1.02, 2, 50),
    strays: fc.array(
      fc.tuple(
        fc.oneof(fc.nat(), fc.constantFrom(0, -1)),
        fc.oneof(fc.integer({ min: -99, max: 99 }), fc.constantFrom(Infinity, -Infinity, -0, NaN)),
      ),
      { maxLength: 12 },
    ),
  })
  .map(({ length, step, tied, strays }) =>
    strays.reduce(
      (keys, [place, key]) => keys.with(place % length, key),
      Array.from({ length }, (_, n) => Math.floor(n / tied) * step),
    ),
  );

const directions = fc.constantFrom('asc', 'desc');

function sortsStably(keys, direction) {
  const ids = [...keys.keys()];
  const byKey = (a, b) => compare(keys[a], keys[b], SIGNS[direction]);
  const sorted = Iter.from(ids).orderBy((id) => keys[id], direction);
  expect(sorted.join()).toBe(ids.toSorted(byKey).join());
  expect(sorted.thenBy((id) => -id).join()).toBe(ids.toReversed().sort(byKey).join());
}

test('keys that are nearly in order, or in reverse, sort stably', () => {
  fc.assert(fc.property(nearlyOrdered, directions, sortsStably), { seed: 5, numRuns: 600 });
});

test('so do such keys as strings', () => {
  const strings = nearlyOrdered.map((numbers) =>
    numbers.map((n) => (isFinite(n) ? (5000 + n).toFixed(1) : undefined)),
  );
  fc.assert(fc.property(strings, directions, sortsStably), { seed: 6, numRuns: 300 });
});

test.each([1, 3])('strings in reverse, %d of each, need no sort', (tied) => {
  const rows = Array.from({ length: 90 }, (_, id) => [id, `day ${999 - Math.floor(id / tied)}`]);
  const expected = rows.toSorted(([, a], [, b]) => a.localeCompare(b));
  const sorted = Iter.from(rows).orderBy(([, day]) => day);
  expect(countSorts(() => sorted.toArray())).toEqual([expected, 0]);
});

test('a chain takes the shortcut, the only one for numbers that compares its strays', () => {
  const keys = rising(200).with(199, 0);
  expect(countSorts(() => Iter.from(keys).order().toArray())).toEqual([[...keys.toSorted()], 1]);
});

describe.each([1, -1])('with the sign %d, the shortcut', (sign) => {
  test.each([
    ['in order', rising(200)],
    ['with late arrivals', rising(200).fill(0, -3)],
    ['with an early outlier', rising(200).with(1, 2e12)],
  ])('takes keys %s', (_, keys) => {
    const expected = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b], sign));
    expect([...strayOrder(keys, sign)]).toEqual(expected);
  });

  test.each([
    ['in no order', rising(200).map((_, n) => (n * 1009) % 200)],
    ['that are each a little late or early', rising(200).map((key, n) => key - 3 * (n % 2))],
    ['that all tie', rising(200).fill(1)],
    ['with one missing', rising(200).with(100, NaN)],
  ])('leaves keys %s to another sort', (_, keys) => {
    expect(strayOrder(keys, sign)).toBeUndefined();
  });
});
