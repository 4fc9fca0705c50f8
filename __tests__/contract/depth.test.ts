// Rule 9: depth is free.
import { AsyncIter } from 'iterloom';
import { Probe } from '../support/probe.js';
import { DRIVERS, collect, inEveryFlavour } from './flavours.js';

function chained(start, calls, extend) {
  let chain = start;
  for (let call = 0; call < calls; call++) chain = extend(chain, call);
  return chain;
}

const upTo = (length) => Array.from({ length }, (_, i) => i);

const NESTING = {
  catch: (chain) => chain.catch(() => []),
  finally: (chain) => chain.finally(() => {}),
};
const ASYNC_NESTING = {
  'concurrent filter': (chain) => chain.filter(async () => true, { concurrency: 2 }),
  'concurrent flatMap': (chain) => chain.flatMap((n) => [n], { concurrency: 2 }),
  merge: (chain) => AsyncIter.merge(chain, []),
  prefetch: (chain) => chain.prefetch(1),
  'chunk by time': (chain) => chain.chunk(1, { maxWaitMs: 60_000 }).flat(),
  timeout: (chain) => chain.timeout(60_000),
  withSignal: (chain) => chain.withSignal(new AbortController().signal),
};

inEveryFlavour(({ items: I, pairs: I2, promises, side }) => {
  const answer = (value) => (promises ? Promise.resolve(value) : value);
  const deepen = (chain, call) =>
    call % 2 ? chain.filter((_, i) => answer(i >= 0)) : chain.map((n) => answer(n + 1));

  test.each(Object.entries({ ...NESTING, ...(side === 'async' && ASYNC_NESTING) }))(
    '256 stages of %s run and close, and one more is refused',
    async (_, extend) => {
      const probe = new Probe({ async: promises });
      const chain = chained(I.from(probe.source('s', [1, 2, 3])), 256, extend);
      expect(await collect(chain)).toEqual([1, 2, 3]);
      expect(await chain.first()).toBe(1);
      expect(() => extend(chain)).toThrow(RangeError);
      expect(() => extend(I.empty().concat(chain))).toThrow('at most 256 stages');
    },
  );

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
