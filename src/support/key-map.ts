import { isDate, isObject } from './values.js';

type Composite = readonly unknown[] | Date;
type Branches = Map<unknown, unknown>;

/** Heads the tree of Dates, as a length heads the tree of the arrays that long. */
const DATES = -1;

const isComposite = (key: unknown): key is Composite =>
  isObject(key) && (Array.isArray(key) || isDate(key));

/**
 * A map whose keys compare as `sameKey` does. An array or a Date is stored in a tree of maps, with
 * a level for each of its parts, so it is neither kept nor turned into text.
 */
export class KeyMap<Value> {
  private readonly plain = new Map<unknown, Value>();
  private trees: Branches | undefined = undefined;
  /** One object for each array or Date that is a part of a key. */
  private standIns: KeyMap<object> | undefined = undefined;
  /** The key to use in the map that `leaves` last gave. */
  private lastPart: unknown = undefined;

  /** Remembers nothing, so probing takes no memory. */
  get(key: unknown): Value | undefined {
    return isComposite(key) ? this.leaves(key, false)?.get(this.lastPart) : this.plain.get(key);
  }

  /** Says whether the key is new. */
  set(key: unknown, value: Value): boolean {
    const composite = isComposite(key);
    const map = composite ? this.leaves(key, true)! : this.plain;
    const { size } = map;
    return map.set(composite ? this.lastPart : key, value).size > size;
  }

  private leaves(key: Composite, grow: boolean): Map<unknown, Value> | undefined {
    const parts = Array.isArray(key) ? key : [(key as Date).getTime()];
    let branches = (this.trees ??= new Map());
    let part: unknown = parts === key ? parts.length : DATES;
    for (let index = 0; index < parts.length; index++) {
      let next = branches.get(part) as Branches | undefined;
      if (next === undefined) {
        if (!grow) return undefined;
        branches.set(part, (next = new Map()));
      }
      branches = next;
      part = parts[index];
      if (isComposite(part)) part = this.standInFor(part, grow);
    }
    this.lastPart = part;
    return branches as Map<unknown, Value>;
  }

  private standInFor(part: Composite, grow: boolean): object {
    const standIns = (this.standIns ??= new KeyMap());
    const standIn = standIns.get(part) ?? {};
    if (grow) standIns.set(part, standIn);
    return standIn;
  }
}
