import { ArrayReader } from '../engine/readers.js';
import { BY_INDEX, indexedPlan, type Indexed } from '../engine/shortcuts/indexed.js';
import type { Plan, Runtime } from '../plan/plan.js';
import { END, readerOf, type Reader } from '../plan/reader.js';

// An array's length is read by each pass, never before.

/** An array less some items at each end. */
class ArrayView implements Indexed {
  readonly whole = undefined;
  readonly note = BY_INDEX;

  constructor(
    private readonly items: ArrayLike<unknown>,
    private readonly droppedFirst: number,
    private readonly droppedLast: number,
    private readonly reversed: boolean,
  ) {}

  open(): Reader {
    const { items, droppedFirst, droppedLast, reversed } = this;
    if (!reversed && droppedLast === 0) {
      return new ArrayReader(items, Math.min(droppedFirst, items.length));
    }
    let remaining = this.count();
    const step = reversed ? -1 : 1;
    let index = (reversed ? droppedFirst + remaining - 1 : droppedFirst) - step;
    return readerOf(() => (remaining-- > 0 ? items[(index += step)] : END));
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
    return Math.max(0, this.items.length - this.droppedFirst - this.droppedLast);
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
    return this.whole.length;
  }
}

export function arrayPlan(runtime: Runtime, name: string, items: ArrayLike<unknown>): Plan {
  return indexedPlan(runtime, name, new WholeArray(items));
}

export function fromArray(runtime: Runtime, name: string, items: ArrayLike<unknown>): Plan {
  return runtime.settle(arrayPlan(runtime, name, items));
}
