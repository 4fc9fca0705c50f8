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
import { Call } from './plan/call.js';
import { explain, INSPECT, summarize } from './plan/explain.js';
import { checkPlan, PLAN, type Plan } from './plan/plan.js';
import { fromArray } from './sources/array.js';
import { sequence } from './sources/generating.js';
import { keyOfPair, valueOfPair } from './support/arrays.js';
import { refuseExtra } from './support/checks.js';
import type { DONE } from './support/done.js';
import { openIterator, SYNC } from './sync/runtime.js';
import * as collecting from './terminals/collecting.js';
import * as folding from './terminals/folding.js';
import * as searching from './terminals/searching.js';
import type { Closable, Direction, FieldName, FieldValue, Items, Source } from './types.js';

/**
 * A lazy, immutable chain of `[key, value]` pairs, under the same rules as `Iter`. Callbacks get
 * `(key, value, index)`, except that `mapValues` gets the value first. Keys need not be unique.
 *
 * @example
 * ```ts
 * Iter2.fromObject({ tea: 3, jam: 0 })
 *   .filter((_name, stock) => stock > 0)
 *   .toObject(); // => { tea: 3 }
 * ```
 */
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

  /**
   * The pairs of a source, such as a `Map`. Each is copied, and an item that is not an array of two
   * is a `TypeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.from(new Map([['tea', 3]])).toArray(); // => [['tea', 3]]
   * ```
   */
  static from<K, V>(source: Source<readonly [K, V]>): Iter2<K, V> {
    return new Iter2(pairs.pairsFrom(SYNC, 'from', 'source', source));
  }

  /**
   * The own enumerable string keys of an object, with their values, as they are when a pass reads
   * them. A function is called for each pass to get the object.
   *
   * Cost: streams; holds the keys.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).toArray(); // => [['tea', 3], ['jam', 5]]
   * ```
   */
  static fromObject<Fields extends object>(
    object: Fields | (() => Fields),
  ): Iter2<FieldName<Fields>, FieldValue<Fields>> {
    return new Iter2(pairs.fromObject(SYNC, object));
  }

  /**
   * The arguments, each a `[key, value]` pair.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.items(['tea', 3], ['jam', 5]).toObject(); // => { tea: 3, jam: 5 }
   * ```
   */
  static items<K, V>(...entries: (readonly [K, V])[]): Iter2<K, V>;
  /** The arguments, which are pairs of different types. */
  static items<Pairs extends (readonly [unknown, unknown])[]>(
    ...entries: Pairs
  ): Iter2<Pairs[number][0], Pairs[number][1]>;
  static items(...entries: unknown[]): Iter2<unknown, unknown> {
    return new Iter2(pairs.pairItems(SYNC, entries));
  }

  /**
   * No pairs.
   *
   * Cost: none.
   *
   * @example
   * ```ts
   * Iter2.empty<string, number>().toObject(); // => {}
   * ```
   */
  static empty<K = never, V = never>(): Iter2<K, V> {
    return new Iter2(fromArray(SYNC, 'empty', []));
  }

  /**
   * The pairs that `fn(0)`, `fn(1)` and so on return, until one is `DONE`. Each pass starts again
   * from 0.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.sequence((n) => (n < 3 ? [n, 2 ** n] : DONE)).toArray(); // => [[0, 1], [1, 2], [2, 4]]
   * ```
   */
  static sequence<K, V>(fn: (index: number) => readonly [K, V] | DONE): Iter2<K, V> {
    return new Iter2(pairs.asPairs(sequence(SYNC, fn), 'sequence'));
  }

  // To single items

  /**
   * One item for each pair: the result of `fn`. To keep pairs, use `mapEntries`, `mapKeys` or
   * `mapValues`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ page: 2, size: 50 })
   *   .map((name, value) => `${name}=${value}`)
   *   .join('&'); // => 'page=2&size=50'
   * ```
   */
  map<U>(fn: (key: K, value: V, index: number) => U): Iter<U> {
    return new Iter(transforming.map(this[PLAN], fn, Call.Pair));
  }

  /**
   * The items of each iterable or iterator that `fn` returns. A string, or anything else, is a
   * `TypeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ src: ['a.ts', 'b.ts'] })
   *   .flatMap((folder, files) => files.map((file) => `${folder}/${file}`))
   *   .toArray(); // => ['src/a.ts', 'src/b.ts']
   * ```
   */
  flatMap<U>(fn: (key: K, value: V, index: number) => Items<U>): Iter<U> {
    return new Iter(transforming.flatMap(this[PLAN], fn, Call.Pair));
  }

  /**
   * The key of each pair, repeats included.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).keys().toArray(); // => ['tea', 'jam']
   * ```
   */
  keys(): Iter<K> {
    return new Iter(pairs.keys(this[PLAN]));
  }

  /**
   * The value of each pair.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).values().sum(); // => 8
   * ```
   */
  values(): Iter<V> {
    return new Iter(pairs.values(this[PLAN]));
  }

  /**
   * The pairs as single items, which gives them every method of `Iter`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .entries()
   *   .maxBy(([, stock]) => stock); // => ['jam', 5]
   * ```
   */
  entries(): Iter<[K, V]> {
    return new Iter(this[PLAN]);
  }

  // Transforming

  /**
   * The pair that `fn` returns for each pair. Anything but an array of two is a `TypeError`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .mapEntries((name, stock) => [name.toUpperCase(), stock * 2])
   *   .toObject(); // => { TEA: 6, JAM: 10 }
   * ```
   */
  mapEntries<K2, V2>(fn: (key: K, value: V, index: number) => readonly [K2, V2]): Iter2<K2, V2> {
    return new Iter2(pairs.mapToPairs(this[PLAN], 'mapEntries', fn, Call.Pair));
  }

  /**
   * Replaces each key with the result of `fn`. Pairs whose new keys are equal are all kept.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ Accept: 'text/csv' })
   *   .mapKeys((name) => name.toLowerCase())
   *   .toObject(); // => { accept: 'text/csv' }
   * ```
   */
  mapKeys<K2>(fn: (key: K, value: V, index: number) => K2): Iter2<K2, V> {
    return new Iter2(pairs.mapKeys(this[PLAN], fn));
  }

  /**
   * Replaces each value with the result of `fn`, which gets the value first and then the key.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .mapValues((stock) => stock * 2)
   *   .toObject(); // => { tea: 6, jam: 10 }
   * ```
   */
  mapValues<V2>(fn: (value: V, key: K, index: number) => V2): Iter2<K, V2> {
    return new Iter2(pairs.mapValues(this[PLAN], fn));
  }

  /**
   * Turns each `[key, value]` into `[value, key]`.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ en: 'English' }).swap().toObject(); // => { English: 'en' }
   * ```
   */
  swap(): Iter2<V, K> {
    return new Iter2(pairs.swap(this[PLAN]));
  }

  /**
   * Pairs of each distinct key and all its values, with keys in first-seen order.
   *
   * Cost: reads everything; holds every value.
   *
   * @example
   * ```ts
   * Iter2.from(new URLSearchParams('tag=a&page=2&tag=b')).groupByKey().toObject();
   * // => { tag: ['a', 'b'], page: ['2'] }
   * ```
   */
  groupByKey(): Iter2<K, V[]> {
    return new Iter2(groupByKey(this[PLAN]));
  }

  /**
   * Calls `fn` with each key and value as they pass, and leaves the pair as it is.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const seen: string[] = [];
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .tap((name) => seen.push(name))
   *   .first(); // => ['tea', 3]
   * seen; // => ['tea']
   * ```
   */
  tap(fn: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(transforming.tap(this[PLAN], fn, Call.Pair));
  }

  /**
   * Returns `fn(this)`, which lets an operator of your own sit in a chain.
   *
   * Cost: that of `fn`, which is called at once.
   *
   * @example
   * ```ts
   * const leader = (scores: Iter2<string, number>) => scores.orderByValue('desc').first();
   * Iter2.fromObject({ red: 3, blue: 5 }).pipe(leader); // => ['blue', 5]
   * ```
   */
  pipe<Output>(fn: (chain: this) => Output): Output {
    return transforming.pipe(this, fn);
  }

  // Filtering

  /** The pairs whose key passes a type guard, narrowed to its type. */
  filter<K2 extends K>(predicate: (key: K, value: V, index: number) => key is K2): Iter2<K2, V>;
  /** The pairs whose value passes a type guard, narrowed to its type. */
  filter<V2 extends V>(predicate: (key: K, value: V, index: number) => value is V2): Iter2<K, V2>;
  /**
   * The pairs for which `predicate` is truthy.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .filter((_name, stock) => stock > 3)
   *   .toObject(); // => { jam: 5 }
   * ```
   */
  filter(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V>;
  filter(predicate: unknown): Iter2<K, V> {
    return new Iter2(filtering.filter(this[PLAN], predicate, Call.Pair));
  }

  /**
   * The first of each set of pairs that are equal in both key and value.
   *
   * Cost: streams; holds each distinct pair.
   *
   * @example
   * ```ts
   * Iter2.items(['a', 1], ['a', 2], ['a', 1]).distinct().toArray(); // => [['a', 1], ['a', 2]]
   * ```
   */
  distinct(): Iter2<K, V>;
  distinct(extra?: unknown): Iter2<K, V> {
    refuseExtra('distinct', extra, 'Use distinctBy() for a key.');
    return new Iter2(filtering.distinct(this[PLAN]));
  }

  /**
   * The first pair for each result of `key`.
   *
   * Cost: streams; holds each distinct result.
   *
   * @example
   * ```ts
   * Iter2.items(['a', 1], ['a', 2], ['b', 3])
   *   .distinctBy((name) => name)
   *   .toObject(); // => { a: 1, b: 3 }
   * ```
   */
  distinctBy(key: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(filtering.distinctBy(this[PLAN], key, Call.Pair));
  }

  // Cutting

  /**
   * The first `count` pairs. It pulls no more than that, and `take(0)` never opens the source.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).take(1).toObject(); // => { tea: 3 }
   * ```
   */
  take(count: number): Iter2<K, V> {
    return new Iter2(cutting.take(this[PLAN], count));
  }

  /**
   * All but the first `count` pairs.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).skip(1).toObject(); // => { jam: 5 }
   * ```
   */
  skip(count: number): Iter2<K, V> {
    return new Iter2(cutting.skip(this[PLAN], count));
  }

  /**
   * The last `count` pairs, in order. `takeLast(0)` never opens the source.
   *
   * Cost: reads everything; holds `count` pairs.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).takeLast(1).toObject(); // => { jam: 5 }
   * ```
   */
  takeLast(count: number): Iter2<K, V> {
    return new Iter2(cutting.takeLast(this[PLAN], count));
  }

  /**
   * All but the last `count` pairs.
   *
   * Cost: streams, `count` pairs behind; holds those.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5, total: 8 }).skipLast(1).toObject(); // => { tea: 3, jam: 5 }
   * ```
   */
  skipLast(count: number): Iter2<K, V> {
    return new Iter2(cutting.skipLast(this[PLAN], count));
  }

  /** The leading pairs whose key passes a type guard, narrowed to its type. */
  takeWhile<K2 extends K>(predicate: (key: K, value: V, index: number) => key is K2): Iter2<K2, V>;
  /** The leading pairs whose value passes a type guard, narrowed to its type. */
  takeWhile<V2 extends V>(
    predicate: (key: K, value: V, index: number) => value is V2,
  ): Iter2<K, V2>;
  /**
   * The pairs before the first that fails `predicate`. That one is pulled, and dropped.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ mon: 4, tue: 0, wed: 6 })
   *   .takeWhile((_day, sales) => sales > 0)
   *   .toObject(); // => { mon: 4 }
   * ```
   */
  takeWhile(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V>;
  takeWhile(predicate: unknown): Iter2<K, V> {
    return new Iter2(cutting.takeWhile(this[PLAN], predicate, Call.Pair));
  }

  /**
   * The pairs from the first that fails `predicate`, which is not called again after that.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ mon: 0, tue: 4, wed: 0 })
   *   .skipWhile((_day, sales) => sales === 0)
   *   .toObject(); // => { tue: 4, wed: 0 }
   * ```
   */
  skipWhile(predicate: (key: K, value: V, index: number) => unknown): Iter2<K, V> {
    return new Iter2(cutting.skipWhile(this[PLAN], predicate, Call.Pair));
  }

  // Combining

  /**
   * These pairs, then those of each other source, opened when it is reached.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const defaults = Iter2.fromObject({ port: 80, retries: 3 });
   * defaults.concat(new Map([['port', 8080]])).toObject(); // => { port: 8080, retries: 3 }
   * ```
   */
  concat<K2 = K, V2 = V>(...others: Source<readonly [K2, V2]>[]): Iter2<K | K2, V | V2>;
  /** These pairs, then those of other sources whose types differ from each other. */
  concat<Pairs extends (readonly [unknown, unknown])[]>(
    ...others: { [I in keyof Pairs]: Source<Pairs[I]> }
  ): Iter2<K | Pairs[number][0], V | Pairs[number][1]>;
  concat(...others: unknown[]): Iter2<unknown, unknown> {
    return new Iter2(concat(this[PLAN], pairs.pairSourcesOf(SYNC, 'concat', others)));
  }

  // Sorting

  /**
   * Sorts stably by key. Keys rank as in `Iter`'s `order`, with missing ones last.
   *
   * Cost: reads everything; holds every pair, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).orderByKey().toArray(); // => [['jam', 5], ['tea', 3]]
   * ```
   */
  orderByKey(direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(
      sort(this[PLAN], byKey('orderByKey', keyOfPair, direction, Call.ItemOnly)),
    );
  }

  /**
   * Sorts stably by value. Values rank as in `Iter`'s `order`, with missing ones last.
   *
   * Cost: reads everything; holds every pair, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).orderByValue('desc').first(); // => ['jam', 5]
   * ```
   */
  orderByValue(direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(
      sort(this[PLAN], byKey('orderByValue', valueOfPair, direction, Call.ItemOnly)),
    );
  }

  /**
   * Sorts stably by the result of `by(key, value)`, which is never taken for a comparator.
   *
   * Cost: reads everything; holds every pair, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * Iter2.fromObject({ mon: -7, tue: 2 })
   *   .orderBy((_day, change) => Math.abs(change))
   *   .toArray(); // => [['tue', 2], ['mon', -7]]
   * ```
   */
  orderBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(sort(this[PLAN], byKey('orderBy', by, direction, Call.PairOnly)));
  }

  /**
   * Sorts stably by a comparator of two pairs. A result that is not a number is a `TypeError`.
   *
   * Cost: reads everything; holds every pair, or only `n` before `take(n)` (`2n` past 1,000).
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 })
   *   .orderWith(([a], [b]) => a.localeCompare(b))
   *   .first(); // => ['jam', 5]
   * ```
   */
  orderWith(
    comparator: (a: [K, V], b: [K, V]) => number,
    direction?: Direction,
  ): SortedIter2<K, V> {
    return new SortedIter2(sort(this[PLAN], byComparator('orderWith', comparator, direction)));
  }

  /**
   * The pairs, last first.
   *
   * Cost: reads everything; holds every pair, or only `n` before `take(n)`.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).reverse().toArray(); // => [['jam', 5], ['tea', 3]]
   * ```
   */
  reverse(): Iter2<K, V> {
    return new Iter2(cutting.reverse(this[PLAN]));
  }

  // Sharing

  /**
   * Opens the source once, pulls each pair when some pass first needs it, and replays it to the
   * others; an error is replayed too. The source stays open until it ends or `close()` is called. A
   * closed cache replays what it holds, then throws if the source had not ended.
   *
   * Cost: streams; holds every pair read.
   *
   * @example
   * ```ts
   * const stock = Iter2.from(new Map([['tea', 3]]).entries()).cache();
   * stock.count(); // => 1
   * stock.toObject(); // => { tea: 3 }
   * ```
   */
  cache(): Iter2<K, V> & Closable {
    const cache = sharing.cache(this[PLAN]);
    return sharing.addClose(new Iter2(pairs.asPairs(cache.plan, 'cache')), SYNC, cache);
  }

  /**
   * Gives the pairs to the first pass that reads, which closes the source if it stops early. Every
   * other pass is empty.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const stock = Iter2.fromObject({ tea: 3, jam: 5 }).once();
   * stock.first(); // => ['tea', 3]
   * stock.toArray(); // => []
   * ```
   */
  once(): Iter2<K, V> {
    return new Iter2(sharing.once(this[PLAN]));
  }

  /**
   * Makes all passes share one position, so each resumes where the last stopped. The source stays
   * open until it ends or `close()` is called; after that every pass is empty.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * const stock = Iter2.fromObject({ tea: 3, jam: 5 }).finishOnce();
   * stock.first(); // => ['tea', 3]
   * stock.toArray(); // => [['jam', 5]]
   * ```
   */
  finishOnce(): Iter2<K, V> & Closable {
    const shared = sharing.finishOnce(this[PLAN]);
    return sharing.addClose(new Iter2(shared.plan), SYNC, shared);
  }

  // Terminals

  /**
   * Starts a pass, for `for…of`, spreading or destructuring. Leaving early closes the source.
   *
   * Cost: streams.
   *
   * @example
   * ```ts
   * new URLSearchParams([...Iter2.fromObject({ q: 'tea' })]).toString(); // => 'q=tea'
   * ```
   */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return openIterator(this[PLAN]);
  }

  /**
   * The pairs in a new array.
   *
   * Cost: reads everything; holds every pair.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).toArray(); // => [['tea', 3], ['jam', 5]]
   * ```
   */
  toArray(): [K, V][] {
    return collecting.toArray(this[PLAN]);
  }

  /**
   * The pairs in a native `Map`, which compares Dates and arrays by identity. The last value for a
   * key wins.
   *
   * Cost: reads everything; holds one value for each key.
   *
   * @example
   * ```ts
   * Iter2.items(['tea', 3], ['tea', 4]).toMap(); // => new Map([['tea', 4]])
   * ```
   */
  toMap(): Map<K, V> {
    return collecting.toMap(this[PLAN]);
  }

  /**
   * The pairs as the fields of a plain object. The last value for a key wins, `__proto__` is an
   * ordinary key, and a key that is an object is a `TypeError`.
   *
   * Cost: reads everything; holds one value for each key.
   *
   * @example
   * ```ts
   * Iter2.items(['tea', 3], ['jam', 5]).toObject(); // => { tea: 3, jam: 5 }
   * ```
   */
  toObject<Key extends PropertyKey>(this: Iter2<Key, V>): Record<Key, V> {
    return collecting.toObject(this[PLAN]);
  }

  /**
   * Two arrays from one pass: the keys, and the values.
   *
   * Cost: reads everything; holds every key and value.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).unzip(); // => [['tea', 'jam'], [3, 5]]
   * ```
   */
  unzip(): [K[], V[]] {
    return collecting.unzip(this[PLAN]);
  }

  /**
   * Calls `fn` with each key and value. What it returns is ignored.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * const headers = new Headers();
   * Iter2.fromObject({ accept: 'text/csv' }).forEach((name, value) => headers.set(name, value));
   * headers.get('accept'); // => 'text/csv'
   * ```
   */
  forEach(fn: (key: K, value: V, index: number) => unknown): void {
    folding.forEach(this[PLAN], fn, Call.Pair);
  }

  /**
   * Folds the pairs into one value, starting from `seed`, which is required.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).reduce((total, _name, stock) => total + stock, 0); // => 8
   * ```
   */
  reduce<A>(fn: (acc: A, key: K, value: V, index: number) => A, seed: A): A;
  reduce(fn: unknown, ...seed: unknown[]): unknown {
    return folding.reducePairs(this[PLAN], fn, seed);
  }

  /**
   * How many pairs there are, or how many match `predicate`.
   *
   * Cost: reads everything; holds nothing. With no predicate, straight on a Map, it reads nothing.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).count((_name, stock) => stock > 3); // => 1
   * ```
   */
  count(predicate?: (key: K, value: V, index: number) => unknown): number {
    return folding.count(this[PLAN], predicate, Call.Pair);
  }

  /**
   * The first pair, or `undefined`.
   *
   * Cost: reads one pair.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).first(); // => ['tea', 3]
   * ```
   */
  first(): [K, V] | undefined;
  first(extra?: unknown): [K, V] | undefined {
    refuseExtra('first', extra, 'Use find() for the first match.');
    return searching.first(this[PLAN]);
  }

  /**
   * The last pair, or `undefined`.
   *
   * Cost: reads everything; holds nothing.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).last(); // => ['jam', 5]
   * ```
   */
  last(): [K, V] | undefined;
  last(extra?: unknown): [K, V] | undefined {
    refuseExtra('last', extra, 'Use filter() before it.');
    return searching.last(this[PLAN]);
  }

  /** The first pair whose key passes a type guard, narrowed to its type. */
  find<K2 extends K>(
    predicate: (key: K, value: V, index: number) => key is K2,
  ): [K2, V] | undefined;
  /** The first pair whose value passes a type guard, narrowed to its type. */
  find<V2 extends V>(
    predicate: (key: K, value: V, index: number) => value is V2,
  ): [K, V2] | undefined;
  /**
   * The first pair that matches `predicate`, or `undefined`.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).find((_name, stock) => stock > 3); // => ['jam', 5]
   * ```
   */
  find(predicate: (key: K, value: V, index: number) => unknown): [K, V] | undefined;
  find(predicate: unknown): [K, V] | undefined {
    return searching.find(this[PLAN], predicate, Call.Pair);
  }

  /**
   * Whether any pair matches `predicate`; `false` if there are no pairs.
   *
   * Cost: reads up to the first match.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).some((_name, stock) => stock === 0); // => false
   * ```
   */
  some(predicate: (key: K, value: V, index: number) => unknown): boolean {
    return searching.some(this[PLAN], predicate, Call.Pair);
  }

  /**
   * Whether all pairs match `predicate`; `true` if there are no pairs.
   *
   * Cost: reads up to the first pair that fails.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 5 }).every((_name, stock) => stock > 0); // => true
   * ```
   */
  every(predicate: (key: K, value: V, index: number) => unknown): boolean {
    return searching.every(this[PLAN], predicate, Call.Pair);
  }

  /**
   * Whether there are no pairs.
   *
   * Cost: reads one pair.
   *
   * @example
   * ```ts
   * Iter2.fromObject({}).isEmpty(); // => true
   * ```
   */
  isEmpty(): boolean {
    return searching.isEmpty(this[PLAN]);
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
   * const plan = Iter2.fromObject({ tea: 3, jam: 5 }).orderByValue().take(1).explain();
   * plan.includes('holds only the top 1'); // => true
   * ```
   */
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

/**
 * A chain of pairs that ends in a sort, to which `thenBy` and `thenWith` add tie-breakers.
 *
 * @example
 * ```ts
 * Iter2.fromObject({ tea: 3, jam: 3 })
 *   .orderByValue()
 *   .thenBy((name) => name)
 *   .first(); // => ['jam', 3]
 * ```
 */
export class SortedIter2<out K, out V> extends Iter2<K, V> {
  /**
   * Breaks the ties of the sort so far by the result of `by(key, value)`, which is computed once
   * for every pair, tied or not.
   *
   * Cost: part of the same sort; holds one more sort key for each pair.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, oil: 9, jam: 3 })
   *   .orderByValue('desc')
   *   .thenBy((name) => name)
   *   .keys()
   *   .toArray(); // => ['oil', 'jam', 'tea']
   * ```
   */
  thenBy(by: (key: K, value: V) => unknown, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(thenSort(this[PLAN], byKey('thenBy', by, direction, Call.PairOnly)));
  }

  /**
   * Breaks the ties of the sort so far by a comparator of two pairs.
   *
   * Cost: part of the same sort.
   *
   * @example
   * ```ts
   * Iter2.fromObject({ tea: 3, jam: 3 })
   *   .orderByValue()
   *   .thenWith(([a], [b]) => a.localeCompare(b))
   *   .first(); // => ['jam', 3]
   * ```
   */
  thenWith(comparator: (a: [K, V], b: [K, V]) => number, direction?: Direction): SortedIter2<K, V> {
    return new SortedIter2(thenSort(this[PLAN], byComparator('thenWith', comparator, direction)));
  }
}
