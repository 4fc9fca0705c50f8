// Rule 9: depth is free.
import { Probe } from '../support/probe.js';
import { DRIVERS, collect, inEveryFlavour } from './flavours.js';

function chained(start, calls, extend) {
  let chain = start;
  for (let call = 0; call < calls; call++) chain = extend(chain, call);
  return chain;
}

const upTo = (length) => Array.from({ length }, (_, i) => i);

inEveryFlavour(({ items: I, pairs: I2, promises }) => {
  const answer = (value) => (promises ? Promise.resolve(value) : value);
  const deepen = (chain, call) =>
    call % 2 ? chain.filter((_, i) => answer(i >= 0)) : chain.map((n) => answer(n + 1));

  describe.each(Object.keys(DRIVERS))('%s', (driver) => {
    test.each([
      ['concat', () => chained(I.empty(), 20_000, (chain, i) => chain.concat([i]))],
      ['append', () => chained(I.empty(), 20_000, (chain, i) => chain.append(i))],
      ['concat of pairs', () => chained(I2.empty(), 20_000, (it, i) => it.concat([[i, i]])).keys()],
    ])('20,000 calls of %s', async (_, build) => {
      const chain = build();
      expect((await collect(chain, driver)).join()).toBe(upTo(20_000).join());
      expect(chain.explain()).toEqual(expect.any(String));
    });

    test('10,000 calls of map and filter', async () => {
      const chain = chained(I.items(0, 1, 2), 10_000, deepen);
      expect(await collect(chain, driver)).toEqual([5000, 5001, 5002]);
      expect(chain.explain()).toEqual(expect.any(String));
    });

    test('10,000 calls of mapValues and filter', async () => {
      const chain = chained(I2.items(['a', 0], ['b', 1], ['c', 2]), 10_000, (pairs, call) =>
        call % 2 ? pairs.filter((_k, _v, i) => answer(i >= 0)) : pairs.mapValues((n) => n + 1),
      );
      expect(await collect(chain.values(), driver)).toEqual([5000, 5001, 5002]);
    });

    test.each([
      ['concat', 20_000, (chain, i) => chain.concat([i])],
      ['map and filter', 10_000, deepen],
    ])('a stop at the far end of many calls of %s closes the source', async (_, calls, extend) => {
      const probe = new Probe({ async: promises });
      const chain = chained(I.from(probe.source('s', [1, 2, 3])), calls, extend);
      await DRIVERS[driver](chain, () => false);
      expect(probe.trace).toBe('s');
      expect(probe.violations()).toEqual([]);
    });
  });
});
