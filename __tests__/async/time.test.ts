import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  later,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
} from './support/probes.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A source whose steps become available at the given times, as `{ step: time }` or as pairs. */
function arriving(times, ...lastSteps) {
  const at = ([step, time]) => (time === 0 ? step : sleep(time).then(() => step));
  return spySource([
    ...(Array.isArray(times) ? times : Object.entries(times)).map(at),
    ...lastSteps,
  ]);
}

/** Runs the clock, and tells when each item came out and when the pass ended or failed. */
async function timeline(chain, pauseAfter = () => 0) {
  const events = [];
  const record = (event) => events.push(`${event}@${Date.now()}`);
  async function consume() {
    for await (const value of chain) {
      record([value].flat().join(''));
      const pause = pauseAfter(events.length - 1);
      if (pause > 0) await sleep(pause);
    }
  }
  // A timer that outlives its pass would otherwise run out unnoticed below.
  const finish = (event) => record(jest.getTimerCount() > 0 ? `${event} with a timer` : event);
  consume().then(
    () => finish('end'),
    (error) => finish(error.name === 'Error' ? error.message : error.name),
  );
  await jest.runAllTimersAsync();
  return events.join(' ');
}

withoutLeaks(() => {
  describe('chunk with maxWaitMs', () => {
    const chunked = (source) => AsyncIter.from(source).chunk(3, { maxWaitMs: 100 });

    test.each([
      ['a full chunk at once', { a: 0, b: 10, c: 20 }, 'abc@20 end@20'],
      ['the last chunk when the source ends', { a: 0, b: 10 }, 'ab@10 end@10'],
      [
        'a short chunk by the wait of its first item',
        { a: 50, b: 140, c: 160 },
        'ab@150 c@160 end@160',
      ],
      ['no empty chunk while the source is quiet', { a: 0, b: 1000 }, 'a@100 b@1000 end@1000'],
      [
        'the next chunk by a wait of its own',
        { a: 0, b: 0, c: 60, d: 90, e: 180, f: 500 },
        'abc@60 de@190 f@500 end@500',
      ],
      ['nothing for an empty source', {}, 'end@0'],
    ])('yields %s', async (_name, times, expected) => {
      const source = arriving(times);
      expect(await timeline(chunked(source))).toBe(expected);
      expect(source).toMatchObject({ pulls: Object.keys(times).length + 1, mostReading: 1 });
    });

    test('keeps the read in flight for a consumer that is busy', async () => {
      const source = arriving({ a: 0, b: 150, c: 160, d: 170 });
      const pauseAfter = (index) => (index === 0 ? 100 : 0);
      expect(await timeline(chunked(source), pauseAfter)).toBe('a@100 bcd@200 end@200');
    });

    test('counts the wait of a kept item from its arrival', async () => {
      const source = arriving({ a: 0, b: 150, c: 900 });
      const pauseAfter = (index) => (index === 0 ? 100 : 0);
      expect(await timeline(chunked(source), pauseAfter)).toBe('a@100 b@250 c@900 end@900');
    });

    describe('for a consumer that takes longer than the wait', () => {
      const slowly = (times) =>
        timeline(AsyncIter.from(arriving(times)).chunk(9, { maxWaitMs: 100 }), () => 300);

      test('fills up again after one late chunk, while items keep coming', async () => {
        const times = { a: 0, b: 150, c: 160, d: 450, e: 750, f: 850, g: 1150, h: 1250 };
        expect(await slowly(times)).toBe('a@100 b@400 cde@800 fg@1200 h@1500 end@1800');
      });

      test('keeps to the wait again as soon as the consumer does', async () => {
        const source = arriving({ a: 0, b: 150, c: 480, d: 660, e: 5000 });
        const pauseAfter = (index) => (index === 0 ? 300 : 90);
        expect(await timeline(chunked(source), pauseAfter)).toBe(
          'a@100 b@400 c@580 d@760 e@5000 end@5090',
        );
      });

      test('holds no chunk back when items are far apart', async () => {
        const times = { a: 0, b: 150, c: 550, d: 850, e: 5000 };
        expect(await slowly(times)).toBe('a@100 b@400 c@700 d@1000 e@5000 end@5300');
      });
    });

    test('keeps the failure of the read in flight for the next read', async () => {
      const source = arriving([
        ['a', 0],
        [boom, 150],
      ]);
      expect(await timeline(chunked(source), () => 100)).toBe('a@100 boom@200');
    });

    test('leaves no timer when the source fails within a chunk', async () => {
      expect(await timeline(chunked(spySource(['a', boom])))).toMatch(/boom@0$/);
    });

    test('pulls nothing beyond a full chunk', async () => {
      const source = spySource([...'abcdef']);
      expect(await timeline(chunked(source).take(1))).toBe('abc@0 end@0');
      expect(source).toMatchObject({ pulls: 3, closes: 1 });
    });

    test('a stop after a short chunk abandons the read in flight', async () => {
      const slow = deferred();
      const source = spySource(['a', slow.promise]);
      expect(await timeline(chunked(source).take(1))).toBe('a@100 end@100');
      expect(source.closes).toBe(1);
      slow.reject(later);
    });

    test('a stop within a chunk clears its timer', async () => {
      await stopDuringRead(open(chunked(spySource(['a', stuck()]))));
      expect(jest.getTimerCount()).toBe(0);
    });
  });

  describe('rateLimit', () => {
    const limited = (source) => AsyncIter.from(source).rateLimit(2, 100);

    test.each([
      ['a burst', { a: 0, b: 0, c: 0, d: 0, e: 0 }, 'a@0 b@0 c@100 d@100 e@200 end@200'],
      ['a slow source', { a: 0, b: 60, c: 120, d: 180 }, 'a@0 b@60 c@120 d@180 end@180'],
      ['a burst across a boundary', { a: 0, b: 90, c: 90, d: 90 }, 'a@0 b@90 c@100 d@190 end@190'],
      ['a burst after a lull', { a: 900, b: 900, c: 900 }, 'a@900 b@900 c@1000 end@1000'],
    ])('lets at most two items into any 100 ms of %s', async (_name, times, expected) => {
      expect(await timeline(limited(arriving(times)))).toBe(expected);
    });

    test('a pause of the consumer earns no extra items', async () => {
      const pauseAfter = (index) => (index === 0 ? 500 : 0);
      expect(await timeline(limited([...'abcd']), pauseAfter)).toBe(
        'a@0 b@500 c@500 d@600 end@600',
      );
    });

    test('paces the calls of a concurrent stage after it', async () => {
      const slowly = (value) => sleep(250).then(() => value);
      const chain = limited([...'abc']).map(slowly, { concurrency: 9 });
      expect(await timeline(chain)).toBe('a@250 b@250 c@350 end@350');
    });

    test('each pass has an allowance of its own', async () => {
      const chain = limited([...'ab']);
      expect([await timeline(chain), await timeline(chain)]).toEqual(
        Array(2).fill('a@0 b@0 end@0'),
      );
    });

    test('is not misled when the system clock is set back', async () => {
      const iterator = open(limited([...'abc']));
      await Promise.all([iterator.next(), iterator.next()]);
      jest.setSystemTime(-3_600_000);
      const onThird = jest.fn();
      iterator.next().then(onThird);
      await jest.advanceTimersByTimeAsync(100);
      expect(onThird).toHaveBeenCalled();
      await iterator.return();
    });

    test.each([
      ['makes up for a timer that fires early', 99.5, 'a@0 b@0 c@101 end@101'],
      ['trusts fake timers that leave the clock alone', 0, 'a@0 b@0 c@100 end@100'],
    ])('%s', async (_name, clockAtExpiry, expected) => {
      jest.spyOn(performance, 'now').mockImplementation(() => Date.now() && clockAtExpiry);
      expect(await timeline(limited([...'abc']))).toBe(expected);
    });

    test('a stop during a wait clears its timer and closes the source', async () => {
      const source = spySource([...'abcd']);
      const iterator = open(limited(source));
      await Promise.all([iterator.next(), iterator.next()]);
      await stopDuringRead(iterator);
      expect(jest.getTimerCount()).toBe(0);
      expect(source.closes).toBe(1);
    });
  });

  describe('timeout', () => {
    const timed = (source) => AsyncIter.from(source).timeout(100);

    test('limits each read, not the pass', async () => {
      const source = arriving({ a: 99, b: 198, c: 297 });
      expect(await timeline(timed(source))).toBe('a@99 b@198 c@297 end@297');
    });

    test('does not count the time that the consumer takes', async () => {
      expect(await timeline(timed(spySource([...'ab'])), () => 500)).toBe('a@0 b@500 end@1000');
    });

    test('fails with a TimeoutError, closes the source and abandons its read', async () => {
      const slow = deferred();
      const source = arriving({ a: 50 }, slow.promise);
      expect(await timeline(timed(source))).toBe('a@50 TimeoutError@150');
      expect(source.closes).toBe(1);
      slow.reject(later);
    });

    test('covers the callbacks before it, and aborts them', async () => {
      const signals = [];
      const hang = (_value, _index, signal) => (signals.push(signal), stuck());
      expect(await timeline(timed(AsyncIter.items(1).map(hang)))).toBe('TimeoutError@100');
      expect(signals[0].aborted).toBe(true);
    });

    test('passes an upstream error on', async () => {
      expect(await timeline(timed(spySource(['a', boom])))).toBe('a@0 boom@0');
    });

    test('stops its timer when a read that was left to a cache is answered', async () => {
      const slow = deferred();
      const cached = timed(spySource([slow.promise])).cache();
      await stopDuringRead(open(cached));
      slow.resolve('a');
      await settle();
      expect(jest.getTimerCount()).toBe(0);
      expect(await cached.toArray()).toEqual(['a']);
    });

    test('can be caught', async () => {
      const chain = timed(spySource([stuck()])).catch(() => ['fallback']);
      expect(await timeline(chain)).toBe('fallback@100 end@100');
    });

    // setTimeout fires at once when its delay does not fit in 32 bits.
    test('waits out a limit of 30 days', async () => {
      const chain = AsyncIter.from(arriving({ a: 50 })).timeout(30 * 24 * 3_600_000);
      expect(await timeline(chain)).toBe('a@50 end@50');
    });
  });
});
