import { CompositeMap, isComposite } from './composite-map.js';
import { NO_SLOT, RecentKeys } from './recent-keys.js';

/** As `KeyMap`, for keys alone, which a `Set` adds a fifth faster and in less memory. */
export class KeySet {
  private readonly plain = new Set();
  private readonly recent = new RecentKeys(this.plain);
  private composite: CompositeMap<true> | undefined = undefined;

  /** Says whether the key is new. */
  add(key: unknown): boolean {
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, true);
    const slot = this.recent.slotFor(key);
    if ((slot !== NO_SLOT && this.recent.claim(slot, key)) || this.plain.has(key)) return false;
    this.plain.add(key);
    return true;
  }
}
