// When a chain that is read an item at a time gets generated code.
import { loadLibrary, restoreFunction } from './support/fresh-library.js';

afterEach(restoreFunction);

function warmLibrary(compileAfter = 0) {
  const library = loadLibrary();
  const { settings } = jest.requireActual('../../src/engine/settings.js');
  Object.assign(settings, { warmAfter: 0, compileAfter });
  return library;
}

const upTo = (length) => Array.from({ length }, (_, index) => index);

// prettier-ignore
test.each([
  ['a map', 64, (Iter, length) => Iter.from(upTo(length)).map(String)],
  ['a take of a short range', 64, (Iter, length) => Iter.range(1, 127).take(length)],
  ['a take of a long range', 32, (Iter, length) => Iter.range(1, 128).take(length)],
  ['an operator', 22, (Iter, length) => Iter.from(upTo(length)).dedupe()],
  ['a Set', 22, (Iter, length) => Iter.from(new Set(upTo(length))).map(String)],
  ['a sort, whatever follows', 22, (Iter, length) => Iter.from(upTo(length)).order().flatMap((n) => [n]).take(2)],
  ['a flatMap, whatever take it follows', 10, (Iter, length) => Iter.from(upTo(length)).take(2).flatMap((n) => [n])],
])('%s has a loop before its first item from %i items on', (_, fewest, build) => {
  const loopsAt = (length) => {
    const { Iter, texts } = warmLibrary();
    build(Iter, length)[Symbol.iterator]();
    return texts.length;
  };
  expect([fewest - 1, fewest].map(loopsAt)).toEqual([0, 1]);
});

test('short loops earn it between them, each with a quarter of its items', () => {
  const { Iter, texts } = warmLibrary(250);
  const loopsAfterRun = () => {
    expect([...Iter.from(upTo(100)).map(String)]).toEqual(upTo(100).map(String));
    return texts.length;
  };
  expect(upTo(12).map(loopsAfterRun)).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1]);
});

test('a short script compiles nothing', () => {
  const { Iter, texts } = loadLibrary();
  const chain = Iter.from(upTo(100)).flatMap((n) => [n]);
  for (let run = 0; run < 600; run++) expect(chain[Symbol.iterator]().next().value).toBe(0);
  expect(texts).toEqual([]);
});

test('only a long one shows a `for…of` a class of its own', () => {
  const { Iter, texts } = warmLibrary();
  const classOf = (length) => Iter.from(upTo(length)).map(String)[Symbol.iterator]().constructor;
  expect(classOf(100)).toBe(classOf(3));
  expect(texts).toHaveLength(1);
  expect(classOf(5000)).not.toBe(classOf(3));
});

test('a short one refuses to be read or closed by its own callback, and then ends', () => {
  const { Iter, texts } = warmLibrary();
  for (const method of ['next', 'return']) {
    const chain = Iter.from(upTo(100)).map(() => iterator[method]());
    const iterator = chain[Symbol.iterator]();
    expect(() => iterator.next()).toThrow('by its own callbacks');
    expect(iterator.next()).toEqual({ value: undefined, done: true });
  }
  expect(texts).toHaveLength(1);
});

test.each([20, 200])(
  'a push source inside a part of %i items still streams through a concat',
  (length) => {
    const { Iter } = warmLibrary();
    const seen = [];
    const pushed = Iter.fromPush((emit) => [1, 2].every((n) => emit(n) && seen.push('emitted')));
    const part = Iter.from(upTo(length)).flatMap(() => pushed);
    Iter.items(0)
      .concat(part)
      .take(4)
      .forEach((n) => seen.push(n));
    expect(seen).toEqual([0, 1, 'emitted', 2, 'emitted', 1]);
  },
);

test.each([
  ['catch', (_, chain) => chain.catch(() => [])],
  ['finally', (_, chain) => chain.finally(() => {})],
  ['prepend', (_, chain) => chain.prepend()],
  ['flatMap', (Iter, chain) => Iter.items(0).flatMap(() => chain)],
])('%s reads only a long chain through a generated iterator', (_, relay) => {
  const { Iter } = warmLibrary();
  const callerAt = (length) => {
    const stacks = Iter.from(upTo(length)).map(() => new Error().stack);
    return relay(Iter, stacks).last().split('\n')[2];
  };
  expect(callerAt(128)).toMatch(/read \(eval/);
  expect(callerAt(127)).not.toMatch(/read \(eval/);
});
