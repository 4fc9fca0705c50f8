import { Call, type SignalSupply } from '../plan/call.js';
import type { Reader } from '../plan/reader.js';
import { isObject, type Callback } from '../support/values.js';

/** A signal costs microseconds to make, so only a callback that names one gets one for each call. */
export function declaresSignal(callback: Callback, call: Call): boolean {
  return callback.length >= (call === Call.PairSignal ? 4 : 3);
}

/** The signals for one piece of work after another. Only the latest can still be aborted. */
export class Signals implements SignalSupply {
  private controller: AbortController | undefined = undefined;
  private signal: AbortSignal | undefined = undefined;

  constructor(private readonly oneForEachCall = false) {}

  next(): AbortSignal {
    if (this.signal === undefined || this.oneForEachCall) {
      this.controller = new AbortController();
      this.signal = this.controller.signal;
    }
    return this.signal;
  }

  abort(): void {
    // Even a repeated abort makes a DOMException, which takes microseconds.
    if (!this.signal?.aborted) this.controller?.abort();
  }

  /** Closes a source that was made with the latest signal, and that has not ended. */
  abandon(source: Pick<Reader, 'close'>): boolean {
    try {
      // Closing starts first, since a stream that the abort has failed can no longer be cancelled.
      return source.close();
    } catch (error) {
      if (this.signal?.aborted && isObject(error) && error.name === 'AbortError') return true;
      throw error;
    } finally {
      this.abort();
    }
  }
}
