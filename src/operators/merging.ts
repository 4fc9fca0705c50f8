import { Call } from '../plan/call.js';
import { Kind, type Plan, type Scope } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { sourcesOf } from '../sources/iterable.js';
import { withValue } from '../support/arrays.js';
import type { Pair } from '../support/values.js';
import {
  checkKeyFor,
  compareBy,
  keyOrComparator,
  naturalOrder,
  type Criterion,
} from './criteria.js';

class InterleaveReader extends ReaderStack implements Reader {
  private turn = 0;
  /**
   * How many have given an item in this round. They move up, since a `splice` for each that ends is
   * quadratic. That leaves ended readers and copies before `turn`, on which a further close does nothing.
   */
  private kept = 0;

  read(): unknown {
    for (const { readers } = this; readers.length > 0;) {
      if (this.turn >= readers.length) {
        if (this.kept < readers.length) readers.length = this.kept;
        this.turn = this.kept = 0;
        continue;
      }
      const reader = readers[this.turn];
      const item = reader.read();
      if (item === WAIT) return item;
      this.turn++;
      if (item === END) continue;
      readers[this.kept++] = reader;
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

/** Merges two sides of items, or of `[key, item]` pairs if the criterion has a key. */
class MergeReader extends ReaderStack implements Reader {
  /** What each side gave last: `END`, or `WAIT` until it has been read. */
  private readonly heads: unknown[] = [WAIT, WAIT];
  /** The head that was given last. Its pair serves again, so that an item costs no allocation. */
  private spare: unknown = undefined;

  constructor(
    sides: readonly Plan[],
    private readonly criterion: Criterion,
    scope: Scope,
  ) {
    super();
    const headOf = (item: unknown, key: unknown): unknown => {
      checkKeyFor(criterion, key);
      if (criterion.key === undefined) return item;
      const pair = (this.spare ?? [null, null]) as Pair;
      this.spare = undefined;
      pair[0] = key;
      return withValue(pair, item);
    };
    // In a stage of each side, a key is made and checked while a push source is giving the item.
    for (const side of sides) {
      this.readers.push(
        scope.pull(side.add(criterion.method, Kind.Key, headOf, criterion.key, Call.ItemOnly)),
      );
    }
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
    const item = partOf(criterion, (this.spare = heads[side]), 1);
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
  return plan.wrap(method, {
    open: (scope) => new MergeReader([plan, right], criterion, scope),
    inputs: [right],
  });
}
