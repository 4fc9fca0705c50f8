import { Iter2 } from './iter2.js';
import * as combinatorics from './operators/combinatorics.js';
import * as comprehension from './operators/comprehension.js';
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
import { fromPush } from './sources/push.js';
import * as ranges from './sources/range.js';
import { fromCursor } from './sources/row-cursor.js';
import { traverse } from './sources/tree.js';
import { refuseExtra } from './support/checks.js';
import type { DONE } from './support/done.js';
import { openCursor } from './sync/cursor.js';
import { openIterator, SYNC } from './sync/runtime.js';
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

/**
 * A lazy, immutable chain of items. Building one runs nothing; each terminal or `for…of` is a fresh
 * pass that pulls only what it needs and closes what it opens.
 *
 * Keys and items are equal as `Map` keys are, except that Dates compare by time and arrays element
 * by element. A negative count means 0, and a size is a whole number from 1 up.
 *
 * @example
 * ```ts
 * const squares = Iter.counter(1).map((n) => n * n);
 * squares.take(3).toArray(); // => [1, 4, 9]
 * squares.find((square) => square > 50); // => 64
 * ```
 */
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

  /**
   * The items of an iterable, an iterator, or a function that returns either and is called anew for
   * each pass. A second pass over a source that can be read only once, such as a generator object,
   * throws `SpentSourceError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const tags = new Set(['new', 'sale']);
   * Iter.from(tags).toArray(); // => ['new', 'sale']
   * const once = Iter.from(tags.values());
   * once.count(); // => 2
   * once.count(); // throws SpentSourceError
   * ```
   */
  static from<T>(source: Source<T>): Iter<T>;
  /** The code points of a string, or the items of a source that is one of several iterables. */
  static from<S extends Iterable<unknown>>(
    source: S | (() => S),
  ): Iter<S extends Iterable<infer T> ? T : never>;
  static from(source: unknown): Iter<unknown> {
    return new Iter(SYNC.source('from', 'source', source));
  }

  /**
   * The arguments, in order.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('red', 'green').toArray(); // => ['red', 'green']
   * ```
   */
  static items<T>(...items: T[]): Iter<T>;
  /** The arguments, typed as the union of their types. */
  static items<Types extends unknown[]>(...items: Types): Iter<Types[number]>;
  static items(...items: unknown[]): Iter<unknown> {
    return new Iter(fromArray(SYNC, 'items', items));
  }

  /**
   * No items.
   *
   * Cost: none.
   *
   * @example
   * ```ts
   * Iter.empty<string>().toArray(); // => []
   * ```
   */
  static empty<T = never>(): Iter<T> {
    return new Iter(fromArray(SYNC, 'empty', []));
  }

  /**
   * The safe integers from `start` to `end`, both included, counting up or down. `end` may be
   * infinite. It is never empty, so use `rangeExclusive` for indexes.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.range(1, 4).toArray(); // => [1, 2, 3, 4]
   * Iter.range(0, -1).toArray(); // => [0, -1]
   * ```
   */
  static range(start: number, end: number): Iter<number>;
  /** The bigints from `start` to `end`, both included. `end` may be infinite. */
  static range(start: bigint, end: bigint | number): Iter<bigint>;
  static range(start: unknown, end: unknown, extra?: unknown): Iter<unknown> {
    refuseExtra('range', extra, 'Use rangeStep() or rangeExclusive() for a step.');
    return new Iter(ranges.rangeStep(SYNC, 'range', start, end, 1));
  }

  /**
   * Like `range`, by a positive whole `step` in either direction. `end` is included if a step lands
   * on it. A `step` of 0 or less yields nothing.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.rangeStep(10, 0, 4).toArray(); // => [10, 6, 2]
   * ```
   */
  static rangeStep(start: number, end: number, step: number): Iter<number>;
  /** The bigints from `start` to `end`, both included, by a positive `step`. */
  static rangeStep(start: bigint, end: bigint | number, step: bigint | number): Iter<bigint>;
  static rangeStep(start: unknown, end: unknown, step: unknown): Iter<unknown> {
    return new Iter(ranges.rangeStep(SYNC, 'rangeStep', start, end, step));
  }

  /**
   * The safe integers from `start` up to but not including `end`. The sign of `step` (by default 1)
   * sets the direction, so the range may be empty. A `step` of 0 is a `RangeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.rangeExclusive(0, 3).toArray(); // => [0, 1, 2]
   * Iter.rangeExclusive(0, 0).toArray(); // => []
   * ```
   */
  static rangeExclusive(start: number, end: number, step?: number): Iter<number>;
  /** The bigints from `start` up to but not including `end`. */
  static rangeExclusive(start: bigint, end: bigint | number, step?: bigint | number): Iter<bigint>;
  static rangeExclusive(start: unknown, end: unknown, step: unknown = 1): Iter<unknown> {
    return new Iter(ranges.rangeExclusive(SYNC, start, end, step));
  }

  /**
   * `start + index * step`, without end. Fractions are allowed, and rounding errors do not pile up.
   *
   * Cost: streams, endless.
   *
   * @example
   * ```ts
   * Iter.counter(1, 0.5).take(3).toArray(); // => [1, 1.5, 2]
   * ```
   */
  static counter(start = 0, step = 1): Iter<number> {
    return new Iter(ranges.counter(SYNC, start, step));
  }

  /**
   * The results of `fn(0)`, `fn(1)` and so on, until one is `DONE`. Each pass starts again from 0.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.sequence((index) => (index < 3 ? `row-${index}` : DONE)).toArray();
   * // => ['row-0', 'row-1', 'row-2']
   * ```
   */
  static sequence<T>(fn: (index: number) => T | DONE): Iter<Exclude<T, DONE>> {
    return new Iter(generating.sequence(SYNC, fn));
  }

  /**
   * Items made from a state: `fn` returns `[item, nextState]`, or `DONE` to end. Each pass starts
   * from `seed`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const digits = Iter.unfold(409, (n) => (n > 0 ? [n % 10, Math.floor(n / 10)] : DONE));
   * digits.toArray(); // => [9, 0, 4]
   * ```
   */
  static unfold<T, State>(
    seed: State,
    fn: (state: State) => readonly [T, NoInfer<State>] | DONE,
  ): Iter<T> {
    return new Iter(generating.unfold(SYNC, seed, fn));
  }

  /**
   * `first`, then `fn` of the item before, without end.
   *
   * Cost: streams, endless.
   *
   * @example
   * ```ts
   * Iter.iterate(100, (delay) => delay * 2)
   *   .take(3)
   *   .toArray(); // => [100, 200, 400]
   * ```
   */
  static iterate<T>(first: T, fn: (previous: T) => T): Iter<T> {
    return new Iter(generating.iterate(SYNC, first, fn));
  }

  /**
   * The same item `count` times, or without end.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.repeat('-', 5).join(''); // => '-----'
   * ```
   */
  static repeat<T>(item: T, count = Infinity): Iter<T> {
    return new Iter(generating.repeat(SYNC, item, count));
  }

  /**
   * The items that `producer` hands to `emit`. `emit` returns `false` once the consumer has
   * stopped, and throws if it is called after that.
   *
   * Cost: streams to a terminal. A producer cannot be paused, so whatever pulls from it, such as
   * `for…of`, `cursor` or `cache`, buffers the chain's output, and past 10 million items throws a
   * `RangeError`.
   *
   * @example
   * ```ts
   * const ids = Iter.fromPush<number>((emit) => {
   *   let id = 1;
   *   while (emit(id)) id++;
   * });
   * ids.take(3).toArray(); // => [1, 2, 3]
   * ```
   */
  static fromPush<T>(producer: (emit: (item: T) => boolean) => void): Iter<T> {
    return new Iter(fromPush(SYNC, producer));
  }

  /**
   * The rows of a cursor that has `advance()`, `read()` and perhaps `close()`. Each pass opens its
   * own, and closes it exactly once however the pass ends.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const rows = Iter.fromCursor(() => {
   *   let id = 0;
   *   return { advance: () => ++id <= 2, read: () => ({ id }) };
   * });
   * rows.toArray(); // => [{ id: 1 }, { id: 2 }]
   * ```
   */
  static fromCursor<T>(open: () => CursorSource<T>): Iter<T> {
    return new Iter(fromCursor(SYNC, open));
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
   * Iter.traverse('bike', (part) => parts[part]).join(); // => 'bike,wheel,spoke,seat'
   * Iter.traverse('bike', (part) => parts[part], 'breadth').join(); // => 'bike,wheel,seat,spoke'
   * ```
   */
  static traverse<T>(
    root: T,
    children: (node: T) => Items<T> | null | undefined,
    order: 'depth' | 'breadth' = 'depth',
  ): Iter<T> {
    return new Iter(traverse(SYNC, root, children, order));
  }

  /**
   * The items of each source in turn. A source is opened only when it is reached.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.concat([1, 2], new Set([3])).toArray(); // => [1, 2, 3]
   * ```
   */
  static concat<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types[number]> {
    return new Iter(concatenating.concatAll(SYNC, sourcesOf(SYNC, 'concat', sources)));
  }

  /**
   * Tuples of one item from each source, until the shortest ends. No sources yield nothing.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.zip(['tea', 'jam'], [3, 4, 5]).toArray(); // => [['tea', 3], ['jam', 4]]
   * ```
   */
  static zip<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types> {
    return new Iter(zipping.zipAll(SYNC, 'zip', sources));
  }

  /**
   * Tuples of one item from each source, until the longest ends, with `undefined` in the gaps.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.zipLongest(['tea', 'jam'], [3]).toArray(); // => [['tea', 3], ['jam', undefined]]
   * ```
   */
  static zipLongest<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<{ [K in keyof Types]: Types[K] | undefined }> {
    return new Iter(zipping.zipAll(SYNC, 'zipLongest', sources, { fill: undefined }));
  }

  /**
   * Every tuple of one item from each source, the last varying fastest. No sources yield one empty
   * tuple.
   *
   * Cost: streams the first source, and holds the others.
   *
   * @example
   * ```ts
   * Iter.product(['a', 'b'], [1, 2]).toArray(); // => [['a', 1], ['a', 2], ['b', 1], ['b', 2]]
   * ```
   */
  static product<Types extends unknown[]>(
    ...sources: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<Types> {
    return new Iter(combinatorics.product(SYNC, sources));
  }

  // Transforming

  /**
   * The result of `fn` for each item.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('tea', 'jam')
   *   .map((name, index) => `${index + 1}. ${name}`)
   *   .toArray(); // => ['1. tea', '2. jam']
   * ```
   */
  map<U>(fn: (item: T, index: number) => U): Iter<U> {
    return new Iter(transforming.map(this[PLAN], fn));
  }

  /**
   * Calls `fn` with each item as it passes, and leaves the item as it is.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const seen: number[] = [];
   * Iter.items(1, 2, 3)
   *   .tap((n) => seen.push(n))
   *   .find((n) => n > 1); // => 2
   * seen; // => [1, 2]
   * ```
   */
  tap(fn: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(transforming.tap(this[PLAN], fn));
  }

  /**
   * The results of `fn` that are neither `null` nor `undefined`. `0`, `''` and `false` are kept.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const stock = new Map([
   *   ['tea', 3],
   *   ['jam', 0],
   * ]);
   * Iter.items('tea', 'oil', 'jam')
   *   .filterMap((name) => stock.get(name))
   *   .toArray(); // => [3, 0]
   * ```
   */
  filterMap<U>(fn: (item: T, index: number) => U): Iter<NonNullable<U>> {
    return new Iter(transforming.filterMap(this[PLAN], fn));
  }

  /**
   * The items of each iterable or iterator that `fn` returns. A string, or anything else, is a
   * `TypeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('to be', 'or not')
   *   .flatMap((line) => line.split(' '))
   *   .toArray(); // => ['to', 'be', 'or', 'not']
   * ```
   */
  flatMap<U>(fn: (item: T, index: number) => Items<U>): Iter<U> {
    return new Iter(transforming.flatMap(this[PLAN], fn));
  }

  /**
   * Opens nested iterables, `depth` levels deep (by default 1). Strings, Maps and items that are
   * not iterable stay whole.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.from([[1, [2]], [3]])
   *   .flat()
   *   .toArray(); // => [1, [2], 3]
   * Iter.from([[1, [2]], [3]])
   *   .flat(2)
   *   .toArray(); // => [1, 2, 3]
   * ```
   */
  flat<Item, Depth extends number = 1>(
    this: Iter<Item>,
    depth: Depth = 1 as Depth,
  ): Iter<Flat<Item, Depth>> {
    return new Iter(flat(this[PLAN], depth));
  }

  /**
   * The running results of `reduce`. Without a seed the first item is yielded as it is; a seed is
   * not yielded.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const payments = Iter.items(10, 5, 20);
   * payments.scan((total, amount) => total + amount).toArray(); // => [10, 15, 35]
   * payments.scan((left, amount) => left - amount, 100).toArray(); // => [90, 85, 65]
   * ```
   */
  scan(fn: (acc: T, item: T, index: number) => T): Iter<T>;
  /** The running results of `reduce`, starting from `seed`, which is not yielded. */
  scan<A>(fn: (acc: A, item: T, index: number) => A, seed: A): Iter<A>;
  scan(fn: unknown, ...seed: unknown[]): Iter<unknown> {
    return new Iter(transforming.scan(this[PLAN], fn, seed));
  }

  /**
   * Returns `fn(this)`, which lets an operator of your own sit in a chain.
   *
   * Cost: that of `fn`, which is called at once.
   *
   * @example
   * ```ts
   * const evens = (numbers: Iter<number>) => numbers.filter((n) => n % 2 === 0);
   * Iter.items(1, 2, 3, 4).pipe(evens).toArray(); // => [2, 4]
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
   * Iter.items('fig', 'pear')
   *   .mapToPairs((word) => [word, word.length])
   *   .toObject(); // => { fig: 3, pear: 4 }
   * ```
   */
  mapToPairs<K, V>(fn: (item: T, index: number) => readonly [K, V]): Iter2<K, V> {
    return new Iter2(pairs.mapToPairs(this[PLAN], 'mapToPairs', fn, Call.Item));
  }

  /**
   * Pairs of `fn`'s result and the item. Keys need not be unique.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items({ id: 'a7', stock: 3 })
   *   .keyBy((product) => product.id)
   *   .toObject(); // => { a7: { id: 'a7', stock: 3 } }
   * ```
   */
  keyBy<K>(fn: (item: T, index: number) => K): Iter2<K, T> {
    return new Iter2(pairs.keyBy(this[PLAN], 'keyBy', 'fn', fn));
  }

  /**
   * Pairs of a number, counting from `start`, and the item.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('gold', 'silver').enumerate(1).toArray(); // => [[1, 'gold'], [2, 'silver']]
   * ```
   */
  enumerate(start = 0): Iter2<number, T> {
    return new Iter2(pairs.enumerate(this[PLAN], start));
  }

  // Filtering

  /** The items that pass a type guard, narrowed to its type. */
  filter<U extends T>(predicate: (item: T, index: number) => item is U): Iter<U>;
  /**
   * The items for which `predicate` is truthy.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items(12, -3, 40)
   *   .filter((delay) => delay > 0)
   *   .toArray(); // => [12, 40]
   * ```
   */
  filter(predicate: (item: T, index: number) => unknown): Iter<T>;
  filter(predicate: unknown): Iter<T> {
    return new Iter(filtering.filter(this[PLAN], predicate));
  }

  /**
   * The items that have a `typeof` name, or are instances of a class, narrowed to that type.
   * `'object'` leaves out `null`. A primitive is no instance, so write `'string'` and not `String`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const cells = Iter.items(4, 'n/a', new Date(0), 6);
   * cells.ofType('number').sum(); // => 10
   * cells.ofType(Date).count(); // => 1
   * ```
   */
  ofType<Item, Name extends keyof TypeNames>(
    this: Iter<Item>,
    type: Name,
  ): Iter<OfType<Item, Name>>;
  /** The items that are instances of a class. */
  ofType<U>(type: abstract new (...args: never[]) => U): Iter<U>;
  ofType(type: unknown): Iter<unknown> {
    return new Iter(filtering.ofType(this[PLAN], type));
  }

  /**
   * The first of each set of equal items. Dates compare by time, arrays by element and other
   * objects by identity.
   *
   * Cost: streams; holds each distinct item.
   *
   * @example
   * ```ts
   * Iter.items('b', 'a', 'b').distinct().toArray(); // => ['b', 'a']
   * ```
   */
  distinct(): Iter<T>;
  distinct(extra?: unknown): Iter<T> {
    refuseExtra('distinct', extra, 'Use distinctBy() for a key.');
    return new Iter(filtering.distinct(this[PLAN]));
  }

  /**
   * The first item for each key. An array is a composite key.
   *
   * Cost: streams; holds each key.
   *
   * @example
   * ```ts
   * Iter.items('Tea', 'TEA', 'Jam')
   *   .distinctBy((name) => name.toLowerCase())
   *   .toArray(); // => ['Tea', 'Jam']
   * ```
   */
  distinctBy(key: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(filtering.distinctBy(this[PLAN], key));
  }

  /**
   * Drops an item that equals the one just before it, or whose `key` does.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('up', 'up', 'down', 'up').dedupe().toArray(); // => ['up', 'down', 'up']
   * ```
   */
  dedupe(key?: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(filtering.dedupe(this[PLAN], key));
  }

  /**
   * The items whose partner at the same position in `other` is truthy. Ends with the shorter.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('id', 'token', 'name').compress([true, false, true]).toArray(); // => ['id', 'name']
   * ```
   */
  compress(other: Source<unknown>): Iter<T> {
    return new Iter(zipping.compress(this[PLAN], other));
  }

  // Cutting

  /**
   * The first `count` items. It pulls no more than that, and `take(0)` never opens the source.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c').take(2).toArray(); // => ['a', 'b']
   * ```
   */
  take(count: number): Iter<T> {
    return new Iter(cutting.take(this[PLAN], count));
  }

  /**
   * All but the first `count` items.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('header', 'a', 'b').skip(1).toArray(); // => ['a', 'b']
   * ```
   */
  skip(count: number): Iter<T> {
    return new Iter(cutting.skip(this[PLAN], count));
  }

  /**
   * The last `count` items, in order. `takeLast(0)` never opens the source.
   *
   * Cost: reads everything; holds `count` items. Straight on an array or a range it reads only those.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c').takeLast(2).toArray(); // => ['b', 'c']
   * ```
   */
  takeLast(count: number): Iter<T> {
    return new Iter(cutting.takeLast(this[PLAN], count));
  }

  /**
   * All but the last `count` items.
   *
   * Cost: streams, `count` items behind; holds those.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'footer').skipLast(1).toArray(); // => ['a', 'b']
   * ```
   */
  skipLast(count: number): Iter<T> {
    return new Iter(cutting.skipLast(this[PLAN], count));
  }

  /** The items before the first that fails a type guard, narrowed to its type. */
  takeWhile<U extends T>(predicate: (item: T, index: number) => item is U): Iter<U>;
  /**
   * The items before the first that fails `predicate`. That one is pulled, and dropped.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('To: ops', '', 'Hello')
   *   .takeWhile((line) => line !== '')
   *   .toArray(); // => ['To: ops']
   * ```
   */
  takeWhile(predicate: (item: T, index: number) => unknown): Iter<T>;
  takeWhile(predicate: unknown): Iter<T> {
    return new Iter(cutting.takeWhile(this[PLAN], predicate));
  }

  /**
   * The items from the first that fails `predicate`, which is not called again after that.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items(0, 0, 7, 0)
   *   .skipWhile((n) => n === 0)
   *   .toArray(); // => [7, 0]
   * ```
   */
  skipWhile(predicate: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(cutting.skipWhile(this[PLAN], predicate));
  }

  /**
   * The items up to and including the first that matches `predicate`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('queued', 'done', 'archived')
   *   .takeUntil((state) => state === 'done')
   *   .toArray(); // => ['queued', 'done']
   * ```
   */
  takeUntil(predicate: (item: T, index: number) => unknown): Iter<T> {
    return new Iter(cutting.takeUntil(this[PLAN], predicate));
  }

  /**
   * Every `size`th item, starting with the first.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c', 'd', 'e').stepBy(2).toArray(); // => ['a', 'c', 'e']
   * ```
   */
  stepBy(size: number): Iter<T> {
    return new Iter(cutting.stepBy(this[PLAN], size));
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
   * Iter.items('a', 'b', 'c', 'd').slice(1, -1).toArray(); // => ['b', 'c']
   * ```
   */
  slice(start = 0, end = Infinity): Iter<T> {
    return new Iter(cutting.slice(this[PLAN], start, end));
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
   * Iter.items(1, 2)
   *   .concat([3], new Set([4]))
   *   .toArray(); // => [1, 2, 3, 4]
   * ```
   */
  concat<Types extends unknown[]>(
    ...others: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<T | Types[number]> {
    return new Iter(concatenating.concat(this[PLAN], sourcesOf(SYNC, 'concat', others)));
  }

  /**
   * The arguments, then these items.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('tea,3').prepend('name,stock').toArray(); // => ['name,stock', 'tea,3']
   * ```
   */
  prepend<Types extends unknown[]>(...items: Types): Iter<T | Types[number]> {
    return new Iter(concatenating.prepend(this[PLAN], items));
  }

  /**
   * These items, then the arguments.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b').append('end').toArray(); // => ['a', 'b', 'end']
   * ```
   */
  append<Types extends unknown[]>(...items: Types): Iter<T | Types[number]> {
    return new Iter(concatenating.append(this[PLAN], items));
  }

  /**
   * These items, or only `item` if there are none.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.empty<string>().defaultIfEmpty('no results').toArray(); // => ['no results']
   * ```
   */
  defaultIfEmpty<U>(item: U): Iter<T | U> {
    return new Iter(concatenating.defaultIfEmpty(this[PLAN], item));
  }

  /**
   * Pairs of an item and its partner in `other`, until either ends. This side is pulled first, so
   * it loses one item if `other` is shorter.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('name', 'stock').zip(['tea', '3']).toObject(); // => { name: 'tea', stock: '3' }
   * ```
   */
  zip<U>(other: Source<U>): Iter2<T, U>;
  zip<U>(other: Source<U>, extra?: unknown): Iter2<T, U> {
    refuseExtra('zip', extra, 'Use Iter.zip() for more sources.');
    return new Iter2(zipping.zip(this[PLAN], 'zip', other));
  }

  /**
   * Pairs of an item and its partner in `other`, until both end. `fill` stands in on either side.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('tea', 'jam').zipLongest([3], 0).toArray(); // => [['tea', 3], ['jam', 0]]
   * ```
   */
  zipLongest<U, Fill>(other: Source<U>, fill: Fill): Iter2<T | Fill, U | Fill>;
  /** With `undefined` in the gaps, unless there is a `fill`. */
  zipLongest<U, Fill = undefined>(other: Source<U>, fill?: Fill): Iter2<T | Fill, U | Fill>;
  zipLongest(other: unknown, fill?: unknown): Iter2<unknown, unknown> {
    return new Iter2(zipping.zip(this[PLAN], 'zipLongest', other, { fill }));
  }

  /**
   * The result of `fn` for each item and its partner in `other`, until either ends.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items(3, 4)
   *   .zipWith([10, 2], (price, quantity) => price * quantity)
   *   .toArray(); // => [30, 8]
   * ```
   */
  zipWith<U, R>(other: Source<U>, fn: (left: T, right: U, index: number) => R): Iter<R> {
    return new Iter(zipping.zipWith(this[PLAN], other, fn));
  }

  /**
   * One item from each source in turn, until all have ended.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c').interleave([1]).toArray(); // => ['a', 1, 'b', 'c']
   * ```
   */
  interleave<Types extends unknown[]>(
    ...others: { [K in keyof Types]: Source<Types[K]> }
  ): Iter<T | Types[number]> {
    return new Iter(merging.interleave(this[PLAN], others));
  }

  /**
   * The items with `separator` between each two.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('home', 'docs').intersperse('>').toArray(); // => ['home', '>', 'docs']
   * ```
   */
  intersperse<U>(separator: U): Iter<T | U> {
    return new Iter(concatenating.intersperse(this[PLAN], separator));
  }

  /** Merges two sources that are sorted by a comparator, this side first on ties. */
  mergeSorted<U = T>(
    other: Source<U>,
    by: (a: T | U, b: T | U) => number,
    direction?: Direction,
  ): Iter<T | U>;
  /**
   * Merges two sorted sources into one, this side first on ties. `by` is a key or a comparator, as
   * in `orderBy`. That the sources are sorted is not checked.
   *
   * Cost: streams; holds one item of each side.
   *
   * @example
   * ```ts
   * Iter.items(1, 4, 9).mergeSorted([2, 5]).toArray(); // => [1, 2, 4, 5, 9]
   * ```
   */
  mergeSorted<U = T>(
    other: Source<U>,
    by?: (item: T | U) => unknown,
    direction?: Direction,
  ): Iter<T | U>;
  mergeSorted(other: unknown, by?: unknown, direction?: Direction): Iter<unknown> {
    return new Iter(merging.mergeSorted(this[PLAN], other, by, direction));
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
   * Iter.items('a', 'b', 'a').union(['c', 'b']).toArray(); // => ['a', 'b', 'c']
   * ```
   */
  union<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T | U> {
    return new Iter(sets.union(this[PLAN], other, key));
  }

  /**
   * The distinct items that are also in `other`, in this side's order. `key` applies to both.
   *
   * Cost: streams this side; reads all of `other` at the first item, and holds its keys.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c', 'a').intersect(['c', 'a']).toArray(); // => ['a', 'c']
   * ```
   */
  intersect<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T> {
    return new Iter(sets.byMembership(this[PLAN], 'intersect', other, key));
  }

  /**
   * The distinct items that are not in `other`, in this side's order. `key` applies to both.
   *
   * Cost: streams this side; reads all of `other` at the first item; holds the keys of both.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c', 'b').except(['a']).toArray(); // => ['b', 'c']
   * ```
   */
  except<U = T>(other: Source<U>, key?: (item: T | U, index: number) => unknown): Iter<T> {
    return new Iter(sets.byMembership(this[PLAN], 'except', other, key));
  }

  /**
   * The items over and over. A pass reads the source once, and an empty chain stays empty.
   *
   * Cost: streams, endless; holds every item.
   *
   * @example
   * ```ts
   * Iter.items('odd', 'even').cycle().take(3).toArray(); // => ['odd', 'even', 'odd']
   * ```
   */
  cycle(): Iter<T> {
    return new Iter(concatenating.cycle(this[PLAN]));
  }

  // Grouping

  /**
   * Arrays of `size` items. The last may be shorter.
   *
   * Cost: streams; holds `size` items.
   *
   * @example
   * ```ts
   * Iter.items(1, 2, 3, 4, 5).chunk(2).toArray(); // => [[1, 2], [3, 4], [5]]
   * ```
   */
  chunk(size: number): Iter<T[]> {
    return new Iter(windowing.chunk(this[PLAN], size));
  }

  /**
   * Sliding arrays of `size` items, each starting `step` items after the one before. Only full
   * windows are yielded, and each is a new array.
   *
   * Cost: streams; holds `size` items.
   *
   * @example
   * ```ts
   * Iter.items(1, 2, 3, 4).window(3).toArray(); // => [[1, 2, 3], [2, 3, 4]]
   * ```
   */
  window(size: number, step = 1): Iter<T[]> {
    return new Iter(windowing.window(this[PLAN], size, step));
  }

  /**
   * Pairs of the previous item and the current one. Fewer than two items yield nothing.
   *
   * Cost: streams; holds two items.
   *
   * @example
   * ```ts
   * Iter.items(10, 13, 12)
   *   .pairwise()
   *   .map((before, after) => after - before)
   *   .toArray(); // => [3, -1]
   * ```
   */
  pairwise(): Iter2<T, T> {
    return new Iter2(windowing.pairwise(this[PLAN]));
  }

  /**
   * Pairs of a key and a run of adjacent items that have it. A key that comes back starts a new
   * run.
   *
   * Cost: streams; holds one run.
   *
   * @example
   * ```ts
   * Iter.items(3, 5, -2, 4)
   *   .chunkBy((change) => Math.sign(change))
   *   .toArray(); // => [[1, [3, 5]], [-1, [-2]], [1, [4]]]
   * ```
   */
  chunkBy<K>(key: (item: T, index: number) => K): Iter2<K, T[]> {
    return new Iter2(windowing.chunkBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and all the items that have it, with keys in first-seen order. An array is a
   * composite key.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * Iter.items('fig', 'pear', 'plum')
   *   .groupBy((word) => word.length)
   *   .toArray(); // => [[3, ['fig']], [4, ['pear', 'plum']]]
   * ```
   */
  groupBy<K>(key: (item: T, index: number) => K): Iter2<K, T[]> {
    return new Iter2(grouping.groupBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and how many items have it, with keys in first-seen order.
   *
   * Cost: reads everything; holds each key.
   *
   * @example
   * ```ts
   * Iter.items(200, 404, 200)
   *   .countBy((status) => status)
   *   .toArray(); // => [[200, 2], [404, 1]]
   * ```
   */
  countBy<K>(key: (item: T, index: number) => K): Iter2<K, number> {
    return new Iter2(grouping.countBy(this[PLAN], key));
  }

  /**
   * Pairs of a key and its items folded by `fn`, starting from `seed(key)`. Keys come in first-seen
   * order.
   *
   * Cost: reads everything; holds one result for each key.
   *
   * @example
   * ```ts
   * const sales = Iter.items({ shop: 'north', paid: 5 }, { shop: 'north', paid: 7 });
   * sales
   *   .aggregateBy(
   *     (sale) => sale.shop,
   *     () => 0,
   *     (total, sale) => total + sale.paid,
   *   )
   *   .toObject(); // => { north: 12 }
   * ```
   */
  aggregateBy<K, A>(
    key: (item: T, index: number) => K,
    seed: (key: K) => A,
    fn: (acc: A, item: T, index: number) => A,
  ): Iter2<K, A> {
    return new Iter2(grouping.aggregateBy(this[PLAN], key, seed, fn));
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
   * const orders = Iter.items({ id: 1, sku: 'a' }, { id: 2, sku: 'z' });
   * const products = [{ sku: 'a', name: 'tea' }];
   * orders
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
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U> {
    return new Iter2(hashJoin(this[PLAN], 'innerJoin', other, leftKey, rightKey));
  }

  /**
   * Like `innerJoin`, but an item with no match is kept, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * Iter.items('a', 'z')
   *   .leftJoin(
   *     [{ sku: 'a' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['a', { sku: 'a' }], ['z', undefined]]
   * ```
   */
  leftJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U | undefined> {
    return new Iter2(hashJoin(this[PLAN], 'leftJoin', other, leftKey, rightKey));
  }

  /**
   * Like `innerJoin`, followed by each unmatched item of `other`, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * Iter.items('a', 'z')
   *   .rightJoin(
   *     [{ sku: 'b' }, { sku: 'a' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['a', { sku: 'a' }], [undefined, { sku: 'b' }]]
   * ```
   */
  rightJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T | undefined, U> {
    return new Iter2(hashJoin(this[PLAN], 'rightJoin', other, leftKey, rightKey));
  }

  /**
   * Like `leftJoin`, followed by each unmatched item of `other`, paired with `undefined`.
   *
   * Cost: streams this side; reads all of `other` when first needed, and holds it.
   *
   * @example
   * ```ts
   * Iter.items('z')
   *   .fullJoin(
   *     [{ sku: 'b' }],
   *     (sku) => sku,
   *     (product) => product.sku,
   *   )
   *   .toArray(); // => [['z', undefined], [undefined, { sku: 'b' }]]
   * ```
   */
  fullJoin<U>(
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T | undefined, U | undefined> {
    return new Iter2(hashJoin(this[PLAN], 'fullJoin', other, leftKey, rightKey));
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
   * Iter.items('a', 'b')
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
    other: Source<U>,
    leftKey: (item: T, index: number) => unknown,
    rightKey: (item: U, index: number) => unknown,
  ): Iter2<T, U[]> {
    return new Iter2(hashJoin(this[PLAN], 'groupJoin', other, leftKey, rightKey));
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
   * Iter.items(9, null, 10, 2).order('desc').toArray(); // => [10, 9, 2, null]
   * ```
   */
  order(direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], naturalOrder('order', direction)));
  }

  /** Sorts stably by a comparator, which must declare both of its parameters. */
  orderBy(by: (a: T, b: T) => number, direction?: Direction): SortedIter<T>;
  /**
   * Sorts stably by a key, which is computed once for each item and ranks as in `order`. A function
   * that declares two parameters is a comparator, and one that declares none is a `TypeError`.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * const words = Iter.items('pear', 'fig', 'apple');
   * words.orderBy((word) => word.length).toArray(); // => ['fig', 'pear', 'apple']
   * words.orderBy((a, b) => b.length - a.length).first(); // => 'apple'
   * ```
   */
  orderBy(by: (item: T) => unknown, direction?: Direction): SortedIter<T>;
  orderBy(by: unknown, direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], keyOrComparator('orderBy', by, direction)));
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
   * Iter.items('v10', 'v9').orderWith(compare).toArray(); // => ['v9', 'v10']
   * ```
   */
  orderWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedIter<T> {
    return new SortedIter(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  /**
   * The items, last first. Reversing an endless range is a `RangeError`.
   *
   * Cost: reads everything; holds every item, or only `n` before `take(n)`. Straight on an array or
   * a range it streams.
   *
   * @example
   * ```ts
   * Iter.items(1, 2, 3).reverse().toArray(); // => [3, 2, 1]
   * ```
   */
  reverse(): Iter<T> {
    return new Iter(cutting.reverse(this[PLAN]));
  }

  /**
   * The items in a random order, drawn anew for each pass. `random` must return a number from 0 up
   * to but not including 1.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * const hand = Iter.range(1, 52).shuffle().take(5);
   * hand.distinct().count(); // => 5
   * ```
   */
  shuffle(random: () => number = Math.random): Iter<T> {
    return new Iter(combinatorics.shuffle(this[PLAN], random));
  }

  // Combinatorics

  /**
   * Every ordering of `k` of the items (by default all), in order of their positions. Equal items
   * count as different, and a `k` above their number yields nothing.
   *
   * Cost: reads everything and holds every item, then streams the results.
   *
   * @example
   * ```ts
   * Iter.from('abc')
   *   .permutations(2)
   *   .map((pair) => pair.join(''))
   *   .toArray(); // => ['ab', 'ac', 'ba', 'bc', 'ca', 'cb']
   * ```
   */
  permutations(k?: number): Iter<T[]> {
    return new Iter(combinatorics.permutations(this[PLAN], k));
  }

  /**
   * Every choice of `k` items, each in source order. A `k` of 0 yields one empty array, and a `k`
   * above the number of items yields nothing.
   *
   * Cost: reads everything and holds every item, then streams the results.
   *
   * @example
   * ```ts
   * Iter.items(1, 2, 3).combinations(2).toArray(); // => [[1, 2], [1, 3], [2, 3]]
   * ```
   */
  combinations(k: number): Iter<T[]> {
    return new Iter(combinatorics.combinations(this[PLAN], k));
  }

  // Comprehensions

  /**
   * Starts a comprehension: each item becomes an object with the one field `name`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items(1, 2).bindTo('row').toArray(); // => [{ row: 1 }, { row: 2 }]
   * ```
   */
  bindTo<Name extends string>(name: Name): Iter<{ [Key in Name]: T }> {
    return new Iter(comprehension.bindTo(this[PLAN], name));
  }

  /**
   * A nested loop: for each item of what `fn` returns, a copy of the object with that item as the
   * field `name`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items(1, 2)
   *   .bindTo('row')
   *   .bind('seat', ({ row }) => Iter.range(1, row))
   *   .toArray(); // => [{ row: 1, seat: 1 }, { row: 2, seat: 1 }, { row: 2, seat: 2 }]
   * ```
   */
  bind<Scope extends object, Name extends string, U>(
    this: Iter<Scope>,
    name: Name,
    fn: (scope: Scope, index: number) => Items<U>,
  ): Iter<WithField<Scope, Name, U>> {
    return new Iter(comprehension.bindEach(this[PLAN], name, fn));
  }

  /**
   * A copy of each object with `fn`'s result as the field `name`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items({ price: 3, quantity: 4 })
   *   .let('total', ({ price, quantity }) => price * quantity)
   *   .toArray(); // => [{ price: 3, quantity: 4, total: 12 }]
   * ```
   */
  let<Scope extends object, Name extends string, U>(
    this: Iter<Scope>,
    name: Name,
    fn: (scope: Scope, index: number) => U,
  ): Iter<WithField<Scope, Name, U>> {
    return new Iter(comprehension.bindValue(this[PLAN], name, fn));
  }

  // Errors

  /**
   * Like `map`, but yields `{ ok: true, value }`, or `{ ok: false, error, item }` where `fn`
   * throws, and goes on. Errors from upstream are not caught.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('[1]', '[oops')
   *   .tryMap((text) => JSON.parse(text))
   *   .map((result) => (result.ok ? result.value : `bad: ${result.item}`))
   *   .toArray(); // => [[1], 'bad: [oops']
   * ```
   */
  tryMap<U>(fn: (item: T, index: number) => U): Iter<Result<U, T>> {
    return new Iter(results.tryMap(this[PLAN], fn));
  }

  /**
   * The values of `Result` items. Throws the first failure's error, or hands each one to `onError`
   * and goes on.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const parsed = Iter.items('1', 'oops', '3').tryMap((text) => BigInt(text));
   * const errors: unknown[] = [];
   * parsed.unwrap((error) => errors.push(error)).toArray(); // => [1n, 3n]
   * parsed.unwrap().toArray(); // throws SyntaxError
   * ```
   */
  unwrap<U>(this: Iter<ResultLike<U>>, onError?: (error: unknown) => unknown): Iter<U> {
    return new Iter(results.unwrap(this[PLAN], onError));
  }

  /**
   * After an error upstream, goes on with the source that `handler` returns. Errors downstream, or
   * in that source, are not caught.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter.items('1', 'oops', '3')
   *   .map((text) => BigInt(text))
   *   .catch(() => [-1n])
   *   .toArray(); // => [1n, -1n]
   * ```
   */
  catch<U = T>(handler: (error: unknown) => Source<U>): Iter<T | U> {
    return new Iter(recovering.catchError(this[PLAN], handler));
  }

  /**
   * Calls `fn` when a pass ends, stops early or fails, after upstream has closed. It runs once for
   * each pass that reached this stage.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * let released = false;
   * Iter.items(1, 2, 3)
   *   .finally(() => (released = true))
   *   .first(); // => 1
   * released; // => true
   * ```
   */
  finally(fn: () => unknown): Iter<T> {
    return new Iter(recovering.runFinally(this[PLAN], fn));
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
   * const tags = Iter.from(new Set(['new', 'sale']).values()).cache();
   * tags.first(); // => 'new'
   * tags.toArray(); // => ['new', 'sale']
   * ```
   */
  cache(): Iter<T> & Closable {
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
   * const jobs = Iter.items('a', 'b').once();
   * jobs.first(); // => 'a'
   * jobs.toArray(); // => []
   * ```
   */
  once(): Iter<T> {
    return new Iter(sharing.once(this[PLAN]));
  }

  /**
   * Makes all passes share one position, so each resumes where the last stopped. The source stays
   * open until it ends or `close()` is called; after that every pass is empty.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const rows = Iter.items('header', 'a', 'b').finishOnce();
   * rows.first(); // => 'header'
   * rows.toArray(); // => ['a', 'b']
   * ```
   */
  finishOnce(): Iter<T> & Closable {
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
   * const [forSum, forMax] = Iter.items(3, 9, 4).tee();
   * forSum.sum(); // => 16
   * forMax.max(); // => 9
   * ```
   */
  tee(size?: 2): [Iter<T> & Closable, Iter<T> & Closable] & Closable;
  /** Splits one pass into `size` chains, each readable once. */
  tee(size?: number): (Iter<T> & Closable)[] & Closable;
  tee(size = 2): unknown {
    const tee = sharing.tee(this[PLAN], size);
    return sharing.addClose(tee.branches.map(closable), SYNC, tee);
  }

  // Terminals

  /**
   * Starts a pass, for `for…of`, spreading or destructuring. Leaving early closes the source.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const [first, second] = Iter.counter(1);
   * first + second; // => 3
   * ```
   */
  [Symbol.iterator](): IterableIterator<T> {
    return openIterator(this[PLAN]);
  }

  /**
   * The items in a new array.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * Iter.from(new Set([1, 2])).toArray(); // => [1, 2]
   * ```
   */
  toArray(): T[] {
    return collecting.toArray(this[PLAN]);
  }

  /**
   * The items in a native `Set`, which compares Dates and arrays by identity.
   *
   * Cost: reads everything; holds each distinct item.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'a').toSet(); // => new Set(['a', 'b'])
   * ```
   */
  toSet(): Set<T>;
  toSet(extra?: unknown): Set<T> {
    refuseExtra('toSet', extra, 'Use map() before it.');
    return collecting.toSet(this[PLAN]);
  }

  /** A native `Map` of items that are pairs. The last value for a key wins. */
  toMap<K, V>(this: Iter<readonly [K, V]>): Map<K, V>;
  /**
   * A native `Map` from each `key` to its item, or to `value` of it. The last value for a key wins.
   * With no arguments the items must be pairs.
   *
   * Cost: reads everything; holds one value for each key.
   *
   * @example
   * ```ts
   * Iter.items('fig', 'pear', 'plum').toMap((word) => word.length);
   * // => new Map([[3, 'fig'], [4, 'plum']])
   * ```
   */
  toMap<K>(key: (item: T, index: number) => K): Map<K, T>;
  /** A native `Map` from each item's `key` to its `value`. The last value for a key wins. */
  toMap<K, V>(key: (item: T, index: number) => K, value: (item: T, index: number) => V): Map<K, V>;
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
   * Iter.items('usr', 'local', 'bin').join('/'); // => 'usr/local/bin'
   * ```
   */
  join(separator = ','): string {
    return collecting.join(this[PLAN], separator);
  }

  /**
   * Calls `fn` with each item. What it returns is ignored.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * const sent: string[] = [];
   * Iter.items('a', 'b').forEach((id) => sent.push(id));
   * sent; // => ['a', 'b']
   * ```
   */
  forEach(fn: (item: T, index: number) => unknown): void {
    folding.forEach(this[PLAN], fn);
  }

  /**
   * Folds the items into one value. Without a seed it starts from the first item, and an empty
   * chain is a `TypeError`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * Iter.items(2, 3, 4).reduce((product, n) => product * n); // => 24
   * Iter.items('fig', 'pear').reduce((length, word) => length + word.length, 0); // => 7
   * ```
   */
  reduce(fn: (acc: T, item: T, index: number) => T): T;
  /** Folds the items into one value, starting from `seed`. */
  reduce<A>(fn: (acc: A, item: T, index: number) => A, seed: A): A;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reduce(this[PLAN], fn, seed);
  }

  /**
   * How many items there are, or how many match `predicate`. Callbacks upstream still run for each.
   *
   * Cost: reads everything; holds nothing. With no predicate, straight on an array, a range, a Set,
   * a Map or a finished `cache`, it reads nothing.
   *
   * @example
   * ```ts
   * Iter.items(200, 404, 500).count((status) => status >= 400); // => 2
   * ```
   */
  count(predicate?: (item: T, index: number) => unknown): number {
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
   * Iter.items(3, null, 4).sum(); // => 7
   * Iter.items('fig', 'pear').sum((word) => word.length); // => 7
   * ```
   */
  sum(this: Iter<number | null | undefined>): number;
  /** Adds up `fn` of each item, skipping `null` and `undefined`; 0 if there is nothing to add. */
  sum(fn: (item: T, index: number) => number | null | undefined): number;
  sum(fn?: unknown): number {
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
   * Iter.items(3, null, 4).average(); // => 3.5
   * ```
   */
  average(this: Iter<number | null | undefined>): number | undefined;
  /**
   * The mean of `fn` of each item, skipping `null` and `undefined`; `undefined` if none is left.
   */
  average(fn: (item: T, index: number) => number | null | undefined): number | undefined;
  average(fn?: unknown): number | undefined {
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
   * Iter.items(4, null, 2, NaN).min(); // => 2
   * ```
   */
  min(): NonNullable<T> | undefined;
  min(extra?: unknown): NonNullable<T> | undefined {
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
   * Iter.items('2024-03-01', '2025-01-15').max(); // => '2025-01-15'
   * ```
   */
  max(): NonNullable<T> | undefined;
  max(extra?: unknown): NonNullable<T> | undefined {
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
   * Iter.items('pear', 'fig', 'yam').minBy((word) => word.length); // => 'fig'
   * ```
   */
  minBy(key: (item: T, index: number) => unknown): T | undefined {
    return folding.extremeBy(this[PLAN], 'minBy', 1, key);
  }

  /**
   * The first item with the greatest key, skipping missing keys; `undefined` if there is none.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * Iter.items('fig', 'pear', 'plum').maxBy((word) => word.length); // => 'pear'
   * ```
   */
  maxBy(key: (item: T, index: number) => unknown): T | undefined {
    return folding.extremeBy(this[PLAN], 'maxBy', -1, key);
  }

  /**
   * The first item, or `undefined`.
   *
   * Cost: reads one item.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b').first(); // => 'a'
   * ```
   */
  first(): T | undefined;
  first(extra?: unknown): T | undefined {
    refuseExtra('first', extra, 'Use find() for the first match.');
    return searching.first(this[PLAN]);
  }

  /**
   * The last item, or `undefined`. On an endless range it is a `RangeError`.
   *
   * Cost: reads everything; holds nothing. Straight on an array or a range it reads one item.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b').last(); // => 'b'
   * ```
   */
  last(): T | undefined;
  last(extra?: unknown): T | undefined {
    refuseExtra('last', extra, 'Use filter() before it.');
    return searching.last(this[PLAN]);
  }

  /**
   * The item at `index`, or `undefined`. A negative index counts from the end.
   *
   * Cost: reads up to the item. A negative index reads everything, and holds that many items.
   * Straight on an array or a range it reads only that item.
   *
   * @example
   * ```ts
   * Iter.items('a', 'b', 'c').at(-2); // => 'b'
   * ```
   */
  at(index: number): T | undefined {
    return searching.at(this[PLAN], index);
  }

  /** The first item that passes a type guard, narrowed to its type, or `undefined`. */
  find<U extends T>(predicate: (item: T, index: number) => item is U): U | undefined;
  /**
   * The first item that matches `predicate`, or `undefined`.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * Iter.items(200, 404, 500).find((status) => status >= 400); // => 404
   * ```
   */
  find(predicate: (item: T, index: number) => unknown): T | undefined;
  find(predicate: unknown): T | undefined {
    return searching.find(this[PLAN], predicate);
  }

  /**
   * The position of the first item that matches `predicate`, or -1.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * Iter.items(200, 404, 500).findIndex((status) => status >= 400); // => 1
   * ```
   */
  findIndex(predicate: (item: T, index: number) => unknown): number {
    return searching.findIndex(this[PLAN], predicate);
  }

  /** The only item that passes a type guard. None, or more than one, is a `RangeError`. */
  single<U extends T>(predicate: (item: T, index: number) => item is U): U;
  /**
   * The only item, or the only one that matches `predicate`. None, or more than one, is a
   * `RangeError`.
   *
   * Cost: reads up to the second match.
   *
   * @example
   * ```ts
   * Iter.items(200, 404).single((status) => status >= 400); // => 404
   * Iter.items(200, 404).single(); // throws RangeError
   * ```
   */
  single(predicate?: (item: T, index: number) => unknown): T;
  single(predicate?: unknown): T {
    return searching.single(this[PLAN], predicate);
  }

  /**
   * Whether any item matches `predicate`; `false` if there are no items.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * Iter.items(200, 500).some((status) => status >= 500); // => true
   * ```
   */
  some(predicate: (item: T, index: number) => unknown): boolean {
    return searching.some(this[PLAN], predicate);
  }

  /**
   * Whether all items match `predicate`; `true` if there are no items.
   *
   * Cost: reads up to the first item that fails.
   *
   * @example
   * ```ts
   * Iter.items(200, 500).every((status) => status < 400); // => false
   * ```
   */
  every(predicate: (item: T, index: number) => unknown): boolean {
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
   * Iter.items([0, 0], [2, 3]).includes([2, 3]); // => true
   * ```
   */
  includes(item: T): boolean {
    return searching.includes(this[PLAN], item);
  }

  /**
   * Whether there are no items.
   *
   * Cost: reads one item.
   *
   * @example
   * ```ts
   * Iter.items(200, 204)
   *   .filter((status) => status >= 400)
   *   .isEmpty(); // => true
   * ```
   */
  isEmpty(): boolean {
    return searching.isEmpty(this[PLAN]);
  }

  /**
   * Whether `other` has equal items in the same order, compared as in `includes`.
   *
   * Cost: reads both up to the first difference.
   *
   * @example
   * ```ts
   * Iter.items(3, 1, 2).order().equals([1, 2, 3]); // => true
   * ```
   */
  equals(other: Source<T>): boolean {
    return searching.equals(this[PLAN], other);
  }

  /** The items that pass a type guard, and the rest, each narrowed. */
  partition<Item, U extends Item>(
    this: Iter<Item>,
    predicate: (item: Item, index: number) => item is U,
  ): [U[], Exclude<Item, U>[]];
  /**
   * Two arrays from one pass: the items that match `predicate`, and the rest.
   *
   * Cost: reads everything; holds every item.
   *
   * @example
   * ```ts
   * Iter.items(200, 404, 204).partition((status) => status < 400); // => [[200, 204], [404]]
   * ```
   */
  partition(predicate: (item: T, index: number) => unknown): [T[], T[]];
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
   * Iter.items('1', '2')
   *   .tryMap((text) => BigInt(text))
   *   .collectResults(); // => { ok: true, values: [1n, 2n] }
   * ```
   */
  collectResults<U>(this: Iter<ResultLike<U>>): CollectedResults<U> {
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
   * const tokens = Iter.items('let', 'x', '=').cursor();
   * tokens.advance(); // => true
   * tokens.read(); // => 'let'
   * tokens.peek(); // => 'x'
   * tokens.rest(); // => ['x', '=']
   * ```
   */
  cursor(): Cursor<T> {
    return openCursor(this[PLAN]);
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
   * const plan = Iter.items(5, 1, 4).order().take(2).explain();
   * plan.includes('holds only the top 2'); // => true
   * ```
   */
  explain(): string {
    return explain(this[PLAN]);
  }

  /** @internal */
  [INSPECT](): string {
    return summarize('Iter', this[PLAN]);
  }
}

/**
 * A chain that ends in a sort, to which `thenBy` and `thenWith` add tie-breakers.
 *
 * @example
 * ```ts
 * Iter.items('pear', 'plum', 'fig')
 *   .orderBy((word) => word.length)
 *   .thenBy((word) => word, 'desc')
 *   .toArray(); // => ['fig', 'plum', 'pear']
 * ```
 */
export class SortedIter<out T> extends Iter<T> {
  /**
   * Breaks the ties of the sort so far by a comparator, which must declare both of its parameters.
   */
  thenBy(by: (a: T, b: T) => number, direction?: Direction): SortedIter<T>;
  /**
   * Breaks the ties of the sort so far by a further key, or by a comparator as in `orderBy`. The
   * key is computed once for every item, tied or not.
   *
   * Cost: part of the same sort; holds one more key for each item.
   *
   * @example
   * ```ts
   * Iter.items('plum', 'fig', 'pear')
   *   .orderBy((word) => word.length)
   *   .thenBy((word) => word)
   *   .toArray(); // => ['fig', 'pear', 'plum']
   * ```
   */
  thenBy(by: (item: T) => unknown, direction?: Direction): SortedIter<T>;
  thenBy(by: unknown, direction?: Direction): SortedIter<T> {
    return new SortedIter(thenSort(this[PLAN], keyOrComparator('thenBy', by, direction)));
  }

  /**
   * Breaks the ties of the sort so far by a comparator, however many parameters it declares.
   *
   * Cost: part of the same sort.
   *
   * @example
   * ```ts
   * Iter.items('Plum', 'fig', 'pear')
   *   .orderBy((word) => word.length)
   *   .thenWith(new Intl.Collator('en').compare)
   *   .toArray(); // => ['fig', 'pear', 'Plum']
   * ```
   */
  thenWith(comparator: (a: T, b: T) => number, direction?: Direction): SortedIter<T> {
    return new SortedIter(thenSort(this[PLAN], byComparator('thenWith', comparator, direction)));
  }
}

function closable<T>(shared: sharing.Shared): Iter<T> & Closable {
  return sharing.addClose(new Iter(shared.plan), SYNC, shared);
}
