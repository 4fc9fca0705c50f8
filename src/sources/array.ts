import { ArrayReader } from '../engine/readers.js';
import { BY_INDEX, indexedPlan, type Indexed } from '../engine/shortcuts/indexed.js';
import type { Plan, Runtime } from '../plan/plan.js';
import { END, type Reader } from '../plan/reader.js';

// An array's length is read by each pass, never before. An array-like's may be a string or a bigint.

/** Reads a view that counts from the array's end, which the first read fixes. */
class ViewReader implements Reader {
  private length = -1;
  private given = 0;

  constructor(private readonly view: ArrayView) {}

  read(): unknown {
    const { view } = this;
    if (this.length < 0) this.length = view.count();
    if (!(this.given < this.length)) return END;
    const offset = view.reversed ? this.length - ++this.given : this.given++;
    return view.items[view.droppedFirst + offset];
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
    if (reversed || droppedLast > 0) return new ViewReader(this);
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
