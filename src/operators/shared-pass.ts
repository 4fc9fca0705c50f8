import type { Plan, Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import type { Failure } from '../support/values.js';

/** Whoever is to be told when a read that had to wait is worth repeating. */
type Asker = Pick<Scope, 'wake'>;

/** One pass that outlives the passes that read from it. */
export class SharedPass {
  closed = false;
  protected ended = false;
  private closing = false;
  private reader: Reader | undefined = undefined;
  /** In arrival order, so that readers take turns. */
  private readonly waiting = new Set<Asker>();
  private readonly scope: Scope;
  /** The source has given `WAIT` since it last woke. */
  private blocked = false;
  /** Something that concerns every waiting reader has happened since the source last woke. */
  protected hasNews = false;

  constructor(private readonly plan: Plan) {
    this.scope = plan.runtime.scope(() => {
      const hadNews = this.hasNews;
      this.blocked = this.hasNews = false;
      let due = this.waiting.size;
      for (const asker of this.waiting) {
        // Waking readers that can get nowhere would multiply the cost of the source by their number.
        if (due-- === 0 || (this.blocked && !hadNews && !this.hasNews)) break;
        this.waiting.delete(asker);
        asker.wake();
      }
    });
  }

  /** A reader that gives up its turn when it closes, since an idle source would keep its pass. */
  join({ wake }: Scope, read: (asker: Asker) => unknown): Reader {
    const asker = { wake };
    return { read: () => read(asker), close: () => this.waiting.delete(asker) || true };
  }

  read(asker: Asker): unknown {
    if (this.closed || this.ended) return END;
    const item = (this.reader ??= this.scope.open(this.plan)).read();
    this.blocked = item === WAIT;
    if (this.blocked) this.waiting.add(asker);
    // An array would go on if it grew.
    else if (item === END) this.ended = true;
    return item;
  }

  /** Lets a waiting reader find out that it has been closed. */
  wakeReaders(): void {
    this.hasNews = true;
    this.scope.wakeSoon();
  }

  /** As {@link Reader.close}. */
  close(asker: Scope): boolean {
    // The source's own clean-up is asking, and would wait for itself.
    if (this.closing) return true;
    if (!this.closed) this.wakeReaders();
    this.closed = this.closing = true;
    try {
      if (this.reader?.close() !== false) return true;
    } finally {
      this.closing = false;
    }
    this.waiting.add(asker);
    return false;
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
      this.hasNews = true;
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
