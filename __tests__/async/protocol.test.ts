import { AsyncIter, AsyncIter2, DONE } from 'iterloom';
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
} from './support/probes.js';

// One chain for each way in which a read travels to the source. None changes the items.
const CHAINS = {
  from: (chain) => chain,
  map: (chain) => chain.map((value) => value),
  'async map': (chain) => chain.map(async (value) => value),
  'concurrent map': (chain) => chain.map(async (value) => value, { concurrency: 2 }),
  'flatMap, as the outer source': (chain) => chain.flatMap((value) => [value]),
  'flatMap, as the inner source': (chain) => AsyncIter.items(0).flatMap(() => chain),
  'concurrent flatMap': (chain) => AsyncIter.items(0).flatMap(() => chain, { concurrency: 2 }),
  concat: (chain) => AsyncIter.concat([], chain),
  zip: (chain) => AsyncIter.zip(chain).map(([value]) => value),
  merge: (chain) => AsyncIter.merge(chain, []),
  catch: (chain) => chain.catch((error) => Promise.reject(error)),
  finally: (chain) => chain.finally(() => {}),
  once: (chain) => chain.once(),
  prefetch: (chain) => chain.prefetch(2),
  'chunk by time': (chain) => chain.chunk(1, { maxWaitMs: 100 }).flat(),
  rateLimit: (chain) => chain.rateLimit(100, 100),
  timeout: (chain) => chain.timeout(100),
  withSignal: (chain) => chain.withSignal(new AbortController().signal),
  AsyncIter2: (chain) => chain.enumerate().values(),
};

withoutLeaks(() => {
  describe.each(Object.entries(CHAINS))('%s', (_name, build) => {
    const openOver = (source) => open(build(AsyncIter.from(source)));

    test('answers overlapping next() calls in order, with one read at a time', async () => {
      const slow = deferred();
      const source = spySource([slow.promise, 'b']);
      const iterator = openOver(source);
      const answers = [];
      const reads = [0, 1, 2, 3].map(async (call) => answers.push([call, await iterator.next()]));
      await settle();
      expect(answers).toEqual([]);
      slow.resolve('a');
      await Promise.all(reads);
      expect(answers).toEqual([...[item('a'), item('b'), END, END].entries()]);
      expect(source).toMatchObject({ pulls: 3, mostReading: 1, closes: 0 });
    });

    test('rejects one of several overlapping reads, and ends the rest', async () => {
      const iterator = openOver(spySource(['a', boom]));
      const reads = [iterator.next(), iterator.next(), iterator.next()];
      expect(await Promise.allSettled(reads)).toEqual([
        { status: 'fulfilled', value: item('a') },
        { status: 'rejected', reason: boom },
        { status: 'fulfilled', value: END },
      ]);
    });

    test('return() answers every pending read as done, and closes once', async () => {
      const source = spySource([stuck()]);
      const iterator = openOver(source);
      const reads = [iterator.next(), iterator.next()];
      await settle();
      const answers = await Promise.all([...reads, iterator.return(), iterator.return()]);
      expect([...answers, await iterator.next()]).toEqual([END, END, END, END, END]);
      expect(source).toMatchObject({ pulls: 1, closes: 1 });
    });

    test('return() before the first read opens nothing', async () => {
      const source = spySource([1]);
      const iterator = openOver(source);
      await iterator.return();
      expect(await iterator.next()).toEqual(END);
      expect(source.opens).toBe(0);
    });

    test('return() from a callback upstream closes the source once', async () => {
      const source = spySource([1, 2, 3, 4, 5, 6]);
      let stopped;
      const stopAtSecond = (value) => void (value === 2 && (stopped = iterator.return()));
      const iterator = open(build(AsyncIter.from(source).tap(stopAtSecond)));
      while (!(await iterator.next()).done) await settle();
      expect(await stopped).toEqual(END);
      expect(source.closes).toBe(1);
    });

    test('awaits the close of a source that has no read pending', async () => {
      const closing = deferred();
      const iterator = openOver(spySource(Array(100).fill('a'), () => closing.promise));
      await iterator.next();
      await settle();
      const stopped = iterator.return();
      expect(await isPending(stopped)).toBe(true);
      closing.reject(boom);
      await expect(stopped).rejects.toBe(boom);
    });

    test('does not wait for a generator with a read pending, which closes after it', async () => {
      const slow = deferred();
      const cleanUp = jest.fn();
      async function* generate() {
        try {
          yield await slow.promise;
        } finally {
          cleanUp();
        }
      }
      await stopDuringRead(openOver(generate));
      expect(cleanUp).not.toHaveBeenCalled();
      slow.resolve('a');
      await settle();
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });

    test('leaves nothing unhandled when the abandoned read and the close both fail', async () => {
      const [read, closing] = [deferred(), deferred()];
      const source = spySource([read.promise], () => closing.promise);
      await stopDuringRead(openOver(source));
      read.reject(boom);
      closing.reject(later);
      await settle();
      expect(source.closes).toBe(1);
    });
  });

  test('an item that arrives after return() reaches no callback', async () => {
    const slow = deferred();
    const callback = jest.fn();
    await stopDuringRead(open(AsyncIter.from(spySource([slow.promise])).tap(callback)));
    slow.resolve('a');
    await settle();
    expect(callback).not.toHaveBeenCalled();
  });

  test('return() answers a read that waits for a callback, whose result goes nowhere', async () => {
    const slow = deferred();
    const source = spySource([1, 2]);
    const downstream = jest.fn();
    const chain = AsyncIter.from(source).map(() => slow.promise);
    await stopDuringRead(open(chain.tap(downstream)));
    slow.resolve('a');
    await settle();
    expect(downstream).not.toHaveBeenCalled();
    expect(source).toMatchObject({ pulls: 1, closes: 1 });
  });

  test('return() straight after next() leaves nothing open', async () => {
    const source = spySource([stuck()]);
    const iterator = open(AsyncIter.from(source));
    expect(await Promise.all([iterator.next(), iterator.return()])).toEqual([END, END]);
    await settle();
    expect(source.closes).toBe(source.opens);
  });

  test('a terminal that stops early settles only when the source has closed', async () => {
    const closing = deferred();
    const first = AsyncIter.from(spySource([1, 2], () => closing.promise)).first();
    expect(await isPending(first)).toBe(true);
    closing.resolve();
    expect(await first).toBe(1);
  });

  test('the outer source starts to close only when the inner one has', async () => {
    const closing = deferred();
    const outer = spySource([1, 2]);
    const inner = spySource(['a', 'b'], () => closing.promise);
    const chain = AsyncIter.from(outer).flatMap(() => inner);
    const first = chain.first();
    await settle();
    expect([inner.closes, outer.closes]).toEqual([1, 0]);
    closing.resolve();
    expect(await first).toBe('a');
    expect(outer.closes).toBe(1);
  });

  test('return() rejects with the failed close of the inner source, once the outer has closed', async () => {
    const closing = deferred();
    const inner = spySource(['a', 'b'], () => Promise.reject(boom));
    const iterator = open(
      AsyncIter.from(spySource([1], () => closing.promise)).flatMap(() => inner),
    );
    await iterator.next();
    const closed = iterator.return();
    expect(await isPending(closed)).toBe(true);
    closing.resolve();
    await expect(closed).rejects.toBe(boom);
  });

  test('the stage straight after take is awaited for the last item too', async () => {
    const doubled = AsyncIter.items(1, 2, 3)
      .take(2)
      .map(async (n) => n * 2);
    expect(await doubled.toArray()).toEqual([2, 4]);
  });

  test('take(2) never asks for a third item that would block', async () => {
    const source = spySource([1, 2, stuck()]);
    expect(await AsyncIter.from(source).take(2).toArray()).toEqual([1, 2]);
    expect(source).toMatchObject({ pulls: 2, closes: 1 });
  });

  test('a cursor steps by promises, and reads at once', async () => {
    const chain = AsyncIter.from(spySource(['a', 'b', 'c']));
    const cursor = chain.cursor();
    await expect(cursor.advance()).resolves.toBe(true);
    await expect(cursor.peek()).resolves.toBe('b');
    expect(cursor.read()).toBe('a');
    await expect(cursor.rest()).resolves.toEqual(['b', 'c']);
    await expect(cursor.peek()).resolves.toBe(DONE);
    await expect(cursor.advance()).resolves.toBe(false);
    expect(() => cursor.read()).toThrow();
  });

  test.each(['close', Symbol.asyncDispose])('a cursor awaits its source in %s', async (method) => {
    const closing = deferred();
    const cursor = AsyncIter.from(spySource([1, 2], () => closing.promise)).cursor();
    await cursor.advance();
    const closed = cursor[method]();
    expect(await isPending(closed)).toBe(true);
    closing.resolve();
    await closed;
    expect(await cursor.advance()).toBe(false);
  });

  test('AsyncIter2 reads pairs from an async source', async () => {
    const source = spySource(Object.entries({ a: 1, b: 2, c: 3 }));
    const pairs = AsyncIter2.from(source).mapValues(async (value, key, i) => `${key}${value}${i}`);
    expect(await pairs.take(2).toObject()).toEqual({ a: 'a10', b: 'b21' });
    expect(source).toMatchObject({ pulls: 2, closes: 1 });
  });

  test('an error thrown into yield* closes the source, and wins over a failed close', async () => {
    const source = spySource([1, 2], () => Promise.reject(later));
    async function* delegate() {
      yield* AsyncIter.from(source);
    }
    const generator = delegate();
    await generator.next();
    await expect(generator.throw(boom)).rejects.toBe(boom);
    expect(source.closes).toBe(1);
  });

  test('a comparator that rejects is a TypeError, and nothing more', async () => {
    const sorted = AsyncIter.items(2, 1).orderWith(() => Promise.reject(boom));
    await expect(sorted.toArray()).rejects.toThrow(TypeError);
  });

  test.each([
    ['finishOnce', [1]],
    [
      'cache',
      [
        1,
        new Error('cache(): close() was called before all items were read, so the rest are lost'),
      ],
    ],
  ])('%s can be closed by a callback upstream', async (method, expected) => {
    const source = spySource([1, 2, 3]);
    let closed;
    const closeAtSecond = (value) => value === 1 || void (closed = shared.close());
    const shared = AsyncIter.from(source).filter(closeAtSecond)[method]();
    expect(await drain(shared)).toEqual(expected);
    await closed;
    expect(source.closes).toBe(1);
  });
});
