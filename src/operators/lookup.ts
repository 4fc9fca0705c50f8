import { Operator } from '../plan/operator.js';
import { END, WAIT, type Reader } from '../plan/reader.js';

/** An operator that reads another source whole, when it first needs it, to look keys up in. */
export abstract class Lookup extends Operator {
  private loaded = false;

  constructor(private readonly other: Reader) {
    super();
  }

  protected abstract add(item: unknown): void;

  /** Returns `false` while the other source is still being read. */
  protected load(): boolean {
    while (!this.loaded) {
      const item = this.other.read();
      if (item === WAIT) return false;
      if (item === END) this.loaded = true;
      else this.add(item);
    }
    return true;
  }

  override close(): boolean {
    return this.other.close();
  }
}
