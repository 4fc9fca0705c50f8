import type { Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { isObject, isThenable, throwKept, type Failure } from '../support/values.js';
import { inBackground, Task } from './task.js';

export interface AnyIterator {
  next(): unknown;
  return?(): unknown;
}

/** A number, since V8 compares an item of unknown type with a symbol through a slow call. */
const enum State {
  Idle,
  Pending,
  Arrived,
  /** It gave a row. That is no failure of its own, so reads are over but it still needs closing. */
  Refused,
  /** The iterator needs no closing. */
  Over,
}

/** What the `next` of a database's cursor gives, and which would be read as `undefined`. */
const isRow = (result: object): boolean =>
  !('value' in result || 'done' in result) && Object.keys(result).length > 0;

/** Reads an iterator that may or may not answer with promises. */
export class AsyncIteratorReader implements Reader {
  failure: Failure | undefined = undefined;
  private state = State.Idle;
  private item: unknown = undefined;
  private closing: Task | undefined = undefined;

  constructor(
    private readonly method: string,
    private readonly iterator: AnyIterator,
    private readonly scope: Scope,
    /** Called straight after `return()`, which alone would queue up behind a pending read. */
    private readonly interrupt?: (isReading: boolean) => void,
  ) {}

  read(): unknown {
    if (this.state === State.Idle) this.request();
    const { state, item } = this;
    if (state === State.Pending) return WAIT;
    if (state === State.Arrived) {
      this.state = State.Idle;
      this.item = undefined;
      return item;
    }
    throwKept(this);
    return END;
  }

  close(): boolean {
    const { state } = this;
    if (state === State.Over && !this.closing?.busy) return true;
    this.state = State.Over;
    const finish = (): unknown => this.iterator.return?.();
    const isReading = state === State.Pending;
    if (isReading) inBackground(finish);
    const isClosed = isReading || (this.closing ??= new Task(this.scope)).poll(finish) !== WAIT;
    if (state !== State.Over) this.interrupt?.(isReading);
    return isClosed;
  }

  private request(): void {
    try {
      const result = this.iterator.next();
      const isNative = result instanceof Promise;
      if (!isNative && !isThenable(result)) return this.accept(result);
      this.state = State.Pending;
      (isNative ? result : Promise.resolve(result)).then(this.onResult, this.onError);
    } catch (error) {
      this.fail(error);
    }
  }

  private accept(result: unknown): void {
    const subject = "the result of the source's next()";
    if (!isObject(result)) throw wrongType(this.method, subject, 'an object', result);
    const { done } = result;
    if (done === undefined && isRow(result)) {
      const cure = 'For rows, use sequence(), and return DONE after the last.';
      const error = wrongType(this.method, subject, '{ value, done }', result, cure);
      return this.fail(error, State.Refused);
    }
    if (!done) this.item = result.value;
    this.state = done ? State.Over : State.Arrived;
  }

  private fail(error: unknown, state = State.Over): void {
    this.state = state;
    this.failure = { error };
  }

  private readonly onResult = (result: unknown): void => {
    if (this.state === State.Over) return;
    try {
      this.accept(result);
    } catch (error) {
      this.fail(error);
    }
    this.scope.wake();
  };

  private readonly onError = (error: unknown): void => {
    if (this.state === State.Over) return;
    this.fail(error);
    this.scope.wake();
  };
}
