import { countPlainIterator } from '../engine/codegen/own-next.js';
import { runTerminal } from '../engine/light-run.js';
import { openInnerChain } from '../engine/direct-reader.js';
import { PassIterator } from '../engine/iterator.js';
import { openPulled, Puller } from '../engine/pulling.js';
import { indexedSource } from '../engine/shortcuts/indexed.js';
import { planOf, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { arrayPlan } from '../sources/array.js';
import { INNER, openIterable, iterableSource } from '../sources/iterable.js';
import { NestedReader } from '../sources/tree.js';
import { apart } from '../support/apart.js';
import { identity, ignore, isIterable, isNativeArray, SELF_ITERATOR } from '../support/values.js';

/** Apart, so that V8 does not spend on it the room that a `for…of` has for inlining the chain. */
export const openIterator = apart((plan: Plan): IterableIterator<never> => {
  const reader = openPulled(plan, SYNC_SCOPE, Puller.ForOf);
  if (reader instanceof PassIterator) return reader as PassIterator<never>;
  countPlainIterator();
  return new PassIterator(reader);
});

/** Apart, so that `from` stays small enough to inline in a program that has other sources too. */
const otherSource = apart(iterableSource);

/** Nothing in a synchronous pass ever waits, so all of them share one scope. */
export const SYNC_SCOPE: Scope = {
  open: (plan) => indexedSource(plan)?.open() ?? openPulled(plan, SYNC_SCOPE, Puller.Relay),
  pull: (plan) => indexedSource(plan)?.open() ?? openPulled(plan, SYNC_SCOPE, Puller.Stage),
  openInner(method, inner, opened, iterate) {
    if (!iterate && inner instanceof NestedReader) return inner;
    // Each look at a source is slow, since every kind comes here, and a generator is no chain.
    const plan = iterate !== SELF_ITERATOR && planOf(SYNC, inner);
    if (!plan) return openIterable(method, INNER, inner, opened, iterate);
    return openInnerChain(plan) ?? SYNC_SCOPE.open(plan);
  },
  resumable: identity,
  wake: ignore,
};

export const SYNC: Runtime = {
  canWait: false,
  source: (method, name, source, opened) =>
    isNativeArray(source)
      ? arrayPlan(SYNC, 'from', source)
      : otherSource(SYNC, method, name, source, opened),
  canIterate: isIterable,
  settle: identity,
  scope: () => SYNC_SCOPE,
  run: (plan, finish) => finish(runTerminal(plan, SYNC_SCOPE) as never) as never,
  complete: (attempt) => attempt(SYNC_SCOPE),
  dispose: () => Symbol.dispose,
};
