import { WAIT } from '../plan/reader.js';
import { Queue } from '../support/queue.js';

interface Request {
  readonly attempt: () => unknown;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
}

/** Turns attempts that may give `WAIT` into promises, and answers them in order. */
export class Driver {
  /** The oldest request. There is seldom another, so this one skips the queue. */
  private current: Request | undefined = undefined;
  private later: Queue<Request> | undefined = undefined;
  private running = false;
  private wokenWhileRunning = false;

  request<Output>(attempt: () => unknown): Promise<Output> {
    return new Promise((resolve, reject) => {
      const request = { attempt, resolve, reject };
      if (this.current === undefined) this.current = request;
      else (this.later ??= new Queue()).push(request);
      this.wake();
    });
  }

  readonly wake = (): void => {
    this.wokenWhileRunning = this.running;
    if (this.running) return;
    this.running = true;
    for (let request; (request = this.current) !== undefined;) {
      try {
        const outcome = request.attempt();
        // As in `isMarker`, checking the type first spares V8 a slow comparison.
        if (typeof outcome === 'symbol' && outcome === WAIT) {
          if (!this.wokenWhileRunning) break;
          this.wokenWhileRunning = false;
          continue;
        }
        request.resolve(outcome as never);
      } catch (error) {
        request.reject(error);
      }
      this.current = this.later?.length ? this.later.shift() : undefined;
    }
    this.running = false;
  };
}
