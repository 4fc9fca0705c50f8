import { ArrayReader, IteratorReader, SetReader } from '../engine/readers.js';
import {
  planOf,
  sourcePlan,
  type Blueprint,
  type Plan,
  type Runtime,
  type Scope,
} from '../plan/plan.js';
import { FeedKind, type Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { newClaim, type Claim } from '../support/spent.js';
import {
  hasMethod,
  hasTag,
  isIndexed,
  isIterable,
  isObject,
  isThenable,
  iteratesByIndex,
  type Callback,
} from '../support/values.js';
import { arrayPlan } from './array.js';

/** Only `from` takes a string, so that `concat('end')` never appends three letters. */
export function isRefusedString(method: string, name: string, value: unknown): boolean {
  const isText = typeof value === 'string' || value instanceof String;
  return isText && (method !== 'from' || name === INNER);
}

/** How the name of a source starts when a callback returned it. */
export const RESULT = 'the result of ';
export const INNER = RESULT + 'the callback';

const isAsync = (value: unknown): boolean =>
  isThenable(value) || hasMethod(value, Symbol.asyncIterator);

/** Whether a source is to be called. It asks with `in`, since an RPC stub has a method of every name. */
export const isGetter = (source: unknown): source is Callback =>
  typeof source === 'function' && !(Symbol.iterator in source || Symbol.asyncIterator in source);

/** The `next` of an RxJS Subject reads nothing: it would send `undefined` to every subscriber. */
export const isIterator = (value: unknown): boolean =>
  hasMethod(value, 'next') && !(hasMethod(value, 'asObservable') && hasMethod(value, 'complete'));

function isSyncSource(value: unknown): boolean {
  return isIterable(value) || typeof value === 'string' || (isIterator(value) && !isAsync(value));
}

/** What to do with some other object that was given as a source. */
export function cureForObject(name: string, value: unknown, pairs: string): string | undefined {
  if (hasMethod(value, 'subscribe') || hasMethod(value, 'emit')) {
    return 'To subscribe to it, use AsyncIter.fromPush().';
  }
  if (!hasTag(value, 'Object')) return undefined;
  const forEntries = `For the entries of an object, use ${pairs}.fromObject().`;
  return name.startsWith(RESULT) ? `Return [item] for one item. ${forEntries}` : forEntries;
}

export function notASource(method: string, name: string, value: unknown): TypeError {
  let cure: string | undefined;
  if (isRefusedString(method, name, value)) {
    cure = 'Write [text] for one item, or Iter.from(text) for its characters.';
  } else if (isAsync(value)) {
    cure = 'Start the chain with AsyncIter.from().';
  } else {
    cure = cureForObject(name, value, 'Iter2');
  }
  return wrongType(method, name, 'an iterable or an iterator', value, cure);
}

export function checkSyncSource(method: string, name: string, value: unknown): void {
  if (!isSyncSource(value) || isRefusedString(method, name, value)) {
    throw notASource(method, name, value);
  }
}

const STRING_ITERATOR = String.prototype[Symbol.iterator];

/** Opens a synchronous iterable or iterator. */
export function openIterable(
  method: string,
  name: string,
  source: unknown,
  claim: Claim | undefined,
  iterate = (source as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator],
): Reader {
  // Each look at a source is slow, since every kind comes here. Most need no further one.
  if (typeof iterate !== 'function' || !isObject(source) || iterate === STRING_ITERATOR) {
    checkSyncSource(method, name, source);
  }
  if (iteratesByIndex(source, iterate)) return new ArrayReader(source as ArrayLike<unknown>);
  const iterator = (iterate?.call(source) ?? source) as Iterator<unknown>;
  // The inner sources of one flatMap may be of several kinds, and have to share a loop.
  const feed = name === INNER ? FeedKind.Iterator : FeedKind.Collection;
  if (iterate === Set.prototype.values) return new SetReader(method, iterator, feed);
  if (iterate === Map.prototype.entries) return new IteratorReader(method, iterator, feed);
  if (!isObject(iterator) || typeof iterator.next !== 'function') {
    throw wrongType(method, `the iterator of ${name}`, 'an object with next()', iterator);
  }
  // Sets, Maps and strings make a new iterator each time, and a claim costs more than a short pass.
  if (typeof source !== 'string') claim?.(method, iterator);
  return new IteratorReader(method, iterator);
}

/** A class for the same reason as a `Stage`: a literal would slow a program that keeps many chains. */
class IterableSource implements Blueprint<Reader> {
  constructor(
    private readonly source: unknown,
    readonly note: string,
    readonly open: (scope: Scope) => Reader,
  ) {}

  /** The built-in iterator of a Set or a Map sees every later change, so it can be made at any time. */
  count(isExact?: boolean): number {
    const source = this.source as Set<unknown>;
    const iterate: unknown = source[Symbol.iterator];
    const type = iterate === Set.prototype.values ? Set : iterate === Map.prototype.entries && Map;
    if (!type) return NaN;
    // Its own `size` may count something else, but reflection costs ten items up to a tenth more.
    return isExact ? Reflect.get(type.prototype, 'size', source) : Number(source.size);
  }
}

/** The plan that reads any `Source` but a plain `Array` in a synchronous chain. */
export function iterableSource(
  runtime: Runtime,
  method: string,
  name: string,
  source: unknown,
  claim?: Claim,
): Plan {
  if (isIndexed(source)) return arrayPlan(runtime, 'from', source);
  const own = planOf(runtime, source);
  if (own !== undefined) return own;
  const isCalled = isGetter(source);
  if (!isCalled) checkSyncSource(method, name, source);
  claim ??= newClaim();
  const note = isCalled ? 'a function, called for each pass' : 'an iterable';
  const open = (scope: Scope): Reader => {
    if (!isCalled) return openIterable(method, name, source, claim);
    const result: unknown = source();
    const plan = planOf(runtime, result);
    return plan ? scope.open(plan) : openIterable(method, RESULT + name, result, claim);
  };
  return sourcePlan(runtime, 'from', new IterableSource(source, note, open));
}

/** The plans for a list of `Source` arguments. */
export function sourcesOf(
  runtime: Runtime,
  method: string,
  sources: readonly unknown[],
  planFor: Runtime['source'] = runtime.source,
): Plan[] {
  // One record for all, so that the same generator given twice is caught too.
  const claim = newClaim();
  // Putting a name together costs more than the plan does, and most lists have one source.
  if (sources.length === 1) return [planFor(method, 'source 1', sources[0], claim)];
  return sources.map((source, index) => planFor(method, `source ${index + 1}`, source, claim));
}
