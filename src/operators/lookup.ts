import { Operator } from '../plan/operator.js';
import { HIDDEN, Kind, type Plan, type Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';

/** An operator that reads another source whole, when it first needs it, to look keys up in. */
export abstract class Lookup extends Operator {
  private loaded = false;
  private reader: Reader | undefined = undefined;

  constructor(
    private readonly other: Plan,
    private readonly scope: Scope,
  ) {
    super();
  }

  /** Each `add` gets a generated loop of its own, in which V8 inlines it. */
  protected abstract readonly add: (_: unknown, item: never) => void;

  /** Returns `false` while the other source is still being read. */
  protected load(): boolean {
    return (this.loaded ||= (this.reader ??= this.open()).read() !== WAIT);
  }

  override close(): boolean {
    return this.reader?.close() ?? true;
  }

  /** A fold passes nothing on, so one read runs every item, and can use a generated loop. */
  private open(): Reader {
    return this.scope.open(this.other.add(HIDDEN, Kind.Reduce, undefined, this.add));
  }
}
