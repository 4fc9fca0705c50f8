import { ArrayReader } from '../engine/readers.js';
import { isMarker } from '../engine/stage.js';
import { type Blueprint, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { checkSize } from '../support/checks.js';
import { withDisposal } from '../support/disposal.js';
import { spentSource } from '../support/errors.js';
import { Queue } from '../support/queue.js';
import { closedEarly, Recording, SharedPass, SharedReader } from './shared-pass.js';

/** Something that keeps a source open between passes. */
export interface Holder {
  /** As {@link Reader.close}. */
  close(asker: Scope): boolean;
}

export interface Shared extends Holder {
  readonly plan: Plan;
}

/** Gives `target` a `close` method, which is not enumerable since `target` may be an array. */
export function addClose<Output>(target: object, runtime: Runtime, holder: Holder): Output {
  const value = (): unknown =>
    runtime.complete((scope) => (holder.close(scope) ? undefined : WAIT));
  Object.defineProperty(target, 'close', { value, writable: true, configurable: true });
  return withDisposal(target as { close(): unknown }, runtime.dispose());
}

export function once(plan: Plan): Plan {
  let taken = false;
  return plan.wrap('once', {
    open(scope) {
      if (taken) return new ArrayReader([]);
      taken = true;
      return scope.open(plan);
    },
  });
}

export function finishOnce(plan: Plan): Shared {
  const pass = new SharedPass(plan);
  return {
    plan: plan.wrap('finishOnce', {
      open: (scope) => new SharedReader(pass, scope.wake),
    }),
    close: (asker) => pass.close(asker),
  };
}

/** The source that a `cache` makes. */
export interface Replay extends Blueprint<Reader> {
  /** The same source less its first `count` items. A pass visits none of those that are held. */
  skip(count: number): Replay;
}

class CacheReader extends SharedReader<Recording> {
  constructor(
    recording: Recording,
    wake: () => void,
    private position: number,
  ) {
    super(recording, wake);
  }

  override read(): unknown {
    const item = this.source.at(this.position, this);
    if (!isMarker(item)) this.position++;
    return item;
  }
}

export function cache(plan: Plan): Shared {
  const items: unknown[] = [];
  const recording = new Recording(plan, 'cache', items);
  const from = (start: number, note?: string): Replay => ({
    open: (scope) =>
      // A generated loop reads an array inline, up to nine times as fast.
      recording.isComplete
        ? new ArrayReader(items, Math.min(start, items.length))
        : new CacheReader(recording, scope.wake, start),
    count: () => (recording.isComplete ? Math.max(0, items.length - start) : NaN),
    note,
    skip: (count) => from(start + count),
  });
  return {
    plan: plan.wrap('cache', from(0, 'holds every item read')),
    close: (asker) => recording.close(asker),
  };
}

const STOPPED = Infinity;

class Tee implements Holder {
  readonly branches: Shared[];
  private readonly items = new Queue();
  /** How many items have left the queue. */
  private forgotten = 0;
  private readonly recording: Recording;
  /** The next position of each branch. */
  private readonly positions: number[];
  /** The last branch that was found to need the oldest item. Each search goes on from it. */
  private laggard = 0;

  constructor(plan: Plan, size: number) {
    this.recording = new Recording(plan, 'tee', this.items);
    this.positions = new Array<number>(size).fill(0);
    this.branches = this.positions.map((_, branch) => this.branch(plan, branch));
  }

  close(asker: Scope): boolean {
    this.positions.fill(STOPPED);
    this.move(0, STOPPED);
    return this.recording.close(asker);
  }

  private branch(plan: Plan, branch: number): Shared {
    let taken = false;
    const close = (asker: Scope): boolean => {
      // If this branch has a read waiting, that has to fail.
      if (this.positions[branch] !== STOPPED) this.recording.line?.wakeAll();
      return this.move(branch, STOPPED) !== STOPPED || this.recording.close(asker);
    };
    const open = (scope: Scope): Reader => {
      if (taken) throw spentSource('tee');
      taken = true;
      return { read: () => this.read(branch, scope), close: () => close(scope) };
    };
    return { plan: plan.wrap('tee', { open, note: 'holds the gap between its readers' }), close };
  }

  private read(branch: number, asker: Scope): unknown {
    const position = this.positions[branch];
    if (position === STOPPED) throw closedEarly('tee');
    const item = this.recording.at(position - this.forgotten, asker);
    if (!isMarker(item)) this.move(branch, position + 1);
    return item;
  }

  /** Returns the position of the slowest branch. */
  private move(branch: number, position: number): number {
    const { positions } = this;
    let slowest = (positions[branch] = position);
    for (let seen = 0; seen < positions.length; seen++) {
      slowest = Math.min(slowest, positions[this.laggard]);
      if (slowest <= this.forgotten) break;
      if (++this.laggard === positions.length) this.laggard = 0;
    }
    for (; this.forgotten < slowest && this.items.length > 0; this.forgotten++) this.items.shift();
    return slowest;
  }
}

export function tee(plan: Plan, size: unknown): Holder & { readonly branches: Shared[] } {
  return new Tee(plan, checkSize('tee', 'size', size));
}
