import { expectTypeOf } from 'expect-type';
import { DONE, Iter2, type Closable } from 'iterloom';
import { items, pairs, type Row } from './support.js';

declare const stock: Iter2<string, number>;
declare const row: Row;

// Factories
pairs(Iter2.from(new Map<string, Row>())).toEqualTypeOf<[string, Row]>();
pairs(Iter2.from([['a', 1]])).toEqualTypeOf<[string, number]>();
pairs(Iter2.from(() => stock)).toEqualTypeOf<[string, number]>();
pairs(Iter2.items(['a', 1], ['b', 2])).toEqualTypeOf<[string, number]>();
pairs(Iter2.sequence((index) => (index < 3 ? [index, row] : DONE))).toEqualTypeOf<[number, Row]>();
items(Iter2.fromObject({ a: 1, b: 2 }).values()).toEqualTypeOf<number>();
items(Iter2.fromObject(() => ({ a: 1 })).values()).toEqualTypeOf<number>();
items(Iter2.fromObject(row).values()).toEqualTypeOf<string | number | null>();
// @ts-expect-error the items are not pairs
Iter2.from([1, 2]);

// Callbacks
items(stock.map((key, value, index) => ({ key, value, index }))).toEqualTypeOf<{
  key: string;
  value: number;
  index: number;
}>();
items(stock.flatMap((key) => [key])).toEqualTypeOf<string>();
items(stock.keys()).toEqualTypeOf<string>();
items(stock.entries()).toEqualTypeOf<[string, number]>();
pairs(stock.mapEntries((key, value) => [value > 0, key])).toEqualTypeOf<[boolean, string]>();
pairs(stock.mapKeys((key, value) => key.length > value)).toEqualTypeOf<[boolean, number]>();
pairs(stock.mapValues((value, key) => key.repeat(value))).toEqualTypeOf<[string, string]>();
pairs(stock.swap()).toEqualTypeOf<[number, string]>();
pairs(stock.groupByKey()).toEqualTypeOf<[string, number[]]>();
pairs(
  stock
    .filter((key, value) => key.length > value)
    .take(1)
    .cache(),
).toEqualTypeOf<[string, number]>();
stock.finishOnce() satisfies Closable;

// Sorting
pairs(stock.orderByValue('desc').thenBy((key, value) => [key, value.toFixed()])).toEqualTypeOf<
  [string, number]
>();
pairs(
  stock.orderWith(([, a], [, b]) => a - b).thenWith(([a], [b]) => a.localeCompare(b)),
).toEqualTypeOf<[string, number]>();
// @ts-expect-error orderBy never takes a comparator
stock.orderBy((a: [string, number], b: [string, number]) => a[1] - b[1]);
// @ts-expect-error only a sorted chain has thenBy
stock.thenBy(String);

// Terminals
expectTypeOf([...stock]).toEqualTypeOf<[string, number][]>();
expectTypeOf(stock.toMap()).toEqualTypeOf<Map<string, number>>();
expectTypeOf(stock.toObject()).toEqualTypeOf<Record<string, number>>();
expectTypeOf(stock.unzip()).toEqualTypeOf<[string[], number[]]>();
expectTypeOf(stock.find((_, value) => value > 1)).toEqualTypeOf<[string, number] | undefined>();
expectTypeOf(
  stock.reduce((sum, key, value) => sum + key.length * value, 0),
).toEqualTypeOf<number>();
// @ts-expect-error the seed is required
stock.reduce(() => 0);

// Covariance
stock satisfies Iter2<string | null, unknown>;
// @ts-expect-error the values are not strings
stock satisfies Iter2<string, string>;

pairs(stock.concat(new Map<number, Row>(), new Map<string, boolean>())).toEqualTypeOf<
  [string | number, number | Row | boolean]
>();
// @ts-expect-error the items of the second source are not pairs
stock.concat(stock, [1, 2]);
