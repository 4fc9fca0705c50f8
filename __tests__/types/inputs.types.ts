// Inputs whose types are loose, recursive or unions, which must need no cast.
import { expectTypeOf } from 'expect-type';
import { AsyncIter, AsyncIter2, Iter, Iter2 } from 'iterloom';
import { asyncItems, asyncPairs, isString, items, pairs, type Row } from './support.js';

const parsed = JSON.parse('[]');
items(Iter.from(parsed)).toEqualTypeOf<unknown>();
items(Iter.from<Row>(() => parsed)).toEqualTypeOf<Row>();
asyncItems(AsyncIter.from(async () => parsed)).toEqualTypeOf<unknown>();
asyncItems(AsyncIter.from<Row>(parsed)).toEqualTypeOf<Row>();

declare const either: string[] | number[];
items(Iter.from(either)).toEqualTypeOf<string | number>();
asyncItems(AsyncIter.from(either)).toEqualTypeOf<string | number>();

type Nested = number | Nested[];
declare const nested: Nested[];
items(Iter.from(nested).flat(Infinity)).toEqualTypeOf<number>();
asyncItems(AsyncIter.from(nested).flat(Infinity)).toEqualTypeOf<number>();

declare const shapes: Iter<{ kind: 'dot'; size: number } | { kind: 'word'; text: string }>;
const described = shapes
  .let('rank', () => 1)
  .map((shape) => (shape.kind === 'dot' ? shape.size : shape.text));
items(described).toEqualTypeOf<string | number>();

const mixed = Iter2.items(['a', 1], ['b', 'x']);
pairs(mixed).toEqualTypeOf<[string, string | number]>();
pairs(mixed.takeWhile((_, value) => isString(value))).toEqualTypeOf<[string, string]>();
expectTypeOf(mixed.find((_, value) => isString(value))).toEqualTypeOf<
  [string, string] | undefined
>();

const mixedLater = AsyncIter2.items(['a', 1], ['b', 'x']);
asyncPairs(mixedLater.takeWhile((_, value) => isString(value))).toEqualTypeOf<[string, string]>();

expectTypeOf(Iter.items(1).tee().length).toEqualTypeOf<2>();
expectTypeOf(AsyncIter.items(1).tee().length).toEqualTypeOf<2>();
expectTypeOf(Iter.items(1).tee(3).length).toEqualTypeOf<number>();
