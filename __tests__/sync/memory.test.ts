import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Iter } from 'iterloom';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const ITEMS = 400;
const ITEM_BYTES = 64 * 1024;
const idOf = (item) => item.id;

/** Collects until nothing more goes, since what earlier tests left can take several rounds. */
function liveHeap() {
  let live = Infinity;
  for (let calmRounds = 0; calmRounds < 3;) {
    collectGarbage();
    const { heapUsed } = process.memoryUsage();
    calmRounds = live - heapUsed > ITEM_BYTES ? 0 : calmRounds + 1;
    live = heapUsed;
  }
  return live;
}

function* largeItems() {
  for (let id = 0; id < ITEMS; id++) yield { id, ballast: Array(ITEM_BYTES / 8).fill(0.5) };
}

/** The share of a stream of large items that `consume` still holds as the stream ends. */
function shareHeld(consume) {
  const baseline = liveHeap();
  let held;
  function* weighed() {
    yield* largeItems();
    held = liveHeap() - baseline;
  }
  consume(Iter.from(weighed));
  return held / (ITEMS * ITEM_BYTES);
}

test('the measure sees a chain that holds everything', () => {
  expect(shareHeld((items) => items.orderBy(idOf).count())).toBeGreaterThan(0.7);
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
])('%s holds only a few items', (_, consume) => {
  expect(shareHeld(consume)).toBeLessThan(0.2);
});

test.each([
  ['groupBy', (items) => items.groupBy((x) => x.id % 3).keys()],
  ['distinct', (items) => items.distinct().map(idOf)],
  ['orderBy', (items) => items.orderBy(idOf).map(idOf)],
])('a cache that has ended keeps nothing of what %s held', (_, build) => {
  const baseline = liveHeap();
  const cache = build(Iter.from(largeItems)).cache();
  cache.toArray();
  expect((liveHeap() - baseline) / (ITEMS * ITEM_BYTES)).toBeLessThan(0.2);
  expect(cache.first()).toBeDefined();
});
