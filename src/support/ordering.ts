import { wrongType } from './errors.js';
import { isDate, isObject } from './values.js';

/** 1 for ascending, -1 for descending. */
export type Sign = 1 | -1;

const enum Rank {
  Boolean,
  Number,
  Date,
  String,
  Array,
  Missing,
  Unordered,
}

function rankOf(key: unknown): Rank {
  if (typeof key === 'string') return Rank.String;
  if (typeof key === 'number') return key === key ? Rank.Number : Rank.Missing;
  if (typeof key === 'bigint') return Rank.Number;
  if (typeof key === 'boolean') return Rank.Boolean;
  if (key === null || key === undefined) return Rank.Missing;
  if (Array.isArray(key)) return Rank.Array;
  if (isObject(key) && isDate(key)) return Number.isNaN(key.getTime()) ? Rank.Missing : Rank.Date;
  return Rank.Unordered;
}

/** Checked as each key arrives, so that the error does not depend on which keys get compared. */
export function checkSortKey(method: string, key: unknown): unknown {
  if (typeof key === 'number' || typeof key === 'string' || key instanceof Date) return key;
  const rank = rankOf(key);
  if (rank === Rank.Array) for (const part of key as unknown[]) checkSortKey(method, part);
  if (rank !== Rank.Unordered) return key;
  throw wrongType(
    method,
    'a sort key',
    'a boolean, number, bigint, Date, string or an array of those',
    key,
  );
}

/** Compares two checked keys. Missing keys come last in both directions. */
export function compareKeys(a: unknown, b: unknown, sign: Sign): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -sign : a === b ? 0 : sign;
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -sign;
    if (a > b) return sign;
    if (a === b) return 0;
  }
  return compareOthers(a, b, sign);
}

/** Apart, so that V8 has room to inline the comparison of strings and numbers. */
function compareOthers(a: unknown, b: unknown, sign: Sign): number {
  // Ranking Dates takes as long again, and comparing them with < converts each through a slow call.
  const later = a instanceof Date && b instanceof Date ? a.getTime() - b.getTime() : NaN;
  if (later === later) return later < 0 ? -sign : later > 0 ? sign : 0;
  const rank = rankOf(a);
  const otherRank = rankOf(b);
  if (rank === Rank.Missing || otherRank === Rank.Missing) return rank - otherRank;
  if (rank !== otherRank) return (rank - otherRank) * sign;
  if (rank === Rank.Array) return compareArrays(a as unknown[], b as unknown[], sign);
  return (a as number) < (b as number) ? -sign : (a as number) > (b as number) ? sign : 0;
}

function compareArrays(a: readonly unknown[], b: readonly unknown[], sign: Sign): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareKeys(a[index], b[index], sign);
    if (order !== 0) return order;
  }
  return (a.length - b.length) * sign;
}
