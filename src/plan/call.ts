import type { Callback, Pair } from '../support/values.js';

/** Which arguments a stage's callback gets. The generated loop lists them in this order. */
export const enum Call {
  /** `(item, index)` */
  Item,
  /** `(key, value, index)` */
  Pair,
  /** `(value, key, index)` */
  ValueFirst,
  /** `(item)` */
  ItemOnly,
  /** `(key, value)` */
  PairOnly,
  /** `(item, index, signal)` */
  ItemSignal,
  /** `(key, value, index, signal)` */
  PairSignal,
}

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
    case Call.Item:
      return callback(item, index);
    case Call.Pair:
      return callback(pair[0], pair[1], index);
    case Call.ValueFirst:
      return callback(pair[1], pair[0], index);
    case Call.ItemOnly:
      return callback(item);
    case Call.PairOnly:
      return callback(pair[0], pair[1]);
    case Call.ItemSignal:
      return callback(item, index, signals!.next());
    default:
      return callback(pair[0], pair[1], index, signals!.next());
  }
}
