import { Call } from '../plan/call.js';
import { HIDDEN, Kind, type Plan } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { sourcesOf } from '../sources/iterable.js';
import { checkSortKey } from '../support/ordering.js';
import type { Pair } from '../support/values.js';
import { compareBy, keyOrComparator, naturalOrder, type Criterion } from './criteria.js';
import { keyBy } from './pairs.js';

class InterleaveReader extends ReaderStack implements Reader {
  private turn = 0;

  read(): unknown {
    for (const { readers } = this; readers.length > 0; readers.splice(this.turn, 1)) {
      this.turn %= readers.length;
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

/** Merges two readers of `[key, item]` pairs. */
class MergeReader extends ReaderStack implements Reader {
  /** The next pair of each side: `END`, or `WAIT` until it has been read. */
  private readonly heads: unknown[] = [WAIT, WAIT];

  constructor(
    sides: Reader[],
    private readonly criterion: Criterion,
  ) {
    super(sides);
  }

  read(): unknown {
    const { heads, readers } = this;
    if (heads[0] === WAIT && (heads[0] = readers[0].read()) === WAIT) return WAIT;
    if (heads[1] === WAIT && (heads[1] = readers[1].read()) === WAIT) return WAIT;
    const left = heads[0] as Pair | typeof END;
    const right = heads[1] as Pair | typeof END;
    if (left === END && right === END) return END;
    const takesRight =
      left === END || (right !== END && compareBy(this.criterion, left[0], right[0]) > 0);
    const side = takesRight ? 1 : 0;
    const item = (heads[side] as Pair)[1];
    heads[side] = WAIT;
    return item;
  }
}

export function mergeSorted(plan: Plan, other: unknown, by: unknown, direction: unknown): Plan {
  const method = 'mergeSorted';
  const right = plan.runtime.source(method, 'other', other);
  const criterion =
    by === undefined ? naturalOrder(method, direction) : keyOrComparator(method, by, direction);
  const checked = (pair: Pair): Pair => {
    if (!criterion.comparator) checkSortKey(method, pair[0]);
    return pair;
  };
  const keyed = (side: Plan): Plan =>
    (criterion.key
      ? keyBy(side, method, 'by', criterion.key, Call.ItemOnly)
      : side.add(HIDDEN, Kind.Map, undefined, (item: unknown) => [item, item])
    ).add(HIDDEN, Kind.Map, undefined, checked);
  const sides = [keyed(plan), keyed(right)];
  return plan.wrap(method, {
    open: (scope) =>
      new MergeReader(
        sides.map((side) => scope.open(side)),
        criterion,
      ),
    inputs: [right],
  });
}
