/** A reader has no more items. Unlike the public `DONE`, no user can make it an item. */
export const END: unique symbol = Symbol('end');

/**
 * A reader has no item yet: ask again, with the same arguments, once the scope is woken. This is
 * how one piece of code serves both synchronous and asynchronous chains.
 */
export const WAIT: unique symbol = Symbol('wait');

/** Takes the items of a source that cannot be paused. */
export interface Sink {
  /** Whether items that it took are still to be handled. */
  readonly isBuffering: boolean;
  /** Set if it leads to `NO_SINK`. A push source then starts only when it is read with another sink. */
  readonly defers?: boolean;
  /** Runs one item through everything downstream. Returns whether more are wanted. */
  offer(item: unknown): boolean;
}

/** For an owner that cannot take pushed items, and hands the reader to a pass once it gives `WAIT`. */
export const NO_SINK = { defers: true } as Sink;

/**
 * How a generated loop gets its items. It writes out the `read` of all but the last. Code tests for
 * a range: up to `Range` they go by index.
 */
export const enum FeedKind {
  Array,
  Range,
  /** The iterator of a Set or a Map, which cannot fail or need closing. */
  Collection,
  Iterator,
  Reader,
}

/** One pass over a source. Whoever opens a reader closes it, however it ended. */
export interface Reader {
  /** Set on the readers whose `read` a generated loop writes out inline. */
  readonly inlineAs?: FeedKind;
  /** Set on maps and filters over an array, which a generated loop writes out as an inner source. */
  readonly isChain?: true;

  /**
   * The next item, `END` or `WAIT`. A reader that hands on another's items unchanged hands on
   * `sink` too, so that `fromPush` can stream through it.
   */
  read(sink?: Sink): unknown;

  /** Returns `false` while closing is under way. Does nothing more once it has closed or thrown. */
  close(): boolean;
}

const nothingToClose = (): boolean => true;

/** A reader that holds no resource. */
export function readerOf(read: () => unknown): Reader {
  return { read, close: nothingToClose };
}
