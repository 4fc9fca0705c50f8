import type { DONE } from '../support/done.js';
import type { Items } from '../types.js';

/** A value, or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>;

/** An iterable, an iterator or a stream, synchronous or not, but not a string. */
export type AsyncItems<T> =
  AsyncIterable<T> | AsyncIterator<T> | ReadableStream<T> | Items<Awaitable<T>>;

/** What an async chain reads: items, a function that each pass calls to get them, or a promise. */
export type AsyncSource<T> = Awaitable<
  AsyncItems<T> | ((signal: AbortSignal) => Awaitable<AsyncItems<T>>)
>;

/** Keeps an async source open between passes, until it ends or is closed. */
export interface AsyncClosable {
  /** Closes the source. Calling it again does nothing. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** One async pass, stepped by hand. It closes itself at the end, and on an error. */
export interface AsyncCursor<T> extends AsyncClosable {
  /** Moves to the next item, and says whether there is one. */
  advance(): Promise<boolean>;
  /** The current item. Throws before the first `advance` and after the end. */
  read(): T;
  /** The item that `advance` would move to, or `DONE`. */
  peek(): Promise<T | DONE>;
  /** All the items after the current one. */
  rest(): Promise<T[]>;
}

/** A Next/Scan/Close cursor, as `AsyncIter.fromCursor` reads it. */
export interface AsyncCursorSource<T> {
  advance(): Awaitable<boolean>;
  read(): Awaitable<T>;
  close?(): unknown;
}

/** How many calls of a callback may overlap. */
export interface ConcurrencyOptions {
  /** The most calls that run at once: a whole number from 1 (the default), or `Infinity`. */
  readonly concurrency?: number | undefined;
  /** Whether results keep the order of their items (the default), or come as they are ready. */
  readonly ordered?: boolean | undefined;
  /** How many more items may be pulled and not yet delivered. By default `concurrency - 1`. */
  readonly buffer?: number | undefined;
}

/** The options of `AsyncIter`'s `chunk`. */
export interface ChunkOptions {
  /** Yields a short chunk once its first item has waited this long. */
  readonly maxWaitMs?: number | undefined;
}

/** One response of a paged API. */
export interface Page<T, Token = string> {
  readonly items: Iterable<T>;
  /** The cursor of the next page. `undefined`, `null` and `''` mean that there is none. */
  readonly next?: Token | null | undefined;
}

/** The options of `AsyncIter.paginate`. */
export interface PaginateOptions<T, Token = string> {
  /** The cursor of the first page. */
  readonly start?: Token | undefined;
  /** How many pages to fetch before they are needed. By default none. */
  readonly prefetch?: number | undefined;
  /** Runs before a page's first item, with the cursor that would resume at that page. */
  readonly onPage?: ((items: T[], cursor: Token | undefined) => unknown) | undefined;
}

/** The options of `AsyncIter.paginateOffset`. */
export interface PaginateOffsetOptions<T> {
  /** The limit to ask for. A server may send fewer. */
  readonly pageSize: number;
  /** The offset of the first page. By default 0. */
  readonly start?: number | undefined;
  /** How many pages to fetch before they are needed. By default none. */
  readonly prefetch?: number | undefined;
  /** Runs before a page's first item, with the offset that would resume at that page. */
  readonly onPage?: ((items: T[], offset: number) => unknown) | undefined;
}

/** The items that `AsyncIter`'s `flat(Depth)` gives. `Levels` counts the levels opened so far. */
export type AsyncFlat<T, Depth extends number, Levels extends unknown[] = []> = `${Depth}` extends
  `-${string}` | `${Levels['length']}`
  ? T
  : T extends string | ReadonlyMap<unknown, unknown>
    ? T
    : T extends Iterable<infer Inner> | AsyncIterable<infer Inner>
      ? Levels['length'] extends 16
        ? never
        : AsyncFlat<Awaited<Inner>, Depth, [...Levels, unknown]>
      : T;
