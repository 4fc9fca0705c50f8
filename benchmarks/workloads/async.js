import { AsyncIter } from '../../dist/index.js';
import { fasterBy, noLazyPeerAhead, timeWithin } from '../harness/targets.js';
import { generate } from '../inputs/generate.js';
import { numbers } from '../inputs/numbers.js';
import { fluentAsync, ixAsync, ixAsyncOps, pMap, Readable, streaming } from './async-peers.js';
import { _, ops } from './peers.js';

const GENERATED = 20_000;
const PAGES = 200;
const PAGE_SIZE = 1000;
const CALLS = 50_000;
const concurrency = 16;

/** A paged service that answers at once. */
function pagedService() {
  const pages = _.chunk(numbers(PAGES * PAGE_SIZE), PAGE_SIZE);
  return async (page) => ({ items: pages[page], next: page + 1 < PAGES ? page + 1 : undefined });
}

/** The usual way to hide paging, and the source that the peers read. */
async function* eachItem(fetchPage) {
  for (let page = 0; page !== undefined;) {
    const { items, next } = await fetchPage(page);
    for (const item of items) yield item;
    page = next;
  }
}

export default {
  name: 'async',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'three stages',
      items: GENERATED,
      input: () => numbers(GENERATED),
      targets: [timeWithin(1.5, 'hand')],
      rivals: {
        async hand(items) {
          let total = 0;
          for await (const n of generate(items)) {
            const next = n + 1;
            if (next % 2 === 0) total += next * 3;
          }
          return total;
        },
        iterloom: (items) =>
          AsyncIter.from(generate(items))
            .map((n) => n + 1)
            .filter((n) => n % 2 === 0)
            .map((n) => n * 3)
            .sum(),
        iterOps: (items) =>
          ops.pipeAsync(
            generate(items),
            ops.map((n) => n + 1),
            ops.filter((n) => n % 2 === 0),
            ops.map((n) => n * 3),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (items) =>
          fluentAsync(generate(items))
            .map((n) => n + 1)
            .filter((n) => n % 2 === 0)
            .map((n) => n * 3)
            .sum(),
        ix: (items) =>
          ixAsync.sum(
            ixAsync.from(generate(items)).pipe(
              ixAsyncOps.map((n) => n + 1),
              ixAsyncOps.filter((n) => n % 2 === 0),
              ixAsyncOps.map((n) => n * 3),
            ),
          ),
        streaming: (items) =>
          streaming.pipeline(
            () => generate(items),
            streaming.map((n) => n + 1),
            streaming.filter((n) => n % 2 === 0),
            streaming.map((n) => n * 3),
            streaming.reduce((total, n) => total + n, 0),
          ),
        streams: (items) =>
          Readable.from(generate(items))
            .map((n) => n + 1)
            .filter((n) => n % 2 === 0)
            .map((n) => n * 3)
            .reduce((total, n) => total + n, 0),
      },
    },
    {
      name: 'paginate',
      items: PAGES * PAGE_SIZE,
      input: pagedService,
      targets: [fasterBy(4, 'generator')],
      rivals: {
        async hand(fetchPage) {
          let total = 0;
          for (let page = 0; page !== undefined;) {
            const { items, next } = await fetchPage(page);
            for (let i = 0; i < items.length; i++) if (items[i] > 200) total += items[i] * 2;
            page = next;
          }
          return total;
        },
        iterloom: (fetchPage) =>
          AsyncIter.paginate((page) => fetchPage(page), { start: 0 })
            .filter((n) => n > 200)
            .map((n) => n * 2)
            .sum(),
        async generator(fetchPage) {
          let total = 0;
          for await (const n of eachItem(fetchPage)) if (n > 200) total += n * 2;
          return total;
        },
        iterOps: (fetchPage) =>
          ops.pipeAsync(
            eachItem(fetchPage),
            ops.filter((n) => n > 200),
            ops.map((n) => n * 2),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (fetchPage) =>
          fluentAsync(eachItem(fetchPage))
            .filter((n) => n > 200)
            .map((n) => n * 2)
            .sum(),
        streaming: (fetchPage) =>
          streaming.pipeline(
            () => eachItem(fetchPage),
            streaming.filter((n) => n > 200),
            streaming.map((n) => n * 2),
            streaming.reduce((total, n) => total + n, 0),
          ),
      },
    },
    {
      name: 'concurrent map',
      items: CALLS,
      input: () => numbers(CALLS),
      targets: [timeWithin(1, 'pMap')],
      // streaming-iterables bounds concurrency only in `transform`, which is free to reorder.
      comparable: (answers) => answers.toSorted((a, b) => a - b),
      rivals: {
        async hand(items) {
          const double = async (n) => n * 2;
          const answers = new Array(items.length);
          let next = 0;
          const worker = async () => {
            while (next < items.length) {
              const index = next++;
              answers[index] = await double(items[index]);
            }
          };
          await Promise.all(Array.from({ length: concurrency }, worker));
          return answers;
        },
        iterloom: (items) =>
          AsyncIter.from(items)
            .map(async (n) => n * 2, { concurrency })
            .toArray(),
        pMap: (items) => pMap(items, async (n) => n * 2, { concurrency }),
        streaming: (items) =>
          streaming.collect(streaming.transform(concurrency, async (n) => n * 2, items)),
        streams: (items) =>
          Readable.from(items)
            .map(async (n) => n * 2, { concurrency })
            .toArray(),
      },
    },
  ],
};
