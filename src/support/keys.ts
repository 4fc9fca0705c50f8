import { blankArray } from './arrays.js';
import { DATE_AT_IMPORT, isDate, isObject, isPresent } from './values.js';

/** Equality as for `Map` keys, except that Dates compare by time and arrays by element. */
export function sameKey(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return a !== a && b !== b;
  if (!Array.isArray(a)) return isDate(a) && isDate(b) && sameKey(a.getTime(), b.getTime());
  if (!Array.isArray(b) || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!sameKey(a[index], b[index])) return false;
  return true;
}

/** A key that stays the same whatever happens to the arrays and Dates in the original. */
export function snapshotKey(key: unknown): unknown {
  if (!Array.isArray(key))
    return isObject(key) && isDate(key) ? new DATE_AT_IMPORT(key.getTime()) : key;
  // A subclass's own `map` would call its constructor, which may expect other arguments.
  const parts = blankArray(key.length);
  for (let index = 0; index < parts.length; index++) parts[index] = snapshotKey(key[index]);
  return parts;
}

/** SQL's rule for joins: a key that is null, or has a null part, equals nothing. */
export function hasNullPart(key: unknown): boolean {
  if (!Array.isArray(key)) return !isPresent(key);
  for (const part of key) if (hasNullPart(part)) return true;
  return false;
}
