import { Call } from '../plan/call.js';
import { checkChoice, checkFunction } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { checkSortKey, compareKeys, type Sign } from '../support/ordering.js';
import type { Callback } from '../support/values.js';

/** One level of an ordering: by a key, by a comparator, or by the items themselves. */
export interface Criterion {
  readonly method: string;
  readonly key: Callback | undefined;
  readonly call: Call;
  /** The user's comparator, with its result checked and the direction applied. */
  readonly compareItems: ((a: unknown, b: unknown) => number) | undefined;
  readonly sign: Sign;
}

function signOf(method: string, direction: unknown): Sign {
  if (direction === undefined) return 1;
  return checkChoice(method, 'direction', direction, ['asc', 'desc']) === 'asc' ? 1 : -1;
}

export function naturalOrder(method: string, direction?: unknown): Criterion {
  const sign = signOf(method, direction);
  return { method, key: undefined, call: Call.ItemOnly, compareItems: undefined, sign };
}

export function byKey(method: string, by: unknown, direction: unknown, call: Call): Criterion {
  const key = checkFunction(method, 'by', by);
  return { method, key, call, compareItems: undefined, sign: signOf(method, direction) };
}

export function byComparator(method: string, compare: unknown, direction: unknown): Criterion {
  const orderOf = checkFunction(method, 'comparator', compare);
  const sign = signOf(method, direction);
  // The built-in sort calls this directly. Any more work here makes that a quarter slower.
  const compareItems = (a: unknown, b: unknown): number => {
    const order = orderOf(a, b);
    if (typeof order === 'number') return sign > 0 ? order : -order;
    throw wrongType(method, "the comparator's result", 'a number', order);
  };
  return { method, key: undefined, call: Call.ItemOnly, compareItems, sign };
}

/** Tells a key from a comparator by the parameters that it declares. */
export function keyOrComparator(method: string, by: unknown, direction: unknown): Criterion {
  const { length } = checkFunction(method, 'by', by);
  if (length === 1) return byKey(method, by, direction, Call.ItemOnly);
  if (length > 1) return byComparator(method, by, direction);
  throw new TypeError(
    `${method}(): by must declare its parameters, got a function with none. ` +
      'Write (item) => key for a key, or (a, b) => number for a comparator.',
  );
}

/** Gives `key` back if it can be ordered. A comparator takes anything. */
export const checkKeyFor = ({ method, compareItems }: Criterion, key: unknown): unknown =>
  compareItems ? key : checkSortKey(method, key);

/** Compares two keys, or two items if the criterion is a comparator. */
export function compareBy({ compareItems, sign }: Criterion, a: unknown, b: unknown): number {
  // NaN is a tie, as it is for Array.prototype.sort.
  return compareItems === undefined ? compareKeys(a, b, sign) : compareItems(a, b) || 0;
}
