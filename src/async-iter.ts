import { AsyncIter2 } from './async-iter2.js';
import { withSignal } from './async/abort.js';
import * as concurrency from './async/concurrency.js';
import { openAsyncCursor, openAsyncIterator, toReadableStream } from './async/consumers.js';
import { prefetch } from './async/feed.js';
import * as pagination from './async/pagination.js';
import { fromPush } from './async/push.js';
import { fromCursor } from './async/row-cursor.js';
import { ASYNC } from './async/runtime.js';
import { emptyIfAbsent } from './async/source.js';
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
import { flat } from './operators/flattening.js';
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
import { Call } from './plan/call.js';
import { explain, INSPECT, summarize } from './plan/explain.js';
import { checkPlan, PLAN, type Plan } from './plan/plan.js';
import { fromArray } from './sources/array.js';
import * as generating from './sources/generating.js';
import { sourcesOf } from './sources/iterable.js';
import { traverse } from './sources/tree.js';
import { refuseExtra } from './support/checks.js';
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

/**
 * A lazy, immutable chain of items that arrive over time, under the same rules as `Iter`. Terminals
 * return promises, and every callback but a comparator may return one.
 *
 * A callback that takes `options` can run several calls at once. Its `signal` aborts only when the
 * work it was given to is abandoned.
 *
 * @example
 * ```ts
 * const fetchUser = async (id: number) => ({ id, active: id !== 2 });
 * await AsyncIter.from([1, 2, 3])
 *   .map(fetchUser, { concurrency: 2 })
 *   .count((user) => user.active); // => 2
 * ```
 */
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

  /**
   * The items of an iterable or iterator (async or not), a Node or web stream, a promise of one, or
   * a function `(signal) => source` that is called anew for each pass. Promises among the items are
   * awaited when reached. A second pass over a stream or a generator object throws
   * `SpentSourceError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * async function* states() {
   *   yield 'queued';
   *   yield 'done';
   * }
   * await AsyncIter.from(states).toArray(); // => ['queued', 'done']
   * ```
   */
  static from<T>(source: AsyncSource<T>): AsyncIter<T>;
  /** The code points of a string, or the items of a source that is one of several iterables. */
  static from<S extends Iterable<unknown>>(
    source: Awaitable<S> | ((signal: AbortSignal) => Awaitable<S>),
  ): AsyncIter<S extends Iterable<infer T> ? Awaited<T> : never>;
  static from(source: unknown): AsyncIter<unknown> {
    return new AsyncIter(ASYNC.source('from', 'source', source));
  }

  /**
   * The arguments, in order, each awaited when it is reached.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items(Promise.resolve('red'), 'green').toArray(); // => ['red', 'green']
   * ```
   */
  static items<T>(...items: T[]): AsyncIter<Awaited<T>>;
  /** The arguments, typed as the union of their types. */
  static items<Types extends unknown[]>(...items: Types): AsyncIter<Awaited<Types[number]>>;
  static items(...items: unknown[]): AsyncIter<unknown> {
    return new AsyncIter(fromArray(ASYNC, 'items', items));
  }

  /**
   * No items.
   *
   * Cost: none.
   *
   * @example
   * ```ts
   * await AsyncIter.empty<string>().toArray(); // => []
   * ```
   */
  static empty<T = never>(): AsyncIter<T> {
    return new AsyncIter(fromArray(ASYNC, 'empty', []));
  }

  /**
   * The results of `fn(0)`, `fn(1)` and so on, until one is `DONE`. Each pass starts again from 0.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.sequence((index) => (index < 3 ? `row-${index}` : DONE)).toArray();
   * // => ['row-0', 'row-1', 'row-2']
   * ```
   */
  static sequence<T>(fn: (index: number) => Awaitable<T | DONE>): AsyncIter<Exclude<T, DONE>> {
    return new AsyncIter(generating.sequence(ASYNC, fn));
  }

  /**
   * Items made from a state: `fn` returns `[item, nextState]`, or `DONE` to end. Each pass starts
   * from `seed`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const digits = AsyncIter.unfold(409, (n) => (n > 0 ? [n % 10, Math.floor(n / 10)] : DONE));
   * await digits.toArray(); // => [9, 0, 4]
   * ```
   */
  static unfold<T, State>(
    seed: State,
    fn: (state: State) => Awaitable<readonly [T, NoInfer<State>] | DONE>,
  ): AsyncIter<Awaited<T>> {
    return new AsyncIter(generating.unfold(ASYNC, seed, fn));
  }

  /**
   * The items that `producer` hands to `emit`, until it settles. `await emit(item)` gives `true`
   * when the consumer wants the next item, and `false` once it has stopped.
   *
   * Cost: streams, as long as the producer awaits each `emit`.
   *
   * @example
   * ```ts
   * const ids = AsyncIter.fromPush<number>(async (emit) => {
   *   let id = 1;
   *   while (await emit(id)) id++;
   * });
   * await ids.take(3).toArray(); // => [1, 2, 3]
   * ```
   */
  static fromPush<T>(
    producer: (emit: (item: T) => Promise<boolean>, signal: AbortSignal) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(fromPush(producer));
  }

  /**
   * The rows of a cursor that has `advance()`, `read()` and perhaps `close()`. Each pass opens its
   * own, and closes it exactly once however the pass ends.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const rows = AsyncIter.fromCursor(() => {
   *   let id = 0;
   *   return { advance: () => ++id <= 2, read: () => ({ id }) };
   * });
   * await rows.toArray(); // => [{ id: 1 }, { id: 2 }]
   * ```
   */
  static fromCursor<T>(open: () => Awaitable<AsyncCursorSource<T>>): AsyncIter<T> {
    return new AsyncIter(fromCursor(open));
  }

  /**
   * The nodes of a tree of any depth, parents first. `children` may return `null` or `undefined`
   * for a leaf. Cycles are not detected.
   *
   * Cost: streams; holds the path to a node, or breadth first a level of the tree.
   *
   * @example
   * ```ts
   * const parts: Record<string, string[]> = { bike: ['wheel', 'seat'], wheel: ['spoke'] };
   * await AsyncIter.traverse('bike', (part) => parts[part]).join(); // => 'bike,wheel,spoke,seat'
   * await AsyncIter.traverse('bike', (part) => parts[part], 'breadth').join();
   * // => 'bike,wheel,seat,spoke'
   * ```
   */
  static traverse<T>(
    root: T,
    children: (node: T) => Awaitable<AsyncItems<T> | null | undefined>,
    order: 'depth' | 'breadth' = 'depth',
  ): AsyncIter<T> {
    return new AsyncIter(traverse(ASYNC, root, children, order, emptyIfAbsent));
  }

  /**
   * The items of each source in turn. A source is opened only when it is reached.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.concat([1, 2], new Set([3])).toArray(); // => [1, 2, 3]
   * ```
   */
  static concat<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types[number]> {
    return new AsyncIter(concatenating.concatAll(ASYNC, sourcesOf(ASYNC, 'concat', sources)));
  }

  /**
   * Tuples of one item from each source, until the shortest ends. No sources yield nothing.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.zip(['tea', 'jam'], [3, 4, 5]).toArray(); // => [['tea', 3], ['jam', 4]]
   * ```
   */
  static zip<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types> {
    return new AsyncIter(zipping.zipAll(ASYNC, 'zip', sources));
  }

  /**
   * Tuples of one item from each source, until the longest ends, with `undefined` in the gaps.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.zipLongest(['tea', 'jam'], [3]).toArray();
   * // => [['tea', 3], ['jam', undefined]]
   * ```
   */
  static zipLongest<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<{ [K in keyof Types]: Types[K] | undefined }> {
    return new AsyncIter(zipping.zipAll(ASYNC, 'zipLongest', sources, { fill: undefined }));
  }

  /**
   * The items of all sources as they arrive, until all have ended. If one fails, the others are
   * closed.
   *
   * Cost: streams, with at most one read pending on each source.
   *
   * @example
   * ```ts
   * const slow = new Promise<string[]>((resolve) => setTimeout(resolve, 20, ['slow']));
   * await AsyncIter.merge(slow, ['fast']).toArray(); // => ['fast', 'slow']
   * ```
   */
  static merge<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<Types[number]> {
    return new AsyncIter(concurrency.merge(sources));
  }

  /** The items of every page from the cursor `start` on, so the cursor is never `undefined`. */
  static paginate<T, Token extends NonNullable<unknown>>(
    fetchPage: (cursor: Token, signal: AbortSignal) => Awaitable<Page<T, NoInfer<Token>>>,
    options: Omit<PaginateOptions<T, Token>, 'onPage'> & {
      readonly start: Token;
      readonly onPage?: ((items: T[], cursor: Token) => unknown) | undefined;
    },
  ): AsyncIter<Awaited<T>>;
  /**
   * The items of every page of an API that hands out cursors. Ends when `next` is `undefined`,
   * `null` or `''`; an empty page with a `next` goes on. A failed fetch, or a `next` equal to the
   * cursor just used, fails the pass after the items before it.
   *
   * The cursor that `onPage` gets resumes at that page when given as `start`. It is a safe
   * checkpoint only if nothing downstream buffers.
   *
   * Cost: streams; fetches a page when its first item is needed, or `prefetch` pages earlier.
   *
   * @example
   * ```ts
   * const listFiles = async (token?: string) =>
   *   token ? { items: ['c.txt'] } : { items: ['a.txt', 'b.txt'], next: 'page-2' };
   * await AsyncIter.paginate(listFiles).toArray(); // => ['a.txt', 'b.txt', 'c.txt']
   * ```
   */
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

  /**
   * The items of every page of an API that takes an offset and a limit. It advances by the items
   * received and ends at the first empty page, so a server that caps the page size loses nothing.
   *
   * The offset that `onPage` gets resumes at that page when given as `start`. It is a safe
   * checkpoint only if nothing downstream buffers.
   *
   * Cost: streams; fetches a page when its first item is needed, or `prefetch` pages earlier.
   *
   * @example
   * ```ts
   * const table = ['a', 'b', 'c'];
   * const select = async (offset: number, limit: number) => table.slice(offset, offset + limit);
   * await AsyncIter.paginateOffset(select, { pageSize: 2 }).toArray(); // => ['a', 'b', 'c']
   * ```
   */
  static paginateOffset<T>(
    fetchPage: (offset: number, limit: number, signal: AbortSignal) => Awaitable<Iterable<T>>,
    options: PaginateOffsetOptions<T>,
  ): AsyncIter<Awaited<T>> {
    return new AsyncIter(pagination.paginateOffset(fetchPage, options));
  }

  // Transforming

  /**
   * The awaited result of `fn` for each item. Up to `concurrency` calls run at once, and results
   * keep their order unless `ordered` is `false`. When a call fails, no new one starts, the signals
   * of the others abort and the source closes.
   *
   * Cost: streams; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * const fetchTitle = async (id: number) => `Post ${id}`;
   * await AsyncIter.items(1, 2, 3).map(fetchTitle, { concurrency: 2 }).toArray();
   * // => ['Post 1', 'Post 2', 'Post 3']
   * ```
   */
  map<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<Awaited<U>> {
    return new AsyncIter(concurrency.map(this[PLAN], fn, options));
  }

  /**
   * Calls and awaits `fn` for each item, and leaves the item as it is. `options` work as in `map`.
   *
   * Cost: streams; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * const seen: number[] = [];
   * await AsyncIter.items(1, 2, 3)
   *   .tap((n) => seen.push(n))
   *   .find((n) => n > 1); // => 2
   * seen; // => [1, 2]
   * ```
   */
  tap(
    fn: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter<T> {
    return new AsyncIter(concurrency.tap(this[PLAN], fn, options));
  }

  /**
   * The awaited results of `fn` that are neither `null` nor `undefined`. `options` work as in
   * `map`.
   *
   * Cost: streams; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * const stock = new Map([
   *   ['tea', 3],
   *   ['jam', 0],
   * ]);
   * await AsyncIter.items('tea', 'oil', 'jam')
   *   .filterMap((name) => stock.get(name))
   *   .toArray(); // => [3, 0]
   * ```
   */
  filterMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<NonNullable<Awaited<U>>> {
    return new AsyncIter(concurrency.filterMap(this[PLAN], fn, options));
  }

  /**
   * The items of each source, async or not, that `fn` returns. A string is a `TypeError`. Up to
   * `concurrency` inner sources are open at once.
   *
   * Cost: streams; with `concurrency`, reads up to 16 items ahead in each inner source.
   *
   * @example
   * ```ts
   * const listFiles = async (folder: string) => [`${folder}/a`, `${folder}/b`];
   * await AsyncIter.items('src', 'lib').flatMap(listFiles, { concurrency: 2 }).toArray();
   * // => ['src/a', 'src/b', 'lib/a', 'lib/b']
   * ```
   */
  flatMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => Awaitable<AsyncItems<U>>,
    options?: ConcurrencyOptions,
  ): AsyncIter<U> {
    return new AsyncIter(concurrency.flatMap(this[PLAN], fn, options));
  }

  /**
   * Opens nested iterables, async or not, `depth` levels deep (by default 1). Strings, Maps and
   * items that are not iterable stay whole.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.from([[1, [2]], [3]])
   *   .flat()
   *   .toArray(); // => [1, [2], 3]
   * await AsyncIter.from([[1, [2]], [3]])
   *   .flat(2)
   *   .toArray(); // => [1, 2, 3]
   * ```
   */
  flat<Item, Depth extends number = 1>(
    this: AsyncIter<Item>,
    depth: Depth = 1 as Depth,
  ): AsyncIter<AsyncFlat<Item, Depth>> {
    return new AsyncIter(flat(this[PLAN], depth));
  }

  /**
   * The running results of `reduce`. Without a seed the first item is yielded as it is; a seed is
   * not yielded.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const payments = AsyncIter.items(10, 5, 20);
   * await payments.scan((total, amount) => total + amount).toArray(); // => [10, 15, 35]
   * await payments.scan((left, amount) => left - amount, 100).toArray(); // => [90, 85, 65]
   * ```
   */
  scan(fn: (acc: T, item: T, index: number) => Awaitable<T>): AsyncIter<T>;
  /** The running results of `reduce`, starting from `seed`, which is not yielded. */
  scan<A>(fn: (acc: A, item: T, index: number) => Awaitable<A>, seed: A): AsyncIter<A>;
  scan(fn: unknown, ...seed: unknown[]): AsyncIter<unknown> {
    return new AsyncIter(transforming.scan(this[PLAN], fn, seed));
  }

  /**
   * Returns `fn(this)`, which lets an operator of your own sit in a chain.
   *
   * Cost: that of `fn`, which is called at once.
   *
   * @example
   * ```ts
   * const evens = (numbers: AsyncIter<number>) => numbers.filter((n) => n % 2 === 0);
   * await AsyncIter.items(1, 2, 3, 4).pipe(evens).toArray(); // => [2, 4]
   * ```
   */
  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // To pairs

  /**
   * The `[key, value]` pair that `fn` returns for each item. Anything but an array of two is a
   * `TypeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('fig', 'pear')
   *   .mapToPairs((word) => [word, word.length])
   *   .toObject(); // => { fig: 3, pear: 4 }
   * ```
   */
  mapToPairs<K, V>(fn: (item: T, index: number) => Awaitable<readonly [K, V]>): AsyncIter2<K, V> {
    return new AsyncIter2(pairs.mapToPairs(this[PLAN], 'mapToPairs', fn, Call.Item));
  }

  /**
   * Pairs of `fn`'s result and the item. Keys need not be unique.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items({ id: 'a7', stock: 3 })
   *   .keyBy((product) => product.id)
   *   .toObject(); // => { a7: { id: 'a7', stock: 3 } }
   * ```
   */
  keyBy<K>(fn: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T> {
    return new AsyncIter2(pairs.keyBy(this[PLAN], 'keyBy', 'fn', fn));
  }

  /**
   * Pairs of a number, counting from `start`, and the item.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('gold', 'silver').enumerate(1).toArray();
   * // => [[1, 'gold'], [2, 'silver']]
   * ```
   */
  enumerate(start = 0): AsyncIter2<number, T> {
    return new AsyncIter2(pairs.enumerate(this[PLAN], start));
  }

  // Filtering

  /** The items that pass a type guard, narrowed to its type. */
  filter<U extends T>(
    predicate: (item: T, index: number, signal: AbortSignal) => item is U,
    options?: ConcurrencyOptions,
  ): AsyncIter<U>;
  /**
   * The items for which the awaited `predicate` is truthy. `options` work as in `map`.
   *
   * Cost: streams; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * const isInStock = async (name: string) => name !== 'oil';
   * await AsyncIter.items('tea', 'oil', 'jam').filter(isInStock, { concurrency: 3 }).toArray();
   * // => ['tea', 'jam']
   * ```
   */
  filter(
    predicate: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): AsyncIter<T>;
  filter(predicate: unknown, options?: ConcurrencyOptions): AsyncIter<T> {
    return new AsyncIter(concurrency.filter(this[PLAN], predicate, options));
  }

  /**
   * The items that have a `typeof` name, or are instances of a class, narrowed to that type.
   * `'object'` leaves out `null`. A primitive is no instance, so write `'string'` and not `String`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const cells = AsyncIter.items(4, 'n/a', new Date(0), 6);
   * await cells.ofType('number').sum(); // => 10
   * await cells.ofType(Date).count(); // => 1
   * ```
   */
  ofType<Item, Name extends keyof TypeNames>(
    this: AsyncIter<Item>,
    type: Name,
  ): AsyncIter<OfType<Item, Name>>;
  /** The items that are instances of a class. */
  ofType<U>(type: abstract new (...args: never[]) => U): AsyncIter<U>;
  ofType(type: unknown): AsyncIter<unknown> {
    return new AsyncIter(filtering.ofType(this[PLAN], type));
  }

  /**
   * The first of each set of equal items. Dates compare by time, arrays by element and other
   * objects by identity.
   *
   * Cost: streams; holds each distinct item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('b', 'a', 'b').distinct().toArray(); // => ['b', 'a']
   * ```
   */
  distinct(): AsyncIter<T>;
  distinct(extra?: unknown): AsyncIter<T> {
    refuseExtra('distinct', extra, 'Use distinctBy() for a key.');
    return new AsyncIter(filtering.distinct(this[PLAN]));
  }

  /**
   * The first item for each key. An array is a composite key.
   *
   * Cost: streams; holds each key.
   *
   * @example
   * ```ts
   * await AsyncIter.items('Tea', 'TEA', 'Jam')
   *   .distinctBy((name) => name.toLowerCase())
   *   .toArray(); // => ['Tea', 'Jam']
   * ```
   */
  distinctBy(key: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(filtering.distinctBy(this[PLAN], key));
  }

  /**
   * Drops an item that equals the one just before it, or whose `key` does.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('up', 'up', 'down', 'up').dedupe().toArray(); // => ['up', 'down', 'up']
   * ```
   */
  dedupe(key?: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(filtering.dedupe(this[PLAN], key));
  }

  /**
   * The items whose partner at the same position in `other` is truthy. Ends with the shorter.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('id', 'token', 'name').compress([true, false, true]).toArray();
   * // => ['id', 'name']
   * ```
   */
  compress(other: AsyncSource<unknown>): AsyncIter<T> {
    return new AsyncIter(zipping.compress(this[PLAN], other));
  }

  // Cutting

  /**
   * The first `count` items. It pulls no more than that, and `take(0)` never opens the source.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c').take(2).toArray(); // => ['a', 'b']
   * ```
   */
  take(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.take(this[PLAN], count));
  }

  /**
   * All but the first `count` items.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('header', 'a', 'b').skip(1).toArray(); // => ['a', 'b']
   * ```
   */
  skip(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.skip(this[PLAN], count));
  }

  /**
   * The last `count` items, in order. `takeLast(0)` never opens the source.
   *
   * Cost: reads everything; holds `count` items.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c').takeLast(2).toArray(); // => ['b', 'c']
   * ```
   */
  takeLast(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.takeLast(this[PLAN], count));
  }

  /**
   * All but the last `count` items.
   *
   * Cost: streams, `count` items behind; holds those.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'footer').skipLast(1).toArray(); // => ['a', 'b']
   * ```
   */
  skipLast(count: number): AsyncIter<T> {
    return new AsyncIter(cutting.skipLast(this[PLAN], count));
  }

  /** The items before the first that fails a type guard, narrowed to its type. */
  takeWhile<U extends T>(predicate: (item: T, index: number) => item is U): AsyncIter<U>;
  /**
   * The items before the first that fails `predicate`. That one is pulled, and dropped.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('To: ops', '', 'Hello')
   *   .takeWhile((line) => line !== '')
   *   .toArray(); // => ['To: ops']
   * ```
   */
  takeWhile(predicate: (item: T, index: number) => unknown): AsyncIter<T>;
  takeWhile(predicate: unknown): AsyncIter<T> {
    return new AsyncIter(cutting.takeWhile(this[PLAN], predicate));
  }

  /**
   * The items from the first that fails `predicate`, which is not called again after that.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items(0, 0, 7, 0)
   *   .skipWhile((n) => n === 0)
   *   .toArray(); // => [7, 0]
   * ```
   */
  skipWhile(predicate: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(cutting.skipWhile(this[PLAN], predicate));
  }

  /**
   * The items up to and including the first that matches `predicate`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('queued', 'done', 'archived')
   *   .takeUntil((state) => state === 'done')
   *   .toArray(); // => ['queued', 'done']
   * ```
   */
  takeUntil(predicate: (item: T, index: number) => unknown): AsyncIter<T> {
    return new AsyncIter(cutting.takeUntil(this[PLAN], predicate));
  }

  /**
   * Every `size`th item, starting with the first.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c', 'd', 'e').stepBy(2).toArray(); // => ['a', 'c', 'e']
   * ```
   */
  stepBy(size: number): AsyncIter<T> {
    return new AsyncIter(cutting.stepBy(this[PLAN], size));
  }

  /**
   * The items from `start` up to but not including `end`. As on arrays, a negative position counts
   * from the end.
   *
   * Cost: streams. A negative `end` holds that many items; a negative `start` also reads
   * everything.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c', 'd').slice(1, -1).toArray(); // => ['b', 'c']
   * ```
   */
  slice(start = 0, end = Infinity): AsyncIter<T> {
    return new AsyncIter(cutting.slice(this[PLAN], start, end));
  }

  // Combining

  /**
   * These items, then those of each other source, opened when it is reached. A string is a
   * `TypeError`: use `append` for single items.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items(1, 2)
   *   .concat([3], new Set([4]))
   *   .toArray(); // => [1, 2, 3, 4]
   * ```
   */
  concat<Types extends unknown[]>(
    ...others: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<T | Types[number]> {
    return new AsyncIter(concatenating.concat(this[PLAN], sourcesOf(ASYNC, 'concat', others)));
  }

  /**
   * The arguments, then these items.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('tea,3').prepend('name,stock').toArray(); // => ['name,stock', 'tea,3']
   * ```
   */
  prepend<Types extends unknown[]>(...items: Types): AsyncIter<T | Awaited<Types[number]>> {
    return new AsyncIter(concatenating.prepend(this[PLAN], items));
  }

  /**
   * These items, then the arguments.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b').append('end').toArray(); // => ['a', 'b', 'end']
   * ```
   */
  append<Types extends unknown[]>(...items: Types): AsyncIter<T | Awaited<Types[number]>> {
    return new AsyncIter(concatenating.append(this[PLAN], items));
  }

  /**
   * These items, or only `item` if there are none.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.empty<string>().defaultIfEmpty('no results').toArray(); // => ['no results']
   * ```
   */
  defaultIfEmpty<U>(item: U): AsyncIter<T | Awaited<U>> {
    return new AsyncIter(concatenating.defaultIfEmpty(this[PLAN], item));
  }

  /**
   * Pairs of an item and its partner in `other`, until either ends. This side is pulled first, so
   * it loses one item if `other` is shorter.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('name', 'stock').zip(['tea', '3']).toObject();
   * // => { name: 'tea', stock: '3' }
   * ```
   */
  zip<U>(other: AsyncSource<U>): AsyncIter2<T, U>;
  zip<U>(other: AsyncSource<U>, extra?: unknown): AsyncIter2<T, U> {
    refuseExtra('zip', extra, 'Use AsyncIter.zip() for more sources.');
    return new AsyncIter2(zipping.zip(this[PLAN], 'zip', other));
  }

  /**
   * Pairs of an item and its partner in `other`, until both end. `fill` stands in on either side.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('tea', 'jam').zipLongest([3], 0).toArray();
   * // => [['tea', 3], ['jam', 0]]
   * ```
   */
  zipLongest<U, Fill>(other: AsyncSource<U>, fill: Fill): AsyncIter2<T | Fill, U | Fill>;
  /** With `undefined` in the gaps, unless there is a `fill`. */
  zipLongest<U, Fill = undefined>(
    other: AsyncSource<U>,
    fill?: Fill,
  ): AsyncIter2<T | Fill, U | Fill>;
  zipLongest(other: unknown, fill?: unknown): AsyncIter2<unknown, unknown> {
    return new AsyncIter2(zipping.zip(this[PLAN], 'zipLongest', other, { fill }));
  }

  /**
   * The result of `fn` for each item and its partner in `other`, until either ends.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items(3, 4)
   *   .zipWith([10, 2], (price, quantity) => price * quantity)
   *   .toArray(); // => [30, 8]
   * ```
   */
  zipWith<U, R>(
    other: AsyncSource<U>,
    fn: (left: T, right: U, index: number) => R,
  ): AsyncIter<Awaited<R>> {
    return new AsyncIter(zipping.zipWith(this[PLAN], other, fn));
  }

  /**
   * One item from each source in turn, until all have ended.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c').interleave([1]).toArray(); // => ['a', 1, 'b', 'c']
   * ```
   */
  interleave<Types extends unknown[]>(
    ...others: { [K in keyof Types]: AsyncSource<Types[K]> }
  ): AsyncIter<T | Types[number]> {
    return new AsyncIter(merging.interleave(this[PLAN], others));
  }

  /**
   * The items with `separator` between each two.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('home', 'docs').intersperse('>').toArray(); // => ['home', '>', 'docs']
   * ```
   */
  intersperse<U>(separator: U): AsyncIter<T | Awaited<U>> {
    return new AsyncIter(concatenating.intersperse(this[PLAN], separator));
  }

  /** Merges two sources that are sorted by a comparator, this side first on ties. */
  mergeSorted<U = T>(
    other: AsyncSource<U>,
    by: (a: T | U, b: T | U) => number,
    direction?: Direction,
  ): AsyncIter<T | U>;
  /**
   * Merges two sorted sources into one, this side first on ties. `by` is a key or a comparator, as
   * in `orderBy`. That the sources are sorted is not checked.
   *
   * Cost: streams; holds one item of each side.
   *
   * @example
   * ```ts
   * await AsyncIter.items(1, 4, 9).mergeSorted([2, 5]).toArray(); // => [1, 2, 4, 5, 9]
   * ```
   */
  mergeSorted<U = T>(
    other: AsyncSource<U>,
    by?: (item: T | U) => unknown,
    direction?: Direction,
  ): AsyncIter<T | U>;
  mergeSorted(other: unknown, by?: unknown, direction?: Direction): AsyncIter<unknown> {
    return new AsyncIter(merging.mergeSorted(this[PLAN], other, by, direction));
  }

  /**
   * The distinct items of this side, then those of `other` not yet seen. `key` applies to both.
   * Each union with a `key` checks every earlier item again, so join many sources with `concat` and
   * one `distinctBy`.
   *
   * Cost: streams; holds each key.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'a').union(['c', 'b']).toArray(); // => ['a', 'b', 'c']
   * ```
   */
  union<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T | U> {
    return new AsyncIter(sets.union(this[PLAN], other, key));
  }

  /**
   * The distinct items that are also in `other`, in this side's order. `key` applies to both.
   *
   * Cost: streams this side; reads all of `other` at the first item, and holds its keys.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c', 'a').intersect(['c', 'a']).toArray(); // => ['a', 'c']
   * ```
   */
  intersect<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(sets.byMembership(this[PLAN], 'intersect', other, key));
  }

  /**
   * The distinct items that are not in `other`, in this side's order. `key` applies to both.
   *
   * Cost: streams this side; reads all of `other` at the first item; holds the keys of both.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c', 'b').except(['a']).toArray(); // => ['b', 'c']
   * ```
   */
  except<U = T>(
    other: AsyncSource<U>,
    key?: (item: T | U, index: number) => unknown,
  ): AsyncIter<T> {
    return new AsyncIter(sets.byMembership(this[PLAN], 'except', other, key));
  }

  /**
   * The items over and over. A pass reads the source once, and an empty chain stays empty.
   *
   * Cost: streams, endless; holds every item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('odd', 'even').cycle().take(3).toArray(); // => ['odd', 'even', 'odd']
   * ```
   */
  cycle(): AsyncIter<T> {
    return new AsyncIter(concatenating.cycle(this[PLAN]));
  }

  // Grouping

  /**
   * Arrays of `size` items. The last may be shorter, and with `maxWaitMs` so may any chunk whose
   * first item has waited that long.
   *
   * Cost: streams; holds `size` items.
   *
   * @example
   * ```ts
   * const late = new Promise<string>((resolve) => setTimeout(resolve, 100, 'd'));
   * await AsyncIter.items('a', 'b', 'c', late).chunk(2, { maxWaitMs: 10 }).toArray();
   * // => [['a', 'b'], ['c'], ['d']]
   * ```
   */
  chunk(size: number, options?: ChunkOptions): AsyncIter<T[]> {
    return new AsyncIter(time.chunk(this[PLAN], size, options));
  }

  /**
   * Sliding arrays of `size` items, each starting `step` items after the one before. Only full
   * windows are yielded, and each is a new array.
   *
   * Cost: streams; holds `size` items.
   *
   * @example
   * ```ts
   * await AsyncIter.items(1, 2, 3, 4).window(3).toArray(); // => [[1, 2, 3], [2, 3, 4]]
   * ```
   */
  window(size: number, step = 1): AsyncIter<T[]> {
    return new AsyncIter(windowing.window(this[PLAN], size, step));
  }

  /**
   * Pairs of the previous item and the current one. Fewer than two items yield nothing.
   *
   * Cost: streams; holds two items.
   *
   * @example
   * ```ts
   * await AsyncIter.items(10, 13, 12)
   *   .pairwise()
   *   .map((before, after) => after - before)
   *   .toArray(); // => [3, -1]
   * ```
   */
  pairwise(): AsyncIter2<T, T> {
    return new AsyncIter2(windowing.pairwise(this[PLAN]));
  }

  /**
   * Pairs of a key and a run of adjacent items that have it. A key that comes back starts a new
   * run.
   *
   * Cost: streams; holds one run.
   *
   * @example
   * ```ts
   * await AsyncIter.items(3, 5, -2, 4)
   *   .chunkBy((change) => Math.sign(change))
   *   .toArray(); // => [[1, [3, 5]], [-1, [-2]], [1, [4]]]
   * ```
   */
  chunkBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T[]> {
    return new AsyncIter2(windowing.chunkBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and all the items that have it, with keys in first-seen order. An array is a
   * composite key.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('fig', 'pear', 'plum')
   *   .groupBy((word) => word.length)
   *   .toArray(); // => [[3, ['fig']], [4, ['pear', 'plum']]]
   * ```
   */
  groupBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, T[]> {
    return new AsyncIter2(grouping.groupBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and how many items have it, with keys in first-seen order.
   *
   * Cost: reads everything; holds each key.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404, 200)
   *   .countBy((status) => status)
   *   .toArray(); // => [[200, 2], [404, 1]]
   * ```
   */
  countBy<K>(key: (item: T, index: number) => Awaitable<K>): AsyncIter2<K, number> {
    return new AsyncIter2(grouping.countBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and its items folded by `fn`, starting from `seed(key)`. Keys come in first-seen
   * order.
   *
   * Cost: reads everything; holds one result for each key.
   *
   * @example
   * ```ts
   * const sales = AsyncIter.items({ shop: 'north', paid: 5 }, { shop: 'north', paid: 7 });
   * await sales
   *   .aggregateBy(
   *     (sale) => sale.shop,
   *     () => 0,
   *     (total, sale) => total + sale.paid,
   *   )
   *   .toObject(); // => { north: 12 }
   * ```
   */
  aggregateBy<K, A>(
    key: (item: T, index: number) => Awaitable<K>,
    seed: (key: K) => Awaitable<A>,
    fn: (acc: A, item: T, index: number) => Awaitable<A>,
  ): AsyncIter2<K, A> {
    return new AsyncIter2(grouping.aggregateBy(this[PLAN], key, seed, fn));
  }

  // Joining

  /**
   * A pair for each match of an item with one of `other`, in this side's order. As in SQL, a key
   * that is `null` or `undefined`, or has such a part, matches nothing.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * const orders = AsyncIter.items({ id: 1, sku: 'a' }, { id: 2, sku: 'z' });
   * const products = [{ sku: 'a', name: 'tea' }];
   * await orders
   *   .innerJoin(
   *     products,
   *     (order) => order.sku,
   *     (product) => product.sku,
   *   )
   *   .map((order, product) => [order.id, product.name])
   *   .toArray(); // => [[1, 'tea']]
   * ```
   */
  innerJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U> {
    return new AsyncIter2(hashJoin(this[PLAN], 'innerJoin', other, leftKey, rightKey));
  }

  /**
   * Like `innerJoin`, but an item with no match is kept, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'z')
   *   .leftJoin(
   *     [{ sku: 'a' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['a', { sku: 'a' }], ['z', undefined]]
   * ```
   */
  leftJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U | undefined> {
    return new AsyncIter2(hashJoin(this[PLAN], 'leftJoin', other, leftKey, rightKey));
  }

  /**
   * Like `innerJoin`, followed by each unmatched item of `other`, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'z')
   *   .rightJoin(
   *     [{ sku: 'b' }, { sku: 'a' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['a', { sku: 'a' }], [undefined, { sku: 'b' }]]
   * ```
   */
  rightJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T | undefined, U> {
    return new AsyncIter2(hashJoin(this[PLAN], 'rightJoin', other, leftKey, rightKey));
  }

  /**
   * Like `leftJoin`, followed by each unmatched item of `other`, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * await AsyncIter.items('z')
   *   .fullJoin(
   *     [{ sku: 'b' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['z', undefined], [undefined, { sku: 'b' }]]
   * ```
   */
  fullJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T | undefined, U | undefined> {
    return new AsyncIter2(hashJoin(this[PLAN], 'fullJoin', other, leftKey, rightKey));
  }

  /**
   * Pairs of each item and an array, perhaps empty, of its matches in `other`. Keys match as in
   * `innerJoin`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it; copies each
   * item's matches.
   *
   * @example
   * ```ts
   * const orders = [{ sku: 'a' }, { sku: 'a' }];
   * await AsyncIter.items('a', 'b')
   *   .groupJoin(
   *     orders,
   *     (sku) => sku,
   *     (order) => order.sku,
   *   )
   *   .mapValues((matches) => matches.length)
   *   .toObject(); // => { a: 2, b: 0 }
   * ```
   */
  groupJoin<U>(
    other: AsyncSource<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): AsyncIter2<T, U[]> {
    return new AsyncIter2(hashJoin(this[PLAN], 'groupJoin', other, leftKey, rightKey));
  }

  // Sorting

  /**
   * Sorts the items, stably. `null`, `undefined`, `NaN` and invalid Dates come last in both
   * directions. Mixed types rank as booleans, numbers and bigints, Dates, strings (by code unit),
   * then arrays (by element); anything else is a `TypeError`.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * await AsyncIter.items(9, null, 10, 2).order('desc').toArray(); // => [10, 9, 2, null]
   * ```
   */
  order(direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], naturalOrder('order', direction)));
  }

  /** Sorts stably by a comparator, which must declare both of its parameters. */
  orderBy(by: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T>;
  /**
   * Sorts stably by a key, which is computed once for each item and ranks as in `order`. A function
   * that declares two parameters is a comparator, and one that declares none is a `TypeError`.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * const words = AsyncIter.items('pear', 'fig', 'apple');
   * await words.orderBy((word) => word.length).toArray(); // => ['fig', 'pear', 'apple']
   * await words.orderBy((a, b) => b.length - a.length).first(); // => 'apple'
   * ```
   */
  orderBy(by: (item: T) => unknown, direction?: Direction): SortedAsyncIter<T>;
  orderBy(by: unknown, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], keyOrComparator('orderBy', by, direction)));
  }

  /**
   * Sorts stably by a comparator, however many parameters it declares. A result that is not a
   * number is a `TypeError`.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * const { compare } = new Intl.Collator('en', { numeric: true });
   * await AsyncIter.items('v10', 'v9').orderWith(compare).toArray(); // => ['v9', 'v10']
   * ```
   */
  orderWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  /**
   * The items, last first.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)`.
   *
   * @example
   * ```ts
   * await AsyncIter.items(1, 2, 3).reverse().toArray(); // => [3, 2, 1]
   * ```
   */
  reverse(): AsyncIter<T> {
    return new AsyncIter(cutting.reverse(this[PLAN]));
  }

  // Errors

  /**
   * Like `map`, but yields `{ ok: true, value }`, or `{ ok: false, error, item }` where `fn` throws
   * or rejects, and goes on. Errors from upstream are not caught.
   *
   * Cost: streams; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * await AsyncIter.items('[1]', '[oops')
   *   .tryMap((text) => JSON.parse(text))
   *   .map((result) => (result.ok ? result.value : `bad: ${result.item}`))
   *   .toArray(); // => [[1], 'bad: [oops']
   * ```
   */
  tryMap<U>(
    fn: (item: T, index: number, signal: AbortSignal) => U,
    options?: ConcurrencyOptions,
  ): AsyncIter<Result<Awaited<U>, T>> {
    return new AsyncIter(concurrency.tryMap(this[PLAN], fn, options));
  }

  /**
   * The values of `Result` items. Throws the first failure's error, or hands each one to `onError`
   * and goes on.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const parsed = AsyncIter.items('1', 'oops', '3').tryMap((text) => BigInt(text));
   * const errors: unknown[] = [];
   * await parsed.unwrap((error) => errors.push(error)).toArray(); // => [1n, 3n]
   * await parsed.unwrap().toArray(); // throws SyntaxError
   * ```
   */
  unwrap<U>(this: AsyncIter<ResultLike<U>>, onError?: (error: unknown) => unknown): AsyncIter<U> {
    return new AsyncIter(results.unwrap(this[PLAN], onError));
  }

  /**
   * After an error upstream, goes on with the source that `handler` returns. Errors downstream, or
   * in that source, are not caught.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * await AsyncIter.items('1', 'oops', '3')
   *   .map((text) => BigInt(text))
   *   .catch(() => [-1n])
   *   .toArray(); // => [1n, -1n]
   * ```
   */
  catch<U = T>(handler: (error: unknown) => AsyncSource<U>): AsyncIter<T | U> {
    return new AsyncIter(recovering.catchError(this[PLAN], handler));
  }

  /**
   * Calls `fn` when a pass ends, stops early or fails, after upstream has closed. It runs once for
   * each pass that reached this stage. A source that is stopped in the middle of a read is told to
   * close, but not waited for.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * let released = false;
   * await AsyncIter.items(1, 2, 3)
   *   .finally(() => (released = true))
   *   .first(); // => 1
   * released; // => true
   * ```
   */
  finally(fn: () => unknown): AsyncIter<T> {
    return new AsyncIter(recovering.runFinally(this[PLAN], fn));
  }

  // Time and flow

  /**
   * Reads ahead while the consumer is busy. An error upstream comes after the items read before it.
   *
   * Cost: streams; holds `size` items.
   *
   * @example
   * ```ts
   * const download = async (name: string) => `${name}.zip`;
   * await AsyncIter.items('jan', 'feb').map(download).prefetch(1).toArray();
   * // => ['jan.zip', 'feb.zip']
   * ```
   */
  prefetch(size: number): AsyncIter<T> {
    return new AsyncIter(prefetch(this[PLAN], size));
  }

  /**
   * Lets at most `size` items through in any `perMs` milliseconds. Put it before the stage that
   * makes the requests.
   *
   * Cost: streams; holds the item that is waiting its turn, and up to `size` timers.
   *
   * @example
   * ```ts
   * const send = async (id: number) => `sent ${id}`;
   * await AsyncIter.items(1, 2, 3).rateLimit(2, 50).map(send).last(); // => 'sent 3'
   * ```
   */
  rateLimit(size: number, perMs: number): AsyncIter<T> {
    return new AsyncIter(time.rateLimit(this[PLAN], size, perMs));
  }

  /**
   * Fails with an error named `TimeoutError`, and closes the source, when one read upstream takes
   * longer than `ms`. The time that the consumer takes does not count.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const stuck = new Promise<string>(() => {});
   * await AsyncIter.items('a', stuck).timeout(10).toArray(); // throws TimeoutError
   * ```
   */
  timeout(ms: number): AsyncIter<T> {
    return new AsyncIter(time.timeout(this[PLAN], ms));
  }

  /**
   * When `signal` aborts, rejects the pending read with `signal.reason`, even if the source is
   * stuck, and closes everything upstream. It covers only the stages before it, so put it last.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const controller = new AbortController();
   * const jobs = AsyncIter.items(1, 2, 3).withSignal(controller.signal);
   * await jobs.forEach(() => controller.abort()); // throws AbortError
   * ```
   */
  withSignal(signal: AbortSignal): AsyncIter<T> {
    return new AsyncIter(withSignal(this[PLAN], signal));
  }

  // Sharing

  /**
   * Opens the source once, pulls each item when some pass first needs it, and replays it to the
   * others; an error is replayed too. The source stays open until it ends or `close()` is called. A
   * closed cache replays what it holds, then throws if the source had not ended.
   *
   * Cost: streams; holds every item read.
   *
   * @example
   * ```ts
   * const tags = AsyncIter.from(new Set(['new', 'sale']).values()).cache();
   * await tags.first(); // => 'new'
   * await tags.toArray(); // => ['new', 'sale']
   * ```
   */
  cache(): AsyncIter<T> & AsyncClosable {
    return closable(sharing.cache(this[PLAN]));
  }

  /**
   * Gives the items to the first pass that reads, which closes the source if it stops early. Every
   * other pass is empty.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const jobs = AsyncIter.items('a', 'b').once();
   * await jobs.first(); // => 'a'
   * await jobs.toArray(); // => []
   * ```
   */
  once(): AsyncIter<T> {
    return new AsyncIter(sharing.once(this[PLAN]));
  }

  /**
   * Makes all passes share one position, so each resumes where the last stopped. The source stays
   * open until it ends or `close()` is called; after that every pass is empty.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const rows = AsyncIter.items('header', 'a', 'b').finishOnce();
   * await rows.first(); // => 'header'
   * await rows.toArray(); // => ['a', 'b']
   * ```
   */
  finishOnce(): AsyncIter<T> & AsyncClosable {
    return closable(sharing.finishOnce(this[PLAN]));
  }

  /**
   * Splits one pass into `size` chains, each readable once. The source closes when all have
   * stopped; each branch, and the array, has a `close()`.
   *
   * Cost: streams; holds the items between the fastest branch and the slowest.
   *
   * @example
   * ```ts
   * const [forSum, forMax] = AsyncIter.items(3, 9, 4).tee();
   * await forSum.sum(); // => 16
   * await forMax.max(); // => 9
   * ```
   */
  tee(size?: 2): [AsyncIter<T> & AsyncClosable, AsyncIter<T> & AsyncClosable] & AsyncClosable;
  /** Splits one pass into `size` chains, each readable once. */
  tee(size?: number): (AsyncIter<T> & AsyncClosable)[] & AsyncClosable;
  tee(size = 2): unknown {
    const tee = sharing.tee(this[PLAN], size);
    return sharing.addClose(tee.branches.map(closable), ASYNC, tee);
  }

  // Terminals

  /**
   * Starts a pass, for `for await`. Leaving early closes the source, and overlapping `next()` calls
   * are answered in order.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * let total = 0;
   * for await (const amount of AsyncIter.items(3, 4)) total += amount;
   * total; // => 7
   * ```
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return openAsyncIterator(this[PLAN]);
  }

  /**
   * The items in a new array.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * await AsyncIter.from(new Set([1, 2])).toArray(); // => [1, 2]
   * ```
   */
  toArray(): Promise<T[]> {
    return collecting.toArray(this[PLAN]);
  }

  /**
   * The items in a native `Set`, which compares Dates and arrays by identity.
   *
   * Cost: reads everything; holds each distinct item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'a').toSet(); // => new Set(['a', 'b'])
   * ```
   */
  toSet(): Promise<Set<T>>;
  toSet(extra?: unknown): Promise<Set<T>> {
    refuseExtra('toSet', extra, 'Use map() before it.');
    return collecting.toSet(this[PLAN]);
  }

  /** A native `Map` of items that are pairs. The last value for a key wins. */
  toMap<K, V>(this: AsyncIter<readonly [K, V]>): Promise<Map<K, V>>;
  /**
   * A native `Map` from each `key` to its item, or to `value` of it. The last value for a key wins.
   * With no arguments the items must be pairs.
   *
   * Cost: reads everything; holds one value for each key.
   *
   * @example
   * ```ts
   * await AsyncIter.items('fig', 'pear', 'plum').toMap((word) => word.length);
   * // => new Map([[3, 'fig'], [4, 'plum']])
   * ```
   */
  toMap<K>(key: (item: T, index: number) => Awaitable<K>): Promise<Map<K, T>>;
  /** A native `Map` from each item's `key` to its `value`. The last value for a key wins. */
  toMap<K, V>(
    key: (item: T, index: number) => Awaitable<K>,
    value: (item: T, index: number) => Awaitable<V>,
  ): Promise<Map<K, V>>;
  toMap(key?: unknown, value?: unknown): unknown {
    return collecting.toMap(this[PLAN], key, value);
  }

  /**
   * The items as one string. As on arrays, `null` and `undefined` become empty.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('usr', 'local', 'bin').join('/'); // => 'usr/local/bin'
   * ```
   */
  join(separator = ','): Promise<string> {
    return collecting.join(this[PLAN], separator);
  }

  /**
   * One pass as a web stream. Cancelling the stream closes the source.
   *
   * Cost: streams; pulls an item only when the stream's reader asks for one.
   *
   * @example
   * ```ts
   * const csv = AsyncIter.items('tea,3\n', 'jam,5\n').toReadableStream();
   * await new Response(csv.pipeThrough(new TextEncoderStream())).text(); // => 'tea,3\njam,5\n'
   * ```
   */
  toReadableStream(): ReadableStream<T> {
    return toReadableStream(this[PLAN]);
  }

  /**
   * Calls and awaits `fn` for each item, up to `concurrency` at once; `ordered` has no effect. It
   * settles only after its running calls have, even when one fails.
   *
   * Cost: reads everything; holds up to `concurrency + buffer` items.
   *
   * @example
   * ```ts
   * const saved: string[] = [];
   * await AsyncIter.items('a', 'b').forEach(async (id) => saved.push(id), { concurrency: 2 });
   * saved; // => ['a', 'b']
   * ```
   */
  forEach(
    fn: (item: T, index: number, signal: AbortSignal) => unknown,
    options?: ConcurrencyOptions,
  ): Promise<void> {
    return concurrency.forEach(this[PLAN], fn, options);
  }

  /**
   * Folds the items into one value. Without a seed it starts from the first item, and an empty
   * chain is a `TypeError`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items(2, 3, 4).reduce((product, n) => product * n); // => 24
   * await AsyncIter.items('fig', 'pear').reduce((length, word) => length + word.length, 0); // => 7
   * ```
   */
  reduce(fn: (acc: T, item: T, index: number) => Awaitable<T>): Promise<T>;
  /** Folds the items into one value, starting from `seed`. */
  reduce<A>(fn: (acc: A, item: T, index: number) => Awaitable<A>, seed: A): Promise<A>;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reduce(this[PLAN], fn, seed);
  }

  /**
   * How many items there are, or how many match `predicate`. Callbacks upstream still run for each.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404, 500).count((status) => status >= 400); // => 2
   * ```
   */
  count(predicate?: (item: T, index: number) => unknown): Promise<number> {
    return folding.count(this[PLAN], predicate);
  }

  /**
   * Adds up the items, or `fn` of each; 0 if there are none. `null` and `undefined` are skipped,
   * and anything else but a number is a `TypeError`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items(3, null, 4).sum(); // => 7
   * await AsyncIter.items('fig', 'pear').sum((word) => word.length); // => 7
   * ```
   */
  sum(this: AsyncIter<number | null | undefined>): Promise<number>;
  /** Adds up `fn` of each item, skipping `null` and `undefined`; 0 if there is nothing to add. */
  sum(fn: (item: T, index: number) => Awaitable<number | null | undefined>): Promise<number>;
  sum(fn?: unknown): Promise<number> {
    return folding.sum(this[PLAN], fn);
  }

  /**
   * The mean of the items, or of `fn` of each; `undefined` if there are none. `null` and
   * `undefined` are skipped, and anything else but a number is a `TypeError`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items(3, null, 4).average(); // => 3.5
   * ```
   */
  average(this: AsyncIter<number | null | undefined>): Promise<number | undefined>;
  /**
   * The mean of `fn` of each item, skipping `null` and `undefined`; `undefined` if none is left.
   */
  average(
    fn: (item: T, index: number) => Awaitable<number | null | undefined>,
  ): Promise<number | undefined>;
  average(fn?: unknown): Promise<number | undefined> {
    return folding.average(this[PLAN], fn);
  }

  /**
   * The least item, ranked as in `order` and skipping missing ones such as `null` and `NaN`;
   * `undefined` if there is none.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items(4, null, 2, NaN).min(); // => 2
   * ```
   */
  min(): Promise<NonNullable<T> | undefined>;
  min(extra?: unknown): Promise<NonNullable<T> | undefined> {
    refuseExtra('min', extra, 'Use minBy() for a key.');
    return folding.extreme(this[PLAN], 'min', 1);
  }

  /**
   * The greatest item, ranked as in `order` and skipping missing ones such as `null` and `NaN`;
   * `undefined` if there is none.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items('2024-03-01', '2025-01-15').max(); // => '2025-01-15'
   * ```
   */
  max(): Promise<NonNullable<T> | undefined>;
  max(extra?: unknown): Promise<NonNullable<T> | undefined> {
    refuseExtra('max', extra, 'Use maxBy() for a key.');
    return folding.extreme(this[PLAN], 'max', -1);
  }

  /**
   * The first item with the least key, skipping missing keys; `undefined` if there is none.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items('pear', 'fig', 'yam').minBy((word) => word.length); // => 'fig'
   * ```
   */
  minBy(key: (item: T, index: number) => unknown): Promise<T | undefined> {
    return folding.extremeBy(this[PLAN], 'minBy', 1, key);
  }

  /**
   * The first item with the greatest key, skipping missing keys; `undefined` if there is none.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items('fig', 'pear', 'plum').maxBy((word) => word.length); // => 'pear'
   * ```
   */
  maxBy(key: (item: T, index: number) => unknown): Promise<T | undefined> {
    return folding.extremeBy(this[PLAN], 'maxBy', -1, key);
  }

  /**
   * The first item, or `undefined`.
   *
   * Cost: reads one item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b').first(); // => 'a'
   * ```
   */
  first(): Promise<T | undefined>;
  first(extra?: unknown): Promise<T | undefined> {
    refuseExtra('first', extra, 'Use find() for the first match.');
    return searching.first(this[PLAN]);
  }

  /**
   * The last item, or `undefined`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b').last(); // => 'b'
   * ```
   */
  last(): Promise<T | undefined>;
  last(extra?: unknown): Promise<T | undefined> {
    refuseExtra('last', extra, 'Use filter() before it.');
    return searching.last(this[PLAN]);
  }

  /**
   * The item at `index`, or `undefined`. A negative index counts from the end.
   *
   * Cost: reads up to the item. A negative index reads everything, and holds that many items.
   *
   * @example
   * ```ts
   * await AsyncIter.items('a', 'b', 'c').at(-2); // => 'b'
   * ```
   */
  at(index: number): Promise<T | undefined> {
    return searching.at(this[PLAN], index);
  }

  /** The first item that passes a type guard, narrowed to its type, or `undefined`. */
  find<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U | undefined>;
  /**
   * The first item that matches `predicate`, or `undefined`.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404, 500).find((status) => status >= 400); // => 404
   * ```
   */
  find(predicate: (item: T, index: number) => unknown): Promise<T | undefined>;
  find(predicate: unknown): Promise<T | undefined> {
    return searching.find(this[PLAN], predicate);
  }

  /**
   * The position of the first item that matches `predicate`, or -1.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404, 500).findIndex((status) => status >= 400); // => 1
   * ```
   */
  findIndex(predicate: (item: T, index: number) => unknown): Promise<number> {
    return searching.findIndex(this[PLAN], predicate);
  }

  /** The only item that passes a type guard. None, or more than one, is a `RangeError`. */
  single<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U>;
  /**
   * The only item, or the only one that matches `predicate`. None, or more than one, is a
   * `RangeError`.
   *
   * Cost: reads up to the second match.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404).single((status) => status >= 400); // => 404
   * await AsyncIter.items(200, 404).single(); // throws RangeError
   * ```
   */
  single(predicate?: (item: T, index: number) => unknown): Promise<T>;
  single(predicate?: unknown): Promise<T> {
    return searching.single(this[PLAN], predicate);
  }

  /**
   * Whether any item matches `predicate`; `false` if there are no items.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 500).some((status) => status >= 500); // => true
   * ```
   */
  some(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    return searching.some(this[PLAN], predicate);
  }

  /**
   * Whether all items match `predicate`; `true` if there are no items.
   *
   * Cost: reads up to the first item that fails.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 500).every((status) => status < 400); // => false
   * ```
   */
  every(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    return searching.every(this[PLAN], predicate);
  }

  /**
   * Whether some item equals `item`. `NaN` equals itself, Dates compare by time and arrays by
   * element.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * await AsyncIter.items([0, 0], [2, 3]).includes([2, 3]); // => true
   * ```
   */
  includes(item: T): Promise<boolean> {
    return searching.includes(this[PLAN], item);
  }

  /**
   * Whether there are no items.
   *
   * Cost: reads one item.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 204)
   *   .filter((status) => status >= 400)
   *   .isEmpty(); // => true
   * ```
   */
  isEmpty(): Promise<boolean> {
    return searching.isEmpty(this[PLAN]);
  }

  /**
   * Whether `other` has equal items in the same order, compared as in `includes`.
   *
   * Cost: reads both up to the first difference.
   *
   * @example
   * ```ts
   * await AsyncIter.items(3, 1, 2).order().equals([1, 2, 3]); // => true
   * ```
   */
  equals(other: AsyncSource<T>): Promise<boolean> {
    return searching.equals(this[PLAN], other);
  }

  /** The items that pass a type guard, and the rest, each narrowed. */
  partition<Item, U extends Item>(
    this: AsyncIter<Item>,
    predicate: (item: Item, index: number) => item is U,
  ): Promise<[U[], Exclude<Item, U>[]]>;
  /**
   * Two arrays from one pass: the items that match `predicate`, and the rest.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * await AsyncIter.items(200, 404, 204).partition((status) => status < 400);
   * // => [[200, 204], [404]]
   * ```
   */
  partition(predicate: (item: T, index: number) => unknown): Promise<[T[], T[]]>;
  partition(predicate: unknown): unknown {
    return collecting.partition(this[PLAN], predicate);
  }

  /**
   * The values of `Result` items as `{ ok: true, values }`. At the first failure it stops, and
   * gives `{ ok: false, values, error }` with the values so far.
   *
   * Cost: reads up to the first failure; holds every value.
   *
   * @example
   * ```ts
   * await AsyncIter.items('1', '2')
   *   .tryMap((text) => BigInt(text))
   *   .collectResults(); // => { ok: true, values: [1n, 2n] }
   * ```
   */
  collectResults<U>(this: AsyncIter<ResultLike<U>>): Promise<CollectedResults<U>> {
    return collecting.collectResults(this[PLAN]);
  }

  /**
   * A pass to step through by hand. It closes itself at the end and on an error; call `close()` to
   * leave it early.
   *
   * Cost: streams; holds the current item, and one more after `peek()`.
   *
   * @example
   * ```ts
   * const tokens = AsyncIter.items('let', 'x', '=').cursor();
   * await tokens.advance(); // => true
   * tokens.read(); // => 'let'
   * await tokens.peek(); // => 'x'
   * await tokens.rest(); // => ['x', '=']
   * ```
   */
  cursor(): AsyncCursor<T> {
    return openAsyncCursor(this[PLAN]);
  }

  // Inspecting

  /**
   * The plan as text: a line for each stage, with what it holds and which shortcuts apply. It is
   * meant for people, and its wording may change.
   *
   * Cost: runs nothing.
   *
   * @example
   * ```ts
   * const plan = AsyncIter.items(5, 1, 4).order().take(2).explain();
   * plan.includes('holds only the top 2'); // => true
   * ```
   */
  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('AsyncIter', this[PLAN]);
  }
}

/**
 * A chain that ends in a sort, to which `thenBy` and `thenWith` add tie-breakers.
 *
 * @example
 * ```ts
 * await AsyncIter.items('pear', 'plum', 'fig')
 *   .orderBy((word) => word.length)
 *   .thenBy((word) => word, 'desc')
 *   .toArray(); // => ['fig', 'plum', 'pear']
 * ```
 */
export class SortedAsyncIter<out T> extends AsyncIter<T> {
  /**
   * Breaks the ties of the sort so far by a comparator, which must declare both of its parameters.
   */
  thenBy(by: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T>;
  /**
   * Breaks the ties of the sort so far by a further key, or by a comparator as in `orderBy`. The
   * key is computed once for every item, tied or not.
   *
   * Cost: part of the same sort; holds one more key for each item.
   *
   * @example
   * ```ts
   * await AsyncIter.items('plum', 'fig', 'pear')
   *   .orderBy((word) => word.length)
   *   .thenBy((word) => word)
   *   .toArray(); // => ['fig', 'pear', 'plum']
   * ```
   */
  thenBy(by: (item: T) => unknown, direction?: Direction): SortedAsyncIter<T>;
  thenBy(by: unknown, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(thenSort(this[PLAN], keyOrComparator('thenBy', by, direction)));
  }

  /**
   * Breaks the ties of the sort so far by a comparator, however many parameters it declares.
   *
   * Cost: part of the same sort.
   *
   * @example
   * ```ts
   * await AsyncIter.items('Plum', 'fig', 'pear')
   *   .orderBy((word) => word.length)
   *   .thenWith(new Intl.Collator('en').compare)
   *   .toArray(); // => ['fig', 'pear', 'Plum']
   * ```
   */
  thenWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedAsyncIter<T> {
    return new SortedAsyncIter(
      thenSort(this[PLAN], byComparator('thenWith', comparator, direction)),
    );
  }
}

function closable<T>(shared: sharing.Shared): AsyncIter<T> & AsyncClosable {
  return sharing.addClose(new AsyncIter(shared.plan), ASYNC, shared);
}
