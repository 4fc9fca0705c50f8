import { CompositeMap, isComposite } from './composite-map.js';
import { NO_SLOT, RecentKeys, SLOTS } from './recent-keys.js';

/**
 * A map whose keys compare as `sameKey` does. No key is ever turned into text. No value may be
 * `undefined`, which stands for a missing key in the cache.
 */
export class KeyMap<Value extends object | boolean> {
  private readonly plain = new Map<unknown, Value>();
  private readonly recent = new RecentKeys(this.plain);
  /** The value of the key in each of its slots. */
  private recentValues: (Value | undefined)[] | undefined = undefined;
  private composite: CompositeMap<Value> | undefined = undefined;

  /** Adds no key, so probing takes no memory. */
  get(key: unknown): Value | undefined {
    if (isComposite(key)) return this.composite?.get(key);
    const { recent } = this;
    const slot = recent.slotFor(key);
    if (slot === NO_SLOT) return this.plain.get(key);
    if (recent.claim(slot, key)) return this.recentValues![slot];
    return ((this.recentValues ??= new Array(SLOTS))[slot] = this.plain.get(key));
  }

  /** Says whether the key is new. */
  set(key: unknown, value: Value): boolean {
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, value);
    const slot = this.recent.slotFor(key);
    if (slot !== NO_SLOT) {
      const values = (this.recentValues ??= new Array(SLOTS));
      if (this.recent.claim(slot, key) && values[slot] === value) return false;
      values[slot] = value;
    }
    const { size } = this.plain;
    return this.plain.set(key, value).size > size;
  }
}
