import { median } from '../harness/statistics.js';
import { probeWithin } from '../harness/targets.js';
import { timeOf } from '../harness/turn.js';
import { freshLibrary } from '../inputs/library.js';
import { numbers } from '../inputs/numbers.js';

const TURNS = 60;
const YARDSTICK_ITEMS = numbers(1000);

const rows = (length, keys) => Array.from({ length }, (_, id) => ({ id, key: id % keys }));

/** Allocates nothing, so that no collection falls in its turn. */
function yardstick(items) {
  let total = 0;
  for (let i = 0; i < items.length; i++) if (items[i] >= 0) total = (total + items[i]) & 0xffff;
  return total;
}

/**
 * The time of `run` as a multiple of the yardstick's, since a shared machine can halve its speed for
 * seconds. Letting the two copies take turns would be as steady, but hides the slowdown.
 */
const costOf = (run) =>
  median(Array.from({ length: TURNS }, () => timeOf(run) / timeOf(yardstick, YARDSTICK_ITEMS)));

/** Times `run` in a large heap, on a copy whose first work was to make `keep`, and on one with none. */
const afterKeeping = (name, { keep, input, run }) => ({
  name,
  targets: [probeWithin(1.5, 'time after ÷ time without')],
  async probe() {
    globalThis.kept = [rows(1_000_000, 10)];
    const items = input();
    const [untouched, used] = [(await freshLibrary()).Iter, (await freshLibrary()).Iter];
    const without = costOf(() => run(untouched, items));
    globalThis.kept.push(keep(used));
    return costOf(() => run(used, items)) / without;
  },
});

const open = (chain) => chain[Symbol.iterator]();

const groupRows = (Iter, items) =>
  Iter.from(items)
    .groupBy((row) => row.key)
    .toMap();

// Once many objects of one literal have lived long, V8 makes all the rest in the old generation.
export default {
  name: 'long-lived',
  module: import.meta.url,
  workloads: [
    afterKeeping('short chains, after 40,000 open iterators', {
      keep: (Iter) =>
        Array.from({ length: 40_000 }, (_, n) => open(Iter.from(new Set([n])).map(String))),
      input: () => Array.from({ length: 100 }, (_, seed) => new Set(numbers(10, seed + 1))),
      run: (Iter, sets) =>
        sets.map((set) =>
          Iter.from(set)
            .map((n) => n + 1)
            .toArray(),
        ),
    }),
    afterKeeping('groupBy of 5,000, after 200,000 groups', {
      keep: (Iter) => groupRows(Iter, rows(200_000, 200_000)),
      input: () => rows(5000, 300),
      run: groupRows,
    }),
  ],
};
