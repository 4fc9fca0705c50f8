import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
export const collectGarbage = runInNewContext('gc');

/**
 * A source that lets go of each item that it gives, and the share of them that is still alive.
 * The size of the heap would also move with what other test files left behind.
 *
 * The `jest` script passes --no-concurrent-recompilation for this: while V8 optimizes a closure in
 * the background, it keeps alive all that the closure can reach.
 */
export async function watchedSource(length = 400) {
  const items = Array.from({ length }, (_, id) => ({ id }));
  const references = items.map((item) => new WeakRef(item));
  // A new WeakRef keeps its target alive until the task ends.
  await setImmediate();
  return {
    *give() {
      while (items.length > 0) yield items.shift();
    },
    shareAlive() {
      collectGarbage();
      return references.filter((reference) => reference.deref()).length / length;
    },
  };
}
