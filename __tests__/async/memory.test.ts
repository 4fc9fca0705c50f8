import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { AsyncIter, AsyncIter2 } from 'iterloom';
import { watchedSource } from '../support/watched-source.js';
import { boom, open, stopDuringRead, stuck } from './support/probes.js';

test.each(['cache', 'finishOnce'])('an idle %s keeps no pass that gave up on it', async (share) => {
  const { give, shareAlive } = await watchedSource();
  const idle = AsyncIter.from(stuck())[share]();
  for (const item of give()) {
    const chain = idle.map(() => item).prefetch(1);
    const pass = chain[Symbol.asyncIterator]();
    await Promise.all([pass.next(), pass.return()]);
  }
  expect(shareAlive()).toBeLessThan(0.2);
  await idle.close();
});

test('a promise that stays pending keeps no pass that gave up on it', async () => {
  const { give, shareAlive } = await watchedSource();
  const shutdown = stuck();
  for (const item of give()) await AsyncIter.merge(shutdown, [item]).first();
  expect(shareAlive()).toBeLessThan(0.2);
  // Used again, so that it is still alive when the items are counted.
  await Promise.race([shutdown, setImmediate()]);
});

test.each(['map', 'flatMap'])(
  'a concurrent %s keeps no item that it has an answer for',
  async (method) => {
    const { give, shareAlive } = await watchedSource();
    let held;
    const weighFirst = async ({ id }) => {
      if (id === 0) held = await setImmediate().then(shareAlive);
      return [id];
    };
    await AsyncIter.from(give)[method](weighFirst, { concurrency: 2, buffer: Infinity }).count();
    expect(held).toBeLessThan(0.2);
  },
);

test('a producer that keeps emit keeps no context of a pass that gave up on it', async () => {
  const { give, shareAlive } = await watchedSource(20);
  const storage = new AsyncLocalStorage();
  const kept = [];
  const silent = AsyncIter.fromPush((emit) => kept.push(emit) && stuck());
  for (const item of give()) await storage.run(item, () => stopDuringRead(open(silent)));
  storage.disable();
  expect(shareAlive()).toBeLessThan(0.2);
  expect(kept).toHaveLength(20);
});

describe('an aborted pass', () => {
  const shutdown = stuck();
  const hang = () => shutdown;
  const two = AsyncIter.items(1, 2);
  const hangOnSecond = (n) => (n === 2 ? shutdown : n);
  async function* slowToClose() {
    try {
      yield 1;
    } finally {
      await setImmediate();
    }
  }

  /** The share of passes over `source` whose last stage is still alive after they were aborted. */
  async function shareKept(source) {
    const { give, shareAlive } = await watchedSource(50);
    for (const item of give()) {
      const controller = new AbortController();
      const chain = source.map(() => item).withSignal(controller.signal);
      const outcome = chain.count().catch((error) => error);
      await setImmediate();
      controller.abort(boom);
      expect(await outcome).toBe(boom);
    }
    await setImmediate().then(setImmediate);
    return shareAlive();
  }

  test('is kept by a clean-up that it still waits for', async () => {
    expect(await shareKept(two.finally(hang))).toBe(1);
  });

  test.each([
    ['map', two.map(hang)],
    ['a concurrent map', two.map(hang, { concurrency: 2 })],
    ['a concurrent flatMap', two.flatMap(hang, { concurrency: 2 })],
    ['skipWhile', two.skipWhile(hang)],
    ['skipWhile, over a source that is slow to close', AsyncIter.from(slowToClose).skipWhile(hang)],
    ['skipWhile, behind a prefetch', two.skipWhile(hang).prefetch(2)],
    ['thenBy', two.orderBy(Boolean).thenBy(hangOnSecond)],
    ['aggregateBy', two.aggregateBy(Boolean, hang, hang).values()],
    ['unfold', AsyncIter.unfold(1, hang)],
    ['fromObject', AsyncIter2.fromObject(hang).values()],
    ['fromCursor', AsyncIter.fromCursor(() => ({ advance: hang, read: hang }))],
    ['fromPush', AsyncIter.fromPush(hang)],
    ['an iterator', AsyncIter.from(() => ({ next: hang }))],
    [
      'an inner chain that ended without it',
      two.flatMap((n) => (n === 2 ? shutdown : two.map(hangOnSecond, { concurrency: 2 }).take(1))),
    ],
  ])('is not kept by a pending promise in %s', async (_, source) => {
    expect(await shareKept(source)).toBeLessThan(0.2);
  });
});

test('a signal does not keep the first pass that it watched', async () => {
  const { give, shareAlive } = await watchedSource(20);
  const signals = [];
  for (const item of give()) {
    const { signal } = new AbortController();
    signals.push(signal);
    await AsyncIter.items(1)
      .map(() => item)
      .withSignal(signal)
      .count();
  }
  expect(shareAlive()).toBeLessThan(0.2);
  // Used again, so that they are still alive when the items are counted.
  expect(signals).toHaveLength(20);
});
