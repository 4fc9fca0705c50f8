import { wrongType } from './errors.js';
import { isPresent } from './values.js';

/** Lets a missing value pass, to be skipped as SQL does. */
export function refuseNonNumber(method: string, value: unknown): void {
  if (isPresent(value)) throw wrongType(method, 'each value', 'a number, null or undefined', value);
}

/** An arrow function, so that a generated loop need not count for it. */
export const addToSum = (total: number, value: unknown): number => {
  if (typeof value === 'number') return total + value;
  refuseNonNumber('sum', value);
  return total;
};

export const increment = (total: number): number => total + 1;
