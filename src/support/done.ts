/**
 * Ends a `sequence` or an `unfold`, and is what a cursor's `peek()` gives at the end.
 *
 * @example
 * ```ts
 * Iter.sequence((index) => (index < 3 ? index * 10 : DONE)).toArray(); // => [0, 10, 20]
 * ```
 */
export const DONE: unique symbol = Symbol.for('iterloom.DONE');

/** The type of {@link DONE}. */
export type DONE = typeof DONE;
