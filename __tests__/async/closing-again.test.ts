import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import { boom, deferred, isPending, open, settle, spySource, upTo } from './support/probes.js';

withoutLeaks(() => {
  describe.each(['cache', 'finishOnce'])('a %s that its own clean-up closes again', (method) => {
    test('waits for the source, and reports its failure', async () => {
      const slow = deferred();
      const source = spySource(upTo(9), () => shared.close().then(() => slow.promise));
      const shared = AsyncIter.from(source)[method]();
      await shared.first();
      const closed = shared.close();
      expect(await isPending(closed)).toBe(true);
      slow.reject(boom);
      await expect(closed).rejects.toBe(boom);
      expect(source.closes).toBe(1);
    });

    test('runs finally once', async () => {
      const cleanUp = jest.fn(() => shared.close());
      const shared = AsyncIter.from(upTo(9)).finally(cleanUp)[method]();
      await shared.first();
      await shared.close();
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });
  });

  test('a consumer that is stopped by the clean-up after a failed call waits for it', async () => {
    const [call, slow] = [deferred(), deferred()];
    let returned;
    const cleanUp = jest.fn(() => ((returned = iterator.return()), slow.promise));
    const iterator = open(
      AsyncIter.from(upTo(9))
        .finally(cleanUp)
        .map((n) => n && call.promise, { concurrency: 2 }),
    );
    await iterator.next();
    call.reject(boom);
    await settle();
    expect(await isPending(returned)).toBe(true);
    slow.resolve();
    await returned;
    expect(cleanUp).toHaveBeenCalledTimes(1);
  });
});
