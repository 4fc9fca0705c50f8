import { Readable } from 'node:stream';
import { AsyncIter, AsyncIter2, DONE, Iter, SpentSourceError } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  later,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
} from './support/probes.js';

const ITEMS = ['a', 'b', 'c'];
const INDEXED = ['a0', 'b1', 'c2'];
const indexed = (source) => AsyncIter.from(source).map((value, index) => value + index);

function* generate() {
  yield* ITEMS;
}
async function* generateAsync() {
  yield* ITEMS;
}
const bare = (iterator) => ({ next: () => iterator.next() });

const REUSABLE = {
  'an array': () => ITEMS,
  'a string': () => 'abc',
  'a Set': () => new Set(ITEMS),
  'an Iter': () => Iter.from(ITEMS),
  'an AsyncIter': () => AsyncIter.from(ITEMS),
  'an async iterable': () => spySource(ITEMS),
  'an array of promises': () => ITEMS.map(async (value) => value),
  'an Iter of promises': () => Iter.from(ITEMS).map((value) => Promise.resolve(value)),
};
const ONE_SHOT = {
  'a generator object': generate,
  'an async generator object': generateAsync,
  'a bare iterator': () => bare(generate()),
  'a bare async iterator': () => bare(generateAsync()),
  'a Node stream': () => Readable.from(ITEMS),
  'a web stream': () => ReadableStream.from(ITEMS),
  // Some browsers' streams have no async iterator.
  'a web stream with only a reader': () =>
    Object.assign(ReadableStream.from(ITEMS), { [Symbol.asyncIterator]: undefined }),
};
const WAYS_TO_GIVE = {
  itself: (source) => source,
  'in a promise': (source) => Promise.resolve(source),
  'by a function': (source) => () => source,
  'by an async function': (source) => async () => source,
};

withoutLeaks(() => {
  describe.each(Object.entries(WAYS_TO_GIVE))('a source given %s', (_way, give) => {
    test.each(Object.entries(REUSABLE))('%s is read on each pass', async (_name, make) => {
      const chain = indexed(give(make()));
      expect([await drain(chain), await chain.toArray()]).toEqual([INDEXED, INDEXED]);
    });

    test.each(Object.entries(ONE_SHOT))('%s is read once, then is spent', async (_name, make) => {
      const chain = indexed(give(make()));
      expect(await chain.toArray()).toEqual(INDEXED);
      await expect(chain.toArray()).rejects.toThrow(SpentSourceError);
    });
  });

  test.each(Object.entries(ONE_SHOT))('a function makes %s for each pass', async (_name, make) => {
    const chain = indexed(make);
    expect(await Promise.all([drain(chain), chain.toArray()])).toEqual([INDEXED, INDEXED]);
  });

  test('a promise may hold a function, and may be any thenable', async () => {
    expect(await drain(indexed(Promise.resolve(generateAsync)))).toEqual(INDEXED);
    expect(await drain(indexed({ then: (resolve) => resolve(ITEMS) }))).toEqual(INDEXED);
  });

  test.each([
    ['a rejected promise', () => Promise.reject(boom)],
    ['a function that rejects', () => () => Promise.reject(boom)],
    [
      'a function that throws',
      () => () => {
        throw boom;
      },
    ],
  ])('%s fails the pass', async (_name, make) => {
    await expect(AsyncIter.from(make()).toArray()).rejects.toBe(boom);
  });

  test.each([42, null, {}])('a promise or function that gives %p is a TypeError', async (value) => {
    await expect(AsyncIter.from(Promise.resolve(value)).toArray()).rejects.toThrow(TypeError);
    await expect(AsyncIter.from(() => value).toArray()).rejects.toThrow(TypeError);
  });

  describe('promises among the items of a synchronous source', () => {
    test('are awaited only when reached', async () => {
      const unreached = { then: jest.fn() };
      const chain = AsyncIter.from([Promise.resolve(1), 2, unreached]);
      expect(await chain.take(2).toArray()).toEqual([1, 2]);
      expect(unreached.then).not.toHaveBeenCalled();
    });

    test('fail the pass at their place, and the source is closed', async () => {
      const cleanUp = jest.fn();
      function* failSecond() {
        try {
          yield* [1, { then: (_resolve, reject) => reject(boom) }, 3];
        } finally {
          cleanUp();
        }
      }
      expect(await drain(AsyncIter.from(failSecond))).toEqual([1, boom]);
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });
  });

  describe('the signal of a source function', () => {
    function signalled(source) {
      const signals = [];
      return { signals, chain: AsyncIter.from((signal) => (signals.push(signal), source)) };
    }

    test('does not abort when the source is read to its end', async () => {
      const { signals, chain } = signalled(spySource(ITEMS));
      await chain.toArray();
      expect(signals[0].aborted).toBe(false);
    });

    test.each([
      ['opening', stuck],
      ['a read', () => spySource([stuck()])],
    ])('aborts when its own pass stops during %s', async (_name, make) => {
      const { signals, chain } = signalled(make());
      const [stopped, running] = [open(chain), open(chain)];
      running.next();
      await stopDuringRead(stopped);
      expect(signals.map((signal) => signal.aborted)).toEqual([false, true]);
    });
  });

  describe('a pass that stops while its source is opening', () => {
    test('destroys the stream that arrives too late', async () => {
      const opening = deferred();
      await stopDuringRead(open(AsyncIter.from(() => opening.promise)));
      const stream = new Readable({ read() {} });
      opening.resolve(stream);
      await settle();
      expect(stream.destroyed).toBe(true);
    });

    test('leaves no failure to open unhandled', async () => {
      const opening = deferred();
      await stopDuringRead(open(AsyncIter.from(() => opening.promise)));
      opening.reject(later);
    });
  });

  test.each([
    ['items', () => AsyncIter.items('a', Promise.resolve('b')), ['a', 'b']],
    ['empty', () => AsyncIter.empty(), []],
    ['sequence', () => AsyncIter.sequence(async (index) => ITEMS[index] ?? DONE), ITEMS],
    ['unfold', () => AsyncIter.unfold(1, async (n) => (n > 4 ? DONE : [-n, n * 2])), [-1, -2, -4]],
    [
      'traverse, depth first',
      () => AsyncIter.traverse(1, async (n) => (n < 3 ? [n * 2, n * 2 + 1] : null)),
      [1, 2, 4, 5, 3],
    ],
    [
      'traverse, breadth first over async children',
      () => AsyncIter.traverse(1, (n) => spySource(n < 3 ? [n * 2, n * 2 + 1] : []), 'breadth'),
      [1, 2, 3, 4, 5],
    ],
    [
      'concat',
      () => AsyncIter.concat([1], spySource([2]), Promise.resolve([3]), () => Readable.from([4])),
      [1, 2, 3, 4],
    ],
    ['zip', () => AsyncIter.zip(generateAsync, Promise.resolve([1])), [['a', 1]]],
    ['zipLongest', () => AsyncIter.zipLongest([], spySource([1])), [[undefined, 1]]],
  ])('%s awaits what it is given, on each pass', async (_name, build, expected) => {
    const chain = build();
    expect([await drain(chain), await chain.toArray()]).toEqual([expected, expected]);
  });

  test.each([
    ['awaited', { then: (resolve) => resolve([7]) }],
    ['iterated asynchronously', { [Symbol.asyncIterator]: generateAsync }],
  ])('the items of a Map that can be %s are checked as pairs', async (_, members) => {
    const chain = AsyncIter2.from(Object.assign(new Map([['a', 1]]), members));
    await expect(chain.toArray()).rejects.toThrow('each item must be a [key, value] pair');
  });

  test('a bad result of an async handler is named once', async () => {
    const chain = AsyncIter.from(spySource([boom])).catch(async () => 'text');
    await expect(chain.toArray()).rejects.toThrow('catch(): the result of handler must be');
  });
});
