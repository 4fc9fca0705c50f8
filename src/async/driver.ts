import { WAIT } from '../plan/reader.js';
import { Queue } from '../support/queue.js';

interface Request {
  readonly attempt: () => unknown;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
}

/** Turns attempts that may give `WAIT` into promises, and answers them in order. */
export class Driver {
  private readonly requests = new Queue<Request>();
  private running = false;
  private wokenWhileRunning = false;

  request<Output>(attempt: () => unknown): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.requests.push({ attempt, resolve, reject });
      this.wake();
    });
  }

  readonly wake = (): void => {
    this.wokenWhileRunning = this.running;
    if (this.running) return;
    this.running = true;
    for (const { requests } = this; requests.length > 0;) {
      const request = requests.at(0);
      try {
        const outcome = request.attempt();
        if (outcome === WAIT) {
          if (!this.wokenWhileRunning) break;
          this.wokenWhileRunning = false;
          continue;
        }
        request.resolve(outcome as never);
      } catch (error) {
        request.reject(error);
      }
      requests.shift();
    }
    this.running = false;
  };
}
