import { HIDDEN, Kind, planOf, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { INNER } from '../sources/iterable.js';
import { NestedReader } from '../sources/tree.js';
import type { Claim } from '../support/spent.js';
import { isIterable, type Callback, type Failure } from '../support/values.js';
import { Driver } from './driver.js';
import { isAsyncIterable, openAny } from './open.js';
import { AsyncPass } from './pass.js';
import { asyncSource } from './source.js';
import { Task } from './task.js';
import { AsyncWaitingLine } from './waiting-line.js';

export class AsyncScope implements Scope {
  /** Those of every `withSignal` downstream. */
  readonly signals: readonly AbortSignal[];
  /**
   * Set upstream of a stage that reads ahead. Its passes share their latest failure to close, since
   * one of them hands that to the next as it does the failure of a read.
   */
  ahead: { closeFailure?: Failure } | undefined;

  constructor(
    public wake: () => void,
    outer?: Scope,
    signal?: AbortSignal,
  ) {
    const parent = outer instanceof AsyncScope ? outer : undefined;
    const inherited = parent?.signals ?? [];
    this.signals = signal ? [...inherited, signal] : inherited;
    this.ahead = parent?.ahead;
  }

  /** Marks this as the scope of a source that is read before its items are asked for. */
  readingAhead(): this {
    this.ahead ??= {};
    return this;
  }

  isAbort(error: unknown): boolean {
    return this.signals.some((signal) => signal.aborted && signal.reason === error);
  }

  open(plan: Plan): AsyncPass {
    return new AsyncPass(plan, new AsyncScope(this.wake, this));
  }

  pull(plan: Plan): Reader {
    return this.open(plan);
  }

  openInner(method: string, inner: unknown, claim: Claim | undefined): Reader {
    if (inner instanceof NestedReader) return inner;
    const plan = planOf(ASYNC, inner);
    return plan ? this.open(plan) : openAny(method, INNER, inner, claim, this);
  }

  resumable<F extends Callback>(callback: F): (...args: Parameters<F>) => unknown {
    const task = new Task(this);
    return (...args) => task.poll(() => callback(...args));
  }
}

/** A pass, and the driver that it wakes. */
export function startAsyncPass(plan: Plan): { pass: AsyncPass; driver: Driver } {
  const driver = new Driver();
  return { pass: new AsyncPass(plan, new AsyncScope(driver.wake)), driver };
}

export const ASYNC: Runtime = {
  canWait: true,
  source: (method, name, source, claim) => asyncSource(ASYNC, method, name, source, claim),
  canIterate: (value) => isIterable(value) || isAsyncIterable(value),
  // With no callback the answer is the item itself, and an asynchronous pass awaits its answers.
  settle: (plan) => plan.add(HIDDEN, Kind.Map),
  scope: (wake) => new AsyncScope(wake),
  waitingLine: (isReplayed) => new AsyncWaitingLine(isReplayed),
  run(plan, finish) {
    const { pass, driver } = startAsyncPass(plan);
    const attempt = (): unknown => (pass.read() === WAIT ? WAIT : finish(pass.last.state as never));
    return driver.request(attempt) as never;
  },
  complete(attempt) {
    const driver = new Driver();
    const scope = new AsyncScope(driver.wake);
    return driver.request(() => attempt(scope));
  },
  dispose: () => Symbol.asyncDispose,
};
