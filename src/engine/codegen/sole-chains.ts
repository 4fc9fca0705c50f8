import type { Compiled } from './compile.js';
import { cachedLoop, dropLoop } from './loop-cache.js';

// Reading a callback's text takes a third of a short run. It only tells apart chains with the same
// outline: the same source and stages. So while a program has shown one such chain, most runs skip it.

/** A prime, so that chains which take turns are all checked. */
const CHECK_EVERY = 61;
const SEVERAL = 0;

/** By the first byte of an outline, the one fingerprint that has come with it. */
const soleKeys = new Array<number | undefined>(256);
let guesses = 0;

/** The run of the only chain that has had this outline, unless it is time to check that. */
export function guessRun(outline: number): Compiled | undefined {
  const key = soleKeys[outline >>> 24];
  return key && (guesses = (guesses + 1) % CHECK_EVERY) ? cachedLoop(key) : undefined;
}

export function noteFingerprint(outline: number, key: number): void {
  const soleKey = (soleKeys[outline >>> 24] ??= key);
  if (soleKey === key || soleKey === SEVERAL) return;
  soleKeys[outline >>> 24] = SEVERAL;
  // V8 has probably met both chains' callbacks in it, and would never inline either again.
  dropLoop(soleKey);
}
