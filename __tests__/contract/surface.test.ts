// The public names: what the entry points export, and what the classes offer.
import * as main from 'iterloom';
import * as node from 'iterloom/node';
import { ASYNC, SYNC } from './flavours.js';
import { rowsOf } from './trial.js';

const sorted = (names) => [...new Set(names)].sort();
const without = (names, others) => names.filter((name) => !others.includes(name));

/** The public string-named properties of an object, inherited ones too. */
function namesOf(object) {
  if (object === Object.prototype || object === Function.prototype) return [];
  const builtIn = typeof object === 'function' ? ['length', 'name', 'prototype'] : ['constructor'];
  const own = without(Object.getOwnPropertyNames(object), builtIn);
  return sorted([...own, ...namesOf(Object.getPrototypeOf(object))]);
}

/** Some methods exist only on a sorted or a shared chain. */
const KINDS = {
  plain: (Class) => Class.empty(),
  sorted: (Class) => Class.empty().orderWith(() => 0),
  cache: (Class) => Class.empty().cache(),
  finishOnce: (Class) => Class.empty().finishOnce(),
};
const methodsOf = (Class, kind) => namesOf(KINDS[kind](Class));

test('the entry points export these names and no others', () => {
  expect(sorted(Object.keys(main))).toEqual(
    sorted('Iter Iter2 AsyncIter AsyncIter2 DONE SpentSourceError configure lines'.split(' ')),
  );
  expect(sorted(Object.keys(node))).toEqual(['readLines', 'readLinesSync', 'walk', 'walkSync']);
});

describe.each([SYNC, ASYNC])('$name', (flavour) => {
  describe.each(['items', 'pairs'])('class of %s', (family) => {
    const Class = flavour[family];
    const rows = rowsOf(flavour).filter((row) => row.family === family);
    const inTable = (...roles) =>
      rows.filter(({ role }) => roles.includes(role)).map(({ method }) => method);

    test('the table has every factory', () => {
      expect(namesOf(Class)).toEqual(sorted(inTable('factory')));
    });

    test('the constructor points to from', () => {
      expect(() => new Class([])).toThrow(`${Class.name}.from()`);
    });

    test('the table has every method', () => {
      const methods = Object.keys(KINDS).flatMap((kind) => methodsOf(Class, kind));
      // These two are not operators; the rules call them on the rows' chains.
      expect(sorted(methods)).toEqual(
        sorted([...inTable('stage', 'terminal'), 'close', 'explain']),
      );
    });

    test('only a chain that holds its source open can be closed and disposed of', () => {
      const dispose = flavour === SYNC ? Symbol.dispose : Symbol.asyncDispose;
      for (const [kind, make] of Object.entries(KINDS)) {
        const type = ['cache', 'finishOnce'].includes(kind) ? 'function' : 'undefined';
        expect([typeof make(Class).close, typeof make(Class)[dispose]]).toEqual([type, type]);
      }
    });
  });
});

describe('the sync and async classes differ only as documented', () => {
  const differences = (sync, async) => ({
    syncOnly: without(sync, async).join(' '),
    asyncOnly: without(async, sync).join(' '),
  });
  const NONE = { syncOnly: '', asyncOnly: '' };

  test('in their factories', () => {
    expect(differences(namesOf(SYNC.items), namesOf(ASYNC.items))).toEqual({
      syncOnly: 'counter iterate product range rangeExclusive rangeStep repeat',
      asyncOnly: 'merge paginate paginateOffset',
    });
    expect(differences(namesOf(SYNC.pairs), namesOf(ASYNC.pairs))).toEqual(NONE);
  });

  test.each(Object.keys(KINDS))('in the methods of a %s chain', (kind) => {
    expect(differences(methodsOf(SYNC.items, kind), methodsOf(ASYNC.items, kind))).toEqual({
      syncOnly: 'bind bindTo combinations let permutations shuffle',
      asyncOnly: 'prefetch rateLimit timeout toReadableStream withSignal',
    });
    expect(differences(methodsOf(SYNC.pairs, kind), methodsOf(ASYNC.pairs, kind))).toEqual(NONE);
  });
});
