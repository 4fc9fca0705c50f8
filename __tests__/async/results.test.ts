import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import { boom, drain, later, manualCalls, settle, spySource, upTo } from './support/probes.js';

const ok = (value) => ({ ok: true, value });

function failOddItems(value, index) {
  if (value === 1) return Promise.reject(boom);
  if (value === 3) throw later;
  return Promise.resolve(value + index);
}

withoutLeaks(() => {
  describe.each([1, 3])('with concurrency %i', (concurrency) => {
    const attempt = (source) => AsyncIter.from(source).tryMap(failOddItems, { concurrency });

    test('tryMap yields rejections and throws inline, with their items', async () => {
      expect(await attempt(upTo(5)).toArray()).toEqual([
        ok(0),
        { ok: false, error: boom, item: 1 },
        ok(4),
        { ok: false, error: later, item: 3 },
        ok(8),
      ]);
    });

    test('tryMap does not catch a failure of the source', async () => {
      expect(await drain(attempt(spySource([0, boom])))).toEqual([ok(0), boom]);
    });

    test('unwrap throws the first error, and closes the source', async () => {
      const source = spySource(upTo(99));
      expect(await drain(attempt(source).unwrap())).toEqual([0, boom]);
      expect(source.closes).toBe(1);
    });

    test('unwrap awaits onError for each failure, and goes on', async () => {
      const log = [];
      const onError = (error) => settle().then(() => log.push(error));
      for await (const value of attempt(upTo(5)).unwrap(onError)) log.push(value);
      expect(log).toEqual([0, boom, 4, later, 8]);
    });

    test('collectResults stops at the first failure', async () => {
      const source = spySource(upTo(99));
      const collected = await attempt(source).collectResults();
      expect(collected).toEqual({ ok: false, values: [0], error: boom });
      expect(source.closes).toBe(1);
      expect(await attempt([0, 2]).collectResults()).toEqual({ ok: true, values: [0, 3] });
    });
  });

  test('a failure in tryMap aborts no other call', async () => {
    const { calls, callback, aborted } = manualCalls();
    const results = AsyncIter.items('a', 'b').tryMap(callback, { concurrency: 2, ordered: false });
    const seen = results.toArray();
    await settle();
    calls[1].reject(boom);
    await settle();
    calls[0].resolve('A');
    expect(await seen).toEqual([{ ok: false, error: boom, item: 'b' }, ok('A')]);
    expect(aborted()).toEqual([false, false]);
  });

  test('catch goes on with an async source after a concurrent call fails', async () => {
    const chain = AsyncIter.items(1)
      .map(failOddItems, { concurrency: 2 })
      .catch(async (error) => spySource([error.message]));
    expect(await chain.toArray()).toEqual(['boom']);
  });

  test('finally is awaited, after the source has finished closing', async () => {
    const log = [];
    const slowlyLog = (entry) => () => settle().then(() => log.push(entry));
    const chain = AsyncIter.from(spySource([1, 2], slowlyLog('closed')));
    const cleanUp = () => (log.push('finally'), slowlyLog('cleaned up')());
    expect(await chain.finally(cleanUp).first()).toBe(1);
    expect(log).toEqual(['closed', 'finally', 'cleaned up']);
  });
});
