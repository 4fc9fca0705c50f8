import { Call, type SignalSupply } from '../plan/call.js';
import type { Reader } from '../plan/reader.js';
import { seesBeyond, sourceOf } from '../support/callbacks.js';
import { isObject, type Callback } from '../support/values.js';

/** What a callback gets. One signal can take longer to make than a pass over ten items does. */
export const enum SignalUse {
  /** It has no way to see one. */
  None,
  /** It might see one, as through `...args`, and all its calls get the same. */
  Shared,
  /** It names the parameter, and each call gets its own. */
  Own,
}

/** For a callback that gets `before` other arguments and then the signal. */
export function signalUse(callback: Callback, before: number): SignalUse {
  if (callback.length > before) return SignalUse.Own;
  return seesBeyond(sourceOf(callback), before) ? SignalUse.Shared : SignalUse.None;
}

export function signalUseInStage(callback: Callback, call: Call): SignalUse {
  return signalUse(callback, call === Call.PairSignal ? 3 : 2);
}

export const isAbortError = (error: unknown): boolean =>
  isObject(error) && error.name === 'AbortError';

/** Stands in for a controller and its signal, where only the library looks at them. */
class Unseen {
  readonly signal = this;
  aborted = false;

  abort(): void {
    this.aborted = true;
  }
}

/** The signals for one piece of work after another. Only the latest can still be aborted. */
export class Signals implements SignalSupply {
  private controller: AbortController | Unseen | undefined = undefined;
  private signal: AbortSignal | Unseen | undefined = undefined;

  constructor(private readonly use: SignalUse) {}

  next(): AbortSignal {
    if (this.signal === undefined || this.use === SignalUse.Own) {
      this.controller = this.use === SignalUse.None ? new Unseen() : new AbortController();
      this.signal = this.controller.signal;
    }
    return this.signal as AbortSignal;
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
      const signal = this.signal as AbortSignal | undefined;
      // execa wraps the reason in an error of its own.
      const wrapsReason = isObject(error) && !!error.cause && error.cause === signal?.reason;
      if (wrapsReason || (signal?.aborted && isAbortError(error))) return true;
      throw error;
    } finally {
      this.abort();
    }
  }
}
