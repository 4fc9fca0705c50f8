import { countPlainIterator } from '../engine/codegen/own-next.js';
import { Puller } from '../engine/codegen/pass-loops.js';
import { runTerminal } from '../engine/light-run.js';
import { openDirectly, openInnerChain } from '../engine/direct-reader.js';
import { PassIterator } from '../engine/iterator.js';
import { Pass } from '../engine/pass.js';
import { indexedSource } from '../engine/shortcuts/indexed.js';
import { planOf, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { arrayPlan } from '../sources/array.js';
import { INNER, openIterable, iterableSource } from '../sources/iterable.js';
import { NestedReader } from '../sources/tree.js';
import { apart } from '../support/apart.js';
import { identity, ignore, isIterable, isNativeArray, SELF_ITERATOR } from '../support/values.js';

/** A pass to pull from, or a cheaper reader that behaves as one. */
function openPass(plan: Plan): Reader {
  return openDirectly(plan, SYNC_SCOPE) ?? new Pass(plan, SYNC_SCOPE);
}

/** As `openPass`, or a generated iterator, for an owner that hands on no sink. */
export function openPulled(plan: Plan, puller: Puller): Reader {
  const reader = openPass(plan);
  return reader instanceof Pass ? reader.pulled(puller) : reader;
}

/** Apart, so that V8 does not spend on it the room that a `for…of` has for inlining the chain. */
export const openIterator = apart((plan: Plan): IterableIterator<never> => {
  const reader = openPulled(plan, Puller.ForOf);
  if (reader instanceof PassIterator) return reader as PassIterator<never>;
  countPlainIterator();
  return new PassIterator(reader);
});

/** Apart, so that `from` stays small enough to inline in a program that has other sources too. */
const otherSource = apart(iterableSource);

/** Nothing in a synchronous pass ever waits, so all of them share one scope. */
const SYNC_SCOPE: Scope = {
  open: (plan) => indexedSource(plan)?.open() ?? openPass(plan),
  pull: (plan) => indexedSource(plan)?.open() ?? openPulled(plan, Puller.Stage),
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
