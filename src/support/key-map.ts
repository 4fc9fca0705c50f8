import { CompositeMap, isComposite } from './composite-map.js';
import { RecentStrings } from './recent-strings.js';

/** A map whose keys compare as `sameKey` does. No key is ever turned into text. */
export class KeyMap<Value> {
  private readonly plain = new Map<unknown, Value>();
  private readonly recent = new RecentStrings<Value>();
  private composite: CompositeMap<Value> | undefined = undefined;

  /** Remembers no new key, so probing takes no memory. */
  get(key: unknown): Value | undefined {
    if (isComposite(key)) return this.composite?.get(key);
    let value = this.recent.get(key);
    if (value === undefined && (value = this.plain.get(key)) !== undefined) {
      this.recent.set(key, value);
    }
    return value;
  }

  /** Says whether the key is new. */
  set(key: unknown, value: Value): boolean {
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, value);
    this.recent.set(key, value);
    const { size } = this.plain;
    return this.plain.set(key, value).size > size;
  }
}

/** As `KeyMap`, for keys alone, which a `Set` adds a fifth faster and in less memory. */
export class KeySet {
  private readonly plain = new Set();
  private readonly recent = new RecentStrings<true>();
  private composite: CompositeMap<true> | undefined = undefined;

  /** Says whether the key is new. */
  add(key: unknown): boolean {
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, true);
    if (this.recent.get(key) === true) return false;
    this.recent.set(key, true);
    if (this.plain.has(key)) return false;
    this.plain.add(key);
    return true;
  }
}
