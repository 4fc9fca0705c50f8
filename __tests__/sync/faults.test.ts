import { Iter, SpentSourceError } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, FALSY, generate, PASSES, probe, readUntilError } from './support/probes.js';
import { digits, returns, throws, yields } from './support/tables.js';

// Faults that other iterator libraries have shipped, each as the input that showed it.

const itself = (item) => item;
const falsy = Iter.from(FALSY);

onEveryLoop(() => {
  test('a second pass is never silently empty', () => {
    const query = Iter.from(generate([1, 2]));
    query.count();
    expect(() => query.toArray()).toThrow(SpentSourceError);
  });

  test('deriving a sort leaves its parent alone', () => {
    const sorted = Iter.items('b2', 'a2', 'b1', 'a1').orderBy((row) => row[0]);
    expect(sorted.thenBy((row) => row[1]).join()).toBe('a1,a2,b1,b2');
    expect(sorted.join()).toBe('a2,a1,b2,b1');
  });

  test('windows do not alias one buffer', () => {
    const windows = [];
    for (const window of Iter.range(1, 4).window(2)) {
      if (windows.push(window) === 1) window.fill(0);
    }
    expect(windows).toEqual(digits('00 23 34'));
  });

  test('a cache remembers an error', () => {
    const cached = Iter.from(probe([1, 2, boom])).cache();
    for (const { items, error } of [readUntilError(cached), readUntilError(cached)]) {
      expect(items).toEqual([1, 2]);
      expect(error).toBe(boom);
    }
  });

  test.each(PASSES)('under %s take does not read one item too many', (_, run) => {
    const source = probe([1, 2, boom]);
    expect(run(Iter.from(source).take(2))).toEqual([1, 2]);
    expect(source.closes).toBe(1);
  });

  test('an inner source closes, then the outer', () => {
    const log = [];
    Iter.from(probe(['file'], 'directory', log))
      .flatMap((name) => probe(['line'], name, log))
      .first();
    expect(log.slice(-2)).toEqual(['close file', 'close directory']);
  });

  describe('falsy keys and items are kept', () => {
    yields(
      [() => falsy.distinct(), FALSY],
      [() => falsy.dedupe(), FALSY],
      [() => falsy.groupBy(itself), FALSY.map((item) => [item, [item]])],
      [() => falsy.chunkBy(itself).keys(), FALSY],
      [() => falsy.cache(), FALSY],
      [() => falsy.zip(falsy), FALSY.map((item) => [item, item])],
      [() => falsy.zipLongest([], 'fill').keys(), FALSY],
      [() => falsy.takeLast(6), FALSY],
      [() => falsy.map(itself).takeLast(6), FALSY],
      [() => falsy.append(1).skipLast(1), FALSY],
      [() => falsy.cycle().skip(6).take(6), FALSY],
      [() => falsy.interleave([]), FALSY],
      [() => falsy.union(falsy).intersect(falsy), FALSY],
      [() => falsy.window(1).flat(), FALSY],
      [() => falsy.map(itself).reverse().take(6).reverse(), FALSY],
    );
    returns([() => falsy.tee().map((reader) => reader.toArray()), [FALSY, FALSY]]);
  });

  describe('keys do not collide as text', () => {
    const keys = [1, '1', ['a,b'], ['a', 'b'], '__proto__', 'constructor'];
    yields([() => Iter.from(keys).groupBy(itself), keys.map((key) => [key, [key]])]);
  });

  describe('nulls do not scramble a sort', () => {
    yields([() => Iter.items(3, null, 1, undefined, 2).order('desc'), [3, 2, 1, null, undefined]]);
  });

  describe('a shortcut does not change the answer', () => {
    yields([() => Iter.range(1, 5).order().take(2).skip(3), []]);
  });

  test('a length is not read before the pass', () => {
    const list = [1, 2];
    const reversed = Iter.from(list).reverse();
    list.push(3);
    expect(reversed.toArray()).toEqual([3, 2, 1]);
  });

  test.each(PASSES)('under %s a long chain does not overflow the stack', (_, run) => {
    const chain = Iter.range(1, 20_000).reduce((query, i) => query.concat([i]), Iter.empty());
    expect(run(chain)).toHaveLength(20_000);
  });

  describe('an async predicate does not pass everything', () => {
    throws([
      () =>
        Iter.items(1)
          .filter(async () => false)
          .toArray(),
      TypeError,
      'AsyncIter',
    ]);
  });
});
