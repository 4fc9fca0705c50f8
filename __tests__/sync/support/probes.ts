import { Iter } from 'iterloom';

export const boom = new Error('boom');

export function fail() {
  throw boom;
}

export const FALSY = [0, '', false, null, undefined, NaN];

export function* generate(items) {
  yield* items;
}

/**
 * A reusable source that counts what is done to it, and reports it to `log` too.
 * An item that is `boom` is thrown, not yielded.
 */
export function probe(items, name = 'source', log = []) {
  const source = {
    opens: 0,
    pulls: 0,
    closes: 0,
    [Symbol.iterator]() {
      const iterator = items[Symbol.iterator]();
      source.opens++;
      log.push(`open ${name}`);
      return {
        next() {
          source.pulls++;
          log.push(`pull ${name}`);
          const step = iterator.next();
          return step.value === boom ? fail() : step;
        },
        return() {
          source.closes++;
          log.push(`close ${name}`);
          return { done: true, value: undefined };
        },
      };
    },
  };
  return source;
}

/** A sort cannot tell how many of these will come, and so never takes them all for a limit. */
export const uncounted = (items) => Iter.from(() => items);

/** An array that counts the reads of its elements. */
export function countReads(items) {
  const counter = { reads: 0 };
  const array = new Proxy(items, {
    get(target, property, receiver) {
      if (typeof property === 'string' && /^\d+$/.test(property)) counter.reads++;
      return Reflect.get(target, property, receiver);
    },
  });
  return { array, counter };
}

/** What `run` gives, and how often it called the built-in sort. */
export function countSorts(run) {
  const sort = jest.spyOn(Array.prototype, 'sort');
  try {
    return [run(), sort.mock.calls.length];
  } finally {
    sort.mockRestore();
  }
}

/** The items that a pass gives before it fails, and what it throws. */
export function readUntilError(chain) {
  const items = [];
  try {
    for (const item of chain) items.push(item);
  } catch (error) {
    return { items, error };
  }
  return { items };
}

/** The two ways to run a pass, for behaviour that must not depend on which is used. */
export const PASSES = [
  ['a terminal', (chain) => chain.toArray()],
  ['for…of', (chain) => [...chain]],
];
