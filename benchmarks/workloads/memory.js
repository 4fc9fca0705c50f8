import { AsyncIter, Iter } from '../../dist/index.js';
import { readLines } from '../../dist/node.js';
import { heldBy } from '../harness/heap.js';
import { probeWithin } from '../harness/targets.js';
import { LINES_PER_MEGABYTE, logFile } from '../inputs/files.js';

/** Room for compiled code and a read buffer. A pointer kept per item is 8 MB for each million. */
const FLAT_MB = 4;

/** A probe of the memory that a pass holds; `pass` is given that many items to stream. */
const streaming = (name, millions, pass) => ({
  name: `${name}, ${millions} million items`,
  probe: () => heldBy(millions * 1e6, (tick) => pass(Iter.range(1, millions * 1e6).tap(tick))),
});

const reading = (megabytes) => ({
  name: `readLines, ${megabytes.toLocaleString('en')} MB`,
  probe() {
    const path = logFile(megabytes);
    return heldBy(megabytes * LINES_PER_MEGABYTE, (tick) =>
      readLines(path)
        .tap(tick)
        .count((line) => line.includes('ERROR')),
    );
  },
});

export default {
  name: 'memory',
  module: import.meta.url,
  eachTargets: [probeWithin(FLAT_MB, 'MB held')],
  workloads: [
    streaming('filter and map', 100, (items) =>
      items
        .filter((n) => n % 2 === 0)
        .map((n) => n % 7)
        .sum(),
    ),
    streaming('aggregateBy', 5, (items) =>
      items
        .aggregateBy(
          (n) => n % 100,
          () => 0,
          (total, n) => total + n,
        )
        .toMap(),
    ),
    streaming('takeLast', 5, (items) => items.takeLast(100).toArray()),
    streaming('reverse and take', 5, (items) => items.reverse().take(100).toArray()),
    streaming('orderBy and take', 5, (items) =>
      items
        .orderBy((n) => n % 1009)
        .take(100)
        .toArray(),
    ),
    streaming('window', 5, (items) => items.window(5).count()),
    streaming('tee in step', 5, (items) => {
      const [left, right] = items.tee();
      return left.zip(right).count();
    }),
    streaming('concurrent map with a signal', 5, (items) =>
      AsyncIter.from(items)
        .map(async (n) => n + 1, { concurrency: 16 })
        .withSignal(new AbortController().signal)
        .count(),
    ),
    reading(100),
    reading(1000),
  ],
};
