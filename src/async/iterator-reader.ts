import type { Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { isObject, isThenable, type Failure } from '../support/values.js';
import { inBackground, Task } from './task.js';

export interface AnyIterator {
  next(): unknown;
  return?(): unknown;
}

/** Reads an iterator that may or may not answer with promises. */
export class AsyncIteratorReader implements Reader {
  /** The item that arrived, `WAIT` if none has, or `END` once the iterator needs no closing. */
  private arrived: unknown = WAIT;
  private pending = false;
  private failure: Failure | undefined = undefined;
  private closing: Task | undefined = undefined;

  constructor(
    private readonly method: string,
    private readonly iterator: AnyIterator,
    private readonly scope: Scope,
    /** Ends a pending read, which `return()` alone would queue up behind. */
    private readonly interrupt?: () => void,
  ) {}

  read(): unknown {
    if (this.arrived === WAIT && !this.pending) this.request();
    const { arrived, failure } = this;
    if (arrived !== END) {
      this.arrived = WAIT;
    } else if (failure !== undefined) {
      this.failure = undefined;
      throw failure.error;
    }
    return arrived;
  }

  close(): boolean {
    if (this.arrived === END && !this.closing?.busy) return true;
    this.arrived = END;
    const finish = (): unknown => this.iterator.return?.();
    if (!this.pending) return (this.closing ??= new Task(this.scope)).poll(finish) !== WAIT;
    inBackground(finish);
    this.interrupt?.();
    return true;
  }

  private request(): void {
    try {
      const result = this.iterator.next();
      if (!isThenable(result)) return this.accept(result);
      this.pending = true;
      Promise.resolve(result).then(this.onResult, this.onError);
    } catch (error) {
      this.fail(error);
    }
  }

  private accept(result: unknown): void {
    if (!isObject(result)) {
      throw wrongType(this.method, "the result of the source's next()", 'an object', result);
    }
    this.arrived = result.done ? END : result.value;
  }

  private fail(error: unknown): void {
    this.arrived = END;
    this.failure = { error };
  }

  private readonly onResult = (result: unknown): void => {
    if (this.arrived === END) return;
    this.pending = false;
    try {
      this.accept(result);
    } catch (error) {
      this.fail(error);
    }
    this.scope.wake();
  };

  private readonly onError = (error: unknown): void => {
    if (this.arrived === END) return;
    this.pending = false;
    this.fail(error);
    this.scope.wake();
  };
}
