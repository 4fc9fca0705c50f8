import type { Scope } from '../plan/plan.js';

type Watch = [scopes: Set<Scope>, listener: () => void];

/**
 * All the passes that a signal can stop share a listener. Node warns of a leak at the eleventh, and
 * looks through them all to add one.
 */
const watches = new WeakMap<AbortSignal, Watch>();

/** If it were made inside `watchSignal`, the listener would keep the first pass that it watched. */
const watchOver = (scopes: Set<Scope>): Watch => [
  scopes,
  // The abort may come from inside a pass, which must unwind before it can be closed.
  () => scopes.forEach((scope) => scope.wakeSoon()),
];

/** Wakes `scope` when `signal` aborts, until the result is called. */
export function watchSignal(signal: AbortSignal, scope: Scope): () => void {
  if (!watches.has(signal)) watches.set(signal, watchOver(new Set()));
  const [scopes, listener] = watches.get(signal)!;
  if (scopes.add(scope).size === 1) signal.addEventListener('abort', listener);
  return () => {
    if (scopes.delete(scope) && scopes.size === 0) signal.removeEventListener('abort', listener);
  };
}
