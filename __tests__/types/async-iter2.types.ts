import { expectTypeOf } from 'expect-type';
import { AsyncIter2, type Iter2 } from 'iterloom';
import { asyncItems, asyncPairs, type Row } from './support.js';

declare const stock: AsyncIter2<string, number>;

asyncPairs(AsyncIter2.from(new Map<string, Row>())).toEqualTypeOf<[string, Row]>();
asyncPairs(AsyncIter2.from(async () => stock)).toEqualTypeOf<[string, number]>();
asyncItems(AsyncIter2.fromObject({ a: 1 }).values()).toEqualTypeOf<number>();
// @ts-expect-error the items are not pairs
AsyncIter2.from([1, 2]);

asyncItems(stock.map(async (key, value) => key.repeat(value))).toEqualTypeOf<string>();
asyncPairs(stock.mapValues(async (value, key) => key.repeat(value))).toEqualTypeOf<
  [string, string]
>();
asyncPairs(stock.mapKeys(async (key) => key.length)).toEqualTypeOf<[number, number]>();
asyncPairs(stock.mapEntries(async (key, value) => [value, key])).toEqualTypeOf<[number, string]>();
asyncPairs(stock.groupByKey().swap()).toEqualTypeOf<[number[], string]>();
asyncPairs(stock.orderByKey().thenBy(async (_, value) => value)).toEqualTypeOf<[string, number]>();
// @ts-expect-error only a sorted chain has thenBy
stock.thenBy(String);

expectTypeOf(stock.toMap()).toEqualTypeOf<Promise<Map<string, number>>>();
expectTypeOf(stock.unzip()).toEqualTypeOf<Promise<[string[], number[]]>>();
expectTypeOf(stock.first()).toEqualTypeOf<Promise<[string, number] | undefined>>();
expectTypeOf<Exclude<keyof Iter2<string, number> & string, keyof typeof stock>>().toBeNever();

stock satisfies AsyncIter2<unknown, number | null> & AsyncIterable<[string, number]>;
// @ts-expect-error the values are not strings
stock satisfies AsyncIter2<string, string>;

asyncPairs(stock.concat(new Map<number, Row>(), new Map<string, boolean>())).toEqualTypeOf<
  [string | number, number | Row | boolean]
>();
// @ts-expect-error the items of the second source are not pairs
stock.concat(stock, [1, 2]);
