import { runInNewContext } from 'node:vm';
import { AsyncIter } from 'iterloom';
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
  stopDuringRead,
  stuck,
} from './support/probes.js';

/** Emits the items until told to stop, and records each answer. */
function producerOf(items) {
  const producer = { answers: [], signals: [] };
  producer.chain = AsyncIter.fromPush(async (emit, signal) => {
    producer.signals.push(signal);
    for (const value of items) {
      producer.answers.push(await emit(value));
      if (!producer.answers.at(-1)) return;
    }
  });
  return producer;
}

withoutLeaks(() => {
  test('runs the producer anew for each pass, and never aborts one that finished', async () => {
    const { chain, signals } = producerOf(['a', undefined, 'c']);
    expect(signals).toEqual([]);
    const indexed = chain.map((value, index) => `${value}${index}`);
    expect(await indexed.toArray()).toEqual(['a0', 'undefined1', 'c2']);
    expect(await drain(indexed)).toEqual(['a0', 'undefined1', 'c2']);
    expect(signals.map((signal) => signal.aborted)).toEqual([false, false]);
  });

  test('emit resolves only when the consumer asks for the next item', async () => {
    const { chain, answers } = producerOf(['a', 'b']);
    const iterator = open(chain);
    expect(await iterator.next()).toEqual(item('a'));
    await settle();
    expect(answers).toEqual([]);
    expect(await iterator.next()).toEqual(item('b'));
    await settle();
    expect(answers).toEqual([true]);
    expect(await iterator.next()).toEqual(END);
  });

  test('emit resolves to false, and the signal aborts, once the consumer has stopped', async () => {
    const { chain, answers, signals } = producerOf(['a', 'b', 'c']);
    expect(await chain.take(2).toArray()).toEqual(['a', 'b']);
    expect(answers).toEqual([true, false]);
    expect(signals[0].aborted).toBe(true);
  });

  test('a stop waits for the clean-up of a producer that was paused in emit', async () => {
    const cleanUp = deferred();
    const first = AsyncIter.fromPush((emit) => emit('a').then(() => cleanUp.promise)).first();
    expect(await isPending(first)).toBe(true);
    cleanUp.resolve();
    expect(await first).toBe('a');
  });

  test('a stop does not wait for a busy producer, whose next emit resolves to false', async () => {
    const produce = jest.fn(stuck);
    await stopDuringRead(open(AsyncIter.fromPush((emit, signal) => produce(emit, signal))));
    const [emit, signal] = produce.mock.calls[0];
    expect(signal.aborted).toBe(true);
    expect(await emit('too late')).toBe(false);
  });

  test('a producer that fails after it was abandoned is not unhandled', async () => {
    const work = deferred();
    await stopDuringRead(open(AsyncIter.fromPush(() => work.promise)));
    work.reject(later);
  });

  test('a failure comes after the items emitted before it', async () => {
    const chain = AsyncIter.fromPush(async (emit) => {
      await emit('a');
      throw boom;
    });
    expect(await drain(chain)).toEqual(['a', boom]);
  });

  test('a failure downstream stops the producer', async () => {
    const { chain, answers } = producerOf(['a', 'b']);
    await expect(chain.forEach(() => Promise.reject(boom))).rejects.toBe(boom);
    expect(answers).toEqual([false]);
  });

  test('emits that overlap lose nothing', async () => {
    const chain = AsyncIter.fromPush((emit) => Promise.all([emit('a'), emit('b'), emit('c')]));
    expect(await chain.toArray()).toEqual(['a', 'b', 'c']);
    expect(await chain.first()).toBe('a');
  });

  test('turns a page-callback API into a stream that stops its paging', async () => {
    const served = [];
    async function eachPage(onPage) {
      for (let page = 0; ; page++) {
        served.push(page);
        if (!(await onPage([page * 2, page * 2 + 1]))) return;
      }
    }
    expect(await AsyncIter.fromPush(eachPage).flat().take(3).toArray()).toEqual([0, 1, 2]);
    expect(served).toEqual([0, 1]);
  });

  test.each([
    ['this', Promise],
    ['another', runInNewContext('Promise')],
  ])('a promise of %s realm that fails behind another is not unhandled', async (_realm, Kind) => {
    const slow = deferred();
    const seen = drain(
      AsyncIter.fromPush(async (emit) => {
        await Promise.all([emit(slow.promise), emit(Kind.reject(boom))]);
      }),
    );
    await settle();
    slow.resolve('a');
    expect(await seen).toEqual(['a', boom]);
  });
});
