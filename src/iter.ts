import { PassIterator } from './engine/iterator.js';
import { Iter2 } from './iter2.js';
import * as combinatorics from './operators/combinatorics.js';
import * as comprehension from './operators/comprehension.js';
import * as concatenating from './operators/concatenating.js';
import { byComparator, keyOrComparator, naturalOrder } from './operators/criteria.js';
import * as cutting from './operators/cutting.js';
import * as filtering from './operators/filtering.js';
import * as grouping from './operators/grouping.js';
import { hashJoin } from './operators/joining.js';
import * as merging from './operators/merging.js';
import * as pairs from './operators/pairs.js';
import * as recovering from './operators/recovering.js';
import * as results from './operators/results.js';
import * as sets from './operators/sets.js';
import * as sharing from './operators/sharing.js';
import { sort, thenSort } from './operators/sorting.js';
import * as transforming from './operators/transforming.js';
import * as windowing from './operators/windowing.js';
import * as zipping from './operators/zipping.js';
import { ITEM } from './plan/call.js';
import { explain, INSPECT, summarize } from './plan/explain.js';
import { checkPlan, PLAN, type Plan } from './plan/plan.js';
import { fromArray } from './sources/array.js';
import * as generating from './sources/generating.js';
import { sourcesOf } from './sources/iterable.js';
import { fromPush } from './sources/push.js';
import * as ranges from './sources/range.js';
import { fromCursor } from './sources/row-cursor.js';
import { traverse } from './sources/tree.js';
import type { DONE } from './support/done.js';
import { openCursor } from './sync/cursor.js';
import { startPass, SYNC } from './sync/runtime.js';
import * as collecting from './terminals/collecting.js';
import * as folding from './terminals/folding.js';
import * as searching from './terminals/searching.js';
import type {
  Closable,
  CollectedResults,
  Cursor,
  CursorSource,
  Direction,
  Flat,
  Items,
  OfType,
  Result,
  ResultLike,
  Source,
  TypeNames,
  WithField,
} from './types.js';

export class Iter<out T> implements Iterable<T> {
  /** @internal */
  readonly [PLAN]: Plan;

  /** Chains come from the factories, such as `Iter.from`. */
  constructor(useAFactory: never);
  /** @internal */
  constructor(plan: Plan);
  constructor(plan: Plan) {
    this[PLAN] = checkPlan('Iter', plan);
  }

  // Factories

  static from(text: string | (() => string)): Iter<string>;
  static from<T>(source: Source<T>): Iter<T>;
  static from<T>(source: Iterable<T> | (() => Iterable<T>)): Iter<T>;
  static from(source: unknown): Iter<unknown> {
    return new Iter(SYNC.source('from', 'source', source));
  }

  static items<T>(...items: T[]): Iter<T>;
  static items<Types extends unknown[]>(...items: Types): Iter<Types[number]>;
  static items(...items: unknown[]): Iter<unknown> {
    return new Iter(fromArray(SYNC, 'items', items));
  }

  static empty<T = never>(): Iter<T> {
    return new Iter(fromArray(SYNC, 'empty', []));
  }

  static range(start: number, end: number): Iter<number>;
  static range(start: bigint, end: bigint | number): Iter<bigint>;
  static range(start: unknown, end: unknown): Iter<unknown> {
    return new Iter(ranges.rangeStep(SYNC, 'range', start, end, 1));
  }

  static rangeStep(start: number, end: number, step: number): Iter<number>;
  static rangeStep(start: bigint, end: bigint | number, step: bigint | number): Iter<bigint>;
  static rangeStep(start: unknown, end: unknown, step: unknown): Iter<unknown> {
    return new Iter(ranges.rangeStep(SYNC, 'rangeStep', start, end, step));
  }

  static rangeExclusive(start: number, end: number, step?: number): Iter<number>;
  static rangeExclusive(start: bigint, end: bigint | number, step?: bigint | number): Iter<bigint>;
  static rangeExclusive(start: unknown, end: unknown, step: unknown = 1): Iter<unknown> {
    return new Iter(ranges.rangeExclusive(SYNC, start, end, step));
  }

  static counter(start = 0, step = 1): Iter<number> {
    return new Iter(ranges.counter(SYNC, start, step));
  }

  static sequence<T>(fn: (index: number) => T | DONE): Iter<Exclude<T, DONE>> {
    return new Iter(generating.sequence(SYNC, fn));
  }

  static unfold<T, State>(
    seed: State,
    fn: (state: State) => readonly [T, NoInfer<State>] | DONE,
  ): Iter<T> {
    return new Iter(generating.unfold(SYNC, seed, fn));
  }

  static iterate<T>(first: T, fn: (previous: T) => T): Iter<T> {
    return new Iter(generating.iterate(SYNC, first, fn));
  }

  static repeat<T>(item: T, count = Infinity): Iter<T> {
    return new Iter(generating.repeat(SYNC, item, count));
  }

  static fromPush<T>(producer: (emit: (item: T) => boolean) => void): Iter<T> {
    return new Iter(fromPush(SYNC, producer));
  }

  static fromCursor<T>(open: () => CursorSource<T>): Iter<T> {
    return new Iter(fromCursor(SYNC, open));
  }

  static traverse<T>(
    root: T,
    children: (node: T) => Items<T> | null | undefined,
    order: 'depth' | 'breadth' = 'depth',
  ): Iter<T> {
    return new Iter(traverse(SYNC, root, children, order));
  }

  static concat<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types[number]> {
    return new Iter(concatenating.concatAll(SYNC, sourcesOf(SYNC, 'concat', sources)));
  }

  static zip<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types> {
    return new Iter(zipping.zipAll(SYNC, 'zip', sources));
  }

  static zipLongest<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<{ [K in keyof Types]: Types[K] | undefined }> {
    return new Iter(zipping.zipAll(SYNC, 'zipLongest', sources, { fill: undefined }));
  }

  static product<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types> {
    return new Iter(combinatorics.product(SYNC, sources));
  }

  // Transforming

  map<U>(fn: (item: T, index: number) => U): Iter<U> {
    return new Iter(transforming.map(this[PLAN], fn));
  }

  tap(fn: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(transforming.tap(this[PLAN], fn));
  }

  filterMap<U>(fn: (item: T, index: number) => U): Iter<NonNullable<U>> {
    return new Iter(transforming.filterMap(this[PLAN], fn));
  }

  flatMap<U>(fn: (item: T, index: number) => Items<U>): Iter<U> {
    return new Iter(transforming.flatMap(this[PLAN], fn));
  }

  flat<Item, Depth extends number = 1>(
    this: Iter<Item>,
    depth: Depth = 1 as Depth,
  ): Iter<Flat<Item, Depth>> {
    return new Iter(transforming.flat(this[PLAN], depth));
  }

  scan(fn: (acc: T, item: T, index: number) => T): Iter<T>;
  scan<A>(fn: (acc: A, item: T, index: number) => A, seed: A): Iter<A>;
  scan(fn: unknown, ...seed: unknown[]): Iter<unknown> {
    return new Iter(transforming.scan(this[PLAN], fn, seed));
  }

  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // To pairs

  mapToPairs<K, V>(fn: (item: T, index: number) => readonly [K, V]): Iter2<K, V> {
    return new Iter2(pairs.mapToPairs(this[PLAN], 'mapToPairs', fn, ITEM));
  }

  keyBy<K>(fn: (item: T, index: number) => K): Iter2<K, T> {
    return new Iter2(pairs.keyBy(this[PLAN], 'keyBy', 'fn', fn));
  }

  enumerate(start = 0): Iter2<number, T> {
    return new Iter2(pairs.enumerate(this[PLAN], start));
  }

  // Filtering

  filter<U extends T>(predicate: (item: T, index: number) => item is U): Iter<U>;
  filter(predicate: (item: T, index: number) => unknown): Iter<T>;
  filter(predicate: unknown): Iter<T> {
    return new Iter(filtering.filter(this[PLAN], predicate));
  }

  ofType<Item, Name extends keyof TypeNames>(
    this: Iter<Item>,
    type: Name,
  ): Iter<OfType<Item, Name>>;
  ofType<U>(type: abstract new (...args: never[]) => U): Iter<U>;
  ofType(type: unknown): Iter<unknown> {
    return new Iter(filtering.ofType(this[PLAN], type));
  }

  distinct(): Iter<T> {
    return new Iter(filtering.distinct(this[PLAN]));
  }

  distinctBy(key: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(filtering.distinctBy(this[PLAN], key));
  }

  dedupe(key?: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(filtering.dedupe(this[PLAN], key));
  }

  compress(other: Source<unknown>): Iter<T> {
    return new Iter(zipping.compress(this[PLAN], other));
  }

  // Cutting

  take(count: number): Iter<T> {
    return new Iter(cutting.take(this[PLAN], count));
  }

  skip(count: number): Iter<T> {
    return new Iter(cutting.skip(this[PLAN], count));
  }

  takeLast(count: number): Iter<T> {
    return new Iter(cutting.takeLast(this[PLAN], count));
  }

  skipLast(count: number): Iter<T> {
    return new Iter(cutting.skipLast(this[PLAN], count));
  }

  takeWhile<U extends T>(predicate: (item: T, index: number) => item is U): Iter<U>;
  takeWhile(predicate: (item: T, index: number) => unknown): Iter<T>;
  takeWhile(predicate: unknown): Iter<T> {
    return new Iter(cutting.takeWhile(this[PLAN], predicate));
  }

  skipWhile(predicate: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(cutting.skipWhile(this[PLAN], predicate));
  }

  takeUntil(predicate: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(cutting.takeUntil(this[PLAN], predicate));
  }

  stepBy(size: number): Iter<T> {
    return new Iter(cutting.stepBy(this[PLAN], size));
  }

  slice(start = 0, end = Infinity): Iter<T> {
    return new Iter(cutting.slice(this[PLAN], start, end));
  }

  // Combining

  concat<Types extends unknown[]>(
    ...others: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<T | Types[number]> {
    return new Iter(concatenating.concat(this[PLAN], sourcesOf(SYNC, 'concat', others)));
  }

  prepend<Types extends unknown[]>(...items: Types): Iter<T | Types[number]> {
    return new Iter(concatenating.prepend(this[PLAN], items));
  }

  append<Types extends unknown[]>(...items: Types): Iter<T | Types[number]> {
    return new Iter(concatenating.append(this[PLAN], items));
  }

  defaultIfEmpty<U>(item: U): Iter<T | U> {
    return new Iter(concatenating.defaultIfEmpty(this[PLAN], item));
  }

  zip<U>(other: Source<U>): Iter2<T, U> {
    return new Iter2(zipping.zip(this[PLAN], 'zip', other));
  }

  zipLongest<U, Fill = undefined>(other: Source<U>, fill?: Fill): Iter2<T | Fill, U | Fill> {
    return new Iter2(zipping.zip(this[PLAN], 'zipLongest', other, { fill }));
  }

  zipWith<U, R>(other: Source<U>, fn: (left: T, right: U, index: number) => R): Iter<R> {
    return new Iter(zipping.zipWith(this[PLAN], other, fn));
  }

  interleave<Types extends unknown[]>(
    ...others: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<T | Types[number]> {
    return new Iter(merging.interleave(this[PLAN], others));
  }

  intersperse<U>(separator: U): Iter<T | U> {
    return new Iter(concatenating.intersperse(this[PLAN], separator));
  }

  mergeSorted<U = T>(
    other: Source<U>,
    by: (a: T | U, b: T | U) => number,
    direction?: Direction,
  ): Iter<T | U>;
  mergeSorted<U = T>(
    other: Source<U>,
    by?: (item: T | U) => unknown,
    direction?: Direction,
  ): Iter<T | U>;
  mergeSorted(other: unknown, by?: unknown, direction?: Direction): Iter<unknown> {
    return new Iter(merging.mergeSorted(this[PLAN], other, by, direction));
  }

  union<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T | U> {
    return new Iter(sets.union(this[PLAN], other, key));
  }

  intersect<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T> {
    return new Iter(sets.byMembership(this[PLAN], 'intersect', other, key));
  }

  except<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T> {
    return new Iter(sets.byMembership(this[PLAN], 'except', other, key));
  }

  cycle(): Iter<T> {
    return new Iter(concatenating.cycle(this[PLAN]));
  }

  // Grouping

  chunk(size: number): Iter<T[]> {
    return new Iter(windowing.chunk(this[PLAN], size));
  }

  window(size: number, step = 1): Iter<T[]> {
    return new Iter(windowing.window(this[PLAN], size, step));
  }

  pairwise(): Iter2<T, T> {
    return new Iter2(windowing.window(this[PLAN], 2, 1, 'pairwise'));
  }

  chunkBy<K>(key: (item: T, index: number) => K): Iter2<K, T[]> {
    return new Iter2(windowing.chunkBy(this[PLAN], key));
  }

  groupBy<K>(key: (item: T, index: number) => K): Iter2<K, T[]> {
    return new Iter2(grouping.groupBy(this[PLAN], key));
  }

  countBy<K>(key: (item: T, index: number) => K): Iter2<K, number> {
    return new Iter2(grouping.countBy(this[PLAN], key));
  }

  aggregateBy<K, A>(
    key: (item: T, index: number) => K,
    seed: (key: K) => A,
    fn: (acc: A, item: T, index: number) => A,
  ): Iter2<K, A> {
    return new Iter2(grouping.aggregateBy(this[PLAN], key, seed, fn));
  }

  // Joining

  innerJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U> {
    return new Iter2(hashJoin(this[PLAN], 'innerJoin', other, leftKey, rightKey));
  }

  leftJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U | undefined> {
    return new Iter2(hashJoin(this[PLAN], 'leftJoin', other, leftKey, rightKey));
  }

  rightJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T | undefined, U> {
    return new Iter2(hashJoin(this[PLAN], 'rightJoin', other, leftKey, rightKey));
  }

  fullJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T | undefined, U | undefined> {
    return new Iter2(hashJoin(this[PLAN], 'fullJoin', other, leftKey, rightKey));
  }

  groupJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U[]> {
    return new Iter2(hashJoin(this[PLAN], 'groupJoin', other, leftKey, rightKey));
  }

  // Sorting

  order(direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], naturalOrder('order', direction)));
  }

  orderBy(by: (a: T, b: T) => number, direction?: Direction): SortedIter<T>;
  orderBy(by: (item: T) => unknown, direction?: Direction): SortedIter<T>;
  orderBy(by: unknown, direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], keyOrComparator('orderBy', by, direction)));
  }

  orderWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  reverse(): Iter<T> {
    return new Iter(cutting.reverse(this[PLAN]));
  }

  shuffle(random: () => number = Math.random): Iter<T> {
    return new Iter(combinatorics.shuffle(this[PLAN], random));
  }

  // Combinatorics

  permutations(k?: number): Iter<T[]> {
    return new Iter(combinatorics.permutations(this[PLAN], k));
  }

  combinations(k: number): Iter<T[]> {
    return new Iter(combinatorics.combinations(this[PLAN], k));
  }

  // Comprehensions

  bindTo<Name extends string>(name: Name): Iter<{ [Key in Name]: T }> {
    return new Iter(comprehension.bindTo(this[PLAN], name));
  }

  bind<Scope extends object, Name extends string, U>(
    this: Iter<Scope>,
    name: Name,
    fn: (scope: Scope, index: number) => Items<U>,
  ): Iter<WithField<Scope, Name, U>> {
    return new Iter(comprehension.bindEach(this[PLAN], name, fn));
  }

  let<Scope extends object, Name extends string, U>(
    this: Iter<Scope>,
    name: Name,
    fn: (scope: Scope, index: number) => U,
  ): Iter<WithField<Scope, Name, U>> {
    return new Iter(comprehension.bindValue(this[PLAN], name, fn));
  }

  // Errors

  tryMap<U>(fn: (item: T, index: number) => U): Iter<Result<U, T>> {
    return new Iter(results.tryMap(this[PLAN], fn));
  }

  unwrap<U>(this: Iter<ResultLike<U>>, onError?: (error: unknown) => unknown): Iter<U> {
    return new Iter(results.unwrap(this[PLAN], onError));
  }

  catch<U = T>(handler: (error: unknown) => Source<U>): Iter<T | U> {
    return new Iter(recovering.catchError(this[PLAN], handler));
  }

  finally(fn: () => unknown): Iter<T> {
    return new Iter(recovering.runFinally(this[PLAN], fn));
  }

  // Sharing

  cache(): Iter<T> & Closable {
    return closable(sharing.cache(this[PLAN]));
  }

  once(): Iter<T> {
    return new Iter(sharing.once(this[PLAN]));
  }

  finishOnce(): Iter<T> & Closable {
    return closable(sharing.finishOnce(this[PLAN]));
  }

  tee(size = 2): (Iter<T> & Closable)[] & Closable {
    const tee = sharing.tee(this[PLAN], size);
    return sharing.addClose(tee.branches.map(closable), SYNC, tee);
  }

  // Terminals

  [Symbol.iterator](): IterableIterator<T> {
    return new PassIterator(startPass(this[PLAN]));
  }

  toArray(): T[] {
    return collecting.toArray(this[PLAN]);
  }

  toSet(): Set<T> {
    return collecting.toSet(this[PLAN]);
  }

  toMap<K, V>(this: Iter<readonly [K, V]>): Map<K, V>;
  toMap<K>(key: (item: T, index: number) => K): Map<K, T>;
  toMap<K, V>(key: (item: T, index: number) => K, value: (item: T, index: number) => V): Map<K, V>;
  toMap(key?: unknown, value?: unknown): unknown {
    return collecting.toMap(this[PLAN], key, value);
  }

  join(separator = ','): string {
    return collecting.join(this[PLAN], separator);
  }

  forEach(fn: (item: T, index: number) => unknown): void {
    folding.forEach(this[PLAN], fn);
  }

  reduce(fn: (acc: T, item: T, index: number) => T): T;
  reduce<A>(fn: (acc: A, item: T, index: number) => A, seed: A): A;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reduce(this[PLAN], fn, seed);
  }

  count(predicate?: (item: T, index: number) => unknown): number {
    return folding.count(this[PLAN], predicate);
  }

  sum(this: Iter<number | null | undefined>): number;
  sum(fn: (item: T, index: number) => number | null | undefined): number;
  sum(fn?: unknown): number {
    return folding.sum(this[PLAN], fn);
  }

  average(this: Iter<number | null | undefined>): number | undefined;
  average(fn: (item: T, index: number) => number | null | undefined): number | undefined;
  average(fn?: unknown): number | undefined {
    return folding.average(this[PLAN], fn);
  }

  min(): NonNullable<T> | undefined {
    return folding.extreme(this[PLAN], 'min', 1);
  }

  max(): NonNullable<T> | undefined {
    return folding.extreme(this[PLAN], 'max', -1);
  }

  minBy(key: (item: T, index: number) => unknown): T | undefined {
    return folding.extremeBy(this[PLAN], 'minBy', 1, key);
  }

  maxBy(key: (item: T, index: number) => unknown): T | undefined {
    return folding.extremeBy(this[PLAN], 'maxBy', -1, key);
  }

  first(): T | undefined {
    return searching.first(this[PLAN]);
  }

  last(): T | undefined {
    return searching.last(this[PLAN]);
  }

  at(index: number): T | undefined {
    return searching.at(this[PLAN], index);
  }

  find<U extends T>(predicate: (item: T, index: number) => item is U): U | undefined;
  find(predicate: (item: T, index: number) => unknown): T | undefined;
  find(predicate: unknown): T | undefined {
    return searching.find(this[PLAN], predicate);
  }

  findIndex(predicate: (item: T, index: number) => unknown): number {
    return searching.findIndex(this[PLAN], predicate);
  }

  single<U extends T>(predicate: (item: T, index: number) => item is U): U;
  single(predicate?: (item: T, index: number) => unknown): T;
  single(predicate?: unknown): T {
    return searching.single(this[PLAN], predicate);
  }

  some(predicate: (item: T, index: number) => unknown): boolean {
    return searching.some(this[PLAN], predicate);
  }

  every(predicate: (item: T, index: number) => unknown): boolean {
    return searching.every(this[PLAN], predicate);
  }

  includes(item: T): boolean {
    return searching.includes(this[PLAN], item);
  }

  isEmpty(): boolean {
    return searching.isEmpty(this[PLAN]);
  }

  equals(other: Source<T>): boolean {
    return searching.equals(this[PLAN], other);
  }

  partition<Item, U extends Item>(
    this: Iter<Item>,
    predicate: (item: Item, index: number) => item is U,
  ): [U[], Exclude<Item, U>[]];
  partition(predicate: (item: T, index: number) => unknown): [T[], T[]];
  partition(predicate: unknown): unknown {
    return collecting.partition(this[PLAN], predicate);
  }

  collectResults<U>(this: Iter<ResultLike<U>>): CollectedResults<U> {
    return collecting.collectResults(this[PLAN]);
  }

  cursor(): Cursor<T> {
    return openCursor(this[PLAN]);
  }

  // Inspecting

  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('Iter', this[PLAN]);
  }
}

export class SortedIter<out T> extends Iter<T> {
  thenBy(by: (a: T, b: T) => number, direction?: Direction): SortedIter<T>;
  thenBy(by: (item: T) => unknown, direction?: Direction): SortedIter<T>;
  thenBy(by: unknown, direction?: Direction): SortedIter<T> {
    return new SortedIter(thenSort(this[PLAN], keyOrComparator('thenBy', by, direction)));
  }

  thenWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedIter<T> {
    return new SortedIter(thenSort(this[PLAN], byComparator('thenWith', comparator, direction)));
  }
}

function closable<T>(shared: sharing.Shared): Iter<T> & Closable {
  return sharing.addClose(new Iter(shared.plan), SYNC, shared);
}
