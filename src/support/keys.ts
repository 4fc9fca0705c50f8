import { isDate, isObject, isPresent } from './values.js';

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
  if (Array.isArray(key)) return key.map(snapshotKey);
  return isObject(key) && isDate(key) ? new Date(key) : key;
}

/** SQL's rule for joins: a key that is null, or has a null part, equals nothing. */
export function hasNullPart(key: unknown): boolean {
  if (!Array.isArray(key)) return !isPresent(key);
  for (const part of key) if (hasNullPart(part)) return true;
  return false;
}

/** A node of a trie. It stands for the one array or Date whose parts lead to it. */
class Token {
  private branches: Map<unknown, Token> | undefined = undefined;

  follow(part: unknown, grow: boolean): Token {
    let next = this.branches?.get(part);
    if (next !== undefined) return next;
    if (!grow) return UNSEEN;
    (this.branches ??= new Map()).set(part, (next = new Token()));
    return next;
  }
}

const UNSEEN = new Token();

/** Swaps keys for stand-ins that a native `Map` or `Set` compares as {@link sameKey} does. */
export class KeyTokens {
  private readonly arrays = new Token();
  private readonly dates = new Token();

  /** The stand-in for a key that is about to be stored. */
  intern(key: unknown): unknown {
    return isObject(key) ? this.tokenOf(key, true) : key;
  }

  /** The stand-in to look a key up with. Remembers nothing, so probing takes no memory. */
  find(key: unknown): unknown {
    return isObject(key) ? this.tokenOf(key, false) : key;
  }

  private tokenOf(key: object, grow: boolean): unknown {
    if (!Array.isArray(key)) return isDate(key) ? this.dates.follow(key.getTime(), grow) : key;
    let token = this.arrays;
    for (let index = 0; index < key.length; index++) {
      const part: unknown = key[index];
      token = token.follow(isObject(part) ? this.tokenOf(part, grow) : part, grow);
    }
    return token;
  }
}
