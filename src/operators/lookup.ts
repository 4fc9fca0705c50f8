import { Operator } from '../plan/operator.js';
import { HIDDEN, Kind, type Plan, type Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';

/** An operator that reads another source whole, when it first needs it, to look keys up in. */
export abstract class Lookup extends Operator {
  private loaded = false;
  private readonly other: Reader;

  constructor(other: Plan, scope: Scope) {
    super();
    // Behind a filter that keeps nothing, one read runs every item, and can use a generated loop.
    const store = (item: unknown): boolean => {
      this.add(item);
      return false;
    };
    this.other = scope.open(other.add(HIDDEN, Kind.Filter, undefined, store));
  }

  protected abstract add(item: unknown): void;

  /** Returns `false` while the other source is still being read. */
  protected load(): boolean {
    return (this.loaded ||= this.other.read() !== WAIT);
  }

  override close(): boolean {
    return this.other.close();
  }
}
