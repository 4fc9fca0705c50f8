import { AsyncIter2 } from './async-iter2.js';
import { withSignal } from './async/abort.js';
import * as concurrency from './async/concurrency.js';
import { openAsyncCursor, openAsyncIterator, toReadableStream } from './async/consumers.js';
import { prefetch } from './async/feed.js';
import * as pagination from './async/pagination.js';
import { fromPush } from './async/push.js';
import { fromCursor } from './async/row-cursor.js';
import { ASYNC } from './async/runtime.js';
import * as time from './async/time.js';
import type {
  AsyncClosable,
  AsyncCursor,
  AsyncCursorSource,
  AsyncFlat,
  AsyncItems,
  AsyncSource,
  Awaitable,
  ChunkOptions,
  ConcurrencyOptions,
  Page,
  PaginateOffsetOptions,
  PaginateOptions,
} from './async/types.js';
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
import { traverse } from './sources/tree.js';
import type { DONE } from './support/done.js';
import * as collecting from './terminals/collecting.js';
import * as folding from './terminals/folding.js';
import * as searching from './terminals/searching.js';
import type {
  CollectedResults,
  Direction,
  OfType,
  Result,
  ResultLike,
  TypeNames,
} from './types.js';

export class AsyncIter<out T> implements AsyncIterable<T> {
  /** @internal */
  readonly [PLAN]: Plan;

  /** Chains come from the factories, such as `AsyncIter.from`. */
  constructor(useAFactory: never);
  /** @internal */
  constructor(plan: Plan);
  constructor(plan: Plan) {
    this[PLAN] = checkPlan('AsyncIter', plan);
  }

  // Factories

  static from(text: Awaitable<string> | (() => Awaitable<string>)): AsyncIter<string>;
  static from<T>(source: AsyncSource<T>): AsyncIter<T>;
  static from<T>(source: Iterable<Awaitable<T>>): AsyncIter<T>;
  static from(source: unknown): AsyncIter<unknown> {
    return new AsyncIter(ASYNC.source('from', 'source', source));
  }

  static items<T>(...items: T[]): AsyncIter<Awaited<T>>;
  static items<Types extends unknown[]>(...items: Types): AsyncIter<Awaited<Types[number]>>;
  static items(...items: unknown[]): AsyncIter<unknown> {
    return new AsyncIter(fromArray(ASYNC, 'items', items));
  }

  static empty<T = never>(): AsyncIter<T> {
    return new AsyncIter(fromArray(ASYNC, 'empty', []));
  }

  static sequence<T>(fn: (index: number) => Awaitable<T | DONE>): AsyncIter<Exclude<T, DONE>> {
    return new AsyncIter(generating.sequence(ASYNC, fn));
  }

  static unfold<T, State>(
    seed: State,
    fn: (state: State) => Awaitable<readonly [T, NoInfer<State>] | DONE>,
  ): AsyncIter<Awaited<T>> {
    return new AsyncIter(generating.unfold(ASYNC, seed, fn));
  }

  static fromPush<T>(
    producer: (emit: (item: T) => Promise<boolean>, signal: AbortSignal) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(fromPush(producer));
  }

  static fromCursor<T>(open: () => Awaitable<AsyncCursorSource<T>>): AsyncIter<T> {
    return new AsyncIter(fromCursor(open));
  }

  static traverse<T>(
    root: T,
    children: (node: T) => Awaitable<AsyncItems<T> | null | undefined>,
    order: 'depth' | 'breadth' = 'depth',
  ): AsyncIter<T> {
    return new AsyncIter(traverse(ASYNC, root, children, order));
  }

  static concat<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types[number]> {
    return new AsyncIter(concatenating.concatAll(ASYNC, sourcesOf(ASYNC, 'concat', sources)));
  }

  static zip<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types> {
    return new AsyncIter(zipping.zipAll(ASYNC, 'zip', sources));
  }

  static zipLongest<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<{ [K in keyof Types]: Types[K] | undefined }> {
    return new AsyncIter(zipping.zipAll(ASYNC, 'zipLongest', sources, { fill: undefined }));
  }

  static merge<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types[number]> {
    return new AsyncIter(concurrency.merge(sources));
  }

  static paginate<T, Token extends NonNullable<unknown>>(
    fetchPage: (cursor: Token, signal: AbortSignal) => Awaitable<Page<T, NoInfer<Token>>>,
    options: Omit<PaginateOptions<T, Token>, 'onPage'> & {
      readonly start: Token;
      readonly onPage?: (items: T[], cursor: Token) => unknown;
    },
  ): AsyncIter<Awaited<T>>;
  static paginate<T, Token = string>(
    fetchPage: (
      cursor: Token | undefined,
      signal: AbortSignal,
    ) => Awaitable<Page<T, NoInfer<Token>>>,
    options?: PaginateOptions<T, Token>,
  ): AsyncIter<Awaited<T>>;
  static paginate(fetchPage: unknown, options?: object): AsyncIter<unknown> {
    return new AsyncIter(pagination.paginate(fetchPage, options));
  }

  static paginateOffset<T>(
    fetchPage: (offset: number, limit: number, signal: AbortSignal) => Awaitable<Iterable<T>>,
    options: PaginateOffsetOptions<T>,
  ): AsyncIter<Awaited<T>> {
    return new AsyncIter(pagination.paginateOffset(fetchPage, options));
  }

  // Transforming

  map<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<Awaited<U>> {
    return new AsyncIter(concurrency.map(this[PLAN], fn, options));
  }

  tap(
    fn: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter<T> {
    return new AsyncIter(concurrency.tap(this[PLAN], fn, options));
  }

  filterMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<NonNullable<Awaited<U>>> {
    return new AsyncIter(concurrency.filterMap(this[PLAN], fn, options));
  }

  flatMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => Awaitable<AsyncItems<U>>,
    options?: ConcurrencyOptions,
  ): AsyncIter<U> {
    return new AsyncIter(concurrency.flatMap(this[PLAN], fn, options));
  }

  flat<Item, Depth extends number = 1>(
    this: AsyncIter<Item>,
    depth: Depth = 1 as Depth,
  ): AsyncIter<AsyncFlat<Item, Depth>> {
    return new AsyncIter(transforming.flat(this[PLAN], depth));
  }

  scan(fn: (acc: T, item: T, index: number) => Awaitable<T>): AsyncIter<T>;
  scan<A>(fn: (acc: A, item: T, index: number) => Awaitable<A>, seed: A): AsyncIter<A>;
  scan(fn: unknown, ...seed: unknown[]): AsyncIter<unknown> {
    return new AsyncIter(transforming.scan(this[PLAN], fn, seed));
  }

  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // To pairs

  mapToPairs<K, V>(fn: (item: T, index: number) => Awaitable<readonly [K, V]>): AsyncIter2<K, V> {
    return new AsyncIter2(pairs.mapToPairs(this[PLAN], 'mapToPairs', fn, ITEM));
  }

  keyBy<K>(fn: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T> {
    return new AsyncIter2(pairs.keyBy(this[PLAN], 'keyBy', 'fn', fn));
  }

  enumerate(start = 0): AsyncIter2<number, T> {
    return new AsyncIter2(pairs.enumerate(this[PLAN], start));
  }

  // Filtering

  filter<U extends T>(
    predicate: (item: T, index: number, signal: AbortSignal) => item is U,
    options?: ConcurrencyOptions,
  ): AsyncIter<U>;
  filter(
    predicate: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter<T>;
  filter(predicate: unknown, options?: ConcurrencyOptions): AsyncIter<T> {
    return new AsyncIter(concurrency.filter(this[PLAN], predicate, options));
  }

  ofType<Item, Name extends keyof TypeNames>(
    this: AsyncIter<Item>,
    type: Name,
  ): AsyncIter<OfType<Item, Name>>;
  ofType<U>(type: abstract new (...args: never[]) => U): AsyncIter<U>;
  ofType(type: unknown): AsyncIter<unknown> {
    return new AsyncIter(filtering.ofType(this[PLAN], type));
  }

  distinct(): AsyncIter<T> {
    return new AsyncIter(filtering.distinct(this[PLAN]));
  }

  distinctBy(key: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(filtering.distinctBy(this[PLAN], key));
  }

  dedupe(key?: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(filtering.dedupe(this[PLAN], key));
  }

  compress(other: AsyncSource<unknown>): AsyncIter<T> {
    return new AsyncIter(zipping.compress(this[PLAN], other));
  }

  // Cutting

  take(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.take(this[PLAN], count));
  }

  skip(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.skip(this[PLAN], count));
  }

  takeLast(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.takeLast(this[PLAN], count));
  }

  skipLast(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.skipLast(this[PLAN], count));
  }

  takeWhile<U extends T>(predicate: (item: T, index: number) => item is U): AsyncIter<U>;
  takeWhile(predicate: (item: T, index: number) => unknown): AsyncIter<T>;
  takeWhile(predicate: unknown): AsyncIter<T> {
    return new AsyncIter(cutting.takeWhile(this[PLAN], predicate));
  }

  skipWhile(predicate: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(cutting.skipWhile(this[PLAN], predicate));
  }

  takeUntil(predicate: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(cutting.takeUntil(this[PLAN], predicate));
  }

  stepBy(size: number): AsyncIter<T> {
    return new AsyncIter(cutting.stepBy(this[PLAN], size));
  }

  slice(start = 0, end = Infinity): AsyncIter<T> {
    return new AsyncIter(cutting.slice(this[PLAN], start, end));
  }

  // Combining

  concat<Types extends unknown[]>(
    ...others: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<T | Types[number]> {
    return new AsyncIter(concatenating.concat(this[PLAN], sourcesOf(ASYNC, 'concat', others)));
  }

  prepend<Types extends unknown[]>(...items: Types): AsyncIter<T | Awaited<Types[number]>> {
    return new AsyncIter(concatenating.prepend(this[PLAN], items));
  }

  append<Types extends unknown[]>(...items: Types): AsyncIter<T | Awaited<Types[number]>> {
    return new AsyncIter(concatenating.append(this[PLAN], items));
  }

  defaultIfEmpty<U>(item: U): AsyncIter<T | Awaited<U>> {
    return new AsyncIter(concatenating.defaultIfEmpty(this[PLAN], item));
  }

  zip<U>(other: AsyncSource<U>): AsyncIter2<T, U> {
    return new AsyncIter2(zipping.zip(this[PLAN], 'zip', other));
  }

  zipLongest<U, Fill = undefined>(
    other: AsyncSource<U>,
    fill?: Fill,
  ): AsyncIter2<T | Fill, U | Fill> {
    return new AsyncIter2(zipping.zip(this[PLAN], 'zipLongest', other, { fill }));
  }

  zipWith<U, R>(
    other: AsyncSource<U>,
    fn: (left: T, right: U, index: number) => R,
  ): AsyncIter<Awaited<R>> {
    return new AsyncIter(zipping.zipWith(this[PLAN], other, fn));
  }

  interleave<Types extends unknown[]>(
    ...others: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<T | Types[number]> {
    return new AsyncIter(merging.interleave(this[PLAN], others));
  }

  intersperse<U>(separator: U): AsyncIter<T | Awaited<U>> {
    return new AsyncIter(concatenating.intersperse(this[PLAN], separator));
  }

  mergeSorted<U = T>(
    other: AsyncSource<U>,
    by: (a: T | U, b: T | U) => number,
    direction?: Direction,
  ): AsyncIter<T | U>;
  mergeSorted<U = T>(
    other: AsyncSource<U>,
    by?: (item: T | U) => unknown,
    direction?: Direction,
  ): AsyncIter<T | U>;
  mergeSorted(other: unknown, by?: unknown, direction?: Direction): AsyncIter<unknown> {
    return new AsyncIter(merging.mergeSorted(this[PLAN], other, by, direction));
  }

  union<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T | U> {
    return new AsyncIter(sets.union(this[PLAN], other, key));
  }

  intersect<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(sets.byMembership(this[PLAN], 'intersect', other, key));
  }

  except<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(sets.byMembership(this[PLAN], 'except', other, key));
  }

  cycle(): AsyncIter<T> {
    return new AsyncIter(concatenating.cycle(this[PLAN]));
  }

  // Grouping

  chunk(size: number, options?: ChunkOptions): AsyncIter<T[]> {
    return new AsyncIter(time.chunk(this[PLAN], size, options));
  }

  window(size: number, step = 1): AsyncIter<T[]> {
    return new AsyncIter(windowing.window(this[PLAN], size, step));
  }

  pairwise(): AsyncIter2<T, T> {
    return new AsyncIter2(windowing.window(this[PLAN], 2, 1, 'pairwise'));
  }

  chunkBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T[]> {
    return new AsyncIter2(windowing.chunkBy(this[PLAN], key));
  }

  groupBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T[]> {
    return new AsyncIter2(grouping.groupBy(this[PLAN], key));
  }

  countBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, number> {
    return new AsyncIter2(grouping.countBy(this[PLAN], key));
  }

  aggregateBy<K, A>(
    key: (item: T, index: number) => Awaitable<K>,
    seed: (key: K) => Awaitable<A>,
    fn: (acc: A, item: T, index: number) => Awaitable<A>,
  ): AsyncIter2<K, A> {
    return new AsyncIter2(grouping.aggregateBy(this[PLAN], key, seed, fn));
  }

  // Joining

  innerJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U> {
    return new AsyncIter2(hashJoin(this[PLAN], 'innerJoin', other, leftKey, rightKey));
  }

  leftJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U | undefined> {
    return new AsyncIter2(hashJoin(this[PLAN], 'leftJoin', other, leftKey, rightKey));
  }

  rightJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T | undefined, U> {
    return new AsyncIter2(hashJoin(this[PLAN], 'rightJoin', other, leftKey, rightKey));
  }

  fullJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T | undefined, U | undefined> {
    return new AsyncIter2(hashJoin(this[PLAN], 'fullJoin', other, leftKey, rightKey));
  }

  groupJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U[]> {
    return new AsyncIter2(hashJoin(this[PLAN], 'groupJoin', other, leftKey, rightKey));
  }

  // Sorting

  order(direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], naturalOrder('order', direction)));
  }

  orderBy(by: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T>;
  orderBy(by: (item: T) => unknown, direction?: Direction): SortedAsyncIter<T>;
  orderBy(by: unknown, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], keyOrComparator('orderBy', by, direction)));
  }

  orderWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  reverse(): AsyncIter<T> {
    return new AsyncIter(cutting.reverse(this[PLAN]));
  }

  // Errors

  tryMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<Result<Awaited<U>, T>> {
    return new AsyncIter(concurrency.tryMap(this[PLAN], fn, options));
  }

  unwrap<U>(this: AsyncIter<ResultLike<U>>, onError?: (error: unknown) => unknown): AsyncIter<U> {
    return new AsyncIter(results.unwrap(this[PLAN], onError));
  }

  catch<U = T>(handler: (error: unknown) => AsyncSource<U>): AsyncIter<T | U> {
    return new AsyncIter(recovering.catchError(this[PLAN], handler));
  }

  finally(fn: () => unknown): AsyncIter<T> {
    return new AsyncIter(recovering.runFinally(this[PLAN], fn));
  }

  // Time and flow

  prefetch(size: number): AsyncIter<T> {
    return new AsyncIter(prefetch(this[PLAN], size));
  }

  rateLimit(size: number, perMs: number): AsyncIter<T> {
    return new AsyncIter(time.rateLimit(this[PLAN], size, perMs));
  }

  timeout(ms: number): AsyncIter<T> {
    return new AsyncIter(time.timeout(this[PLAN], ms));
  }

  withSignal(signal: AbortSignal): AsyncIter<T> {
    return new AsyncIter(withSignal(this[PLAN], signal));
  }

  // Sharing

  cache(): AsyncIter<T> & AsyncClosable {
    return closable(sharing.cache(this[PLAN]));
  }

  once(): AsyncIter<T> {
    return new AsyncIter(sharing.once(this[PLAN]));
  }

  finishOnce(): AsyncIter<T> & AsyncClosable {
    return closable(sharing.finishOnce(this[PLAN]));
  }

  tee(size = 2): (AsyncIter<T> & AsyncClosable)[] & AsyncClosable {
    const tee = sharing.tee(this[PLAN], size);
    return sharing.addClose(tee.branches.map(closable), ASYNC, tee);
  }

  // Terminals

  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return openAsyncIterator(this[PLAN]);
  }

  toArray(): Promise<T[]> {
    return collecting.toArray(this[PLAN]);
  }

  toSet(): Promise<Set<T>> {
    return collecting.toSet(this[PLAN]);
  }

  toMap<K, V>(this: AsyncIter<readonly [K, V]>): Promise<Map<K, V>>;
  toMap<K>(key: (item: T, index: number) => Awaitable<K>): Promise<Map<K, T>>;
  toMap<K, V>(
    key: (item: T, index: number) => Awaitable<K>,
    value: (item: T, index: number) => Awaitable<V>,
  ): Promise<Map<K, V>>;
  toMap(key?: unknown, value?: unknown): unknown {
    return collecting.toMap(this[PLAN], key, value);
  }

  join(separator = ','): Promise<string> {
    return collecting.join(this[PLAN], separator);
  }

  toReadableStream(): ReadableStream<T> {
    return toReadableStream(this[PLAN]);
  }

  forEach(
    fn: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): Promise<void> {
    return concurrency.forEach(this[PLAN], fn, options);
  }

  reduce(fn: (acc: T, item: T, index: number) => Awaitable<T>): Promise<T>;
  reduce<A>(fn: (acc: A, item: T, index: number) => Awaitable<A>, seed: A): Promise<A>;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reduce(this[PLAN], fn, seed);
  }

  count(predicate?: (item: T, index: number) => unknown): Promise<number> {
    return folding.count(this[PLAN], predicate);
  }

  sum(this: AsyncIter<number | null | undefined>): Promise<number>;
  sum(fn: (item: T, index: number) => Awaitable<number | null | undefined>): Promise<number>;
  sum(fn?: unknown): Promise<number> {
    return folding.sum(this[PLAN], fn);
  }

  average(this: AsyncIter<number | null | undefined>): Promise<number | undefined>;
  average(
    fn: (item: T, index: number) => Awaitable<number | null | undefined>,
  ): Promise<number | undefined>;
  average(fn?: unknown): Promise<number | undefined> {
    return folding.average(this[PLAN], fn);
  }

  min(): Promise<NonNullable<T> | undefined> {
    return folding.extreme(this[PLAN], 'min', 1);
  }

  max(): Promise<NonNullable<T> | undefined> {
    return folding.extreme(this[PLAN], 'max', -1);
  }

  minBy(key: (item: T, index: number) => unknown): Promise<T | undefined> {
    return folding.extremeBy(this[PLAN], 'minBy', 1, key);
  }

  maxBy(key: (item: T, index: number) => unknown): Promise<T | undefined> {
    return folding.extremeBy(this[PLAN], 'maxBy', -1, key);
  }

  first(): Promise<T | undefined> {
    return searching.first(this[PLAN]);
  }

  last(): Promise<T | undefined> {
    return searching.last(this[PLAN]);
  }

  at(index: number): Promise<T | undefined> {
    return searching.at(this[PLAN], index);
  }

  find<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U | undefined>;
  find(predicate: (item: T, index: number) => unknown): Promise<T | undefined>;
  find(predicate: unknown): Promise<T | undefined> {
    return searching.find(this[PLAN], predicate);
  }

  findIndex(predicate: (item: T, index: number) => unknown): Promise<number> {
    return searching.findIndex(this[PLAN], predicate);
  }

  single<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U>;
  single(predicate?: (item: T, index: number) => unknown): Promise<T>;
  single(predicate?: unknown): Promise<T> {
    return searching.single(this[PLAN], predicate);
  }

  some(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    return searching.some(this[PLAN], predicate);
  }

  every(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    return searching.every(this[PLAN], predicate);
  }

  includes(item: T): Promise<boolean> {
    return searching.includes(this[PLAN], item);
  }

  isEmpty(): Promise<boolean> {
    return searching.isEmpty(this[PLAN]);
  }

  equals(other: AsyncSource<T>): Promise<boolean> {
    return searching.equals(this[PLAN], other);
  }

  partition<Item, U extends Item>(
    this: AsyncIter<Item>,
    predicate: (item: Item, index: number) => item is U,
  ): Promise<[U[], Exclude<Item, U>[]]>;
  partition(predicate: (item: T, index: number) => unknown): Promise<[T[], T[]]>;
  partition(predicate: unknown): unknown {
    return collecting.partition(this[PLAN], predicate);
  }

  collectResults<U>(this: AsyncIter<ResultLike<U>>): Promise<CollectedResults<U>> {
    return collecting.collectResults(this[PLAN]);
  }

  cursor(): AsyncCursor<T> {
    return openAsyncCursor(this[PLAN]);
  }

  // Inspecting

  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('AsyncIter', this[PLAN]);
  }
}

export class SortedAsyncIter<out T> extends AsyncIter<T> {
  thenBy(by: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T>;
  thenBy(by: (item: T) => unknown, direction?: Direction): SortedAsyncIter<T>;
  thenBy(by: unknown, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(thenSort(this[PLAN], keyOrComparator('thenBy', by, direction)));
  }

  thenWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(
      thenSort(this[PLAN], byComparator('thenWith', comparator, direction)),
    );
  }
}

function closable<T>(shared: sharing.Shared): AsyncIter<T> & AsyncClosable {
  return sharing.addClose(new AsyncIter(shared.plan), ASYNC, shared);
}
