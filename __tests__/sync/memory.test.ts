import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { nextTurn } from '../support/probe.js';
import { collectGarbage, watchedSource } from '../support/watched-source.js';

const idOf = (item) => item.id;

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
  ['tee readers that read last to first', (items) => Iter.zip(...items.tee(5).reverse()).count()],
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

onEveryLoop(() => {
  test('a run that may stop early lets go of each operator that has finished', async () => {
    const { give, shareAlive } = await watchedSource();
    const items = give();
    const shares = Iter.range(0, 999)
      .take(400)
      .distinctBy(() => items.next().value)
      .takeLast(1)
      .map(shareAlive);
    expect(shares.single()).toBeLessThan(0.2);
  });

  test('a terminal lets go of a long source that has ended', async () => {
    const { give, shareAlive } = await watchedSource(2000);
    const shares = Iter.from(() => [...give()])
      .map(idOf)
      .takeLast(1)
      .map(shareAlive);
    expect(shares.single()).toBeLessThan(0.2);
  });

  test.each([1, 1100])('a sort lets go of its keys before %d more items are read', async (more) => {
    const { give, shareAlive } = await watchedSource();
    const shares = Iter.items(2, 1)
      .orderBy((n) => Object.assign([n], { held: [...give()] }))
      .skip(1)
      .flatMap(() => Iter.range(1, more))
      .skip(more - 1)
      .map(shareAlive);
    expect(shares.single()).toBeLessThan(0.2);
  });

  describe.each([
    ['distinct', (numbers, items) => numbers.distinctBy(() => items.next().value)],
    ['a join', (numbers, items) => numbers.innerJoin(items, (n) => n, idOf).keys()],
    ['flatMap', (numbers, items) => numbers.flatMap(() => [...items]).map(idOf)],
  ])('what %s held', (_, build) => {
    async function expectLetGo(use) {
      const { give, shareAlive } = await watchedSource();
      const isOver = use(build(Iter.range(0, 999), give()));
      expect(shareAlive()).toBeLessThan(0.2);
      expect(isOver()).toBe(true);
    }

    test('is not kept by a closed cursor', () =>
      expectLetGo((chain) => {
        const cursor = chain.cursor();
        for (let step = 0; step < 399; step++) cursor.advance();
        cursor.close();
        return () => !cursor.advance();
      }));

    test.each([
      ['was returned', (iterator) => iterator.return()],
      ['has ended', (iterator) => [...iterator]],
    ])('is not kept by an iterator that %s', (_, finish) =>
      expectLetGo((chain) => {
        const iterator = chain.take(399)[Symbol.iterator]();
        for (let step = 0; step < 398; step++) iterator.next();
        finish(iterator);
        return () => iterator.next().done;
      }),
    );
  });
});

test.each([
  ['an integer', idOf],
  ['an array', (item) => [item.id]],
])('a pass that is keyed by %s keeps no buffer of the sorts around it', async (_, key) => {
  const rows = Array.from({ length: 200 }, (_, index) => ({ id: (index * 977) % 1009 }));
  const buffers = [];
  const Real = ArrayBuffer;
  globalThis.ArrayBuffer = class extends Real {
    constructor(length) {
      super(length);
      buffers.push(new WeakRef(this));
    }
  };
  const cursors = Array.from({ length: 100 }, () => Iter.from(rows).distinctBy(key).cursor());
  try {
    for (const cursor of cursors) {
      cursor.advance();
      Iter.from(rows).orderBy(idOf).toArray();
    }
  } finally {
    globalThis.ArrayBuffer = Real;
  }
  await nextTurn();
  collectGarbage();
  const bytesAlive = buffers.reduce((sum, buffer) => sum + (buffer.deref()?.byteLength ?? 0), 0);
  expect(bytesAlive).toBeGreaterThan(0);
  expect(bytesAlive / cursors.length).toBeLessThan(1500);
  expect(cursors.every((cursor) => cursor.advance())).toBe(true);
});
