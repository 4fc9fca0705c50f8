import { Kind, type Plan } from '../plan/plan.js';
import { checkSyncSource, INNER } from '../sources/iterable.js';
import { checkFunction, checkString } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { setField } from '../support/fields.js';
import { newClaim } from '../support/spent.js';
import { isObject } from '../support/values.js';

/** Tells Node 20 from later versions. Only speed depends on it. */
const HAS_SLOW_CLONES = !('groupBy' in Object);

/**
 * A lone spread makes a clone, which is up to ten times as fast as copying each field. But on Node 20
 * adding a field to a clone costs up to ten times what the copying does.
 */
const copyOf = (scope: object, name: string, nothing?: object): object =>
  HAS_SLOW_CLONES && !(name in scope) ? { ...nothing, ...scope } : { ...scope };

function extend(method: string, scope: unknown, name: string, value: unknown): object {
  if (isObject(scope) && !Array.isArray(scope)) return setField(copyOf(scope, name), name, value);
  throw wrongType(method, 'each item', 'an object', scope, 'Start with bindTo().');
}

export function bindTo(plan: Plan, name: unknown): Plan {
  const field = checkString('bindTo', 'name', name);
  return plan.add('bindTo', Kind.Map, undefined, (item: unknown) => setField({}, field, item));
}

export function bindValue(plan: Plan, name: unknown, fn: unknown): Plan {
  const field = checkString('let', 'name', name);
  const combine = (scope: unknown, value: unknown): object => extend('let', scope, field, value);
  return plan.add('let', Kind.Map, combine, checkFunction('let', 'fn', fn));
}

export function bindEach(plan: Plan, name: unknown, fn: unknown): Plan {
  const field = checkString('bind', 'name', name);
  const valuesOf = checkFunction('bind', 'fn', fn);
  const claim = newClaim();
  return plan.add('bind', Kind.Expand, undefined, (scope: unknown, index: number) => {
    const values = valuesOf(scope, index);
    // Unlike a source, the result may not be a function.
    checkSyncSource('bind', INNER, values);
    return plan.runtime
      .source('bind', INNER, values, claim)
      .add('bind', Kind.Map, undefined, (value: unknown) => extend('bind', scope, field, value));
  });
}
