import { PassIterator } from './engine/iterator.js';
import { Iter } from './iter.js';
import { concat } from './operators/concatenating.js';
import { byComparator, byKey } from './operators/criteria.js';
import * as cutting from './operators/cutting.js';
import * as filtering from './operators/filtering.js';
import { groupByKey } from './operators/grouping.js';
import * as pairs from './operators/pairs.js';
import * as sharing from './operators/sharing.js';
import { sort, thenSort } from './operators/sorting.js';
import * as transforming from './operators/transforming.js';
import { ITEM_ONLY, PAIR, PAIR_ONLY } from './plan/call.js';
import { explain, INSPECT, summarize } from './plan/explain.js';
import { checkPlan, PLAN, type Plan } from './plan/plan.js';
import { fromArray } from './sources/array.js';
import { sequence } from './sources/generating.js';
import { sourcesOf } from './sources/iterable.js';
import type { DONE } from './support/done.js';
import { startPass, SYNC } from './sync/runtime.js';
import * as collecting from './terminals/collecting.js';
import * as folding from './terminals/folding.js';
import * as searching from './terminals/searching.js';
import type { Closable, Direction, FieldName, FieldValue, Items, Source } from './types.js';

export class Iter2<out K, out V> implements Iterable<[K, V]> {
  /** @internal */
  readonly [PLAN]: Plan;

  /** Chains come from the factories, such as `Iter2.from`. */
  constructor(useAFactory: never);
  /** @internal */
  constructor(plan: Plan);
  constructor(plan: Plan) {
    this[PLAN] = checkPlan('Iter2', plan);
  }

  // Factories

  static from<K, V>(source: Source<readonly [K, V]>): Iter2<K, V> {
    return new Iter2(pairs.pairsFrom(SYNC, 'from', 'source', source));
  }

  static fromObject<Fields extends object>(
    object: Fields | (() => Fields),
  ): Iter2<FieldName<Fields>, FieldValue<Fields>> {
    return new Iter2(pairs.fromObject(SYNC, object));
  }

  static items<K, V>(...entries: (readonly [K, V])[]): Iter2<K, V> {
    return new Iter2(pairs.pairItems(SYNC, entries));
  }

  static empty<K = never, V = never>(): Iter2<K, V> {
    return new Iter2(fromArray(SYNC, 'empty', []));
  }

  static sequence<K, V>(fn: (index: number) => readonly [K, V] | DONE): Iter2<K, V> {
    return new Iter2(pairs.asPairs(sequence(SYNC, fn), 'sequence'));
  }

  // To single items

  map<U>(fn: (key: K, value: V, index: number) => U): Iter<U> {
    return new Iter(transforming.map(this[PLAN], fn, PAIR));
  }

  flatMap<U>(fn: (key: K, value: V, index: number) => Items<U>): Iter<U> {
    return new Iter(transforming.flatMap(this[PLAN], fn, PAIR));
  }

  keys(): Iter<K> {
    return new Iter(pairs.keys(this[PLAN]));
  }

  values(): Iter<V> {
    return new Iter(pairs.values(this[PLAN]));
  }

  entries(): Iter<[K, V]> {
    return new Iter(this[PLAN]);
  }

  // Transforming

  mapEntries<K2, V2>(fn: (key: K, value: V, index: number) => readonly [K2, V2]): Iter2<K2, V2> {
    return new Iter2(pairs.mapToPairs(this[PLAN], 'mapEntries', fn, PAIR));
  }

  mapKeys<K2>(fn: (key: K, value: V, index: number) => K2): Iter2<K2, V> {
    return new Iter2(pairs.mapKeys(this[PLAN], fn));
  }

  mapValues<V2>(fn: (value: V, key: K, index: number) => V2): Iter2<K, V2> {
    return new Iter2(pairs.mapValues(this[PLAN], fn));
  }

  swap(): Iter2<V, K> {
    return new Iter2(pairs.swap(this[PLAN]));
  }

  groupByKey(): Iter2<K, V[]> {
    return new Iter2(groupByKey(this[PLAN]));
  }

  tap(fn: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(transforming.tap(this[PLAN], fn, PAIR));
  }

  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // Filtering

  filter<K2 extends K>(predicate: (key: K, value: V, index: number) => key is K2): Iter2<K2, V>;
  filter<V2 extends V>(predicate: (key: K, value: V, index: number) => value is V2): Iter2<K, V2>;
  filter(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V>;
  filter(predicate: unknown): Iter2<K, V> {
    return new Iter2(filtering.filter(this[PLAN], predicate, PAIR));
  }

  distinct(): Iter2<K, V> {
    return new Iter2(filtering.distinct(this[PLAN]));
  }

  distinctBy(key: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(filtering.distinctBy(this[PLAN], key, PAIR));
  }

  // Cutting

  take(count: number): Iter2<K, V> {
    return new Iter2(cutting.take(this[PLAN], count));
  }

  skip(count: number): Iter2<K, V> {
    return new Iter2(cutting.skip(this[PLAN], count));
  }

  takeLast(count: number): Iter2<K, V> {
    return new Iter2(cutting.takeLast(this[PLAN], count));
  }

  skipLast(count: number): Iter2<K, V> {
    return new Iter2(cutting.skipLast(this[PLAN], count));
  }

  takeWhile(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(cutting.takeWhile(this[PLAN], predicate, PAIR));
  }

  skipWhile(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(cutting.skipWhile(this[PLAN], predicate, PAIR));
  }

  // Combining

  concat<K2 = K, V2 = V>(...others: Source<readonly [K2, V2]>[]): Iter2<K | K2, V | V2> {
    return new Iter2(concat(this[PLAN], sourcesOf(SYNC, 'concat', others, pairs.pairsFrom)));
  }

  // Sorting

  orderByKey(direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(
      sort(this[PLAN], byKey('orderByKey', pairs.keyOfPair, direction, ITEM_ONLY)),
    );
  }

  orderByValue(direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(
      sort(this[PLAN], byKey('orderByValue', pairs.valueOfPair, direction, ITEM_ONLY)),
    );
  }

  orderBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(sort(this[PLAN], byKey('orderBy', by, direction, PAIR_ONLY)));
  }

  orderWith(
    comparator: (a: [K, V], b: [K, V]) => number,
    direction?: Direction,
  ): SortedIter2<K, V> {
    return new SortedIter2(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  reverse(): Iter2<K, V> {
    return new Iter2(cutting.reverse(this[PLAN]));
  }

  // Sharing

  cache(): Iter2<K, V> & Closable {
    const cache = sharing.cache(this[PLAN]);
    return sharing.addClose(new Iter2(pairs.asPairs(cache.plan, 'cache')), SYNC, cache);
  }

  once(): Iter2<K, V> {
    return new Iter2(sharing.once(this[PLAN]));
  }

  finishOnce(): Iter2<K, V> & Closable {
    const shared = sharing.finishOnce(this[PLAN]);
    return sharing.addClose(new Iter2(shared.plan), SYNC, shared);
  }

  // Terminals

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return new PassIterator(startPass(this[PLAN]));
  }

  toArray(): [K, V][] {
    return collecting.toArray(this[PLAN]);
  }

  toMap(): Map<K, V> {
    return collecting.toMap(this[PLAN]);
  }

  toObject<Key extends PropertyKey>(this: Iter2<Key, V>): Record<Key, V> {
    return collecting.toObject(this[PLAN]);
  }

  unzip(): [K[], V[]] {
    return collecting.unzip(this[PLAN]);
  }

  forEach(fn: (key: K, value: V, index: number) => unknown): void {
    folding.forEach(this[PLAN], fn, PAIR);
  }

  reduce<A>(fn: (acc: A, key: K, value: V, index: number) => A, seed: A): A;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reducePairs(this[PLAN], fn, seed);
  }

  count(predicate?: (key: K, value: V, index: number) => unknown): number {
    return folding.count(this[PLAN], predicate, PAIR);
  }

  first(): [K, V] | undefined {
    return searching.first(this[PLAN]);
  }

  last(): [K, V] | undefined {
    return searching.last(this[PLAN]);
  }

  find(predicate: (key: K, value: V, index: number) => unknown): [K, V] | undefined {
    return searching.find(this[PLAN], predicate, PAIR);
  }

  some(predicate: (key: K, value: V, index: number) => unknown): boolean {
    return searching.some(this[PLAN], predicate, PAIR);
  }

  every(predicate: (key: K, value: V, index: number) => unknown): boolean {
    return searching.every(this[PLAN], predicate, PAIR);
  }

  isEmpty(): boolean {
    return searching.isEmpty(this[PLAN]);
  }

  // Inspecting

  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('Iter2', this[PLAN]);
  }

  /** @internal */
  get [pairs.PAIRS](): true {
    return true;
  }
}

export class SortedIter2<out K, out V> extends Iter2<K, V> {
  thenBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(thenSort(this[PLAN], byKey('thenBy', by, direction, PAIR_ONLY)));
  }

  thenWith(comparator: (a: [K, V], b: [K, V]) => number, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(thenSort(this[PLAN], byComparator('thenWith', comparator, direction)));
  }
}
