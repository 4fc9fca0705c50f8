import { wrongType } from './errors.js';
import { isDate, isObject } from './values.js';

/** 1 for ascending, -1 for descending. */
export type Sign = 1 | -1;

const BOOLEAN = 0;
const NUMBER = 1;
const DATE = 2;
const STRING = 3;
const ARRAY = 4;
const MISSING = 5;
const UNORDERED = 6;

function rankOf(key: unknown): number {
  if (typeof key === 'string') return STRING;
  if (typeof key === 'number') return key === key ? NUMBER : MISSING;
  if (typeof key === 'bigint') return NUMBER;
  if (typeof key === 'boolean') return BOOLEAN;
  if (key === null || key === undefined) return MISSING;
  if (Array.isArray(key)) return ARRAY;
  if (isObject(key) && isDate(key)) return Number.isNaN(key.getTime()) ? MISSING : DATE;
  return UNORDERED;
}

/** Checked as each key arrives, so that the error does not depend on which keys get compared. */
export function checkSortKey(method: string, key: unknown): unknown {
  if (typeof key === 'number' || typeof key === 'string') return key;
  const rank = rankOf(key);
  if (rank === ARRAY) for (const part of key as unknown[]) checkSortKey(method, part);
  if (rank !== UNORDERED) return key;
  throw wrongType(
    method,
    'a sort key',
    'a boolean, number, bigint, Date, string or an array of those',
    key,
  );
}

/** Compares two checked keys. Missing keys come last in both directions. */
export function compareKeys(a: unknown, b: unknown, sign: Sign): number {
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -sign : sign;
  if (typeof a === 'number' && typeof b === 'number' && a !== b) {
    if (a < b) return -sign;
    if (a > b) return sign;
  }
  const rank = rankOf(a);
  const otherRank = rankOf(b);
  if (rank === MISSING || otherRank === MISSING) return rank - otherRank;
  if (rank !== otherRank) return (rank - otherRank) * sign;
  if (rank === ARRAY) return compareArrays(a as unknown[], b as unknown[], sign);
  // Comparing Dates with < converts each through a slow call.
  if (rank === DATE) return ((a as Date).getTime() - (b as Date).getTime()) * sign || 0;
  return (a as number) < (b as number) ? -sign : (a as number) > (b as number) ? sign : 0;
}

function compareArrays(a: readonly unknown[], b: readonly unknown[], sign: Sign): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareKeys(a[index], b[index], sign);
    if (order !== 0) return order;
  }
  return (a.length - b.length) * sign;
}
