import { Verdict } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { checkOptionalFunction } from '../support/checks.js';
import { KeySet } from '../support/key-set.js';
import { concat } from './concatenating.js';
import { distinct } from './filtering.js';
import { Lookup } from './lookup.js';

export function union(plan: Plan, other: unknown, key: unknown): Plan {
  // Unions of unions share one set, since each would otherwise hold every earlier key again.
  const withoutDistinct = (side: Plan): Plan =>
    key === undefined && side.name === 'union' && !side.callback ? side.upstream! : side;
  const right = plan.runtime.source('union', 'other', other);
  const both = concat(withoutDistinct(plan), [withoutDistinct(right)]);
  return distinct(both, 'union', checkOptionalFunction('union', 'key', key));
}

/** Changing the set for each item kept is what makes the results distinct. */
class Except extends Lookup {
  protected readonly keys = new KeySet();

  protected readonly add = (_: unknown, key: unknown): void => {
    this.keys.add(key);
  };

  accept(_: unknown, key: unknown): Verdict {
    if (!this.load()) return Verdict.Retry;
    return this.keys.add(key) ? Verdict.Keep : Verdict.Drop;
  }
}

/** Loads its keys as `Except` does. A shared `accept` would be too large to inline. */
class Intersect extends Except {
  override accept(_: unknown, key: unknown): Verdict {
    if (!this.load()) return Verdict.Retry;
    return this.keys.delete(key) ? Verdict.Keep : Verdict.Drop;
  }
}

export function byMembership(
  plan: Plan,
  method: 'intersect' | 'except',
  other: unknown,
  key: unknown,
): Plan {
  const right = plan.runtime.source(method, 'other', other);
  const keyOf = checkOptionalFunction(method, 'key', key);
  const rightKeys = keyOf ? right.add(method, Kind.Key, undefined, keyOf) : right;
  return plan.operate(
    method,
    {
      open: (scope) => new (method === 'except' ? Except : Intersect)(rightKeys, scope),
      note: 'reads the other source whole, holds each key',
      inputs: [right],
    },
    keyOf,
  );
}
