import { expectTypeOf } from 'expect-type';
import { DONE, Iter } from 'iterloom';
import type { Closable, Cursor, Direction, Result, SortedIter, Source } from 'iterloom';
import { isString, items, pairs, type Row } from './support.js';

declare const numbers: Iter<number>;
declare const words: Iter<string>;
declare const rows: Iter<Row>;
declare const mixed: Iter<string | number | Date | null | undefined>;
declare const unknowns: Iter<unknown>;
declare const source: Source<number>;
declare const bare: Iterator<number>;
declare const stream: AsyncIterable<number>;

// Factories
items(Iter.from([1] as readonly number[])).toEqualTypeOf<number>();
items(Iter.from('text')).toEqualTypeOf<string>();
items(Iter.from(new Map<string, number>())).toEqualTypeOf<[string, number]>();
items(Iter.from(source)).toEqualTypeOf<number>();
items(Iter.from(bare)).toEqualTypeOf<number>();
items(Iter.from(() => new Set([1]))).toEqualTypeOf<number>();
items(
  Iter.from(function* () {
    yield* words;
  }),
).toEqualTypeOf<string>();
items(Iter.items(1, 2)).toEqualTypeOf<number>();
items(Iter.empty<Row>()).toEqualTypeOf<Row>();
items(Iter.range(1, 3)).toEqualTypeOf<number>();
items(Iter.range(1n, 3n)).toEqualTypeOf<bigint>();
items(Iter.rangeStep(1n, 9n, 2n)).toEqualTypeOf<bigint>();
items(Iter.rangeExclusive(0, 3)).toEqualTypeOf<number>();
items(Iter.sequence((index) => (index < 3 ? index : DONE))).toEqualTypeOf<number>();
items(Iter.unfold(0, (n) => (n < 3 ? [String(n), n + 1] : DONE))).toEqualTypeOf<string>();
items(Iter.iterate(1, (n) => n * 2)).toEqualTypeOf<number>();
items(Iter.repeat('x')).toEqualTypeOf<string>();
items(Iter.fromPush<number>((emit) => expectTypeOf(emit(1)).toBeBoolean())).toEqualTypeOf<number>();
items(Iter.fromCursor(() => ({ advance: () => true, read: () => 1 }))).toEqualTypeOf<number>();
items(Iter.traverse(1, (n) => (n < 9 ? [n + 1] : null), 'breadth')).toEqualTypeOf<number>();
items(Iter.concat(numbers, [1], () => bare)).toEqualTypeOf<number>();
// @ts-expect-error a plain object is not a source
Iter.from({ a: 1 });
// @ts-expect-error an async iterable needs AsyncIter
Iter.from(stream);

// Tuples
items(Iter.zip(numbers, ['a'], () => rows)).toEqualTypeOf<[number, string, Row]>();
items(Iter.zipLongest(numbers, words)).toEqualTypeOf<[number | undefined, string | undefined]>();
items(Iter.product(words, [true], bare)).toEqualTypeOf<[string, boolean, number]>();

// Only `from` takes a string
// @ts-expect-error a string is not a source
words.concat('end');
// @ts-expect-error a string is not a source
words.zip('abc');
// @ts-expect-error a string is not a source
words.union('abc');
// @ts-expect-error a string is not a source
Iter.zip(words, 'abc');
// @ts-expect-error a string is not a source
Iter.concat('abc');
// @ts-expect-error a string is not a source
words.flatMap((word) => word);

// Transforming
items(rows.map((row, index) => [row.id + index])).toEqualTypeOf<number[]>();
items(rows.filterMap((row) => row.score)).toEqualTypeOf<number>();
items(rows.flatMap((row) => [row.city])).toEqualTypeOf<string>();
items(rows.flatMap(() => bare)).toEqualTypeOf<number>();
items(numbers.scan((sum, n) => sum + n)).toEqualTypeOf<number>();
items(numbers.scan((text, n) => text + n, '')).toEqualTypeOf<string>();
expectTypeOf(rows.pipe((chain) => chain.count())).toEqualTypeOf<number>();
pairs(rows.mapToPairs((row) => [row.city, row.id])).toEqualTypeOf<[string, number]>();
pairs(rows.keyBy((row) => row.city)).toEqualTypeOf<[string, Row]>();
pairs(rows.enumerate()).toEqualTypeOf<[number, Row]>();

// flat
declare const nested: Iter<Set<number[]>[]>;
items(nested.flat()).toEqualTypeOf<Set<number[]>>();
items(nested.flat(2)).toEqualTypeOf<number[]>();
items(nested.flat(3)).toEqualTypeOf<number>();
items(nested.flat(2 as 2 | 3)).toEqualTypeOf<number[] | number>();
items(nested.flat(0)).toEqualTypeOf<Set<number[]>[]>();
items(words.flat()).toEqualTypeOf<string>();
items(Iter.items<number | string[]>(1, ['a']).flat()).toEqualTypeOf<number | string>();
items(Iter.items(new Map<string, number>()).flat()).toEqualTypeOf<Map<string, number>>();

// Narrowing
items(mixed.filter(isString)).toEqualTypeOf<string>();
items(mixed.takeWhile(isString)).toEqualTypeOf<string>();
items(rows.filter((row) => row.score)).toEqualTypeOf<Row>();
expectTypeOf(mixed.find(isString)).toEqualTypeOf<string | undefined>();
expectTypeOf(mixed.partition(isString)).toEqualTypeOf<
  [string[], (number | Date | null | undefined)[]]
>();
items(mixed.ofType('number')).toEqualTypeOf<number>();
items(mixed.ofType('object')).toEqualTypeOf<Date>();
items(mixed.ofType(Date)).toEqualTypeOf<Date>();
items(unknowns.ofType('string')).toEqualTypeOf<string>();
items(unknowns.ofType(RangeError)).toEqualTypeOf<RangeError>();
// @ts-expect-error not a typeof name
mixed.ofType('array');

// Combining, grouping and joining
items(numbers.concat(words)).toEqualTypeOf<number | string>();
items(numbers.append(1).prepend(2)).toEqualTypeOf<number>();
items(numbers.defaultIfEmpty(null)).toEqualTypeOf<number | null>();
pairs(numbers.zip(words)).toEqualTypeOf<[number, string]>();
pairs(numbers.zipLongest(words)).toEqualTypeOf<[number | undefined, string | undefined]>();
pairs(numbers.zipLongest(words, [0].at(1))).toEqualTypeOf<
  [number | undefined, string | number | undefined]
>();
pairs(numbers.zipLongest<string>(words)).toEqualTypeOf<[number | undefined, string | undefined]>();
pairs(numbers.zipLongest(words, null)).toEqualTypeOf<[number | null, string | null]>();
items(numbers.zipWith(words, (n, word) => word.repeat(n))).toEqualTypeOf<string>();
items(rows.chunk(2).window(2)).toEqualTypeOf<Row[][]>();
pairs(rows.pairwise()).toEqualTypeOf<[Row, Row]>();
pairs(rows.groupBy((row) => row.score)).toEqualTypeOf<[number | null, Row[]]>();
pairs(rows.chunkBy((row) => row.city)).toEqualTypeOf<[string, Row[]]>();
pairs(rows.countBy((row) => row.city)).toEqualTypeOf<[string, number]>();
pairs(
  rows.aggregateBy(
    (row) => row.city,
    (city) => city.length,
    (sum, row) => sum + row.id,
  ),
).toEqualTypeOf<[string, number]>();
pairs(
  rows.innerJoin(
    words,
    (row) => row.city,
    (word) => word,
  ),
).toEqualTypeOf<[Row, string]>();
pairs(
  rows.leftJoin(
    numbers,
    (row) => row.score,
    (n) => n,
  ),
).toEqualTypeOf<[Row, number | undefined]>();
pairs(
  rows.rightJoin(
    numbers,
    (row) => row.id,
    (n) => n,
  ),
).toEqualTypeOf<[Row | undefined, number]>();
pairs(
  rows.fullJoin(
    numbers,
    (row) => row.id,
    (n) => n,
  ),
).toEqualTypeOf<[Row | undefined, number | undefined]>();
pairs(
  rows.groupJoin(
    numbers,
    (row) => row.id,
    (n) => n,
  ),
).toEqualTypeOf<[Row, number[]]>();

// Sorting
declare const direction: Direction;
expectTypeOf(direction).toEqualTypeOf<'asc' | 'desc'>();
rows.orderBy(
  (row) => (expectTypeOf(row).toEqualTypeOf<Row>(), row.score),
  direction,
) satisfies SortedIter<Row>;
rows.orderBy((a, b) => (expectTypeOf([a, b]).toEqualTypeOf<Row[]>(), a.id - b.id));
items(
  rows
    .orderBy((row) => [row.city, row.score])
    .thenBy((row) => row.id)
    .thenBy((a, b) => a.id - b.id),
).toEqualTypeOf<Row>();
items(
  words.orderWith(new Intl.Collator().compare).thenWith((a, b) => a.length - b.length),
).toEqualTypeOf<string>();
rows.mergeSorted(rows, (row) => row.city).mergeSorted(rows, (a, b) => a.id - b.id, 'desc');
// @ts-expect-error a comparator returns a number
rows.orderBy((a: Row, b: Row) => a.id > b.id);
// @ts-expect-error not a direction
numbers.order('descending');
// @ts-expect-error only a sorted chain has thenBy
rows.thenBy(String);
// @ts-expect-error a later stage ends the sort
numbers.order().take(1).thenWith(Math.max);

// Comprehensions
items(numbers.bindTo('n')).toEqualTypeOf<{ n: number }>();
items(
  numbers
    .bindTo('n')
    .bind('row', ({ n }) => rows.take(n))
    .let('label', ({ n, row }) => row.city + n),
).toEqualTypeOf<{ n: number; row: Row; label: string }>();
items(Iter.items({}).bind('n', () => numbers)).toEqualTypeOf<{ n: number }>();
items(numbers.bindTo('n').let('n', ({ n }) => String(n))).toEqualTypeOf<{ n: string }>();
// @ts-expect-error not in scope
numbers.bindTo('n').let('m', (scope) => scope.missing);
// @ts-expect-error numbers are not scopes
numbers.let('m', () => 1);

// Results
const results = words.tryMap((word) => word.length);
results satisfies Iter<Result<number>>;
items(results.unwrap()).toEqualTypeOf<number>();
for (const result of results) {
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<number>();
  else expectTypeOf(result.error).toBeUnknown();
}
const collected = results.collectResults();
expectTypeOf(collected.values).toEqualTypeOf<number[]>();
if (!collected.ok) expectTypeOf(collected.error).toBeUnknown();
items(numbers.catch(() => words)).toEqualTypeOf<number | string>();
// @ts-expect-error numbers are not results
numbers.unwrap();
// @ts-expect-error numbers are not results
numbers.collectResults();

// Sharing
[rows.cache(), rows.finishOnce(), rows.tee()] satisfies (Closable & Disposable)[];
items(rows.cache()).toEqualTypeOf<Row>();
items(rows.tee()[1]).toEqualTypeOf<Row>();
// @ts-expect-error once keeps nothing open
rows.once().close();

// Terminals
expectTypeOf(rows.toSet()).toEqualTypeOf<Set<Row>>();
expectTypeOf(rows.toMap((row) => row.id)).toEqualTypeOf<Map<number, Row>>();
expectTypeOf(
  rows.toMap(
    (row) => row.id,
    (row) => row.city,
  ),
).toEqualTypeOf<Map<number, string>>();
expectTypeOf(Iter.zip(words, numbers).toMap()).toEqualTypeOf<Map<string, number>>();
expectTypeOf(numbers.reduce((a, b) => a + b)).toEqualTypeOf<number>();
expectTypeOf(rows.reduce((text, row) => text + row.city, '')).toEqualTypeOf<string>();
expectTypeOf(rows.map((row) => row.score).sum()).toEqualTypeOf<number>();
expectTypeOf(rows.average((row) => row.score)).toEqualTypeOf<number | undefined>();
expectTypeOf(rows.maxBy((row) => row.score)).toEqualTypeOf<Row | undefined>();
expectTypeOf(rows.at(-1)).toEqualTypeOf<Row | undefined>();
expectTypeOf(rows.single()).toEqualTypeOf<Row>();
// @ts-expect-error the items are not pairs
numbers.toMap();
// @ts-expect-error strings do not add up
words.sum();
// @ts-expect-error strings have no average
rows.average((row) => row.city);

const cursor: Cursor<Row> = rows.cursor();
const peeked = cursor.peek();
if (peeked !== DONE) expectTypeOf(peeked).toEqualTypeOf<Row>();
expectTypeOf(cursor.rest()).toEqualTypeOf<Row[]>();

// Covariance
numbers satisfies Iter<number | string>;
numbers satisfies Iter<unknown> & Iterable<number>;
Iter.empty() satisfies Iter<Row>;
// @ts-expect-error a wider chain is not a narrower one
mixed satisfies Iter<string>;
