import { EventEmitter, on } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  END,
  isPending,
  item,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
  upTo,
} from './support/probes.js';

// Each is a stream that holds the given items and then waits, with the means to drive it.
const STREAMS = {
  'a Node stream': (items) => {
    const stream = new PassThrough({ objectMode: true });
    for (const value of items) stream.write(value);
    return {
      stream,
      end: () => stream.end(),
      fail: (error) => stream.destroy(error),
      wasStopped: () => stream.destroyed,
    };
  },
  'a web stream': (items) => {
    let controller;
    const cancel = jest.fn();
    const stream = new ReadableStream({ start: (given) => (controller = given), cancel });
    for (const value of items) controller.enqueue(value);
    return {
      stream,
      end: () => controller.close(),
      fail: (error) => controller.error(error),
      wasStopped: () => cancel.mock.calls.length === 1,
    };
  },
};

withoutLeaks(() => {
  describe.each(Object.entries(STREAMS))('%s as a source', (_name, create) => {
    test('is read to its end', async () => {
      const { stream, end } = create(['a', 'b']);
      const items = AsyncIter.from(stream).toArray();
      expect(await isPending(items)).toBe(true);
      end();
      expect(await items).toEqual(['a', 'b']);
    });

    test.each([
      ['an early stop', (chain) => chain.first()],
      ['a failure downstream', (chain) => drain(chain.map(() => Promise.reject(boom)))],
      ['a stop during a read', (chain) => stopDuringRead(open(chain.skip(1)))],
      [
        'a timeout',
        (chain) => Promise.all([drain(chain.timeout(10)), jest.advanceTimersByTimeAsync(10)]),
      ],
    ])('is stopped by %s', async (_how, consume) => {
      const { stream, wasStopped } = create(['a']);
      await consume(AsyncIter.from(stream));
      expect(wasStopped()).toBe(true);
    });

    test('is stopped during a read as the inner source of a flatMap', async () => {
      const { stream, wasStopped } = create([]);
      await stopDuringRead(open(AsyncIter.items(stream).flatMap((inner) => inner)));
      expect(wasStopped()).toBe(true);
    });

    test('fails the pending read', async () => {
      const { stream, fail } = create(['a']);
      const seen = drain(AsyncIter.from(stream));
      await settle();
      fail(boom);
      expect(await seen).toEqual(['a', boom]);
    });

    test('that fails between two reads fails the second', async () => {
      const { stream, fail } = create(['a']);
      const iterator = open(AsyncIter.from(stream));
      await iterator.next();
      fail(boom);
      await settle();
      await expect(iterator.next()).rejects.toBe(boom);
    });

    test('that fails beyond what was read does not fail an early stop', async () => {
      const { stream, fail } = create(['a']);
      const iterator = open(AsyncIter.from(stream));
      await iterator.next();
      fail(boom);
      await settle();
      expect(await iterator.return()).toEqual(END);
    });
  });

  test('an early stop reports the failure of a web stream to cancel', async () => {
    const stream = new ReadableStream({
      pull: (controller) => controller.enqueue('a'),
      cancel: () => Promise.reject(boom),
    });
    await expect(AsyncIter.from(stream).first()).rejects.toBe(boom);
  });

  test('a Node stream that is destroyed before its end is an error, not a short pass', async () => {
    const { stream } = STREAMS['a Node stream'](['a']);
    const seen = await drain(AsyncIter.from(stream).tap(() => void stream.destroy()));
    expect(seen).toMatchObject(['a', { code: 'ERR_STREAM_PREMATURE_CLOSE' }]);
  });

  test('a Node stream is read no further ahead than its own buffer', async () => {
    const read = jest.fn(() => stream.push('a'));
    const stream = new Readable({ objectMode: true, highWaterMark: 2, read });
    await open(AsyncIter.from(stream)).next();
    await settle();
    expect(read.mock.calls.length).toBeLessThanOrEqual(4);
  });

  test('a web stream is unlocked after a pass, however it ended', async () => {
    const [finished, stopped] = [ReadableStream.from([1]), ReadableStream.from([1, 2])];
    await Promise.all([AsyncIter.from(finished).last(), AsyncIter.from(stopped).first()]);
    expect([finished.locked, stopped.locked]).toEqual([false, false]);
  });

  describe('events.on as a source', () => {
    let emitter;
    beforeEach(() => void (emitter = new EventEmitter()));
    afterEach(() => expect(emitter.eventNames()).toEqual([]));

    describe.each([
      ['without a signal', () => on(emitter, 'line')],
      ['with the signal', (signal) => on(emitter, 'line', { signal })],
    ])('%s', (_name, listen) => {
      const lines = AsyncIter.from(listen).map(([line], index) => line + index);

      test('yields the events of each pass, and stops listening', async () => {
        for (let pass = 0; pass < 2; pass++) {
          const firstTwo = lines.take(2).toArray();
          await settle();
          for (const line of 'abc') emitter.emit('line', line);
          expect(await firstTwo).toEqual(['a0', 'b1']);
        }
      });

      test('stops listening during a read', () => stopDuringRead(open(lines)));

      test('fails with an error event', async () => {
        const seen = drain(lines);
        await settle();
        emitter.emit('line', 'a');
        emitter.emit('error', boom);
        expect(await seen).toEqual(['a0', boom]);
      });
    });
  });

  describe.each([
    ['Readable.from', (chain) => Readable.from(chain, { highWaterMark: 1 })],
    ['pipeline', (chain) => chain],
  ])('%s as a consumer', (_name, adapt) => {
    function pump(source, write) {
      const chain = AsyncIter.from(source).map(async (n, index) => n + index, { concurrency: 2 });
      return pipeline(adapt(chain), new Writable({ objectMode: true, highWaterMark: 1, write }));
    }

    test('gets every item', async () => {
      const written = [];
      await pump(spySource(upTo(4)), (value, _encoding, done) => done(void written.push(value)));
      expect(written).toEqual([0, 2, 4, 6]);
    });

    test('holds the source back while the destination is full', async () => {
      const source = spySource(upTo(99));
      expect(await isPending(pump(source, () => {}))).toBe(true);
      expect(source.pulls).toBeLessThan(10);
    });

    test('gets the error of the source', async () => {
      await expect(pump(spySource([boom]), () => {})).rejects.toBe(boom);
    });

    test('closes the source when the destination fails', async () => {
      const source = spySource(upTo(99));
      await expect(pump(source, (_value, _encoding, done) => done(boom))).rejects.toBe(boom);
      await settle();
      expect(source.closes).toBe(1);
    });
  });

  test('destroying Readable.from closes a source that is stuck', async () => {
    const source = spySource([stuck()]);
    const stream = Readable.from(AsyncIter.from(source)).resume();
    await settle();
    stream.destroy();
    await settle();
    expect(source.closes).toBe(1);
  });

  describe('toReadableStream', () => {
    const readerOf = (source) => AsyncIter.from(source).toReadableStream().getReader();

    test('is a web stream that a Response can send', async () => {
      const bytes = AsyncIter.items('a', 'b').map((text, index) => Buffer.from(text + index));
      expect(await new Response(bytes.toReadableStream()).text()).toBe('a0b1');
    });

    test('pulls an item only when one is read', async () => {
      const source = spySource([0, undefined, 2]);
      const reader = readerOf(source);
      await settle();
      expect(source.opens).toBe(0);
      expect(await Promise.all([reader.read(), reader.read()])).toEqual([item(0), item(undefined)]);
      await settle();
      expect(source.pulls).toBe(2);
    });

    test('fails after the items before the error', async () => {
      const stream = AsyncIter.from(spySource([1, 2, boom])).toReadableStream();
      expect(await drain(AsyncIter.from(stream).tap(settle))).toEqual([1, 2, boom]);
    });

    test('cancelling awaits the close of the source', async () => {
      const closing = deferred();
      const reader = readerOf(spySource(upTo(9), () => closing.promise));
      await reader.read();
      const cancelled = reader.cancel();
      expect(await isPending(cancelled)).toBe(true);
      closing.resolve();
      await cancelled;
    });

    test('cancelling during a read closes the source', async () => {
      const source = spySource([stuck()]);
      const reader = readerOf(source);
      const read = reader.read();
      await settle();
      await reader.cancel();
      expect(await read).toEqual(END);
      expect(source.closes).toBe(1);
    });
  });
});
