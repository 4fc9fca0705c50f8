import { AsyncIter } from './async-iter.js';
import * as concurrency from './async/concurrency.js';
import { openAsyncIterator } from './async/consumers.js';
import { ASYNC } from './async/runtime.js';
import type {
  AsyncClosable,
  AsyncItems,
  AsyncSource,
  Awaitable,
  ConcurrencyOptions,
} from './async/types.js';
import { concat } from './operators/concatenating.js';
import { byComparator, byKey } from './operators/criteria.js';
import * as cutting from './operators/cutting.js';
import * as filtering from './operators/filtering.js';
import { groupByKey } from './operators/grouping.js';
import * as pairs from './operators/pairs.js';
import * as sharing from './operators/sharing.js';
import { sort, thenSort } from './operators/sorting.js';
import * as transforming from './operators/transforming.js';
import { ITEM_ONLY, PAIR, PAIR_ONLY, PAIR_SIGNAL } from './plan/call.js';
import { explain, INSPECT, summarize } from './plan/explain.js';
import { checkPlan, PLAN, type Plan } from './plan/plan.js';
import { fromArray } from './sources/array.js';
import { sequence } from './sources/generating.js';
import { sourcesOf } from './sources/iterable.js';
import type { DONE } from './support/done.js';
import { isThenable } from './support/values.js';
import * as collecting from './terminals/collecting.js';
import * as folding from './terminals/folding.js';
import * as searching from './terminals/searching.js';
import type { Direction, FieldName, FieldValue } from './types.js';

export class AsyncIter2<out K, out V> implements AsyncIterable<[K, V]> {
  /** @internal */
  readonly [PLAN]: Plan;

  /** Chains come from the factories, such as `AsyncIter2.from`. */
  constructor(useAFactory: never);
  /** @internal */
  constructor(plan: Plan);
  constructor(plan: Plan) {
    this[PLAN] = checkPlan('AsyncIter2', plan);
  }

  // Factories

  static from<K, V>(source: AsyncSource<readonly [K, V]>): AsyncIter2<K, V> {
    return new AsyncIter2(pairs.pairsFrom(ASYNC, 'from', 'source', source));
  }

  static fromObject<Fields extends object>(
    object: Awaitable<Fields> | (() => Awaitable<Fields>),
  ): AsyncIter2<FieldName<Fields>, FieldValue<Fields>> {
    return new AsyncIter2(pairs.fromObject(ASYNC, object, isThenable(object)));
  }

  static items<K, V>(...entries: (readonly [K, V])[]): AsyncIter2<K, V> {
    return new AsyncIter2(pairs.pairItems(ASYNC, entries));
  }

  static empty<K = never, V = never>(): AsyncIter2<K, V> {
    return new AsyncIter2(fromArray(ASYNC, 'empty', []));
  }

  static sequence<K, V>(
    fn: (index: number) => Awaitable<readonly [K, V] | DONE>,
  ): AsyncIter2<K, V> {
    return new AsyncIter2(pairs.asPairs(sequence(ASYNC, fn), 'sequence'));
  }

  // To single items

  map<U>(
    fn: (key: K, value: V, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<Awaited<U>> {
    return new AsyncIter(concurrency.map(this[PLAN], fn, options, PAIR_SIGNAL));
  }

  flatMap<U>(
    fn: (key: K, value: V, index: number, signal: AbortSignal) => Awaitable<AsyncItems<U>>,
    options?: ConcurrencyOptions,
  ): AsyncIter<U> {
    return new AsyncIter(concurrency.flatMap(this[PLAN], fn, options, PAIR_SIGNAL));
  }

  keys(): AsyncIter<Awaited<K>> {
    return new AsyncIter(pairs.keys(this[PLAN]));
  }

  values(): AsyncIter<Awaited<V>> {
    return new AsyncIter(pairs.values(this[PLAN]));
  }

  entries(): AsyncIter<[K, V]> {
    return new AsyncIter(this[PLAN]);
  }

  // Transforming

  mapEntries<K2, V2>(
    fn: (key: K, value: V, index: number) => Awaitable<readonly [K2, V2]>,
  ): AsyncIter2<K2, V2> {
    return new AsyncIter2(pairs.mapToPairs(this[PLAN], 'mapEntries', fn, PAIR));
  }

  mapKeys<K2>(fn: (key: K, value: V, index: number) => K2): AsyncIter2<Awaited<K2>, V> {
    return new AsyncIter2(pairs.mapKeys(this[PLAN], fn));
  }

  mapValues<V2>(fn: (value: V, key: K, index: number) => V2): AsyncIter2<K, Awaited<V2>> {
    return new AsyncIter2(pairs.mapValues(this[PLAN], fn));
  }

  swap(): AsyncIter2<V, K> {
    return new AsyncIter2(pairs.swap(this[PLAN]));
  }

  groupByKey(): AsyncIter2<K, V[]> {
    return new AsyncIter2(groupByKey(this[PLAN]));
  }

  tap(
    fn: (key: K, value: V, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter2<K, V> {
    return new AsyncIter2(concurrency.tap(this[PLAN], fn, options, PAIR_SIGNAL));
  }

  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // Filtering

  filter<K2 extends K>(
    predicate: (key: K, value: V, index: number, signal: AbortSignal) => key is K2,
    options?: ConcurrencyOptions,
  ): AsyncIter2<K2, V>;
  filter<V2 extends V>(
    predicate: (key: K, value: V, index: number, signal: AbortSignal) => value is V2,
    options?: ConcurrencyOptions,
  ): AsyncIter2<K, V2>;
  filter(
    predicate: (key: K, value: V, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter2<K, V>;
  filter(predicate: unknown, options?: ConcurrencyOptions): AsyncIter2<K, V> {
    return new AsyncIter2(concurrency.filter(this[PLAN], predicate, options, PAIR_SIGNAL));
  }

  distinct(): AsyncIter2<K, V> {
    return new AsyncIter2(filtering.distinct(this[PLAN]));
  }

  distinctBy(key: (key: K, value: V, index: number) => unknown): AsyncIter2<K, V> {
    return new AsyncIter2(filtering.distinctBy(this[PLAN], key, PAIR));
  }

  // Cutting

  take(count: number): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.take(this[PLAN], count));
  }

  skip(count: number): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.skip(this[PLAN], count));
  }

  takeLast(count: number): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.takeLast(this[PLAN], count));
  }

  skipLast(count: number): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.skipLast(this[PLAN], count));
  }

  takeWhile(predicate: (key: K, value: V, index: number) => unknown): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.takeWhile(this[PLAN], predicate, PAIR));
  }

  skipWhile(predicate: (key: K, value: V, index: number) => unknown): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.skipWhile(this[PLAN], predicate, PAIR));
  }

  // Combining

  concat<K2 = K, V2 = V>(...others: AsyncSource<readonly [K2, V2]>[]): AsyncIter2<K | K2, V | V2> {
    return new AsyncIter2(concat(this[PLAN], sourcesOf(ASYNC, 'concat', others, pairs.pairsFrom)));
  }

  // Sorting

  orderByKey(direction?: Direction): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(
      sort(this[PLAN], byKey('orderByKey', pairs.keyOfPair, direction, ITEM_ONLY)),
    );
  }

  orderByValue(direction?: Direction): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(
      sort(this[PLAN], byKey('orderByValue', pairs.valueOfPair, direction, ITEM_ONLY)),
    );
  }

  orderBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(sort(this[PLAN], byKey('orderBy', by, direction, PAIR_ONLY)));
  }

  orderWith(
    comparator: (a: [K, V], b: [K, V]) => number,
    direction?: Direction,
  ): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  reverse(): AsyncIter2<K, V> {
    return new AsyncIter2(cutting.reverse(this[PLAN]));
  }

  // Sharing

  cache(): AsyncIter2<K, V> & AsyncClosable {
    const cache = sharing.cache(this[PLAN]);
    return sharing.addClose(new AsyncIter2(pairs.asPairs(cache.plan, 'cache')), ASYNC, cache);
  }

  once(): AsyncIter2<K, V> {
    return new AsyncIter2(sharing.once(this[PLAN]));
  }

  finishOnce(): AsyncIter2<K, V> & AsyncClosable {
    const shared = sharing.finishOnce(this[PLAN]);
    return sharing.addClose(new AsyncIter2(shared.plan), ASYNC, shared);
  }

  // Terminals

  [Symbol.asyncIterator](): AsyncIterableIterator<[K, V]> {
    return openAsyncIterator(this[PLAN]);
  }

  toArray(): Promise<[K, V][]> {
    return collecting.toArray(this[PLAN]);
  }

  toMap(): Promise<Map<K, V>> {
    return collecting.toMap(this[PLAN]);
  }

  toObject<Key extends PropertyKey>(this: AsyncIter2<Key, V>): Promise<Record<Key, V>> {
    return collecting.toObject(this[PLAN]);
  }

  unzip(): Promise<[K[], V[]]> {
    return collecting.unzip(this[PLAN]);
  }

  forEach(
    fn: (key: K, value: V, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): Promise<void> {
    return concurrency.forEach(this[PLAN], fn, options, PAIR_SIGNAL);
  }

  reduce<A>(fn: (acc: A, key: K, value: V, index: number) => Awaitable<A>, seed: A): Promise<A>;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reducePairs(this[PLAN], fn, seed);
  }

  count(predicate?: (key: K, value: V, index: number) => unknown): Promise<number> {
    return folding.count(this[PLAN], predicate, PAIR);
  }

  first(): Promise<[K, V] | undefined> {
    return searching.first(this[PLAN]);
  }

  last(): Promise<[K, V] | undefined> {
    return searching.last(this[PLAN]);
  }

  find(predicate: (key: K, value: V, index: number) => unknown): Promise<[K, V] | undefined> {
    return searching.find(this[PLAN], predicate, PAIR);
  }

  some(predicate: (key: K, value: V, index: number) => unknown): Promise<boolean> {
    return searching.some(this[PLAN], predicate, PAIR);
  }

  every(predicate: (key: K, value: V, index: number) => unknown): Promise<boolean> {
    return searching.every(this[PLAN], predicate, PAIR);
  }

  isEmpty(): Promise<boolean> {
    return searching.isEmpty(this[PLAN]);
  }

  // Inspecting

  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('AsyncIter2', this[PLAN]);
  }

  /** @internal */
  get [pairs.PAIRS](): true {
    return true;
  }
}

export class SortedAsyncIter2<out K, out V> extends AsyncIter2<K, V> {
  thenBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(thenSort(this[PLAN], byKey('thenBy', by, direction, PAIR_ONLY)));
  }

  thenWith(
    comparator: (a: [K, V], b: [K, V]) => number,
    direction?: Direction,
  ): SortedAsyncIter2<K, V> {
    return new SortedAsyncIter2(
      thenSort(this[PLAN], byComparator('thenWith', comparator, direction)),
    );
  }
}
