import type { Callback, Pair } from '../support/values.js';

/** `(item, index)` */
export const ITEM = 0;
/** `(key, value, index)` */
export const PAIR = 1;
/** `(value, key, index)` */
export const VALUE_FIRST = 2;
/** `(item)` */
export const ITEM_ONLY = 3;
/** `(key, value)` */
export const PAIR_ONLY = 4;
/** `(item, index, signal)` */
export const ITEM_SIGNAL = 5;
/** `(key, value, index, signal)` */
export const PAIR_SIGNAL = 6;

/** Which arguments a stage's callback gets. */
export type Call = 0 | 1 | 2 | 3 | 4 | 5 | 6;

export interface SignalSupply {
  next(): AbortSignal;
}

export function invoke(
  callback: Callback,
  call: Call,
  item: unknown,
  index: number,
  signals?: SignalSupply,
): unknown {
  const pair = item as Pair;
  switch (call) {
    case ITEM:
      return callback(item, index);
    case PAIR:
      return callback(pair[0], pair[1], index);
    case VALUE_FIRST:
      return callback(pair[1], pair[0], index);
    case ITEM_ONLY:
      return callback(item);
    case PAIR_ONLY:
      return callback(pair[0], pair[1]);
    case ITEM_SIGNAL:
      return callback(item, index, signals!.next());
    default:
      return callback(pair[0], pair[1], index, signals!.next());
  }
}
