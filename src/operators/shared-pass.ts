import type { Plan, Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import type { Failure } from '../support/values.js';

/** Whoever is to be told when a read that had to wait is worth repeating. */
type Asker = Pick<Scope, 'wake'>;

/** One pass that outlives the passes that read from it. */
export class SharedPass {
  protected closed = false;
  protected ended = false;
  private closing = false;
  private reader: Reader | undefined = undefined;
  /** In arrival order, so that readers take turns. */
  readonly waiting = new Set<Asker>();
  private readonly scope: Scope;
  /** The source has given `WAIT` since it last woke. */
  protected blocked = false;

  constructor(private readonly plan: Plan) {
    this.scope = plan.runtime.scope(() => {
      this.blocked = false;
      this.wakeInTurn();
    });
  }

  protected wakeInTurn(): void {
    let due = this.waiting.size;
    for (const asker of this.waiting) {
      if (due-- === 0 || !this.hasNews()) break;
      this.waiting.delete(asker);
      asker.wake();
    }
  }

  /** Whether a waiting reader could get anywhere. Waking them all for each item is quadratic. */
  protected hasNews(): boolean {
    return !this.blocked;
  }

  read(asker: Asker): unknown {
    if (this.closed || this.ended) return END;
    let item: unknown;
    try {
      item = (this.reader ??= this.scope.pull(this.plan)).read();
    } finally {
      // This read got in before the wake that the others wait for, which may now never come.
      if (this.blocked && item !== WAIT) this.wakeReaders();
    }
    this.blocked = item === WAIT;
    if (this.blocked) this.waiting.add(asker);
    // An array would go on if it grew.
    else if (item === END) this.ended = true;
    return item;
  }

  /** Lets the waiting readers find out about a change that the source will not announce. */
  wakeReaders(): void {
    this.scope.wakeSoon();
  }

  /** As {@link Reader.close}. */
  close(asker: Scope): boolean {
    // The source's own clean-up is asking, and would wait for itself.
    if (this.closing) return true;
    if (!this.closed) this.wakeReaders();
    this.closed = this.closing = true;
    let isClosed = true;
    try {
      isClosed = this.reader?.close() !== false;
    } finally {
      this.closing = false;
      // Earlier callers wait for a wake that a closed source no longer gives.
      if (isClosed) this.wakeReaders();
      else this.waiting.add(asker);
    }
    return isClosed;
  }
}

/** Reads a shared pass. As a class and not closures, it fills a cache in 10 to 30% less time. */
export class SharedReader<Source extends SharedPass> implements Reader, Asker {
  constructor(
    protected readonly source: Source,
    readonly wake: () => void,
  ) {}

  read(): unknown {
    return this.source.read(this);
  }

  /** Gives up its turn, since an idle source would keep the reader's pass in memory. */
  close(): boolean {
    return this.source.waiting.delete(this) || true;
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
  /** Something that concerns every reader has happened since the source last woke. */
  private hasChanged = false;

  constructor(
    plan: Plan,
    private readonly method: string,
    private readonly items: Store,
  ) {
    super(plan);
  }

  /** Whether the source has given all its items. */
  get isComplete(): boolean {
    return this.ended && !this.failure;
  }

  /** The stored item at `offset`. An `offset` equal to the store's length reads one more. */
  at(offset: number, asker: Asker): unknown {
    if (offset < this.items.length) return this.items.at(offset);
    if (this.failure) throw this.failure.error;
    if (this.ended) return END;
    try {
      const item = this.read(asker);
      // The pass may have been closed before that read, or by a callback during it.
      if (item === END && this.closed) throw closedEarly(this.method);
      if (item === END || item === WAIT) return item;
      this.items.push(item);
      this.hasChanged = true;
      return item;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  override wakeReaders(): void {
    this.hasChanged = true;
    super.wakeReaders();
  }

  /** A source that filters or gathers wakes often with nothing to give, which one reader can find. */
  protected override wakeInTurn(): void {
    const hadChanged = this.hasChanged;
    this.hasChanged = false;
    if (!hadChanged) {
      const [first] = this.waiting;
      first?.wake();
      if (this.blocked && !this.hasChanged) return;
    }
    super.wakeInTurn();
  }

  protected override hasNews(): boolean {
    return true;
  }
}

export function closedEarly(method: string): Error {
  return new Error(
    `${method}(): close() was called before all items were read, so the rest are lost`,
  );
}
