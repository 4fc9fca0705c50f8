import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { blankArray, withValue } from '../support/arrays.js';
import { checkFunction, checkSize } from '../support/checks.js';
import { itemCount } from '../support/describe.js';
import { sameKey, snapshotKey } from '../support/keys.js';
import { Queue } from '../support/queue.js';

const MOST_CHUNK_ROOM = 1024;

class Chunk extends Operator {
  private items: unknown[] = [];
  private count = 0;

  constructor(private readonly size: number) {
    super();
  }

  accept(item: unknown): Verdict {
    this.items[this.count++] = item;
    return this.count === this.size ? Verdict.Emit : Verdict.Drop;
  }

  override output(): unknown {
    const full = this.items;
    // Growing each chunk from nothing takes twice as long.
    this.items = blankArray(Math.min(this.size, MOST_CHUNK_ROOM));
    this.count = 0;
    return full;
  }

  override flush(): Reader | undefined {
    return this.count > 0 ? new ArrayReader([this.items.slice(0, this.count)]) : undefined;
  }
}

export function chunk(plan: Plan, size: unknown): Plan {
  const length = checkSize('chunk', 'size', size);
  return plan.operate('chunk', {
    open: () => new Chunk(length),
    note: `holds ${itemCount(length)}`,
  });
}

class Window extends Operator {
  private readonly recent = new Queue();
  /** How many more items complete the next window. */
  private due: number;

  constructor(
    private readonly size: number,
    private readonly step: number,
  ) {
    super();
    this.due = size;
  }

  accept(item: unknown): Verdict {
    if (this.recent.length === this.size) this.recent.shift();
    this.recent.push(item);
    if (--this.due > 0) return Verdict.Drop;
    this.due = this.step;
    return Verdict.Emit;
  }

  override output(): unknown {
    return this.recent.toArray();
  }
}

export function window(plan: Plan, size: unknown, step: unknown): Plan {
  const length = checkSize('window', 'size', size);
  const stride = checkSize('window', 'step', step);
  return plan.operate('window', {
    open: () => new Window(length, stride),
    note: `holds ${itemCount(length)}`,
  });
}

/** As a window of two, in as little as a fifth of the time: V8 can keep its pairs off the heap. */
class Pairwise extends Operator {
  private previous: unknown = undefined;

  accept(item: unknown, _: unknown, index: number): Verdict {
    if (index > 0) return Verdict.Emit;
    this.previous = item;
    return Verdict.Drop;
  }

  override output(item: unknown): unknown {
    return withValue([this.previous, null], (this.previous = item));
  }
}

export function pairwise(plan: Plan): Plan {
  return plan.operate('pairwise', { open: () => new Pairwise(), note: `holds ${itemCount(2)}` });
}

class Runs extends Operator {
  private run: [unknown, unknown[]] | undefined = undefined;
  private key: unknown = undefined;
  private finished: unknown = undefined;

  accept(item: unknown, key: unknown): Verdict {
    const { run } = this;
    if (run !== undefined && sameKey(key, this.key)) {
      run[1].push(item);
      return Verdict.Drop;
    }
    this.finished = run;
    this.key = snapshotKey(key);
    this.run = [key, [item]];
    return run === undefined ? Verdict.Drop : Verdict.Emit;
  }

  override output(): unknown {
    return this.finished;
  }

  override flush(): Reader | undefined {
    return this.run && new ArrayReader([this.run]);
  }
}

export function chunkBy(plan: Plan, key: unknown): Plan {
  const keyOf = checkFunction('chunkBy', 'key', key);
  return plan.operate('chunkBy', { open: () => new Runs(), note: 'holds one run' }, keyOf);
}
