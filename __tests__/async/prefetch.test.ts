import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import { boom, drain, item, open, settle, spySource, stuck, upTo } from './support/probes.js';

withoutLeaks(() => {
  test.each([1, 4])('keeps %i items ahead of the consumer, from its first read', async (size) => {
    const source = spySource(upTo(99));
    const iterator = open(AsyncIter.from(source).prefetch(size));
    await settle();
    expect(source.opens).toBe(0);
    for (const value of upTo(3)) {
      expect(await iterator.next()).toEqual(item(value));
      await settle();
      expect(source.pulls).toBe(value + 1 + size);
    }
    await iterator.return();
    expect(source).toMatchObject({ mostReading: 1, closes: 1 });
  });

  test('does not wait to fill up before it yields', async () => {
    const chain = AsyncIter.from(spySource(['a', stuck()])).prefetch(5);
    expect(await chain.first()).toBe('a');
  });

  test('an upstream error comes after the items read before it', async () => {
    const source = spySource([1, 2, 3, boom]);
    expect(await drain(AsyncIter.from(source).prefetch(5).tap(settle))).toEqual([1, 2, 3, boom]);
    expect(source.closes).toBe(0);
  });

  test('an error that the consumer never reaches is not reported', async () => {
    const chain = AsyncIter.from(spySource([1, 2, boom])).prefetch(5);
    expect(await drain(chain.tap(settle).take(2))).toEqual([1, 2]);
  });
});
