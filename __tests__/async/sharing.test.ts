import { AsyncIter, SpentSourceError } from 'iterloom';
import { SharedPass } from '../../src/operators/shared-pass.js';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  END,
  isPending,
  item,
  later,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
  upTo,
} from './support/probes.js';

function share(method, steps, onClose) {
  const source = spySource(steps, onClose);
  return { source, shared: AsyncIter.from(source)[method]() };
}
const drainTogether = (...chains) => Promise.all(chains.map(drain));

withoutLeaks(() => {
  test('at() on a cache gives held items, and waits for later ones', async () => {
    const cache = AsyncIter.from([0, 1, 2, 3].map((n) => Promise.resolve(n))).cache();
    await cache.at(1);
    const items = await Promise.all([3, 0, 1, 4, 2].map((index) => cache.at(index)));
    expect(items).toEqual([3, 0, 1, undefined, 2]);
    expect(await cache.skip(3).toArray()).toEqual([3]);
  });

  test('readers that start beyond what a cache holds share each read', async () => {
    const { source, shared } = share('cache', upTo(6));
    const tails = await drainTogether(shared.skip(4), shared.skip(9), shared.skip(1).skip(1));
    expect(tails).toEqual([[4, 5], [], [2, 3, 4, 5]]);
    expect(source).toMatchObject({ opens: 1, pulls: 7, mostReading: 1 });
  });

  // Two readers that each see every item.
  describe.each([
    ['cache', (shared) => [shared, shared]],
    ['tee', (shared) => shared],
  ])('%s', (method, readersOf) => {
    function setUp(steps) {
      const { source, shared } = share(method, steps);
      return { source, readers: readersOf(shared) };
    }

    test('readers of any pace share one pass', async () => {
      const items = [0, '', false, null, undefined, NaN];
      const { source, readers } = setUp(items);
      expect(await drainTogether(readers[0], readers[1].tap(settle))).toEqual([items, items]);
      expect(source).toMatchObject({ opens: 1, pulls: 7, mostReading: 1, closes: 0 });
    });

    test('readers that wait for the same item share its read', async () => {
      const slow = deferred();
      const { source, readers } = setUp([slow.promise, 'b']);
      const reads = readers.map((reader) => open(reader).next());
      await settle();
      slow.resolve('a');
      expect(await Promise.all(reads)).toEqual([item('a'), item('a')]);
      await settle();
      expect(source.pulls).toBe(1);
    });

    test('a reader that is behind does not wait for one that is stuck', async () => {
      const { readers } = setUp(['a', stuck()]);
      expect(await isPending(readers[0].toArray())).toBe(true);
      expect(await readers[1].first()).toBe('a');
    });

    test('every reader meets an error at the same position', async () => {
      const { source, readers } = setUp([1, 2, boom]);
      const seen = await drainTogether(readers[0], readers[1].tap(settle));
      expect(seen).toEqual([0, 1].map(() => [1, 2, boom]));
      expect(source).toMatchObject({ pulls: 3, closes: 0 });
    });

    test('a reader that stops during a read leaves its item to the other', async () => {
      const slow = deferred();
      const { source, readers } = setUp([slow.promise, 'b']);
      await stopDuringRead(open(readers[0]));
      slow.resolve('a');
      await settle();
      expect(await readers[1].toArray()).toEqual(['a', 'b']);
      expect(source).toMatchObject({ opens: 1, closes: 0 });
    });

    test('a read that fails with nobody waiting is kept for the next reader', async () => {
      const slow = deferred();
      const { readers } = setUp([slow.promise]);
      await stopDuringRead(open(readers[0]));
      slow.reject(boom);
      await settle();
      expect(await drain(readers[1])).toEqual([boom]);
    });
  });

  test('a cache wakes its many readers for its own items, not for each one upstream', async () => {
    const read = jest.spyOn(SharedPass.prototype, 'read');
    const shared = AsyncIter.from(spySource(upTo(500)))
      .stepBy(250)
      .cache();
    const counts = await Promise.all(upTo(100).map(() => shared.count()));
    expect(counts).toEqual(Array(100).fill(2));
    expect(read.mock.calls.length).toBeLessThan(4 * 500);
    read.mockRestore();
  });

  test('readers keep their order, however many items are dropped upstream', async () => {
    const shared = AsyncIter.from(spySource(upTo(6)))
      .stepBy(2)
      .cache();
    const seen = [];
    await Promise.all([...'abc'].map((name) => shared.forEach(() => void seen.push(name))));
    expect(seen.join('')).toBe('abcabcabc');
  });

  test.each([1, 2, 3])(
    'a reader that ends a cache leaves no other waiting (%d dropped)',
    async (count) => {
      for (const arrange of [(chains) => chains, (chains) => chains.reverse()]) {
        const inner = AsyncIter.from(spySource(upTo(count)))
          .filter(() => false)
          .cache();
        const outer = inner.map((n) => n).cache();
        const reads = arrange([outer, inner.concat(outer)]).map((chain) => chain.toArray());
        expect(await Promise.all(reads)).toEqual([[], []]);
      }
    },
  );

  describe('tee', () => {
    test('closing a branch fails its pending read, and leaves the others reading', async () => {
      const slow = deferred();
      const [closed, other] = share('tee', [slow.promise]).shared;
      const seen = [drain(closed), drain(other)];
      await closed.close();
      expect(String(await seen[0])).toMatch(/close\(\) was called before all items were read/);
      slow.resolve('a');
      expect(await seen[1]).toEqual(['a']);
    });

    test('closes the source when the last reader stops, even during a read', async () => {
      const slow = deferred();
      const { source, shared } = share('tee', [slow.promise]);
      await stopDuringRead(open(shared[0]));
      expect(source.closes).toBe(0);
      await stopDuringRead(open(shared[1]));
      expect(source.closes).toBe(1);
      slow.reject(later);
    });

    test('a branch has one reader, even while that reader is waiting', async () => {
      const [branch] = share('tee', [stuck()]).shared;
      expect(await isPending(branch.toArray())).toBe(true);
      await expect(branch.toArray()).rejects.toThrow(SpentSourceError);
    });
  });

  describe('once', () => {
    test('of passes that race, the first to read gets every item', async () => {
      const { source, shared } = share('once', upTo(3));
      const openedFirst = open(shared);
      expect(await drainTogether(shared, shared)).toEqual([[0, 1, 2], []]);
      expect(await openedFirst.next()).toEqual(END);
      expect(source.opens).toBe(1);
    });

    test('another pass neither waits for the reader nor closes its source', async () => {
      const { source, shared } = share('once', [stuck()]);
      const reader = open(shared);
      reader.next();
      expect(await shared.toArray()).toEqual([]);
      expect(source.closes).toBe(0);
      await reader.return();
      expect(source.closes).toBe(1);
    });
  });

  describe('finishOnce', () => {
    test('hands each item to exactly one of several workers', async () => {
      const { source, shared } = share('finishOnce', upTo(30));
      const shares = await drainTogether(...upTo(3).map(() => shared.tap(settle)));
      expect(shares.flat().sort((a, b) => a - b)).toEqual(upTo(30));
      expect(shares).not.toContainEqual([]);
      expect(source).toMatchObject({ opens: 1, pulls: 31, mostReading: 1 });
      expect(await shared.toArray()).toEqual([]);
    });

    test('wakes few of many waiting workers for each item', async () => {
      const read = jest.spyOn(SharedPass.prototype, 'read');
      const { shared } = share('finishOnce', upTo(500));
      const counts = await Promise.all(upTo(100).map(() => shared.count()));
      expect(counts.reduce((a, b) => a + b)).toBe(500);
      expect(read.mock.calls.length).toBeLessThan(4 * 500);
      read.mockRestore();
    });

    test('an item whose reader stopped waiting goes to the next pass', async () => {
      const slow = deferred();
      const { source, shared } = share('finishOnce', [slow.promise, 'b']);
      await stopDuringRead(open(shared));
      slow.resolve('a');
      await settle();
      expect(await shared.toArray()).toEqual(['a', 'b']);
      expect(source.closes).toBe(0);
    });

    test('a pass that timed out can be tried again without loss', async () => {
      const slow = deferred();
      const { shared } = share('finishOnce', [slow.promise, 'b']);
      const attempt = drain(shared.timeout(10));
      await jest.advanceTimersByTimeAsync(10);
      expect(await attempt).toMatchObject([{ name: 'TimeoutError' }]);
      const retry = shared.toArray();
      await settle();
      slow.resolve('a');
      expect(await retry).toEqual(['a', 'b']);
    });

    test('an error reaches a worker, and leaves none of them waiting', async () => {
      const { shared } = share('finishOnce', [1, boom]);
      const seen = (await drainTogether(shared, shared, shared)).flat();
      expect(new Set(seen)).toEqual(new Set([1, boom]));
    });
  });

  describe.each(['close', Symbol.asyncDispose])('%s', (close) => {
    test.each(['cache', 'finishOnce'])('of %s awaits the one close of the source', async (name) => {
      const closing = deferred();
      const { source, shared } = share(name, upTo(3), () => closing.promise);
      await shared.first();
      const closed = shared[close]();
      expect(await isPending(closed)).toBe(true);
      closing.resolve();
      await Promise.all([closed, shared[close]()]);
      expect(source.closes).toBe(1);
    });

    test('of cache fails the readers that wait, after what it holds', async () => {
      const { source, shared } = share('cache', ['a', stuck()]);
      const waiting = drain(shared);
      await settle();
      await shared[close]();
      for (const seen of [await waiting, await drain(shared)]) {
        expect(seen).toEqual(['a', expect.any(Error)]);
      }
      expect(source.closes).toBe(1);
    });

    test.each([
      ['tap', [0, 1]],
      ['filter', [0]],
    ])(
      'of cache from a %s upstream fails the pass, and does not cut it short',
      async (stage, kept) => {
        const source = spySource(upTo(3));
        const closeAtOne = (n) => n !== 1 || void cached[close]();
        const cached = AsyncIter.from(source)[stage](closeAtOne).cache();
        for (const seen of [await drain(cached), await drain(cached)]) {
          expect(seen).toEqual([...kept, expect.any(Error)]);
        }
        await settle();
        expect(source.closes).toBe(1);
      },
    );

    test('of cache from a filter fails the pass where the source closes at once, too', async () => {
      const cached = AsyncIter.from(upTo(9))
        .filter((n) => n !== 4 || void cached[close]())
        .cache();
      expect(await drain(cached)).toEqual([0, 1, 2, 3, expect.any(Error)]);
    });

    test('of finishOnce from a callback stops the calls at once, also within an inner array', async () => {
      const seen = [];
      const shared = AsyncIter.items(upTo(9), upTo(9))
        .flatMap((items) => items)
        .tap((n) => void (seen.push(n) === 5 && shared[close]()))
        .order()
        .finishOnce();
      expect(await drain(shared)).toEqual([]);
      expect(seen).toEqual(upTo(5));
    });

    test('of finishOnce ends the readers that wait', async () => {
      const { source, shared } = share('finishOnce', [stuck()]);
      const waiting = drainTogether(shared, shared);
      await settle();
      await shared[close]();
      expect(await waiting).toEqual([[], []]);
      expect(source.closes).toBe(1);
    });

    test.each(['cache', 'finishOnce', 'tee'])(
      'of %s ends once a later call has finished the closing',
      async (method) => {
        const controller = new AbortController();
        const shared = AsyncIter.items(1, 2).finally(stuck).withSignal(controller.signal)[method]();
        await (method === 'tee' ? shared[0] : shared).first();
        const earlier = shared[close]();
        expect(await isPending(earlier)).toBe(true);
        controller.abort();
        await shared[close]();
        expect(await isPending(earlier)).toBe(false);
      },
    );

    test('of tee closes a source that an unread branch kept open', async () => {
      const { source, shared } = share('tee', upTo(3));
      await shared[0].first();
      expect(source.closes).toBe(0);
      await shared[close]();
      expect(source.closes).toBe(1);
    });
  });
});
