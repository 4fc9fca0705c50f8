import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { WAIT } from '../plan/reader.js';
import { checkFunction, checkOptionalFunction } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { isObject, type Callback } from '../support/values.js';
import type { Result } from '../types.js';

export const success = (value: unknown): Result<unknown> => ({ ok: true, value });
export const failure = (error: unknown, item: unknown): Result<unknown> => ({
  ok: false,
  error,
  item,
});

export function checkResult(method: string, item: unknown): Result<unknown> {
  if (isObject(item) && typeof item.ok === 'boolean') return item as Result<unknown>;
  throw wrongType(method, 'each item', '{ ok: true, value } or { ok: false, error }', item);
}

export function tryMap(plan: Plan, fn: unknown): Plan {
  const callback = checkFunction('tryMap', 'fn', fn);
  const attempt = (item: unknown, index: number): Result<unknown> => {
    try {
      return success(callback(item, index));
    } catch (error) {
      return failure(error, item);
    }
  };
  return plan.add('tryMap', Kind.Map, undefined, attempt);
}

class Unwrap extends Operator {
  constructor(private readonly onError: Callback | undefined) {
    super();
  }

  accept(item: unknown): Verdict {
    const result = checkResult('unwrap', item);
    if (result.ok) return Verdict.Emit;
    const { onError } = this;
    if (onError === undefined) throw result.error;
    return onError(result.error) === WAIT ? Verdict.Retry : Verdict.Drop;
  }

  override output(item: { value: unknown }): unknown {
    return item.value;
  }
}

export function unwrap(plan: Plan, onError: unknown): Plan {
  const report = checkOptionalFunction('unwrap', 'onError', onError);
  return plan.runtime.settle(
    plan.operate('unwrap', { open: (scope) => new Unwrap(report && scope.resumable(report)) }),
  );
}
