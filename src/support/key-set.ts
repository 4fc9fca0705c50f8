import { CompositeMap, isComposite } from './composite-map.js';
import { IntegerSet, isInt32 } from './integer-set.js';
import { RecentKeys } from './recent-keys.js';

/** As `KeyMap`, for keys alone, which take less time and memory to hold without values. */
export class KeySet {
  private readonly plain = new Set();
  private readonly added = new RecentKeys(this.plain);
  private deleted: RecentKeys | undefined = undefined;
  private integers: IntegerSet | undefined = undefined;
  /** A deleted key stays, as `false`. */
  private composite: CompositeMap<boolean> | undefined = undefined;

  /** Says whether the key is new. */
  add(key: unknown): boolean {
    if (isInt32(key)) return (this.integers ??= new IntegerSet()).flip(key, 0);
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, true);
    if (this.added.repeats(key) || this.plain.has(key)) return false;
    this.plain.add(key);
    return true;
  }

  /** Says whether the key was there. No key may be added after the first call. */
  delete(key: unknown): boolean {
    if (isInt32(key)) return !!this.integers?.flip(key, 1);
    if (isComposite(key)) return !!this.composite?.get(key) && !this.composite.set(key, false);
    return !(this.deleted ??= new RecentKeys(this.plain)).repeats(key) && this.plain.delete(key);
  }
}
