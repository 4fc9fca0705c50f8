import { AsyncIter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { generate } from '../inputs/generate.js';
import { numbers } from '../inputs/numbers.js';
import { fluentAsync, ixAsync, ixAsyncOps, Readable, streaming } from './async-peers.js';
import { _, ops } from './peers.js';

const SIZE = 4000;
const concurrency = 16;
const rows = () => _.chunk(numbers(SIZE), 4);

/** Sources that never wait for anything real, so that each method's own cost shows in full. */
export default {
  name: 'async methods',
  eachTargets: [noLazyPeerAhead],
  workloads: [
    {
      name: 'for await',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        async hand(items) {
          let total = 0;
          for await (const n of generate(items)) if (n % 3 !== 0) total += n * 2;
          return total;
        },
        async iterloom(items) {
          const chain = AsyncIter.from(generate(items))
            .filter((n) => n % 3 !== 0)
            .map((n) => n * 2);
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
        async iterOps(items) {
          const chain = ops.pipeAsync(
            generate(items),
            ops.filter((n) => n % 3 !== 0),
            ops.map((n) => n * 2),
          );
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
        async fluent(items) {
          const chain = fluentAsync(generate(items))
            .filter((n) => n % 3 !== 0)
            .map((n) => n * 2);
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
        async streaming(items) {
          const chain = streaming.pipeline(
            () => generate(items),
            streaming.filter((n) => n % 3 !== 0),
            streaming.map((n) => n * 2),
          );
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
        async ix(items) {
          const chain = ixAsync.from(generate(items)).pipe(
            ixAsyncOps.filter((n) => n % 3 !== 0),
            ixAsyncOps.map((n) => n * 2),
          );
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
        async streams(items) {
          const chain = Readable.from(generate(items))
            .filter((n) => n % 3 !== 0)
            .map((n) => n * 2);
          let total = 0;
          for await (const n of chain) total += n;
          return total;
        },
      },
    },
    {
      name: 'ten items, 400 times',
      items: SIZE,
      input: () => _.chunk(numbers(SIZE), 10),
      rivals: {
        async hand(lists) {
          let total = 0;
          for (const items of lists) {
            for await (const n of generate(items)) if (n % 5 !== 0) total += n * 2;
          }
          return total;
        },
        async iterloom(lists) {
          let total = 0;
          for (const items of lists) {
            total += await AsyncIter.from(generate(items))
              .filter((n) => n % 5 !== 0)
              .map((n) => n * 2)
              .sum();
          }
          return total;
        },
        async fluent(lists) {
          let total = 0;
          for (const items of lists) {
            total += await fluentAsync(generate(items))
              .filter((n) => n % 5 !== 0)
              .map((n) => n * 2)
              .sum();
          }
          return total;
        },
        async iterOps(lists) {
          let total = 0;
          for (const items of lists) {
            total += await ops.pipeAsync(
              generate(items),
              ops.filter((n) => n % 5 !== 0),
              ops.map((n) => n * 2),
              ops.reduce((sum, n) => sum + n, 0),
            ).first;
          }
          return total;
        },
        async streaming(lists) {
          let total = 0;
          for (const items of lists) {
            total += await streaming.pipeline(
              () => generate(items),
              streaming.filter((n) => n % 5 !== 0),
              streaming.map((n) => n * 2),
              streaming.reduce((sum, n) => sum + n, 0),
            );
          }
          return total;
        },
      },
    },
    {
      name: 'async forEach',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        async hand(items) {
          let total = 0;
          const add = async (n) => void (total += n);
          for await (const n of generate(items)) await add(n);
          return total;
        },
        async iterloom(items) {
          let total = 0;
          await AsyncIter.from(generate(items)).forEach(async (n) => void (total += n));
          return total;
        },
        async fluent(items) {
          let total = 0;
          await fluentAsync(generate(items)).forEach(async (n) => void (total += n));
          return total;
        },
        async ix(items) {
          let total = 0;
          await ixAsync.from(generate(items)).forEach(async (n) => void (total += n));
          return total;
        },
        async streams(items) {
          let total = 0;
          await Readable.from(generate(items)).forEach(async (n) => void (total += n));
          return total;
        },
      },
    },
    {
      name: 'concat',
      items: SIZE,
      input: () => _.chunk(numbers(SIZE), SIZE / 2),
      rivals: {
        async hand([first, second]) {
          let total = 0;
          for await (const n of generate(first)) total += n;
          for await (const n of generate(second)) total += n;
          return total;
        },
        iterloom: ([first, second]) =>
          AsyncIter.from(generate(first)).concat(generate(second)).sum(),
        iterOps: ([first, second]) =>
          ops.pipeAsync(
            generate(first),
            ops.concat(generate(second)),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: ([first, second]) => fluentAsync(generate(first)).concat(generate(second)).sum(),
        streaming: ([first, second]) =>
          streaming.reduce(
            (total, n) => total + n,
            0,
            streaming.concat(generate(first), generate(second)),
          ),
        ix: ([first, second]) => ixAsync.sum(ixAsync.concat(generate(first), generate(second))),
      },
    },
    {
      name: 'flatMap over arrays',
      items: SIZE,
      input: rows,
      rivals: {
        async hand(pages) {
          let total = 0;
          for await (const page of generate(pages)) for (const n of page) total += n;
          return total;
        },
        iterloom: (pages) =>
          AsyncIter.from(generate(pages))
            .flatMap((page) => page)
            .sum(),
        iterOps: (pages) =>
          ops.pipeAsync(
            generate(pages),
            ops.flatMap((page) => page),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (pages) =>
          fluentAsync(generate(pages))
            .flatMap((page) => page)
            .sum(),
        streaming: (pages) =>
          streaming.pipeline(
            () => generate(pages),
            streaming.flatMap((page) => page),
            streaming.reduce((total, n) => total + n, 0),
          ),
        ix: (pages) =>
          ixAsync.sum(ixAsync.from(generate(pages)).pipe(ixAsyncOps.concatMap((page) => page))),
        streams: (pages) =>
          Readable.from(generate(pages))
            .flatMap((page) => page)
            .reduce((total, n) => total + n, 0),
      },
    },
    {
      name: 'deep flat',
      items: SIZE,
      input: () => _.chunk(_.chunk(numbers(SIZE), 2), 2),
      rivals: {
        async hand(pages) {
          let total = 0;
          for await (const page of generate(pages)) {
            for (const row of page) for (const n of row) total += n;
          }
          return total;
        },
        iterloom: (pages) => AsyncIter.from(generate(pages)).flat(2).sum(),
        iterOps: (pages) =>
          ops.pipeAsync(
            generate(pages),
            ops.flat(2),
            ops.reduce((total, n) => total + n, 0),
          ).first,
      },
    },
    {
      name: 'flatMap over generators',
      items: SIZE,
      input: rows,
      rivals: {
        async hand(pages) {
          let total = 0;
          for await (const page of generate(pages))
            for await (const n of generate(page)) total += n;
          return total;
        },
        iterloom: (pages) =>
          AsyncIter.from(generate(pages))
            .flatMap((page) => generate(page))
            .sum(),
        iterOps: (pages) =>
          ops.pipeAsync(
            generate(pages),
            ops.flatMap((page) => generate(page)),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        fluent: (pages) =>
          fluentAsync(generate(pages))
            .flatMap((page) => generate(page))
            .sum(),
        streaming: (pages) =>
          streaming.pipeline(
            () => generate(pages),
            streaming.flatMap((page) => generate(page)),
            streaming.reduce((total, n) => total + n, 0),
          ),
        ix: (pages) =>
          ixAsync.sum(
            ixAsync.from(generate(pages)).pipe(ixAsyncOps.concatMap((page) => generate(page))),
          ),
        streams: (pages) =>
          Readable.from(generate(pages))
            .flatMap((page) => generate(page))
            .reduce((total, n) => total + n, 0),
      },
    },
    {
      name: 'prefetch',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        async hand(items) {
          let total = 0;
          for await (const n of generate(items)) total += n;
          return total;
        },
        iterloom: (items) => AsyncIter.from(generate(items)).prefetch(16).sum(),
        streaming: (items) =>
          streaming.reduce((total, n) => total + n, 0, streaming.buffer(16, generate(items))),
      },
    },
    {
      name: 'unordered map',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        async hand(items) {
          const double = async (n) => n * 2;
          const source = generate(items);
          let total = 0;
          const worker = async () => {
            for await (const n of source) {
              const doubled = await double(n);
              total += doubled;
            }
          };
          await Promise.all(Array.from({ length: concurrency }, worker));
          return total;
        },
        iterloom: (items) =>
          AsyncIter.from(generate(items))
            .map(async (n) => n * 2, { concurrency, ordered: false })
            .sum(),
        iterOps: (items) =>
          ops.pipeAsync(
            generate(items),
            ops.map(async (n) => n * 2),
            ops.waitRace(concurrency),
            ops.reduce((total, n) => total + n, 0),
          ).first,
        streaming: (items) =>
          streaming.pipeline(
            () => generate(items),
            streaming.transform(concurrency, async (n) => n * 2),
            streaming.reduce((total, n) => total + n, 0),
          ),
      },
    },
    {
      name: 'concurrent flatMap',
      // It reads the whole outer source ahead.
      eager: ['ix'],
      items: SIZE,
      input: rows,
      rivals: {
        async hand(pages) {
          const source = generate(pages);
          let total = 0;
          const worker = async () => {
            for await (const page of source) for await (const n of generate(page)) total += n;
          };
          await Promise.all(Array.from({ length: concurrency }, worker));
          return total;
        },
        iterloom: (pages) =>
          AsyncIter.from(generate(pages))
            .flatMap((page) => generate(page), { concurrency, ordered: false })
            .sum(),
        ix: (pages) =>
          ixAsync.sum(
            ixAsync
              .from(generate(pages))
              .pipe(ixAsyncOps.flatMap((page) => generate(page), concurrency)),
          ),
        streaming: (pages) =>
          streaming.pipeline(
            () => generate(pages),
            streaming.flatTransform(concurrency, (page) => generate(page)),
            streaming.reduce((total, n) => total + n, 0),
          ),
      },
    },
    {
      name: 'withSignal',
      items: SIZE,
      input: () => numbers(SIZE),
      rivals: {
        async hand(items) {
          const { signal } = new AbortController();
          let total = 0;
          for await (const n of generate(items)) {
            signal.throwIfAborted();
            total += n * 2;
          }
          return total;
        },
        iterloom: (items) =>
          AsyncIter.from(generate(items))
            .map((n) => n * 2)
            .withSignal(new AbortController().signal)
            .sum(),
        ix: (items) =>
          ixAsync.sum(ixAsync.from(generate(items)).pipe(ixAsyncOps.map((n) => n * 2)), {
            signal: new AbortController().signal,
          }),
        streams(items) {
          const { signal } = new AbortController();
          return Readable.from(generate(items))
            .map((n) => n * 2, { signal })
            .reduce((total, n) => total + n, 0, { signal });
        },
      },
    },
  ],
};
