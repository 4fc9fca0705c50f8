import { Call } from '../plan/call.js';
import {
  HIDDEN,
  Kind,
  planOf,
  sourcePlan,
  type Plan,
  type Runtime,
  type Scope,
} from '../plan/plan.js';
import { END, readerOf, WAIT, type Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { sourcesOf } from '../sources/iterable.js';
import { keyOfPair, valueOfPair, withValue } from '../support/arrays.js';
import { checkFunction, checkInteger, checkPair } from '../support/checks.js';
import { refusePromise, wrongType } from '../support/errors.js';
import type { Claim } from '../support/spent.js';
import { isIterable, isObject, isThenable, type Pair } from '../support/values.js';

/** Marks the chains whose items are always fresh pairs. */
export const PAIRS: unique symbol = Symbol('pairs');

function copyPair(method: string, name: string, value: unknown): Pair {
  const pair = checkPair(method, name, Array.isArray(value) ? value : refusePromise(method, value));
  return withValue([pair[0], null], pair[1]);
}

/** Checks that each item is a pair, and copies it so that it is the caller's to keep. */
export function asPairs(plan: Plan, method: string): Plan {
  return plan.add(HIDDEN, Kind.Map, undefined, (item: unknown) =>
    copyPair(method, 'each item', item),
  );
}

export function pairsFrom(
  runtime: Runtime,
  method: string,
  name: string,
  source: unknown,
  claim?: Claim,
): Plan {
  if (typeof source === 'string') throw wrongType(method, name, 'a source of pairs', source);
  const own = planOf(runtime, source);
  if (own && PAIRS in (source as object)) return own;
  const plan = runtime.source(method, name, source, claim);
  // A Map makes a fresh pair for each entry, and copying that would double the allocation.
  const isMap = (source as Iterable<unknown>)[Symbol.iterator] === Map.prototype.entries;
  // An asynchronous chain may read the same object in another way.
  return isMap && !runtime.canWait ? plan : asPairs(plan, method);
}

export function pairSourcesOf(
  runtime: Runtime,
  method: string,
  sources: readonly unknown[],
): Plan[] {
  return sourcesOf(runtime, method, sources, (...args) => pairsFrom(runtime, ...args));
}

export function pairItems(runtime: Runtime, pairs: readonly unknown[]): Plan {
  for (const pair of pairs) checkPair('items', 'each argument', pair);
  return asPairs(fromArray(runtime, 'items', pairs), 'items');
}

function checkRecord(name: string, value: unknown): Record<string, unknown> {
  if (isObject(value) && !isIterable(value) && !isThenable(value)) return value;
  const cure = isThenable(value)
    ? 'Use AsyncIter2.fromObject().'
    : isIterable(value)
      ? 'For a Map or a list of pairs, use from().'
      : undefined;
  throw wrongType('fromObject', name, 'a plain object', value, cure);
}

function readFields(current: () => unknown): Reader {
  let record: Record<string, unknown>;
  let keys: string[] | undefined;
  let index = 0;
  return readerOf(() => {
    if (keys === undefined) {
      const object = current();
      if (object === WAIT) return WAIT;
      keys = Object.keys((record = checkRecord('the result of object', object)));
    }
    if (index === keys.length) return END;
    // Values are read as they are reached, since a field may be a getter.
    const key = keys[index++];
    return [key, record[key]];
  });
}

/** `isPromise` says that `object` is one, and that the runtime will await it. */
export function fromObject(runtime: Runtime, object: unknown, isPromise = false): Plan {
  if (typeof object !== 'function' && !isPromise) checkRecord('object', object);
  const current = (): unknown => (typeof object === 'function' ? object() : object);
  const open = (scope: Scope): Reader => readFields(scope.resumable(current));
  return runtime.settle(sourcePlan(runtime, 'fromObject', { open }));
}

export function mapToPairs(plan: Plan, method: string, fn: unknown, call: Call): Plan {
  const combine = (_: unknown, answer: unknown): Pair =>
    copyPair(method, 'the result of fn', answer);
  return plan.add(method, Kind.Map, combine, checkFunction(method, 'fn', fn), call);
}

const withKey = (item: unknown, key: unknown): Pair => withValue([key, null], item);
const replaceKey = (pair: Pair, key: unknown): Pair => withValue([key, null], pair[1]);
export const replaceValue = (pair: Pair, value: unknown): Pair => withValue([pair[0], null], value);

export function keyBy(plan: Plan, method: string, name: string, key: unknown): Plan {
  return plan.add(method, Kind.Key, withKey, checkFunction(method, name, key));
}

export function enumerate(plan: Plan, start: number): Plan {
  checkInteger('enumerate', 'start', start);
  // `withValue` is written out: as in `stepBy`, capturing only the parameter halves the time.
  const numbered = (item: unknown, index: number): Pair => {
    const pair: Pair = [start + index, null];
    pair[1] = item;
    return pair;
  };
  return plan.add('enumerate', Kind.Map, undefined, numbered);
}

export function mapKeys(plan: Plan, fn: unknown): Plan {
  return plan.add('mapKeys', Kind.Key, replaceKey, checkFunction('mapKeys', 'fn', fn), Call.Pair);
}

export function mapValues(plan: Plan, fn: unknown): Plan {
  const callback = checkFunction('mapValues', 'fn', fn);
  return plan.add('mapValues', Kind.Map, replaceValue, callback, Call.ValueFirst);
}

export function keys(plan: Plan, name = 'keys'): Plan {
  return plan.add(name, Kind.Map, undefined, keyOfPair);
}

export function values(plan: Plan, name = 'values'): Plan {
  return plan.add(name, Kind.Map, undefined, valueOfPair);
}

const swapped = (pair: Pair): Pair => withValue([pair[1], null], pair[0]);

export function swap(plan: Plan): Plan {
  return plan.add('swap', Kind.Map, undefined, swapped);
}
