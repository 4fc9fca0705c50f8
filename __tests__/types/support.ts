import type { PositiveExpectTypeOf } from 'expect-type';
import type { AsyncIter, AsyncIter2, Iter, Iter2 } from 'iterloom';

// Each takes one class of chain only, and starts an assertion about what it yields.
export declare function items<T>(chain: Iter<T>): PositiveExpectTypeOf<T>;
export declare function pairs<K, V>(chain: Iter2<K, V>): PositiveExpectTypeOf<[K, V]>;
export declare function asyncItems<T>(chain: AsyncIter<T>): PositiveExpectTypeOf<T>;
export declare function asyncPairs<K, V>(chain: AsyncIter2<K, V>): PositiveExpectTypeOf<[K, V]>;

export interface Row {
  id: number;
  city: string;
  score: number | null;
}

export declare function isString(value: unknown): value is string;
