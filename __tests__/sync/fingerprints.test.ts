import { Iter } from 'iterloom';
import { settings } from '../../src/engine/settings.js';
import { LOOPS } from '../support/loops.js';

let mockFingerprint = 0;
beforeEach(() => {
  mockFingerprint++;
  Object.assign(settings, LOOPS.wholeRuns);
});

// Every chain finds the loop that its test compiled first, as if their fingerprints were the same.
jest.mock('../../src/engine/codegen/loop-cache.js', () => {
  const cache = jest.requireActual('../../src/engine/codegen/loop-cache.js');
  return {
    ...cache,
    cachedLoop: () => cache.cachedLoop(mockFingerprint),
    addLoop: (_, shape) => cache.addLoop(mockFingerprint, shape),
  };
});

test('a generated run takes only the chains that it fits, whatever their fingerprints', () => {
  const items = Iter.items(1, 2, 3);
  expect(items.map((n) => n * 2).toArray()).toEqual([2, 4, 6]);
  expect(items.map((_, index) => index).toArray()).toEqual([0, 1, 2]);
  expect(Iter.range(4, 6).map(String).toArray()).toEqual(['4', '5', '6']);
  expect(items.filter((n) => n > 1).toArray()).toEqual([2, 3]);
  expect(items.tap(() => 0).toArray()).toEqual([1, 2, 3]);
  expect(items.map((n) => n * 2).sum()).toBe(12);
  expect(items.map(String).map(Number).toArray()).toEqual([1, 2, 3]);
  expect(items.toArray()).toEqual([1, 2, 3]);
});

test('so does that of a flatMap', () => {
  const items = Iter.items(1, 2);
  expect(items.flatMap((n) => [n, n]).toArray()).toEqual([1, 1, 2, 2]);
  expect(items.flatMap((_, index) => new Set([index])).toArray()).toEqual([0, 1]);
  expect(items.flatMap((n) => [n, n]).sum()).toBe(6);
  expect(items.intersperse(0).toArray()).toEqual([1, 0, 2]);
  expect(items.map((n) => [n]).toArray()).toEqual([[1], [2]]);
  const fromRange = Iter.range(3, 4).flatMap((n) => [-n]);
  expect(fromRange.toArray()).toEqual([-3, -4]);
});
