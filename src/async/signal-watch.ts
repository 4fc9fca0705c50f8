import type { Scope } from '../plan/plan.js';

/**
 * All the passes that a signal can stop share a listener. Node warns of a leak at the eleventh, and
 * looks through them all to add one.
 */
const watches = new WeakMap<AbortSignal, [scopes: Set<Scope>, listener: () => void]>();

/** Wakes `scope` when `signal` aborts, until the result is called. */
export function watchSignal(signal: AbortSignal, scope: Scope): () => void {
  if (!watches.has(signal)) {
    const scopes = new Set<Scope>();
    // The abort may come from inside a pass, which must unwind before it can be closed.
    watches.set(signal, [scopes, () => scopes.forEach((each) => each.wakeSoon())]);
  }
  const [scopes, listener] = watches.get(signal)!;
  if (scopes.add(scope).size === 1) signal.addEventListener('abort', listener);
  return () => {
    if (scopes.delete(scope) && scopes.size === 0) signal.removeEventListener('abort', listener);
  };
}
