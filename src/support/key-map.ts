import { CompositeMap, isComposite } from './composite-map.js';
import { NumberCache } from './number-cache.js';
import { NO_SLOT, RecentKeys, SLOTS } from './recent-keys.js';

/** A map whose keys compare as `sameKey` does. No key is ever turned into text. */
export class KeyMap<Value extends object> {
  /** Only keys that are not composite are looked up here, so an owner may add the others to it. */
  readonly plain = new Map<unknown, Value>();
  private readonly numbers = new NumberCache(this.plain);
  /** For the keys that are not numbers. */
  private readonly recent = new RecentKeys(this.plain);
  /** The value of the key in each of its slots. */
  private recentValues: (Value | undefined)[] | undefined = undefined;
  private composite: CompositeMap<Value> | undefined = undefined;

  /** Adds no key, so probing takes no memory beyond that of the caches. */
  get(key: unknown): Value | undefined {
    if (typeof key === 'number') return this.numbers.get(key);
    if (isComposite(key)) return this.composite?.get(key);
    const { recent } = this;
    const slot = recent.slotFor(key);
    if (slot === NO_SLOT) return this.plain.get(key);
    if (recent.claim(slot, key)) return this.recentValues![slot];
    return ((this.recentValues ??= new Array(SLOTS))[slot] = this.plain.get(key));
  }

  set(key: unknown, value: Value): void {
    if (isComposite(key)) {
      (this.composite ??= new CompositeMap()).set(key, value);
      return;
    }
    this.plain.set(key, value);
    if (typeof key === 'number') return this.numbers.keep(key, value);
    const slot = this.recent.slotFor(key);
    if (slot === NO_SLOT) return;
    this.recent.claim(slot, key);
    (this.recentValues ??= new Array(SLOTS))[slot] = value;
  }
}
