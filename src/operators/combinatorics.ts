import { ArrayReader, IteratorReader } from '../engine/readers.js';
import { DROP, Operator, type Verdict } from '../plan/operator.js';
import { sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { ReaderStack } from '../plan/reader-stack.js';
import { END, type Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { sourcesOf } from '../sources/iterable.js';
import { checkCount, checkFunction, checkNumber } from '../support/checks.js';
import { take } from './cutting.js';

class Rearrange extends Operator {
  private readonly items: unknown[] = [];

  constructor(private readonly arrange: (items: unknown[]) => Reader) {
    super();
  }

  accept(item: unknown): Verdict {
    this.items.push(item);
    return DROP;
  }

  override flush(): Reader {
    return this.arrange(this.items);
  }
}

function rearrange(plan: Plan, method: string, arrange: (items: unknown[]) => Reader): Plan {
  return plan.gather(method, { open: () => new Rearrange(arrange), note: 'holds every item' });
}

const isFraction = (value: number): boolean => value >= 0 && value < 1;

export function shuffle(plan: Plan, random: unknown): Plan {
  const draw = checkFunction('shuffle', 'random', random);
  const expected = 'a number from 0 up to, but not including, 1';
  return rearrange(plan, 'shuffle', (items) => {
    for (let last = items.length - 1; last > 0; last--) {
      const fraction = checkNumber('shuffle', 'the result of random', draw(), expected, isFraction);
      const chosen = Math.floor(fraction * (last + 1));
      [items[last], items[chosen]] = [items[chosen], items[last]];
    }
    return new ArrayReader(items);
  });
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
  return rearrange(
    k === 0 ? take(plan, 0) : plan,
    method,
    (items) => new IteratorReader(method, selections(items, k ?? items.length, ascending)),
  );
}

export function permutations(plan: Plan, k: unknown): Plan {
  const size = k === undefined ? k : checkCount('permutations', 'k', k);
  return select(plan, 'permutations', size, false);
}

export function combinations(plan: Plan, k: unknown): Plan {
  return select(plan, 'combinations', checkCount('combinations', 'k', k), true);
}

/** An odometer. Each source but the first is remembered as far as it has been read. */
class ProductReader extends ReaderStack implements Reader {
  private readonly seen = this.readers.map((): unknown[] => []);
  private readonly ended = this.readers.map(() => false);
  private readonly positions = this.readers.map(() => 0);
  private readonly row: unknown[] = [];
  /** The column to move on next. */
  private column = 0;

  read(): unknown {
    const { row, positions } = this;
    while (this.column < positions.length) {
      const item = this.next(this.column);
      if (item !== END) row[this.column++] = item;
      else if (this.column === 0 || this.seen[this.column].length === 0) return END;
      else positions[this.column--] = 0;
    }
    this.column--;
    return row.slice();
  }

  private next(column: number): unknown {
    if (column === 0) return this.readers[0].read();
    const seen = this.seen[column];
    if (this.positions[column] === seen.length) {
      const item = this.ended[column] ? END : this.readers[column].read();
      this.ended[column] = item === END;
      if (item === END) return END;
      seen.push(item);
    }
    return seen[this.positions[column]++];
  }
}

export function product(runtime: Runtime, sources: readonly unknown[]): Plan {
  const inputs = sourcesOf(runtime, 'product', sources);
  // As in Python, the product of no sources is one empty tuple.
  if (inputs.length === 0) return combinations(fromArray(runtime, 'product', []), 0);
  return sourcePlan(runtime, 'product', {
    open: (scope) => new ProductReader(inputs.map((input) => scope.open(input))),
    note: 'holds every source but the first',
    inputs,
  });
}
