import type { Callback } from './values.js';

/**
 * `work`, of at most seven parameters, behind a call that V8 does not inline. V8 takes only so much
 * code into a caller, and leaves a small function out once that has taken in a large one itself.
 */
export function apart<F extends Callback>(work: F): F {
  // V8 would see through a constant or a bound function. This one call site has many targets.
  const hidden = [work];
  return ((a, b, c, d, e, f, g) => hidden[0](a, b, c, d, e, f, g)) as F;
}
