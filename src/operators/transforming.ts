import type { Call } from '../plan/call.js';
import { HIDDEN, Kind, type Plan } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { checkFunction } from '../support/checks.js';
import { newClaim } from '../support/spent.js';
import { identity, isPresent } from '../support/values.js';

export function map(plan: Plan, fn: unknown, call?: Call, name?: string): Plan {
  name ??= 'map';
  return plan.add(name, Kind.Map, undefined, checkFunction(name, 'fn', fn), call);
}

export function tap(plan: Plan, fn: unknown, call?: Call): Plan {
  return plan.add('tap', Kind.Map, identity, checkFunction('tap', 'fn', fn), call);
}

export function dropAbsent(plan: Plan): Plan {
  return plan.add(HIDDEN, Kind.Filter, undefined, isPresent);
}

export function filterMap(plan: Plan, fn: unknown, call?: Call): Plan {
  return dropAbsent(map(plan, fn, call, 'filterMap'));
}

export function flatMap(plan: Plan, fn: unknown, call?: Call): Plan {
  const callback = checkFunction('flatMap', 'fn', fn);
  return plan.runtime.settle(plan.add('flatMap', Kind.Expand, newClaim(), callback, call));
}

/** `seed` is the rest of the arguments, since a seed of `undefined` differs from none. */
export function scan(plan: Plan, fn: unknown, seed: readonly unknown[]): Plan {
  return plan.add(
    'scan',
    Kind.Scan,
    seed.length > 0 ? seed[0] : END,
    checkFunction('scan', 'fn', fn),
  );
}

export function pipe<Chain, Output>(chain: Chain, fn: (chain: Chain) => Output): Output {
  return checkFunction('pipe', 'fn', fn)(chain) as Output;
}
