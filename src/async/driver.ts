import { WAIT } from '../plan/reader.js';
import { Queue } from '../support/queue.js';

interface Request {
  readonly attempt: () => unknown;
  /** Set, with `reject`, only if the request has to wait. */
  resolve: ((value: never) => void) | undefined;
  reject: ((error: unknown) => void) | undefined;
  /** Set if it did not. A settled promise saves `for await` over pages up to a fifth of its time. */
  answer: Promise<unknown> | undefined;
}

/** Turns attempts that may give `WAIT` into promises, and answers them in order. */
export class Driver {
  /** The oldest request. There is seldom another, so this one skips the queue. */
  private current: Request | undefined = undefined;
  private later: Queue<Request> | undefined = undefined;
  private running = false;
  private wokenWhileRunning = false;

  request<Output>(attempt: () => unknown): Promise<Output> {
    const request: Request = { attempt, resolve: undefined, reject: undefined, answer: undefined };
    if (this.current === undefined) this.current = request;
    else (this.later ??= new Queue()).push(request);
    this.wake();
    return (
      (request.answer as Promise<Output> | undefined) ??
      new Promise((resolve, reject) => {
        request.resolve = resolve;
        request.reject = reject;
      })
    );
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
        if (request.resolve) request.resolve(outcome as never);
        else request.answer = Promise.resolve(outcome);
      } catch (error) {
        if (request.reject) request.reject(error);
        else request.answer = Promise.reject(error);
      }
      this.current = this.later?.length ? this.later.shift() : undefined;
    }
    this.running = false;
  };
}
