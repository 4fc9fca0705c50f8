import { ArrayReader, IteratorReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, readerOf, type Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { sourcesOf } from '../sources/iterable.js';
import { blankArray, MOST_MADE_AT_ONCE } from '../support/arrays.js';
import { checkCount, checkFunction, checkNumber } from '../support/checks.js';
import { rearranging, take } from './cutting.js';

const isFraction = (value: number): boolean => value >= 0 && value < 1;

export function shuffle(plan: Plan, random: unknown): Plan {
  const draw = checkFunction('shuffle', 'random', random);
  const expected = 'a number from 0 up to, but not including, 1';
  const shuffled = (items: unknown[]): Reader => {
    for (let last = items.length - 1; last > 0; last--) {
      const fraction = checkNumber('shuffle', 'the result of random', draw(), expected, isFraction);
      const chosen = Math.floor(fraction * (last + 1));
      [items[last], items[chosen]] = [items[chosen], items[last]];
    }
    return new ArrayReader(items);
  };
  return plan.gather('shuffle', rearranging(shuffled));
}

/** Every choice of `k` different positions, in lexicographic order; `ascending` ones only, if set. */
function* selections(items: unknown[], k: number, ascending: boolean): Generator<unknown[]> {
  if (k > items.length) return;
  const chosen: number[] = [];
  const used = new Uint8Array(items.length);
  for (let candidate = 0; ;) {
    // An ascending choice must leave room for the positions after it.
    const bound = ascending ? items.length - k + chosen.length : items.length - 1;
    while (used[candidate]) candidate++;
    if (chosen.length < k && candidate <= bound) {
      used[candidate] = 1;
      chosen.push(candidate);
      if (!ascending) candidate = 0;
      continue;
    }
    if (chosen.length === k) yield chosen.map((position) => items[position]);
    if (chosen.length === 0) return;
    candidate = chosen.pop()!;
    used[candidate++] = 0;
  }
}

/** `k` is `undefined` for all the items. */
function select(plan: Plan, method: string, k: number | undefined, ascending: boolean): Plan {
  return (k === 0 ? take(plan, 0) : plan).gather(
    method,
    rearranging(
      (items) => new IteratorReader(method, selections(items, k ?? items.length, ascending)),
    ),
  );
}

export function permutations(plan: Plan, k: unknown): Plan {
  const size = k === undefined ? k : checkCount('permutations', 'k', k);
  return select(plan, 'permutations', size, false);
}

export function combinations(plan: Plan, k: unknown): Plan {
  return select(plan, 'combinations', checkCount('combinations', 'k', k), true);
}

/** Spreading the row would allocate room for 16 more items, and take three times as long. */
function appended(row: readonly unknown[], item: unknown): unknown[] {
  const longer = blankArray(row.length + 1);
  for (let index = 0; index < row.length; index++) longer[index] = row[index];
  longer[row.length] = item;
  return longer;
}

/** Extends each row with every item of another source, which it remembers as far as it has read. */
class Cross extends Operator {
  private readonly seen: unknown[] = [];
  private ended = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly other: Reader,
  ) {
    super();
  }

  accept(): Verdict {
    return this.at(0) === END ? Verdict.Stop : Verdict.Emit;
  }

  override output(row: unknown[]): unknown {
    const extend = (item: unknown): unknown => (item === END ? END : appended(row, item));
    if (this.ended && this.seen.length <= MOST_MADE_AT_ONCE) return this.seen.map(extend);
    let index = 0;
    return sourcePlan(this.runtime, HIDDEN, {
      open: () => readerOf(() => extend(this.at(index++))),
    });
  }

  override close(): boolean {
    return this.other.close();
  }

  private at(index: number): unknown {
    if (index < this.seen.length) return this.seen[index];
    const item = this.other.read();
    if (item === END) this.ended = true;
    else this.seen.push(item);
    return item;
  }
}

export function product(runtime: Runtime, sources: readonly unknown[]): Plan {
  const [first, ...others] = sourcesOf(runtime, 'product', sources);
  // As in Python, the product of no sources is one empty tuple.
  if (!first) return fromArray(runtime, 'product', [0]).add(HIDDEN, Kind.Map, undefined, () => []);
  return others.reduce(
    (rows, other) =>
      rows
        .operate('product', {
          open: (scope) => new Cross(runtime, scope.open(other)),
          note: 'holds all of the other source',
          inputs: [other],
        })
        .add(HIDDEN, Kind.Expand),
    first.add(HIDDEN, Kind.Map, undefined, (item: unknown) => [item]),
  );
}
