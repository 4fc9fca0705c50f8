import type { Pair } from './values.js';

// V8 stores small integers, fractions and other values in three kinds of array, and compiles a piece
// of code for the kinds that it has met. An operator's code meets those of every chain in a program.

/** New objects in a longer array outlive young collections, and then take ten times as long. */
export const MOST_MADE_AT_ONCE = 16_000;

/**
 * Room for `length` items of any kind. Optimized code that has only put fractions in a `new Array`
 * goes on making that kind and converting each, which makes short windows six times as slow.
 */
export function blankArray<T>(length: number): T[] {
  const items = new Array<T | undefined>(length);
  if (length > 0) items[0] = undefined;
  return items as T[];
}

/** As `push`, which V8 stops inlining once it has met a second kind, and is then half as fast. */
export function addLast<T>(items: T[], item: T): void {
  items[items.length] = item;
}

/**
 * As an array literal, for one that will hold newer objects. Once many arrays of a literal have lived
 * long, V8 makes the rest in the old generation, where even a dead one keeps its contents alive. One
 * large result would so make every later `groupBy` take nearly twice as long.
 */
export const listOf = <Items extends unknown[]>(...items: Items): Items => items;

export const keyOfPair = (pair: Pair): unknown => pair[0];
export const valueOfPair = (pair: Pair): unknown => pair[1];

/**
 * Finishes a pair that starts as `[key, null]`. A literal with no such constant changes its kind with
 * the values that it meets, and V8 then puts each pair on the heap, which takes up to ten times as
 * long. Each caller has its own, so that one large result does not age them all: see `listOf`.
 */
export function withValue(pair: Pair, value: unknown): Pair {
  pair[1] = value;
  return pair;
}
