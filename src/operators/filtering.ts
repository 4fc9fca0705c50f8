import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { checkChoice, checkFunction, checkOptionalFunction } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { KeySet } from '../support/key-set.js';
import { sameKey, snapshotKey } from '../support/keys.js';
import { isObject, type Callback } from '../support/values.js';

export function filter(plan: Plan, predicate: unknown, call?: Call, name?: string): Plan {
  name ??= 'filter';
  return plan.add(name, Kind.Filter, undefined, checkFunction(name, 'predicate', predicate), call);
}

const TYPE_NAMES = [
  'string',
  'number',
  'bigint',
  'boolean',
  'symbol',
  'undefined',
  'object',
  'function',
];

function typeTest(type: unknown): Callback {
  if (typeof type === 'string') {
    checkChoice('ofType', 'type', type, TYPE_NAMES);
    return (item: unknown) => typeof item === type && item !== null;
  }
  // An arrow function has no prototype, and `instanceof` would throw at the first object.
  if (typeof type === 'function' && (isObject(type.prototype) || type === Function)) {
    return (item: unknown) => item instanceof type;
  }
  throw wrongType('ofType', 'type', 'a typeof name or a class', type);
}

export function ofType(plan: Plan, type: unknown): Plan {
  return filter(plan, typeTest(type), Call.Item, 'ofType');
}

class Distinct extends Operator {
  private readonly seen = new KeySet();

  accept(_: unknown, key: unknown): Verdict {
    return this.seen.add(key) ? Verdict.Keep : Verdict.Drop;
  }
}

const DISTINCT = { open: () => new Distinct(), note: 'holds each key' };

export function distinct(plan: Plan, name = 'distinct', key?: Callback, call?: Call): Plan {
  return plan.operate(name, DISTINCT, key, call);
}

export function distinctBy(plan: Plan, key: unknown, call?: Call): Plan {
  return distinct(plan, 'distinctBy', checkFunction('distinctBy', 'key', key), call);
}

class Dedupe extends Operator {
  private previous: unknown = END;

  accept(_: unknown, key: unknown): Verdict {
    if (sameKey(key, this.previous)) return Verdict.Drop;
    this.previous = snapshotKey(key);
    return Verdict.Keep;
  }
}

export function dedupe(plan: Plan, key: unknown): Plan {
  const keyOf = checkOptionalFunction('dedupe', 'key', key);
  return plan.operate('dedupe', { open: () => new Dedupe() }, keyOf);
}
