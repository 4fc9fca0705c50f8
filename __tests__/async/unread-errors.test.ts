import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  isPending,
  later,
  settle,
  spySource,
  upTo,
} from './support/probes.js';

/** A chain that gives 0 and then fails, over a source that closes only when it is told to. */
function failingChain() {
  const closing = deferred();
  const source = spySource(upTo(9), () => closing.promise);
  const chain = AsyncIter.from(source).map((n) => (n === 1 ? Promise.reject(boom) : n));
  return { chain, source, closing };
}

withoutLeaks(() => {
  describe.each([
    ['prefetch', (chain) => chain.prefetch(4)],
    ['prefetch and catch', (chain) => chain.prefetch(4).catch(() => [])],
    ['finally and prefetch', (chain) => chain.finally(() => {}).prefetch(4)],
    ['a concurrent map', (chain) => chain.map(async (n) => n, { concurrency: 4 })],
    ['a concurrent flatMap', (chain) => chain.flatMap((n) => [n], { concurrency: 4 })],
    [
      'an inner source',
      (chain) => AsyncIter.items(chain).flatMap((inner) => inner, { concurrency: 2 }),
    ],
    ['a prefetch inside a merge', (chain) => AsyncIter.merge(chain.prefetch(1))],
  ])('a failure that %s has read ahead to, while its source is still closing,', (_, readAhead) => {
    async function stopDuringClose() {
      const { chain, source, closing } = failingChain();
      const first = readAhead(chain).tap(settle).first();
      await settle();
      await settle();
      expect(source.closes).toBe(1);
      expect(await isPending(first)).toBe(true);
      return { first, closing };
    }

    test('does not fail a consumer that stops before it', async () => {
      const { first, closing } = await stopDuringClose();
      closing.resolve();
      expect(await first).toBe(0);
    });

    test('does not hide a failure to close from that consumer', async () => {
      const { first, closing } = await stopDuringClose();
      closing.reject(later);
      await expect(first).rejects.toBe(later);
    });
  });

  test('a merge that stops on an item of one source drops the unread failure of another', async () => {
    const { chain, source, closing } = failingChain();
    const late = deferred();
    const merged = AsyncIter.merge(chain, [late.promise]).take(2).toArray();
    await settle();
    expect(source.closes).toBe(1);
    late.resolve(7);
    await settle();
    closing.resolve();
    expect(await merged).toEqual([0, 7]);
  });

  test('a consumer that reads on gets the failure, and not that of closing', async () => {
    const { chain, closing } = failingChain();
    const results = drain(chain.prefetch(4));
    await settle();
    closing.reject(later);
    expect(await results).toEqual([0, boom]);
  });

  test('closing a cache does not report what no reader reached', async () => {
    const { chain, closing } = failingChain();
    const cached = chain.prefetch(4).cache();
    await cached.first();
    await settle();
    const closed = cached.close();
    closing.resolve();
    await expect(closed).resolves.toBeUndefined();
  });

  test('a failure to close is kept while another source is still closing', async () => {
    const slow = deferred();
    const left = spySource(upTo(9), () => slow.promise);
    const right = spySource(upTo(9), () => Promise.reject(later));
    const first = AsyncIter.from(left).zip(right).take(1).keys().prefetch(4).tap(settle).first();
    await settle();
    await settle();
    slow.resolve();
    await expect(first).rejects.toBe(later);
  });

  test('a failure to close is kept when it has passed through a finally that is still running', async () => {
    const slow = deferred();
    const chain = AsyncIter.items(0)
      .finally(() => Promise.reject(later))
      .finally(() => slow.promise);
    const first = chain.prefetch(4).tap(settle).first();
    await settle();
    await settle();
    slow.resolve();
    await expect(first).rejects.toBe(later);
  });

  test('close() reports a failure that a reader was waiting for', async () => {
    const { chain, closing } = failingChain();
    const shared = chain.finishOnce();
    const reader = shared.toArray();
    await settle();
    const closed = shared.close();
    closing.resolve();
    await expect(closed).rejects.toBe(boom);
    expect(await reader).toEqual([0]);
  });
});
