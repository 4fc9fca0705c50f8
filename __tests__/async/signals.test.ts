import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import { open, spySource, stopDuringRead, stuck } from './support/probes.js';

/** A callback with exactly this source, in which `wait(signal)` never answers. */
const callbackOf = (source, wait) => new Function('wait', `return ${source}`)(wait);

// Each user of a callback, and how many arguments come before the signal.
const USERS = [
  ['from', 0, (fn) => AsyncIter.from(fn)],
  ['from a promise', 0, (fn) => AsyncIter.from(Promise.resolve(fn))],
  ['fromPush', 1, (fn) => AsyncIter.fromPush(fn)],
  ['paginate', 1, (fn) => AsyncIter.paginate(fn, { start: 0 })],
  ['paginateOffset', 2, (fn) => AsyncIter.paginateOffset(fn, { pageSize: 5 })],
  ['map', 2, (fn) => AsyncIter.items(1).map(fn)],
  ['concurrent map', 2, (fn) => AsyncIter.items(1).map(fn, { concurrency: 2 })],
  ['flatMap', 2, (fn) => AsyncIter.items(1).flatMap(fn)],
  ['tryMap', 2, (fn) => AsyncIter.items(1).tryMap(fn)],
  ['map of pairs', 3, (fn) => AsyncIter.items(1).enumerate().map(fn)],
];

withoutLeaks(() => {
  test('an AbortError from closing is dropped only if the source came from a callback', async () => {
    const error = Object.assign(new Error('stopped'), { name: 'AbortError' });
    const source = () => spySource([1, 2], () => Promise.reject(error));
    expect(await AsyncIter.from(source).first()).toBe(1);
    await expect(AsyncIter.from(Promise.resolve(source())).first()).rejects.toBe(error);
  });

  describe.each(USERS)('a callback of %s', (_, before, use) => {
    const others = ['a', 'b', 'c'].slice(0, before);
    const list = (...more) => [...others, ...more].join();

    test.each([
      `(${list('signal')}) => wait(signal)`,
      `(${list('signal = null')}) => wait(signal)`,
      `(${list('...rest')}) => wait(rest[0])`,
      `(${list('/* ) */ ...rest')}) => wait(rest[0])`,
      `function (${list()}) { return wait(arguments[${before}]) }`,
      `function (${list()}) { return wait(eval('argu' + 'ments')[${before}]) }`,
      `function (${list()}) { return wait(\\u0061rguments[${before}]) }`,
      `((...all) => wait(all[${before}])).bind()`,
      `new Proxy(() => {}, { apply: (_, __, all) => wait(all[${before}]) })`,
      `Object.defineProperty((${list('signal')}) => wait(signal), 'length', { value: 0 })`,
    ])('gets a signal that aborts as %s', async (source) => {
      const wait = jest.fn(stuck);
      await stopDuringRead(open(use(callbackOf(source, wait))));
      expect(wait.mock.calls.map(([signal]) => signal.aborted)).toEqual([true]);
    });

    test.each([`(${list()}) => wait()`, `async function load(${list()}) { await wait() }`])(
      'costs no signal as %s',
      async (source) => {
        const Controller = jest.spyOn(globalThis, 'AbortController');
        const wait = jest.fn(stuck);
        try {
          await stopDuringRead(open(use(callbackOf(source, wait))));
          expect([wait.mock.calls.length, Controller.mock.calls.length]).toEqual([1, 0]);
        } finally {
          Controller.mockRestore();
        }
      },
    );
  });
});
