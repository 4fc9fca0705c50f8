import type { Failure } from '../support/values.js';
import type { Reader } from './reader.js';

/** Readers that one owner holds open. */
export class ReaderStack<Held extends Pick<Reader, 'close'> = Reader> {
  private failure: Failure | undefined = undefined;

  constructor(readonly readers: Held[] = []) {}

  /** As {@link Reader.close}: closes them all, the latest first, then throws the first error. */
  close(): boolean {
    for (const { readers } = this; readers.length > 0; readers.pop()) {
      try {
        if (!readers[readers.length - 1].close()) return false;
      } catch (error) {
        this.failure ??= { error };
      }
    }
    const { failure } = this;
    this.failure = undefined;
    if (failure !== undefined) throw failure.error;
    return true;
  }
}
