import { arrayOf } from '../engine/shortcuts/indexed.js';
import { filter } from '../operators/filtering.js';
import { map } from '../operators/transforming.js';
import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Blueprint, type Plan } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { checkFunction, checkOptionalFunction } from '../support/checks.js';
import { checkSortKey, compareKeys, type Sign } from '../support/ordering.js';
import { addToSum, increment, refuseNonNumber } from '../support/sums.js';
import { identity, ignore, type Callback } from '../support/values.js';

/**
 * On a shorter array `forEach` and `reduce` run loops of their own, which V8 can inline into the
 * caller with the callback. On a longer one a generated loop earns back the search for it.
 */
const LONG_FOLD = 256;

function fewItemsOf(plan: Plan): ArrayLike<unknown> | undefined {
  const items = arrayOf(plan);
  return items !== undefined && items.length < LONG_FOLD ? items : undefined;
}

/** Runs a pass for its effects alone. */
export function drain<Output>(plan: Plan): Output {
  return plan.runtime.run(plan.add('forEach', Kind.Reduce, undefined, ignore), ignore);
}

export function forEach<Output>(plan: Plan, fn: unknown, call?: Call): Output {
  const items = fewItemsOf(plan);
  if (items === undefined) return drain(map(plan, fn, call, 'forEach'));
  const visit = checkFunction('forEach', 'fn', fn);
  for (let index = 0; index < items.length; index++) visit(items[index], index);
  return undefined as Output;
}

function checkNotEmpty(total: unknown): unknown {
  if (total === END) throw new TypeError('reduce(): an empty chain needs a seed');
  return total;
}

/** `seed` is the rest of the arguments, since a seed of `undefined` differs from none. */
export function reduce<Output>(
  plan: Plan,
  fn: unknown,
  seed: readonly unknown[],
  call?: Call,
): Output {
  const fold = checkFunction('reduce', 'fn', fn);
  let total = seed.length > 0 ? seed[0] : END;
  const items = total === END ? undefined : fewItemsOf(plan);
  if (items === undefined) {
    return plan.runtime.run(plan.add('reduce', Kind.Reduce, total, fold, call), checkNotEmpty);
  }
  for (let index = 0; index < items.length; index++) total = fold(total, items[index], index);
  return total as Output;
}

export function reducePairs<Output>(plan: Plan, fn: unknown, seed: readonly unknown[]): Output {
  checkFunction('reduce', 'fn', fn);
  if (seed.length === 0) throw new TypeError('reduce(): pairs need a seed, got none');
  return reduce(plan, fn, seed, Call.Pair);
}

export function count<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  const counted = predicate === undefined ? plan : filter(plan, predicate, call, 'count');
  if (counted.kind >= Kind.Source && !plan.runtime.canWait) {
    const length = (counted.argument as Blueprint).count?.(true) ?? NaN;
    if (length >= 0) return length as Output;
  }
  return plan.runtime.run(counted.add('count', Kind.Reduce, 0, increment), identity);
}

function numbersOf(plan: Plan, method: string, fn: unknown): Plan {
  const numberOf = checkOptionalFunction(method, 'fn', fn);
  return numberOf ? plan.add(method, Kind.Key, undefined, numberOf) : plan;
}

export function sum<Output>(plan: Plan, fn: unknown): Output {
  return plan.runtime.run(
    numbersOf(plan, 'sum', fn).add('sum', Kind.Reduce, 0, addToSum),
    identity,
  );
}

class Average extends Operator {
  total = 0;
  count = 0;

  accept(value: unknown): Verdict {
    if (typeof value === 'number') {
      this.total += value;
      this.count++;
    } else {
      refuseNonNumber('average', value);
    }
    return Verdict.Drop;
  }
}

export function average<Output>(plan: Plan, fn: unknown): Output {
  return plan.runtime.run(
    numbersOf(plan, 'average', fn).gather('average', { open: () => new Average() }),
    ({ total, count }: Average) => (count > 0 ? total / count : undefined),
  );
}

class Extreme extends Operator {
  item: unknown = undefined;
  /** Starts as missing, which every other key beats. */
  private key: unknown = undefined;

  constructor(
    private readonly method: string,
    private readonly sign: Sign,
  ) {
    super();
  }

  accept(item: unknown, key: unknown): Verdict {
    if (compareKeys(checkSortKey(this.method, key), this.key, this.sign) < 0) {
      this.item = item;
      this.key = key;
    }
    return Verdict.Drop;
  }
}

/** The item that would come first if sorted in the direction `sign`. */
export function extreme<Output>(plan: Plan, method: string, sign: Sign, key?: Callback): Output {
  const best = plan.gather(method, { open: () => new Extreme(method, sign) }, key);
  return plan.runtime.run(best, ({ item }: Extreme) => item);
}

export function extremeBy<Output>(plan: Plan, method: string, sign: Sign, key: unknown): Output {
  return extreme(plan, method, sign, checkFunction(method, 'key', key));
}
