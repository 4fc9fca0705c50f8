import { getEventListeners } from 'node:events';
import { AsyncIter, AsyncIter2 } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  END,
  isPending,
  later,
  manualCalls,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
  upTo,
} from './support/probes.js';

withoutLeaks(() => {
  let controller;
  const abortable = (source) => AsyncIter.from(source).withSignal(controller.signal);
  const listeners = () => getEventListeners(controller.signal, 'abort').length;
  beforeEach(() => void (controller = new AbortController()));
  afterEach(() => expect(listeners()).toBe(0));

  test.each([
    ['a read', (source) => source],
    ['a sort', (source) => source.order()],
    ['a chunk that waits', (source) => source.chunk(5, { maxWaitMs: 100 })],
    ['a timeout', (source) => source.timeout(100).skip(1)],
    ['a rate limit', (source) => source.prepend(0).rateLimit(1, 100)],
    ['a callback', (source) => source.map(stuck)],
    ['concurrent calls', (source) => source.map(stuck, { concurrency: 3 })],
    ['a key', (source) => source.groupBy(stuck).keys()],
    ['the other side of a join', (source) => AsyncIter.items(1).innerJoin(source, String, String)],
    ['the other side of a zip', (source) => AsyncIter.items(1, 2).zip(source)],
    ['a merge', (source) => AsyncIter.merge(source, stuck)],
  ])('an abort rejects at once with its reason while %s is stuck', async (_name, build) => {
    const source = spySource([1, stuck()]);
    const result = abortable(build(AsyncIter.from(source))).toArray();
    expect(await isPending(result)).toBe(true);
    controller.abort(boom);
    await expect(result).rejects.toBe(boom);
    await settle();
    expect(source.closes).toBe(1);
  });

  test('passes share one listener, which stays for as long as any of them runs', async () => {
    await abortable([1]).toArray();
    const results = upTo(20).map(() => drain(abortable(spySource([stuck()]))));
    await abortable([1]).toArray();
    expect(listeners()).toBe(1);
    controller.abort(boom);
    expect(await Promise.all(results)).toEqual(Array(20).fill([boom]));
  });

  test('an abort does not wait for a close that is stuck too', async () => {
    const result = abortable(AsyncIter.from(spySource([1], stuck)).map(stuck)).toArray();
    await settle();
    controller.abort(boom);
    await expect(result).rejects.toBe(boom);
  });

  test.each([
    ['merge', (a, b) => AsyncIter.merge(a, b).map(stuck)],
    ['flatMap', (a, b) => a.flatMap(() => b).map(stuck)],
    [
      'concurrent flatMap',
      (a, b) => a.flatMap((_n, i) => (i ? [] : b), { concurrency: 2 }).map(stuck),
    ],
    [
      'flatMap behind prefetch',
      (a, b) =>
        a
          .flatMap(() => b)
          .prefetch(1)
          .map(stuck),
    ],
    [
      'flatMap behind a concurrent map',
      (a, b) => a.flatMap(() => b).map(stuck, { concurrency: 2 }),
    ],
    ['zip', (a, b) => a.zip(b).map(stuck)],
    ['interleave', (a, b) => a.interleave(b).skip(1).map(stuck)],
  ])('a stuck close in %s does not keep the other source open', async (_name, build) => {
    const [other, slow] = [spySource(upTo(99)), spySource(upTo(99), stuck)];
    const cleanUp = jest.fn();
    const seen = drain(abortable(build(AsyncIter.from(other).finally(cleanUp), slow)));
    await settle();
    controller.abort(boom);
    expect(await seen).toEqual([boom]);
    await settle();
    expect([other.closes, slow.closes, cleanUp.mock.calls.length]).toEqual([1, 1, 1]);
  });

  test.each([
    ['the next read', (iterator) => expect(iterator.next()).rejects.toBe(boom)],
    ['return()', (iterator) => iterator.return()],
  ])('after an abort between reads, %s does not wait for a stuck close', async (_name, step) => {
    const iterator = open(abortable(spySource([1, 2], stuck)));
    await iterator.next();
    controller.abort(boom);
    await settle();
    expect(await isPending(step(iterator))).toBe(false);
  });

  test('a finally still waits for its source to close after an abort', async () => {
    const closing = deferred();
    const cleanUp = jest.fn();
    const chain = AsyncIter.from(spySource([1], () => closing.promise)).finally(cleanUp);
    drain(abortable(chain.map(stuck)));
    await settle();
    controller.abort(boom);
    await settle();
    expect(cleanUp).not.toHaveBeenCalled();
    closing.resolve();
    await settle();
    expect(cleanUp).toHaveBeenCalledTimes(1);
  });

  test.each([
    ['merge', (shard) => AsyncIter.merge(shard)],
    ...[true, false].map((ordered) => [
      `a flatMap with ordered: ${ordered}`,
      (shard) => AsyncIter.items(0).flatMap(() => shard, { concurrency: 2, ordered }),
    ]),
  ])('a finally runs in a source of %s that fails just after an abort', async (_name, nesting) => {
    const [closing, cleanUp] = [deferred(), jest.fn()];
    const shard = AsyncIter.from(spySource([1, 2], () => closing.promise))
      .tap(() => {
        controller.abort(boom);
        throw later;
      })
      .finally(cleanUp);
    expect(await drain(abortable(nesting(shard)))).toEqual([boom]);
    await settle();
    expect(cleanUp).not.toHaveBeenCalled();
    closing.resolve();
    await settle();
    expect(cleanUp).toHaveBeenCalledTimes(1);
  });

  const fail = () => {
    throw later;
  };

  test.each([
    ['ends in a concat', (inner) => AsyncIter.items(0).concat(inner, [7])],
    ['ends in a flatMap', (inner) => AsyncIter.items(0).flatMap(() => inner)],
    ['ends in an interleave', (inner) => AsyncIter.items(7, 8).interleave(inner)],
    ['ends in a merge', (inner) => AsyncIter.merge(inner, [7])],
    ['ends in a tree', (inner) => AsyncIter.traverse(0, () => inner)],
    ['fails before a catch', (inner) => inner.catch(() => [7]), fail],
  ])(
    'each finally runs in turn if a chain aborts as it %s',
    async (_, nesting, end = () => false) => {
      const [closing, log] = [deferred(), []];
      const inner = AsyncIter.from(spySource([1, 2], () => closing.promise))
        .finally(() => log.push('inner'))
        .takeWhile(() => (controller.abort(boom), end()));
      const seen = await drain(abortable(nesting(inner).finally(() => log.push('outer'))));
      expect(seen.at(-1)).toBe(boom);
      await settle();
      expect(log).toEqual([]);
      closing.resolve();
      await settle();
      expect(log).toEqual(['inner', 'outer']);
    },
  );

  test('a deep flat opens no source after an abort', async () => {
    const opened = jest.fn(() => [1].values());
    const nested = AsyncIter.items(0).map(async () => [[{ [Symbol.iterator]: opened }]]);
    const seen = drain(abortable(nested.flat(3).prefetch(2)));
    controller.abort(boom);
    expect(await seen).toEqual([boom]);
    await settle();
    expect(opened).not.toHaveBeenCalled();
  });

  test('an abort reaches the running calls, and the finally before it', async () => {
    const { callback, aborted } = manualCalls();
    const cleanUp = jest.fn();
    const chain = AsyncIter.from(upTo(9)).map(callback, { concurrency: 2 }).finally(cleanUp);
    const seen = drain(abortable(chain));
    await settle();
    controller.abort();
    expect((await seen)[0]).toBe(controller.signal.reason);
    await settle();
    expect(aborted()).toEqual([true, true]);
    expect(cleanUp).toHaveBeenCalledTimes(1);
  });

  test.each([
    [undefined, [true]],
    [{ concurrency: 2 }, [true, true]],
    [{ concurrency: 9 }, [true, true, true]],
  ])('an abort reaches the calls of forEach with %j, which awaits them', async (options, all) => {
    const { calls, callback, aborted } = manualCalls();
    const done = abortable(spySource(upTo(3), stuck)).forEach(callback, options);
    await settle();
    controller.abort(boom);
    expect(await isPending(done)).toBe(true);
    expect(aborted()).toEqual(all);
    for (const call of calls) call.reject(later);
    await expect(done).rejects.toBe(boom);
  });

  test.each([1, 9])(
    'an abort reaches %i calls of a wrapped forEach callback',
    async (concurrency) => {
      const { calls, callback, aborted } = manualCalls();
      const done = abortable(upTo(9)).forEach((...args) => callback(...args), { concurrency });
      await settle();
      controller.abort(boom);
      await settle();
      expect(aborted()).toEqual(new Array(concurrency).fill(true));
      for (const call of calls) call.reject(call.signal.reason);
      await expect(done).rejects.toBe(boom);
      expect(listeners()).toBe(0);
    },
  );

  test.each([
    ['is bound', (save) => save.bind(null)],
    [
      'takes ...args',
      (save) =>
        (...args) =>
          save(...args),
    ],
  ])('a forEach callback that %s, and fails after an abort, keeps its error', async (_, wrap) => {
    const writes = [deferred(), deferred()];
    const save = wrap((index) => writes[index].promise);
    const passes = [0, 1].map((index) => abortable([index]).forEach(save, { concurrency: 2 }));
    await settle();
    controller.abort(boom);
    await settle();
    writes[0].resolve();
    writes[1].reject(later);
    await Promise.all([
      expect(passes[0]).rejects.toBe(boom),
      expect(passes[1]).rejects.toBe(later),
    ]);
  });

  test('a forEach that takes a signal still pulls one item for each call', async () => {
    const source = spySource(upTo(3));
    const pulls = [];
    await abortable(source).forEach(async (_value, _index, signal) => {
      await settle();
      pulls.push(signal.aborted || source.pulls);
    });
    expect(pulls).toEqual([1, 2, 3]);
  });

  test('a catch before it does not see the abort', async () => {
    const recover = jest.fn(() => ['recovered']);
    const seen = drain(abortable(AsyncIter.from(spySource([stuck()])).catch(recover)));
    await settle();
    controller.abort(boom);
    expect(await seen).toEqual([boom]);
    expect(recover).not.toHaveBeenCalled();
  });

  test('an abort between reads closes the source, and the next read rejects', async () => {
    const source = spySource(upTo(9), () => Promise.reject(later));
    const iterator = open(abortable(source));
    await iterator.next();
    controller.abort(boom);
    await settle();
    expect(source).toMatchObject({ pulls: 1, closes: 1 });
    await expect(iterator.next()).rejects.toBe(boom);
    expect(await iterator.next()).toEqual(END);
  });

  test.each([
    ['an array', () => upTo(500)],
    ['a page', () => AsyncIter.paginate(() => ({ items: upTo(500) }))],
  ])('an abort from a callback stops a pass over %s that never waits', async (_name, make) => {
    const abortAtThird = jest.fn((_value, index) => void (index === 2 && controller.abort(boom)));
    await expect(abortable(make()).forEach(abortAtThird)).rejects.toBe(boom);
    expect(abortAtThird).toHaveBeenCalledTimes(3);
  });

  test('an abort from an upstream callback stops a filter that lets nothing through', async () => {
    const abortAtThird = jest.fn((_value, index) => void (index === 2 && controller.abort(boom)));
    const chain = AsyncIter.from(upTo(500)).filter(abortAtThird);
    await expect(abortable(chain).toArray()).rejects.toBe(boom);
    expect(abortAtThird).toHaveBeenCalledTimes(3);
  });

  test('a signal that has already aborted opens nothing', async () => {
    const source = spySource([1]);
    controller.abort('any reason');
    await expect(abortable(source).toArray()).rejects.toBe('any reason');
    expect(source.opens).toBe(0);
  });

  test('listens only during a pass, and not once for each read', async () => {
    const chain = abortable(spySource(upTo(50)));
    expect(listeners()).toBe(0);
    expect(await chain.map(listeners).max()).toBe(1);
  });

  test.each([
    ['stops early', [1, 2], (chain) => chain.first()],
    ['fails upstream', [boom], drain],
    ['fails downstream', [1], (chain) => drain(chain.map(() => Promise.reject(boom)))],
    ['stops during a read', [stuck()], (chain) => stopDuringRead(open(chain))],
  ])('stops listening when the pass %s', async (_name, steps, consume) => {
    await consume(abortable(spySource(steps)));
    expect(listeners()).toBe(0);
  });

  test('an abort made by a callback stops fromObject at once', async () => {
    const controller = new AbortController();
    const abort = jest.fn(() => controller.abort(boom));
    const chain = AsyncIter2.fromObject({ a: 1, b: 2 }).tap(abort).keys().chunk(9);
    expect(await drain(chain.withSignal(controller.signal))).toEqual([boom]);
    expect(abort).toHaveBeenCalledTimes(1);
  });

  test('a catch before it sees another error that follows an abort', async () => {
    const controller = new AbortController();
    const handler = jest.fn(() => []);
    const failing = AsyncIter.items(1).map(() => {
      controller.abort(boom);
      throw later;
    });
    expect(await drain(failing.catch(handler).withSignal(controller.signal))).toEqual([boom]);
    expect(handler).toHaveBeenCalledWith(later);
  });

  test('a catch before it does not see an abort made by a callback', async () => {
    const controller = new AbortController();
    const handler = jest.fn(() => []);
    const chain = AsyncIter.from(upTo(9))
      .filter(() => controller.abort(boom))
      .catch(handler)
      .withSignal(controller.signal);
    expect(await drain(chain)).toEqual([boom]);
    expect(handler).not.toHaveBeenCalled();
  });

  describe.each([
    [
      'an inner source failed to close',
      (chain) => chain.flatMap(() => spySource([1], () => Promise.reject(later))),
    ],
    ['a callback failed', (chain) => chain.map(() => Promise.reject(later))],
  ])('an abort while a source closes, after %s,', (_, failing) => {
    test.each([
      ['catch', (chain) => chain.catch(() => [])],
      ['timeout', (chain) => chain.timeout(60_000)],
    ])('still runs a finally that lies before a %s', async (_, nesting) => {
      const [controller, closing, cleanUp] = [new AbortController(), deferred(), jest.fn()];
      const chain = AsyncIter.from(spySource(upTo(9), () => closing.promise)).finally(cleanUp);
      const first = chain
        .pipe(failing)
        .pipe(nesting)
        .withSignal(controller.signal)
        .first()
        .catch((error) => error);
      await settle();
      controller.abort(boom);
      await first;
      expect(cleanUp).not.toHaveBeenCalled();
      closing.resolve();
      await settle();
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });
  });
});
