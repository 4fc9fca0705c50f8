import type { Plan } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { sourcesOf } from '../sources/iterable.js';
import { refusePromise } from '../support/errors.js';
import type { Callback } from '../support/values.js';
import {
  checkKeyFor,
  compareBy,
  keyOrComparator,
  naturalOrder,
  type Criterion,
} from './criteria.js';

class InterleaveReader extends ReaderStack implements Reader {
  private turn = 0;

  read(): unknown {
    for (const { readers } = this; readers.length > 0; readers.splice(this.turn, 1)) {
      if (this.turn >= readers.length) this.turn = 0;
      const item = readers[this.turn].read();
      if (item === END) continue;
      if (item !== WAIT) this.turn++;
      return item;
    }
    return END;
  }
}

export function interleave(plan: Plan, others: readonly unknown[]): Plan {
  const inputs = sourcesOf(plan.runtime, 'interleave', others);
  return plan.wrap('interleave', {
    open: (scope) => new InterleaveReader([plan, ...inputs].map((input) => scope.open(input))),
    inputs,
  });
}

class MergeReader extends ReaderStack implements Reader {
  /** The next item of each side: `END`, or `WAIT` until it has been read. */
  private readonly items: unknown[] = [WAIT, WAIT];
  /** The key of each, or `WAIT` until it is known. */
  private readonly keys: unknown[] = [WAIT, WAIT];

  constructor(
    sides: Reader[],
    private readonly criterion: Criterion,
    private readonly keyOf: Callback | undefined,
  ) {
    super(sides);
  }

  read(): unknown {
    const { items, keys, criterion, keyOf } = this;
    for (let side = 0; side < 2; side++) {
      if (keys[side] !== WAIT) continue;
      const item = items[side] === WAIT ? (items[side] = this.readers[side].read()) : items[side];
      if (item === WAIT) return WAIT;
      if (item === END) continue;
      const key = keyOf ? refusePromise(criterion.method, keyOf(item)) : item;
      if (key === WAIT) return WAIT;
      keys[side] = checkKeyFor(criterion, key);
    }
    const takesRight =
      items[0] === END || (items[1] !== END && compareBy(criterion, keys[0], keys[1]) > 0);
    const side = takesRight ? 1 : 0;
    const item = items[side];
    if (item !== END) items[side] = keys[side] = WAIT;
    return item;
  }
}

export function mergeSorted(plan: Plan, other: unknown, by: unknown, direction: unknown): Plan {
  const method = 'mergeSorted';
  const right = plan.runtime.source(method, 'other', other);
  const criterion =
    by === undefined ? naturalOrder(method, direction) : keyOrComparator(method, by, direction);
  return plan.wrap(method, {
    open: (scope) =>
      new MergeReader(
        [scope.open(plan), scope.open(right)],
        criterion,
        criterion.key && scope.resumable(criterion.key),
      ),
    inputs: [right],
  });
}
