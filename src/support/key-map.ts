import { sameKey, snapshotKey } from './keys.js';
import { isDate, isObject } from './values.js';

interface Entry<Value> {
  readonly key: unknown;
  value: Value;
  /** The entry before it with the same hash. */
  readonly next: Entry<Value> | undefined;
}

const isComposite = (key: unknown): boolean => isObject(key) && (Array.isArray(key) || isDate(key));

/** Stirs `part` into `hash`, and keeps the result a small integer. */
function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** A map whose keys compare as `sameKey` does. No key is ever turned into text. */
export class KeyMap<Value> {
  private readonly plain = new Map<unknown, Value>();
  /** The entries for arrays and Dates, by hash. */
  private hashed: Map<number, Entry<Value>> | undefined = undefined;
  /** A number to hash in place of each part that is not an integer itself. */
  private serials: Map<unknown, number> | undefined = undefined;

  /** Remembers nothing, so probing takes no memory. */
  get(key: unknown): Value | undefined {
    if (!isComposite(key)) return this.plain.get(key);
    return find(this.hashed?.get(this.hashOf(key, false)), key)?.value;
  }

  /** Says whether the key is new. */
  set(key: unknown, value: Value): boolean {
    if (!isComposite(key)) {
      const { size } = this.plain;
      return this.plain.set(key, value).size > size;
    }
    const hashed = (this.hashed ??= new Map());
    const hash = this.hashOf(key, true);
    const next = hashed.get(hash);
    const entry = find(next, key);
    if (entry) entry.value = value;
    else hashed.set(hash, { key: snapshotKey(key), value, next });
    return !entry;
  }

  private hashOf(key: unknown, remember: boolean): number {
    if (typeof key === 'number' && (key | 0) === key) return key;
    if (Array.isArray(key)) {
      let hash = mix(1, key.length);
      for (const part of key) hash = mix(hash, this.hashOf(part, remember));
      return hash;
    }
    const part = isComposite(key) ? (key as Date).getTime() : key;
    const serials = (this.serials ??= new Map());
    let serial = serials.get(part);
    if (serial === undefined && remember) serials.set(part, (serial = mix(serials.size, -1)));
    return serial ?? 0;
  }
}

function find<Value>(entry: Entry<Value> | undefined, key: unknown): Entry<Value> | undefined {
  while (entry !== undefined && !sameKey(entry.key, key)) entry = entry.next;
  return entry;
}
