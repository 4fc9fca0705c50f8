import type { DONE } from './support/done.js';

/** An iterable or a bare iterator, but not a string. */
export type Items<T> = (Iterable<T> | Iterator<T>) & object;

/** What a chain reads: items, or a function that is called for each pass to get them. */
export type Source<T> = Items<T> | (() => Items<T>);

/** The direction of a sort. Missing keys come last in both. */
export type Direction = 'asc' | 'desc';

/** The outcome of one `tryMap` call. `item` is the input on which it failed. */
export type Result<T, Item = unknown> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: unknown; readonly item: Item };

/** What `unwrap` and `collectResults` read: a `Result`, with or without its `item`. */
export type ResultLike<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: unknown };

/** What `collectResults` gives: the values up to the first failure, and that failure's error. */
export type CollectedResults<T> =
  | { readonly ok: true; readonly values: T[] }
  | { readonly ok: false; readonly values: T[]; readonly error: unknown };

/** Keeps a source open between passes, until it ends or is closed. */
export interface Closable {
  /** Closes the source. Calling it again does nothing. */
  close(): void;
  [Symbol.dispose](): void;
}

/** One pass, stepped by hand. It closes itself at the end, and on an error. */
export interface Cursor<T> extends Closable {
  /** Moves to the next item, and says whether there is one. */
  advance(): boolean;
  /** The current item. Throws before the first `advance` and after the end. */
  read(): T;
  /** The item that `advance` would move to, or `DONE`. */
  peek(): T | DONE;
  /** All the items after the current one. */
  rest(): T[];
}

/** A Next/Scan/Close cursor, as `Iter.fromCursor` reads it. */
export interface CursorSource<T> {
  advance(): boolean;
  read(): T;
  close?(): unknown;
}

/** The type that each `typeof` name stands for in `ofType`. */
export interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  undefined: undefined;
  object: object;
  function: (...args: never[]) => unknown;
}

/** The members of `T` that have the `typeof` name `Name`. */
export type OfType<T, Name extends keyof TypeNames> = T extends TypeNames[Name]
  ? Name extends 'object'
    ? Exclude<T, TypeNames['function']>
    : T
  : TypeNames[Name] extends T
    ? TypeNames[Name]
    : never;

/** The items that `flat(Depth)` gives. `Levels` counts the levels opened so far. */
export type Flat<T, Depth extends number, Levels extends unknown[] = []> = Depth extends unknown
  ? `${Depth}` extends `-${string}` | `${Levels['length']}`
    ? T
    : T extends string | ReadonlyMap<unknown, unknown>
      ? T
      : T extends Iterable<infer Inner>
        ? // Only a recursive type is still nested this deep, and it has shown all its leaves by now.
          Levels['length'] extends 16
          ? never
          : Flat<Inner, Depth, [...Levels, unknown]>
        : T
  : never;

/** `Scope` with one more field, as `bind` and `let` make it. */
export type WithField<Scope, Name extends string, Value> = Scope extends unknown
  ? {
      [Key in keyof Scope | Name]: Key extends Name ? Value : Scope[Key & keyof Scope];
    } & {}
  : never;

/** The keys that `fromObject` gives. */
export type FieldName<Fields> = string extends keyof Fields
  ? string
  : `${keyof Fields & (string | number)}`;

/** The values that `fromObject` gives. */
export type FieldValue<Fields> = Fields[keyof Fields & (string | number)];
