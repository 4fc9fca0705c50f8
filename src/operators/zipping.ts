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

/** A row that grows gets room for 16 more items, which makes a zip take half as long again. */
function rowOf(item: unknown, width: number): unknown[] {
  const row = blankArray(width);
  for (let column = 0; column < width; column++) row[column] = item;
  return row;
}

class Zip extends Operator {
  protected partner: unknown = undefined;
  private rightEnded = false;

  constructor(
    private readonly right: Reader,
    private readonly padding: Padding | undefined,
    /** The length of each item, and where the partner goes in it, if the items are rows. */
    private readonly width: number | undefined,
    protected readonly column: number | undefined,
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
    const { padding, width } = this;
    if (padding === undefined || this.rightEnded) return undefined;
    return readerOf(() => {
      if (isMarker((this.partner = this.right.read()))) return this.partner;
      return this.output(width ? rowOf(padding.fill, width) : padding.fill);
    });
  }

  override close(): boolean {
    return this.right.close();
  }
}

/** Fills in a row that it is given. If `Zip` did this too, V8 could not keep its pairs off the heap. */
class ZipRow extends Zip {
  override output(row: unknown[]): unknown {
    row[this.column!] = this.partner;
    return row;
  }
}

function addColumn(
  plan: Plan,
  name: string,
  right: Plan,
  padding?: Padding,
  width?: number,
  column?: number,
): Plan {
  return plan.operate(name, {
    open: (scope) => new (column ? ZipRow : Zip)(scope.pull(right), padding, width, column),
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
  const width = sources.length;
  return others.reduce(
    (rows, right, index) => addColumn(rows, method, right, padding, width, index + 1),
    first.add(others.length > 0 ? HIDDEN : method, Kind.Map, undefined, (item: unknown) =>
      rowOf(item, width),
    ),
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
