import { ArrayReader } from '../engine/readers.js';
import { BY_INDEX, indexedPlan, type Indexed } from '../engine/shortcuts/indexed.js';
import type { Plan, Runtime } from '../plan/plan.js';
import { END, type Reader } from '../plan/reader.js';

// An array's length is read by each pass, never before. An array-like's may be a string or a bigint.

/** Reads a view that counts from the array's end, which the first read fixes. */
class ViewReader implements Reader {
  private length = -1;
  private given = 0;
  /** Of the last item given. With this and `items` at hand, a read takes a fifth less time. */
  private index = 0;

  constructor(
    private readonly view: ArrayView,
    private readonly items: ArrayLike<unknown>,
    private readonly step: number,
  ) {}

  read(): unknown {
    if (!(this.given < this.length || this.starts())) return END;
    this.given++;
    return this.items[(this.index += this.step)];
  }

  /** Fixes the view's ends if this is the first read, and says whether that found an item. */
  private starts(): boolean {
    if (this.length !== -1) return false;
    const { view } = this;
    this.length = view.count();
    this.index = view.droppedFirst + (view.reversed ? this.length : -1);
    return this.length > 0;
  }

  close(): boolean {
    return true;
  }
}

/** An array less some items at each end. */
class ArrayView implements Indexed {
  readonly whole = undefined;
  readonly note = BY_INDEX;

  constructor(
    readonly items: ArrayLike<unknown>,
    readonly droppedFirst: number,
    private readonly droppedLast: number,
    readonly reversed: boolean,
  ) {}

  open(): Reader {
    const { items, droppedFirst, droppedLast, reversed } = this;
    if (reversed || droppedLast > 0) return new ViewReader(this, items, reversed ? -1 : 1);
    return new ArrayReader(items, Math.min(droppedFirst, Number(items.length)));
  }

  skip(count: number): Indexed {
    const { items, droppedFirst, droppedLast, reversed } = this;
    return reversed
      ? new ArrayView(items, droppedFirst, droppedLast + count, true)
      : new ArrayView(items, droppedFirst + count, droppedLast, false);
  }

  reverse(): Indexed {
    return new ArrayView(this.items, this.droppedFirst, this.droppedLast, !this.reversed);
  }

  count(): number {
    return Math.max(0, Number(this.items.length) - this.droppedFirst - this.droppedLast);
  }
}

/** The commonest source, in as little code as V8 will inline. */
class WholeArray implements Indexed {
  constructor(readonly whole: ArrayLike<unknown>) {}

  get note(): string {
    return 'an array';
  }

  open(): Reader {
    return new ArrayReader(this.whole, 0);
  }

  skip(count: number): Indexed {
    return new ArrayView(this.whole, count, 0, false);
  }

  reverse(): Indexed {
    return new ArrayView(this.whole, 0, 0, true);
  }

  count(): number {
    return Number(this.whole.length);
  }
}

export function arrayPlan(runtime: Runtime, name: string, items: ArrayLike<unknown>): Plan {
  return indexedPlan(runtime, name, new WholeArray(items));
}

export function fromArray(runtime: Runtime, name: string, items: ArrayLike<unknown>): Plan {
  return runtime.settle(arrayPlan(runtime, name, items));
}
