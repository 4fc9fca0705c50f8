import { isMarker } from '../engine/stage.js';
import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, type Plan, type Runtime } from '../plan/plan.js';
import { END, readerOf, WAIT, type Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { sourcesOf } from '../sources/iterable.js';
import { blankArray, withValue } from '../support/arrays.js';
import { checkFunction } from '../support/checks.js';
import type { Pair } from '../support/values.js';
import { keys } from './pairs.js';
import { map } from './transforming.js';

/** What stands in for the items of a side that has ended. */
interface Padding {
  readonly fill: unknown;
}

class Zip extends Operator {
  protected partner: unknown = undefined;
  private rightEnded = false;

  constructor(
    private readonly right: Reader,
    private readonly padding: Padding | undefined,
    /** Where the partner goes in each result. */
    protected readonly column = 1,
  ) {
    super();
  }

  accept(): Verdict {
    let partner = this.rightEnded ? END : this.right.read();
    if (isMarker(partner)) {
      if (partner === WAIT) return Verdict.Retry;
      if (this.padding === undefined) return Verdict.Stop;
      this.rightEnded = true;
      partner = this.padding.fill;
    }
    this.partner = partner;
    return Verdict.Emit;
  }

  override output(item: unknown): unknown {
    return withValue([item, null], this.partner);
  }

  override flush(): Reader | undefined {
    const { padding, column } = this;
    if (padding === undefined || this.rightEnded) return undefined;
    return readerOf(() => {
      const partner = this.right.read();
      if (isMarker(partner)) return partner;
      return [...new Array<unknown>(column).fill(padding.fill), partner];
    });
  }

  override close(): boolean {
    return this.right.close();
  }
}

/** Fills in a row that it is given. If `Zip` did this too, V8 could not keep its pairs off the heap. */
class ZipRow extends Zip {
  override output(row: unknown[]): unknown {
    row[this.column] = this.partner;
    return row;
  }
}

function addColumn(
  plan: Plan,
  name: string,
  right: Plan,
  padding?: Padding,
  column?: number,
): Plan {
  return plan.stream(name, {
    open: (scope) => new (column ? ZipRow : Zip)(scope.pull(right), padding, column),
    inputs: [right],
    stops: !padding,
  });
}

export function zip(plan: Plan, method: string, other: unknown, padding?: Padding): Plan {
  return addColumn(plan, method, plan.runtime.source(method, 'other', other), padding);
}

export function zipAll(
  runtime: Runtime,
  method: string,
  sources: readonly unknown[],
  padding?: Padding,
): Plan {
  const [first, ...others] = sourcesOf(runtime, method, sources);
  if (!first) return fromArray(runtime, method, []);
  if (others.length === 1) return addColumn(first, method, others[0], padding);
  // A row that grows gets room for 16 more items, which makes a zip take half as long again.
  const startRow = (item: unknown): unknown => {
    const row = blankArray(sources.length);
    row[0] = item;
    return row;
  };
  return others.reduce(
    (rows, right, index) => addColumn(rows, method, right, padding, index + 1),
    first.add(others.length > 0 ? HIDDEN : method, Kind.Map, undefined, startRow),
  );
}

export function zipWith(plan: Plan, other: unknown, fn: unknown): Plan {
  const pairs = zip(plan, 'zipWith', other);
  return map(pairs, checkFunction('zipWith', 'fn', fn), Call.Pair, HIDDEN);
}

export function compress(plan: Plan, other: unknown): Plan {
  const isSelected = (pair: Pair): boolean => Boolean(pair[1]);
  return keys(zip(plan, 'compress', other).add(HIDDEN, Kind.Filter, undefined, isSelected), HIDDEN);
}
