import { Pass } from '../engine/pass.js';
import { INDIRECT, runDirectly } from '../engine/direct-loop.js';
import { indexedSource } from '../engine/shortcuts/indexed.js';
import { planOf, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { INNER, openIterable, syncSource } from '../sources/iterable.js';
import { identity, ignore, isIndexed, isIterable } from '../support/values.js';

export function startPass(plan: Plan): Pass {
  return new Pass(plan, SYNC_SCOPE, false);
}

/** Nothing in a synchronous pass ever waits, so all of them share one scope. */
const SYNC_SCOPE: Scope = {
  open: (plan) => indexedSource(plan)?.open(SYNC_SCOPE) ?? startPass(plan),
  openInner(method, inner, opened) {
    const plan = isIndexed(inner) ? undefined : planOf(SYNC, inner);
    return plan ? SYNC_SCOPE.open(plan) : openIterable(method, INNER, inner, opened);
  },
  resumable: identity,
  wake: ignore,
  wakeSoon: ignore,
};

export const SYNC: Runtime = {
  source: (method, name, source, opened) => syncSource(SYNC, method, name, source, opened),
  canIterate: isIterable,
  settle: identity,
  scope: () => SYNC_SCOPE,
  run(plan, finish) {
    let state = runDirectly(plan, SYNC_SCOPE);
    if (typeof state === 'symbol' && state === INDIRECT) {
      const pass = startPass(plan);
      pass.read();
      state = pass.last.state;
    }
    return finish(state as never) as never;
  },
  complete: (attempt) => attempt(SYNC_SCOPE),
  dispose: () => Symbol.dispose,
};
