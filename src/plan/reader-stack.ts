import { throwKept, type Failure } from '../support/values.js';
import type { Reader } from './reader.js';

export interface Closer extends Pick<Reader, 'close'> {
  /** Whether the next in a stack may start to close before this one has finished. */
  readonly overlaps?: boolean;
}

/** Readers that one owner holds open. */
export class ReaderStack<Held extends Closer = Reader> {
  failure: Failure | undefined = undefined;

  constructor(readonly readers: Held[] = []) {}

  /** As {@link Reader.close}: closes them all, the latest first, then throws the first error. */
  close(): boolean {
    const { readers } = this;
    // A reader's clean-up may close the stack again, and so shorten it.
    for (let index = Infinity; (index = Math.min(index, readers.length) - 1) >= 0;) {
      try {
        if (!readers[index].close()) {
          if (readers[index].overlaps) continue;
          break;
        }
      } catch (error) {
        this.failure ??= { error };
      }
      readers.splice(index, 1);
    }
    if (readers.length > 0) return false;
    throwKept(this);
    return true;
  }
}
