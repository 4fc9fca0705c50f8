import { Call } from '../plan/call.js';
import { HIDDEN, Kind, type Plan } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { sourcesOf } from '../sources/iterable.js';
import type { Pair } from '../support/values.js';
import {
  checkKeyFor,
  compareBy,
  keyOrComparator,
  naturalOrder,
  type Criterion,
} from './criteria.js';
import { withKey } from './pairs.js';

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
    open: (scope) => new InterleaveReader([plan, ...inputs].map((input) => scope.pull(input))),
    inputs,
  });
}

/** Merges two readers of items, or of `[key, item]` pairs if the criterion has a key. */
class MergeReader extends ReaderStack implements Reader {
  /** What each side gave last: `END`, or `WAIT` until it has been read. */
  private readonly heads: unknown[] = [WAIT, WAIT];

  constructor(
    sides: Reader[],
    private readonly criterion: Criterion,
  ) {
    super(sides);
  }

  read(): unknown {
    const { heads, readers, criterion } = this;
    if (heads[0] === WAIT && (heads[0] = readers[0].read()) === WAIT) return WAIT;
    if (heads[1] === WAIT && (heads[1] = readers[1].read()) === WAIT) return WAIT;
    const left = heads[0];
    const right = heads[1];
    if (left === END && right === END) return END;
    const takesRight =
      left === END ||
      (right !== END &&
        compareBy(criterion, partOf(criterion, left, 0), partOf(criterion, right, 0)) > 0);
    const side = takesRight ? 1 : 0;
    const item = partOf(criterion, heads[side], 1);
    heads[side] = WAIT;
    return item;
  }
}

/** Without a key function an item is its own key, and needs no pair. */
const partOf = (criterion: Criterion, head: unknown, part: 0 | 1): unknown =>
  criterion.key ? (head as Pair)[part] : head;

export function mergeSorted(plan: Plan, other: unknown, by: unknown, direction: unknown): Plan {
  const method = 'mergeSorted';
  const right = plan.runtime.source(method, 'other', other);
  const criterion =
    by === undefined ? naturalOrder(method, direction) : keyOrComparator(method, by, direction);
  const checked = (head: unknown): unknown => {
    checkKeyFor(criterion, partOf(criterion, head, 0));
    return head;
  };
  // In stages of each side, a key is made and checked while a push source is giving the item.
  const sides = [plan, right]
    .map((side) =>
      criterion.key ? side.add(method, Kind.Key, withKey, criterion.key, Call.ItemOnly) : side,
    )
    .map((side) => side.add(HIDDEN, Kind.Map, undefined, checked));
  return plan.wrap(method, {
    open: (scope) =>
      new MergeReader(
        sides.map((side) => scope.pull(side)),
        criterion,
      ),
    inputs: [right],
  });
}
