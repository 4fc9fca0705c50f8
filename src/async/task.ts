import type { Scope } from '../plan/plan.js';
import { WAIT } from '../plan/reader.js';
import { ignore, isThenable } from '../support/values.js';

const enum State {
  Idle,
  Pending,
  Fulfilled,
  Rejected,
}

/** Turns one promise at a time into something that a reader can ask about. */
export class Task {
  private state = State.Idle;
  private outcome: unknown = undefined;
  private onLate: ((value: unknown) => void) | undefined = undefined;

  constructor(private scope: Scope | undefined) {}

  /** Whether it has started something whose outcome has not been collected. */
  get busy(): boolean {
    return this.state !== State.Idle;
  }

  /** Calls `start` unless a call is under way, and gives its awaited result, or `WAIT`. */
  poll(start: () => unknown): unknown {
    const { state, outcome } = this;
    if (state === State.Pending) return WAIT;
    if (state !== State.Idle) {
      this.state = State.Idle;
      this.outcome = undefined;
      if (state === State.Rejected) throw outcome;
      return outcome;
    }
    const result = start();
    if (!isThenable(result)) return result;
    this.state = State.Pending;
    Promise.resolve(result).then(this.fulfil, this.reject);
    return WAIT;
  }

  /** Gives up on the call under way. Its failure is dropped, and its value goes to `onLate`. */
  abandon(onLate: (value: unknown) => void = ignore): void {
    if (this.onLate !== undefined) return;
    this.onLate = onLate;
    // A promise that stays pending, such as one for shutdown, would keep the whole pass alive.
    this.scope = undefined;
    if (this.state === State.Fulfilled) onLate(this.outcome);
  }

  private readonly fulfil = (value: unknown): void => {
    if (this.onLate) this.onLate(value);
    else this.settle(State.Fulfilled, value);
  };

  private readonly reject = (error: unknown): void => {
    if (!this.onLate) this.settle(State.Rejected, error);
  };

  private settle(state: State, outcome: unknown): void {
    this.state = state;
    this.outcome = outcome;
    this.scope?.wake();
  }
}

export type Alarm = () => void;

/**
 * Gives a function that anyone may call, to have `wake` called once, soon, in the async context of
 * this call. So a pass keeps its own `AsyncLocalStorage` stores, whoever has news for it.
 */
export function alarmFor(wake: () => void): Alarm {
  let ring: Alarm;
  void new Promise<void>((resolve) => (ring = resolve)).then(wake);
  return () => {
    ring();
    // Node reports a promise that is resolved twice, which is slow.
    ring = ignore;
  };
}

/** Starts clean-up that nobody waits for, and whose failure nobody could be told of. */
export function inBackground(work: () => unknown): void {
  try {
    Promise.resolve(work()).catch(ignore);
  } catch {
    // Dropped, like a rejection.
  }
}
