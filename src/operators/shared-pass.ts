import { isMarker } from '../engine/stage.js';
import type { Plan, Scope, Waiter, WaitingLine } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import type { Failure } from '../support/values.js';

/** One pass that outlives the passes that read from it. */
export class SharedPass {
  /** Only an asynchronous chain has one. */
  readonly line: WaitingLine | undefined;
  protected closed = false;
  protected ended = false;
  private readonly scope: Scope;
  private closing = false;
  private reader: Reader | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    isReplayed?: boolean,
  ) {
    this.line = plan.runtime.waitingLine?.(isReplayed);
    this.scope = plan.runtime.scope(() => this.line!.wakeInTurn());
  }

  read(asker: Waiter): unknown {
    if (this.closed || this.ended) return END;
    let item: unknown;
    try {
      item = (this.reader ??= this.scope.pull(this.plan)).read();
    } finally {
      if (item === WAIT) this.line!.join(asker);
      else this.line?.served(asker);
    }
    // An array would go on if it grew.
    if (item === END) this.ended = true;
    return item;
  }

  /** As {@link Reader.close}. */
  close(asker: Waiter): boolean {
    // The source's own clean-up is asking, and would wait for itself.
    if (this.closing) return true;
    if (!this.closed) this.line?.wakeAll();
    this.closed = this.closing = true;
    let isClosed = true;
    try {
      isClosed = this.reader?.close() !== false;
    } finally {
      this.closing = false;
      // Earlier callers wait for a wake that a closed source no longer gives.
      if (isClosed) this.line?.wakeAll();
      else this.line!.join(asker);
    }
    return isClosed;
  }
}

/** Reads a shared pass. As a class and not closures, it fills a cache in 10 to 30% less time. */
export class SharedReader<Source extends SharedPass> implements Reader, Waiter {
  constructor(
    protected readonly source: Source,
    readonly wake: () => void,
  ) {}

  read(): unknown {
    return this.source.read(this);
  }

  /** Gives up its turn, since an idle source would keep the reader's pass in memory. */
  close(): boolean {
    this.source.line?.leave(this);
    return true;
  }
}

/** An array, or a queue whose owner drops the items that no reader needs any more. */
interface Store {
  readonly length: number;
  at(offset: number): unknown;
  push(item: unknown): unknown;
}

/** A shared pass that keeps its items, its end and its error for readers at any position. */
export class Recording extends SharedPass {
  private failure: Failure | undefined = undefined;

  constructor(
    plan: Plan,
    private readonly method: string,
    private readonly items: Store,
  ) {
    super(plan, true);
  }

  /** Whether the source has given all its items. */
  get isComplete(): boolean {
    return this.ended && !this.failure;
  }

  /** The item at `offset` in the store, which is filled up to there if need be. */
  at(offset: number, asker: Waiter): unknown {
    let missing = offset - this.items.length;
    if (missing < 0) return this.items.at(offset);
    for (;;) {
      const item = this.record(asker);
      if (missing-- === 0 || isMarker(item)) return item;
    }
  }

  private record(asker: Waiter): unknown {
    if (this.failure) throw this.failure.error;
    if (this.ended) return END;
    try {
      const item = this.read(asker);
      // A callback may have caught the refusal of a read of its own, which is not the source's failure.
      this.failure = undefined;
      // The pass may have been closed before that read, or by a callback during it.
      if (item === END && this.closed) throw closedEarly(this.method);
      if (item !== END && item !== WAIT) this.items.push(item);
      return item;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}

export function closedEarly(method: string): Error {
  return new Error(
    `${method}(): close() was called before all items were read, so the rest are lost`,
  );
}
