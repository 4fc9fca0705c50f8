import { ArrayReader } from '../engine/readers.js';
import { BY_INDEX, Indexed } from '../engine/shortcuts/indexed.js';
import { sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, readerOf, type Reader } from '../plan/reader.js';

/** An array less some items at each end. Its length is read by each pass, never before. */
class ArrayView extends Indexed {
  constructor(
    private readonly items: ArrayLike<unknown>,
    private readonly droppedFirst: number,
    private readonly droppedLast: number,
    private readonly reversed: boolean,
    readonly note: string,
  ) {
    super();
  }

  open(): Reader {
    const { items, droppedFirst, droppedLast, reversed } = this;
    if (!reversed && droppedLast === 0) {
      return new ArrayReader(items, droppedFirst && Math.min(droppedFirst, items.length));
    }
    let remaining = this.count();
    const step = reversed ? -1 : 1;
    let index = (reversed ? droppedFirst + remaining - 1 : droppedFirst) - step;
    return readerOf(() => (remaining-- > 0 ? items[(index += step)] : END));
  }

  skip(count: number): Indexed {
    const { items, droppedFirst, droppedLast, reversed } = this;
    return reversed
      ? new ArrayView(items, droppedFirst, droppedLast + count, true, BY_INDEX)
      : new ArrayView(items, droppedFirst + count, droppedLast, false, BY_INDEX);
  }

  reverse(): Indexed {
    return new ArrayView(this.items, this.droppedFirst, this.droppedLast, !this.reversed, BY_INDEX);
  }

  count(): number {
    return Math.max(0, this.items.length - this.droppedFirst - this.droppedLast);
  }
}

export function fromArray(runtime: Runtime, name: string, items: ArrayLike<unknown>): Plan {
  return runtime.settle(sourcePlan(runtime, name, new ArrayView(items, 0, 0, false, 'an array')));
}
