// Straight after a stage that groups, toMap hands over the stage's own table.
import fc from 'fast-check';
import { inEveryFlavour, outcomeOf } from './flavours.js';

const GROUPINGS = {
  groupBy: (chain, keyOf) => chain.groupBy(keyOf),
  groupByKey: (chain, keyOf) => chain.keyBy(keyOf).groupByKey(),
  countBy: (chain, keyOf) => chain.countBy(keyOf),
  aggregateBy: (chain, keyOf) =>
    chain.aggregateBy(
      keyOf,
      (key) => [key],
      (all, item) => [...all, item],
    ),
};

const anyKey = fc.oneof(
  fc.constantFrom(0, -0, NaN, null, undefined, 1.5, '1', '__proto__', 'then', {}),
  fc.nat(40),
  fc.nat(3).map((time) => new Date(time)),
  fc.array(fc.nat(1), { maxLength: 2 }),
);

inEveryFlavour(({ items: I, promises }) => {
  const answer = (value) => (promises ? Promise.resolve(value) : value);

  describe.each(Object.entries(GROUPINGS))('%s', (_, group) => {
    const grouped = (keys) => group(I.from([...keys.keys()]), (index) => answer(keys[index]));

    async function expectMapOfPairs(chain) {
      const [map, pairs] = [await chain.toMap(), new Map(await chain.toArray())];
      expect([...map]).toEqual([...pairs]);
      // A Date or an array must be the very object that came first.
      expect([...pairs.keys()].filter((key) => !map.has(key))).toEqual([]);
    }

    test('the Map holds the pairs, in order', () =>
      fc.assert(
        fc.asyncProperty(fc.array(anyKey, { size: 'medium' }), (keys) =>
          expectMapOfPairs(grouped(keys)),
        ),
        { seed: 1, numRuns: 20 },
      ));

    test('the Map is right once recent keys are cached', () =>
      expectMapOfPairs(grouped(Array.from({ length: 1500 }, (_, n) => (n * n) % 701))));

    test('the Map is right if one array serves as several keys', () => {
      const key = [0];
      return expectMapOfPairs(group(I.items(0, 1, 2, 3, 4), (n) => answer(key.fill(n % 3))));
    });

    test('no second Map is filled', async () => {
      const set = jest.spyOn(Map.prototype, 'set');
      const map = await grouped(['only key']).toMap();
      const filled = set.mock.contexts.filter((_, call) => set.mock.calls[call][0] === 'only key');
      set.mockRestore();
      expect(new Set([...filled, map]).size).toBe(1);
    });

    test("each pass's Map is the caller's to change", async () => {
      const chain = grouped(['a', 'b', 'a']);
      const first = await chain.toMap();
      const pairs = [...first];
      first.clear();
      expect([...(await chain.toMap())]).toEqual(pairs);
      expect(pairs).toHaveLength(2);
    });

    test('a failing key closes the source', async () => {
      const error = new Error('no key');
      const close = jest.fn();
      const chain = group(I.items(1, 2, 3, 4).finally(close), (n) => {
        if (n === 3) throw error;
        return answer(n);
      });
      expect((await outcomeOf(() => chain.toMap())).error).toBe(error);
      expect(close).toHaveBeenCalledTimes(1);
    });
  });
});
