import type { Callback } from './values.js';

/**
 * `work`, behind a call that V8 does not inline. V8 takes only so much code into a caller, and
 * leaves a small function out once that has taken in a large one itself.
 */
export function apart<F extends Callback>(work: F): F {
  // V8 would see through a constant, and would note the target of a plain call.
  const hidden = [work];
  return ((...args) => Reflect.apply(hidden[0], undefined, args)) as F;
}
