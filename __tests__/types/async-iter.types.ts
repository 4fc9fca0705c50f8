import { expectTypeOf } from 'expect-type';
import { AsyncIter, DONE, type Iter, type Page, type Result } from 'iterloom';
import { asyncItems, asyncPairs, isString, type Row } from './support.js';

declare const numbers: AsyncIter<number>;
declare const words: Iter<string>;
declare const rows: AsyncIter<Row>;
declare const mixed: AsyncIter<string | number | Date>;
declare const stream: ReadableStream<Uint8Array>;
declare const page: Row[];

// Factories
asyncItems(AsyncIter.from(words)).toEqualTypeOf<string>();
asyncItems(AsyncIter.from('text')).toEqualTypeOf<string>();
asyncItems(AsyncIter.from([Promise.resolve(1)])).toEqualTypeOf<number>();
asyncItems(AsyncIter.from(Promise.resolve(page))).toEqualTypeOf<Row>();
asyncItems(AsyncIter.from(stream)).toEqualTypeOf<Uint8Array>();
asyncItems(AsyncIter.from(async (signal) => [signal.aborted])).toEqualTypeOf<boolean>();
asyncItems(
  AsyncIter.from(async function* () {
    yield* words;
  }),
).toEqualTypeOf<string>();
asyncItems(AsyncIter.sequence(async (index) => (index < 3 ? index : DONE))).toEqualTypeOf<number>();
asyncItems(
  AsyncIter.unfold(0, async (n) => (n < 3 ? [String(n), n + 1] : DONE)),
).toEqualTypeOf<string>();
asyncItems(
  AsyncIter.fromCursor(async () => ({ advance: async () => true, read: () => 1 })),
).toEqualTypeOf<number>();
asyncItems(
  AsyncIter.fromPush<number>(async (emit) => void expectTypeOf(await emit(1)).toBeBoolean()),
).toEqualTypeOf<number>();
asyncItems(AsyncIter.zip(numbers, words, () => rows)).toEqualTypeOf<[number, string, Row]>();
asyncItems(AsyncIter.zipLongest(numbers, words)).toEqualTypeOf<
  [number | undefined, string | undefined]
>();
asyncItems(AsyncIter.merge(numbers, [1])).toEqualTypeOf<number>();
// @ts-expect-error a string is not a source
AsyncIter.from(words).concat('end');
// @ts-expect-error a string is not a source
rows.flatMap(async (row) => row.city);

// Pagination: the cursor is a string unless `start` says otherwise
asyncItems(
  AsyncIter.paginate(async (cursor, signal) => {
    expectTypeOf(cursor).toEqualTypeOf<string | undefined>();
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return { items: page, next: 'token' };
  }),
).toEqualTypeOf<Row>();
asyncItems(
  AsyncIter.paginate(
    async (cursor) => {
      expectTypeOf(cursor).toEqualTypeOf<number>();
      return { items: page, next: page.at(-1)?.id };
    },
    { start: 0, onPage: (items, cursor) => void [items[0].city, cursor.toFixed()] },
  ),
).toEqualTypeOf<Row>();
declare function fetchAfter(after: { id: number } | undefined): Promise<Page<Row, { id: number }>>;
asyncItems(AsyncIter.paginate(fetchAfter)).toEqualTypeOf<Row>();
asyncItems(
  AsyncIter.paginateOffset(async (offset, limit) => page.slice(offset, offset + limit), {
    pageSize: 9,
  }),
).toEqualTypeOf<Row>();
// @ts-expect-error `next` is not of the cursor's type
AsyncIter.paginate((cursor: number) => ({ items: page, next: String(cursor) }), { start: 0 });
// @ts-expect-error pageSize is required
AsyncIter.paginateOffset(() => page, {});

// A callback's promise is awaited
asyncItems(
  rows.map(async (row, index, signal) => row.id + index > 0 && signal.aborted, { concurrency: 2 }),
).toEqualTypeOf<boolean>();
asyncItems(rows.filter(async (row) => row.id > 0)).toEqualTypeOf<Row>();
asyncItems(rows.filterMap(async (row) => row.score)).toEqualTypeOf<number>();
asyncItems(rows.flatMap(async (row) => [row.city])).toEqualTypeOf<string>();
asyncItems(rows.flatMap(() => numbers)).toEqualTypeOf<number>();
asyncItems(numbers.scan(async (text, n) => text + n, '')).toEqualTypeOf<string>();
asyncItems(numbers.zipWith(words, async (n, word) => word.repeat(n))).toEqualTypeOf<string>();
asyncPairs(rows.mapToPairs(async (row) => [row.city, row.id])).toEqualTypeOf<[string, number]>();
asyncPairs(rows.groupBy(async (row) => row.city)).toEqualTypeOf<[string, Row[]]>();
asyncPairs(
  rows.leftJoin(
    numbers,
    async (row) => row.id,
    (n) => n,
  ),
).toEqualTypeOf<[Row, number | undefined]>();
asyncItems(rows.chunk(2, { maxWaitMs: 5 }).flat()).toEqualTypeOf<Row>();

// Narrowing and results
asyncItems(mixed.filter(isString)).toEqualTypeOf<string>();
asyncItems(numbers.zipLongest(words, [0].at(1)).keys()).toEqualTypeOf<number | undefined>();
asyncItems(mixed.ofType(Date)).toEqualTypeOf<Date>();
expectTypeOf(mixed.find(isString)).toEqualTypeOf<Promise<string | undefined>>();
rows.tryMap(async (row) => row.id) satisfies AsyncIter<Result<number>>;
asyncItems(rows.tryMap(async (row) => row.id).unwrap()).toEqualTypeOf<number>();

// Sorting
asyncItems(
  rows.orderBy(async (row) => row.city).thenBy((a, b) => a.id - b.id),
).toEqualTypeOf<Row>();
// @ts-expect-error a comparator cannot wait
numbers.orderWith(async (a, b) => a - b);
// @ts-expect-error only a sorted chain has thenBy
rows.thenBy(String);

// Terminals
expectTypeOf(rows.toArray()).toEqualTypeOf<Promise<Row[]>>();
expectTypeOf(rows.toMap(async (row) => row.id)).toEqualTypeOf<Promise<Map<number, Row>>>();
expectTypeOf(rows.reduce(async (sum, row) => sum + row.id, 0)).toEqualTypeOf<Promise<number>>();
expectTypeOf(rows.sum(async (row) => row.score)).toEqualTypeOf<Promise<number>>();
expectTypeOf(rows.toReadableStream()).toEqualTypeOf<ReadableStream<Row>>();
expectTypeOf(rows.cursor().advance()).toEqualTypeOf<Promise<boolean>>();
expectTypeOf(rows.cursor().read()).toEqualTypeOf<Row>();
[rows.cache(), rows.finishOnce(), rows.tee()] satisfies AsyncDisposable[];
// @ts-expect-error rows do not add up
rows.sum();

// What only Iter has
expectTypeOf<Exclude<keyof Iter<Row> & string, keyof AsyncIter<Row>>>().toEqualTypeOf<
  'permutations' | 'combinations' | 'shuffle' | 'bindTo' | 'bind' | 'let'
>();

// Covariance
numbers satisfies AsyncIter<number | string> & AsyncIterable<number>;
// @ts-expect-error a wider chain is not a narrower one
mixed satisfies AsyncIter<string>;
