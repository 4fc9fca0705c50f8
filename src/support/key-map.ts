import { CompositeMap, isComposite } from './composite-map.js';

/** A map whose keys compare as `sameKey` does. No key is ever turned into text. */
export class KeyMap<Value> {
  private readonly plain = new Map<unknown, Value>();
  private composite: CompositeMap<Value> | undefined = undefined;

  /** Remembers nothing, so probing takes no memory. */
  get(key: unknown): Value | undefined {
    return isComposite(key) ? this.composite?.get(key) : this.plain.get(key);
  }

  /** Says whether the key is new. */
  set(key: unknown, value: Value): boolean {
    if (isComposite(key)) return (this.composite ??= new CompositeMap()).set(key, value);
    const { size } = this.plain;
    return this.plain.set(key, value).size > size;
  }
}
