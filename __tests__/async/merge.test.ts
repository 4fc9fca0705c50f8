import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  END,
  item,
  later,
  open,
  settle,
  spySource,
  stuck,
  upTo,
} from './support/probes.js';

withoutLeaks(() => {
  test('yields items as they arrive, until every source has ended', async () => {
    const [a1, a2, b1, c1] = upTo(4).map(deferred);
    const sources = [[a1.promise, a2.promise], [b1.promise], [c1.promise], []].map((steps) =>
      spySource(steps),
    );
    const merged = AsyncIter.merge(...sources).map((value, index) => value + index);
    const result = merged.toArray();
    for (const [name, gate] of Object.entries({ c: c1, a: a1, b: b1, A: a2 })) {
      gate.resolve(name);
      await settle();
    }
    expect(await result).toEqual(['c0', 'a1', 'b2', 'A3']);
    expect(sources.map((source) => source.closes)).toEqual([0, 0, 0, 0]);
  });

  test('interleave, unlike merge, waits for the source whose turn it is', async () => {
    const slow = deferred();
    const result = AsyncIter.from(spySource([slow.promise, 'c']))
      .interleave(['b', 'd'])
      .toArray();
    await settle();
    slow.resolve('a');
    expect(await result).toEqual(['a', 'b', 'c', 'd']);
  });

  test('keeps the order of arrival while the consumer is busy', async () => {
    const [a, b] = upTo(2).map(deferred);
    const iterator = open(AsyncIter.merge(spySource([a.promise]), spySource([b.promise]), ['c']));
    expect(await iterator.next()).toEqual(item('c'));
    b.resolve('b');
    await settle();
    a.resolve('a');
    await settle();
    const rest = [iterator.next(), iterator.next(), iterator.next()];
    expect(await Promise.all(rest)).toEqual([item('b'), item('a'), END]);
  });

  test('has at most one read pending on each source, and none beyond that', async () => {
    const [idle, busy] = [spySource([stuck()]), spySource(upTo(100))];
    const iterator = open(AsyncIter.merge(idle, busy));
    await Promise.all(upTo(5).map(() => iterator.next()));
    await settle();
    expect(idle.pulls).toBe(1);
    expect(busy.mostReading).toBe(1);
    expect(busy.pulls).toBeLessThanOrEqual(6);
    await iterator.return();
    expect([idle.closes, busy.closes]).toEqual([1, 1]);
  });

  test('a source that is always ready does not starve another', async () => {
    const merged = AsyncIter.merge(spySource(upTo(1000)), spySource(['other']));
    expect(await merged.take(20).toArray()).toContain('other');
  });

  test('a failure closes the other sources, and a second one is not unhandled', async () => {
    const slow = deferred();
    const [failing, other] = [spySource(['a', boom]), spySource([slow.promise])];
    expect(await drain(AsyncIter.merge(other, failing))).toEqual(['a', boom]);
    expect([failing.closes, other.closes]).toEqual([0, 1]);
    slow.reject(later);
  });

  test('a source that fails to open closes those already open', async () => {
    const other = spySource([stuck()]);
    const failToOpen = () => {
      throw boom;
    };
    expect(await drain(AsyncIter.merge(other, failToOpen))).toEqual([boom]);
    expect(other.closes).toBe(other.opens);
  });

  test('a close that fails does not keep the other sources open', async () => {
    const sources = [boom, later].map((error) => spySource(upTo(9), () => Promise.reject(error)));
    const iterator = open(AsyncIter.merge(...sources));
    await iterator.next();
    await settle();
    await expect(iterator.return()).rejects.toBeInstanceOf(Error);
    expect(sources.map((source) => source.closes)).toEqual([1, 1]);
  });

  test('a stop closes each of thousands of sources once', async () => {
    const sources = upTo(3000).map(() => spySource(upTo(9), () => Promise.resolve()));
    const iterator = open(AsyncIter.merge(...sources));
    await iterator.next();
    await settle();
    await iterator.return();
    expect(sources.filter((source) => source.closes !== 1)).toEqual([]);
  });

  test('no sources yield nothing', async () => {
    expect(await AsyncIter.merge().toArray()).toEqual([]);
  });
});
