import { runInNewContext } from 'node:vm';
import { AsyncIter, Iter } from 'iterloom';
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
  upTo,
} from './support/probes.js';

const once = AsyncIter.items(0);

// The ways in which a callback that has a signal can make a source.
const WITH_SIGNAL = {
  from: (make) => AsyncIter.from(make),
  flatMap: (make) => once.flatMap((_item, _index, signal) => make(signal)),
  'async flatMap': (make) => once.flatMap(async (_item, _index, signal) => make(signal)),
};
const CONCURRENT = {
  'concurrent flatMap': (make) =>
    once.flatMap((_item, _index, signal) => make(signal), { concurrency: 2 }),
};
const PAGED = {
  paginate: (make) => AsyncIter.paginate(async () => ({ items: await make() })),
  paginateOffset: (make) => AsyncIter.paginateOffset(make, { pageSize: 2, prefetch: 1 }),
};
const OTHERS = {
  flat: (make) => once.map(make).flat(),
  'deep flat': (make) => once.map(make).flat(2),
  catch: (make) => AsyncIter.from(spySource([later])).catch(make),
  traverse: (make) => AsyncIter.traverse(0, (node) => (node === 0 ? make() : null)).skip(1),
};

function signalled(build, make) {
  let given;
  return { chain: build((signal) => ((given = signal), make())), aborted: () => given.aborted };
}

withoutLeaks(() => {
  describe.each(Object.entries({ ...WITH_SIGNAL, ...CONCURRENT, ...PAGED, ...OTHERS }))(
    'a promise in an array made for %s is not unhandled',
    (_name, build) => {
      test('when it fails before its turn', async () => {
        const slow = deferred();
        const seen = drain(build(() => [slow.promise, Promise.reject(boom)]));
        await settle();
        slow.resolve('a');
        expect(await seen).toEqual(['a', boom]);
      });

      test('when it is of another realm', async () => {
        const Foreign = runInNewContext('Promise');
        expect(await build(() => ['a', Foreign.reject(boom)]).first()).toBe('a');
      });

      test('when its turn never comes', async () => {
        expect(await build(() => ['a', Promise.reject(boom)]).first()).toBe('a');
      });
    },
  );

  test.each(Object.entries({ ...WITH_SIGNAL, ...CONCURRENT, ...PAGED, ...OTHERS }))(
    'an array that reaches %s after a stop leaves nothing unhandled',
    async (_name, build) => {
      const slow = deferred();
      await stopDuringRead(open(build(() => slow.promise)));
      slow.resolve([Promise.reject(boom)]);
    },
  );

  test.each([1, 2])(
    'a map with concurrency %i does not look into its results',
    async (concurrency) => {
      const look = jest.fn();
      const result = [Object.defineProperty({}, 'then', { get: look })];
      const slow = deferred();
      await once.map(async () => result, { concurrency }).count();
      await stopDuringRead(open(once.map(() => slow.promise, { concurrency })));
      slow.resolve(result);
      await settle();
      expect(look).not.toHaveBeenCalled();
    },
  );

  test('catch iterates a fallback that is also a promise', async () => {
    const query = Object.assign(Promise.resolve({}), {
      [Symbol.asyncIterator]: () => open(spySource(['a'])),
    });
    expect(await OTHERS.catch(() => query).toArray()).toEqual(['a']);
  });

  test('children that reach traverse after a stop are let go', async () => {
    const slow = deferred();
    const cancel = jest.fn();
    await stopDuringRead(open(OTHERS.traverse(() => slow.promise)));
    slow.resolve(new ReadableStream({ cancel }));
    await settle();
    expect(cancel).toHaveBeenCalledTimes(1);
  });

  describe.each(Object.entries({ ...WITH_SIGNAL, ...CONCURRENT }))(
    'the signal of %s',
    (_name, build) => {
      test.each([
        ['a promise in an array', () => [stuck()]],
        ['a read that follows a Response', () => spySource([new Response(), stuck()])],
      ])('aborts on a stop during %s', async (_what, make) => {
        const { chain, aborted } = signalled(build, make);
        await stopDuringRead(open(chain.skip(1)));
        expect(aborted()).toBe(true);
      });

      test.each([
        ['an array with promises left', true, () => ['a', stuck()]],
        ['a source that may have more', true, () => spySource(upTo(99))],
        ['an array with no promise left', false, () => [Promise.resolve('a'), ...upTo(99)]],
        ['an Iter of a Response', false, () => Iter.items(new Response())],
      ])('after first() of %s has aborted: %p', async (_what, expected, make) => {
        const { chain, aborted } = signalled(build, make);
        await chain.first();
        expect(aborted()).toBe(expected);
      });
    },
  );

  describe.each(Object.entries(WITH_SIGNAL))(
    'a Response from %s keeps its signal',
    (_name, build) => {
      test('in an async source, which still closes', async () => {
        const source = spySource([new Response(), stuck()]);
        const { chain, aborted } = signalled(build, () => source);
        await chain.first();
        expect([aborted(), source.closes]).toEqual([false, 1]);
      });

      test('in an array of promises', async () => {
        const { chain, aborted } = signalled(build, () => [
          Promise.resolve(new Response()),
          stuck(),
        ]);
        await chain.first();
        expect(aborted()).toBe(false);
      });
    },
  );

  describe.each([true, false])('a concurrent flatMap over promises, ordered %p', (ordered) => {
    const options = { concurrency: 2, ordered };

    test('awaits one at a time in each inner source', async () => {
      const start = jest.fn(stuck);
      const chain = AsyncIter.from(upTo(9)).flatMap(() => Iter.range(1, 5).map(start), options);
      await stopDuringRead(open(chain));
      expect(start).toHaveBeenCalledTimes(2);
    });

    test('awaits any thenable in an array', async () => {
      const chain = once.flatMap(() => [{ then: (resolve) => resolve('a') }], options);
      expect(await chain.toArray()).toEqual(['a']);
    });

    test('closes the inner source whose promise fails', async () => {
      const slow = deferred();
      const cleanUp = jest.fn();
      function* inner() {
        try {
          yield slow.promise;
          yield Promise.reject(boom);
        } finally {
          cleanUp();
        }
      }
      const seen = drain(once.flatMap(inner, options));
      await settle();
      slow.resolve('a');
      expect(await seen).toEqual(['a', boom]);
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });
  });
});
