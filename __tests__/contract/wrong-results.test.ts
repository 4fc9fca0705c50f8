// What a chain says when a callback returns the wrong kind of thing.
import { runInNewContext } from 'node:vm';
import { AsyncIter, Iter } from 'iterloom';
import { failOnUnhandledRejections } from '../async/support/leaks.js';
import { boom, drain } from '../async/support/probes.js';

failOnUnhandledRejections();

const fail = () => {
  throw boom;
};

test.each([
  ['from', (fn) => Iter.from(fn)],
  ['flatMap', (fn) => Iter.items(1).flatMap(fn)],
  ['traverse', (fn) => Iter.traverse(1, fn)],
  ['unfold', (fn) => Iter.unfold(1, fn)],
  ['catch', (fn) => Iter.items(1).map(fail).catch(fn)],
  ['bind', (fn) => Iter.items({}).bind('name', fn)],
])('%s refuses a promise that fails, and leaves nothing unhandled', (method, build) => {
  const chain = build(() => Promise.reject(boom));
  expect(() => chain.toArray()).toThrow(new RegExp(`^${method}\\(.*promise.*AsyncIter`));
});

test.each([
  ['Iter', Iter, () => {}],
  ['AsyncIter', AsyncIter, () => null],
  ['AsyncIter, after a wait', AsyncIter, async () => {}],
  ['AsyncIter, from another realm', AsyncIter, runInNewContext('async () => {}')],
])('a catch of %s that returns nothing keeps the error as the cause', async (_, Chain, handler) => {
  const [error] = await drain(Chain.items(1).map(fail).catch(handler));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(/^catch\(\): the result of handler.*Return \[\] to end/);
  expect(error.cause).toBe(boom);
});

test.each([Iter, AsyncIter])(
  'a flatMap of %p that returns a record says to wrap it',
  async (Chain) => {
    const [error] = await drain(Chain.items(1).flatMap((id) => ({ id })));
    expect(error.message).toMatch(/^flatMap\(\).*a plain object\. Return \[item\]/);
  },
);

test('a refused promise is not left unhandled where `Promise` has been replaced', () => {
  const NativePromise = Promise;
  globalThis.Promise = class extends NativePromise {};
  try {
    const chain = Iter.items(1).filter(async () => fail());
    expect(() => chain.count()).toThrow(/returned a promise/);
  } finally {
    globalThis.Promise = NativePromise;
  }
});
