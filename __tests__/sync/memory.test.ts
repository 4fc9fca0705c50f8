import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { AsyncIter, Iter } from 'iterloom';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const ITEMS = 400;
const idOf = (item) => item.id;

/**
 * A source that lets go of each item that it gives, and the share of them that is still alive.
 * The size of the heap would also move with what other test files left behind.
 */
async function watchedSource(length = ITEMS) {
  const items = Array.from({ length }, (_, id) => ({ id }));
  const references = items.map((item) => new WeakRef(item));
  // A new WeakRef keeps its target alive until the task ends.
  await setImmediate();
  return {
    *give() {
      while (items.length > 0) yield items.shift();
    },
    shareAlive() {
      collectGarbage();
      return references.filter((reference) => reference.deref()).length / length;
    },
  };
}

/** The share of a stream's items that `consume` still holds as the stream ends. */
async function shareHeld(consume, length) {
  const { give, shareAlive } = await watchedSource(length);
  let held;
  function* weighed() {
    yield* give();
    held = shareAlive();
  }
  consume(Iter.from(weighed));
  return held;
}

test('the measure sees a chain that holds everything', async () => {
  expect(await shareHeld((items) => items.orderBy(idOf).count())).toBe(1);
});

test.each([
  ['orderBy().take()', (items) => items.orderBy(idOf, 'desc').take(5).toArray()],
  ['prepend().orderBy().first()', (items) => items.prepend({ id: 0 }).orderBy(idOf).first()],
  ['orderBy().first()', (items) => items.orderBy(idOf, 'desc').first()],
  [
    'thenBy().skip().take()',
    (items) => [
      ...items
        .orderBy((x) => x.id % 2)
        .thenBy(idOf, 'desc')
        .skip(3)
        .take(5),
    ],
  ],
  [
    'orderWith().take()',
    (items) =>
      items
        .orderWith((a, b) => b.id - a.id)
        .take(5)
        .toArray(),
  ],
  ['orderByKey().take()', (items) => items.keyBy(idOf).orderByKey('desc').take(5).toArray()],
  ['reverse().take()', (items) => items.reverse().take(5).toArray()],
  ['takeLast', (items) => items.takeLast(5).toArray()],
  ['skipLast', (items) => items.skipLast(5).count()],
  ['slice from the end', (items) => items.slice(-5, -1).toArray()],
  ['at from the end', (items) => items.at(-5)],
  ['window', (items) => items.window(5).count()],
  ['chunkBy', (items) => items.chunkBy((x) => x.id >> 2).count()],
  [
    'aggregateBy',
    (items) =>
      items
        .aggregateBy(
          (x) => x.id % 3,
          () => 0,
          (n) => n + 1,
        )
        .toArray(),
  ],
  ['the left of a join', (items) => items.fullJoin([1], idOf, (id) => id).count()],
  ['tee readers that keep pace', (items) => Iter.zip(...items.tee()).count()],
  [
    'tee with a stopped reader',
    (items) => items.tee().map((reader, i) => (i ? reader.count() : reader.first())),
  ],
  ['fromPush under a terminal', (items) => Iter.fromPush((emit) => items.every(emit)).count()],
])('%s holds only a few items', async (_, consume) => {
  expect(await shareHeld(consume)).toBeLessThan(0.2);
});

test('a take of over a thousand sorted items holds at most twice as many', async () => {
  const latest = (items) => items.orderBy(idOf, 'desc').take(1100).count();
  expect(await shareHeld(latest, 10_000)).toBeLessThanOrEqual(0.22);
});

test.each(['cache', 'finishOnce'])('an idle %s keeps no pass that gave up on it', async (share) => {
  const { give, shareAlive } = await watchedSource();
  const idle = AsyncIter.from(new Promise(() => {}))[share]();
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
  const shutdown = new Promise(() => {});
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

test.each([
  ['groupBy', (items) => items.groupBy((x) => x.id % 3).keys()],
  ['distinct', (items) => items.distinct().map(idOf)],
  ['orderBy', (items) => items.orderBy(idOf).map(idOf)],
])('a cache that has ended keeps nothing of what %s held', async (_, build) => {
  const { give, shareAlive } = await watchedSource();
  const cache = build(Iter.from(give)).cache();
  cache.toArray();
  expect(shareAlive()).toBeLessThan(0.2);
  expect(cache.first()).toBeDefined();
});
