import { Iter, Iter2 } from 'iterloom';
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

describe('a fingerprint', () => {
  const pairs = Array.from({ length: 40 }, (_, index) => [`key${index}`, index]);
  const items = Iter.from(new Set(pairs));
  const given = (first) => first;

  afterEach(() => jest.restoreAllMocks());

  test.each([
    ['filterMap, toSet', () => items.filterMap(given).toSet()],
    ['Iter2.from, toObject', () => Iter2.from(pairs).filter(given).toObject()],
    ['reduce', () => items.reduce(given, 0)],
    ['zipWith, last', () => items.zipWith(pairs, given).last()],
  ])("reads the text of the user's callback and no other: %s", (_, run) => {
    run();
    const { mock } = jest.spyOn(Function.prototype, 'toString');
    run();
    expect([...mock.contexts]).toEqual([given]);
  });
});

describe('a chain of a few dozen items that is pulled', () => {
  const numbers = Array.from({ length: 70 }, (_, index) => index + 5);
  const items = Iter.from(numbers);

  test('takes only an iterator that fits it', () => {
    expect([...items.map(() => 0)]).toEqual(numbers.map(() => 0));
    expect([...items.map((_, index) => index)]).toEqual([...numbers.keys()]);
    expect([...items.tap(() => 0)]).toEqual(numbers);
    expect([...Iter.from(new Set(numbers)).map(String)]).toEqual(numbers.map(String));
    expect([...Iter.range(5, 74).map(String)]).toEqual(numbers.map(String));
  });

  test('may share it with a chain that has another operator', () => {
    expect([...items.dedupe()]).toEqual(numbers);
    expect([...items.chunk(69)]).toEqual([numbers.slice(0, 69), [74]]);
    expect([...items.skipWhile((_, index) => index < 68)]).toEqual([73, 74]);
  });

  const parities = items.countBy((n) => n % 2);
  const pull = () => new Map(parities);
  const run = () => parities.toMap();
  test.each([
    ['takes no generated run', [run, pull]],
    ['lends its loop to no terminal', [pull, run]],
  ])('%s of the same stages', (_, passes) => {
    for (const pass of passes) expect(Object.fromEntries(pass())).toEqual({ 0: 35, 1: 35 });
  });
});
