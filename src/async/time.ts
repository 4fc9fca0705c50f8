import { chunk as chunkBySize } from '../operators/windowing.js';
import { nest } from '../plan/nesting.js';
import { Operator, Verdict } from '../plan/operator.js';
import type { Plan, Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { checkOptions, checkSize } from '../support/checks.js';
import { itemCount } from '../support/describe.js';
import { Queue } from '../support/queue.js';
import { Feed } from './feed.js';
import { checkDuration, Timer } from './timer.js';
import type { ChunkOptions } from './types.js';

class TimedChunkReader implements Reader {
  private readonly feed: Feed;
  /** Runs from when the first item of a chunk arrives. */
  private timer: Timer | undefined = undefined;
  /** Whether the wait was over before the chunk was asked for. */
  private isOverdue = false;
  /** An item that comes before this time only just missed an overdue chunk. */
  private nearMissUntil = 0;

  constructor(
    plan: Plan,
    private readonly size: number,
    private readonly maxWaitMs: number,
    private readonly scope: Scope,
  ) {
    this.feed = new Feed(
      (inner) => inner.open(plan),
      () => {
        if (this.feed.wanted > 0) this.#startTimer();
        scope.wake();
      },
      scope,
    );
  }

  read(): unknown {
    const { feed } = this;
    const { items } = feed;
    if (feed.wanted < this.size) this.#beginChunk();
    feed.fill(this.size);
    if (items.length === 0 || feed.failure) return feed.whenEmpty();
    const isFull = items.length === this.size;
    if (!isFull && !feed.ended && !this.timer?.expired) {
      this.#startTimer();
      return WAIT;
    }
    this.#stopTimer();
    // Only the read in flight goes on, and its item starts the next chunk.
    feed.wanted = isFull ? 0 : 1;
    this.nearMissUntil = this.isOverdue ? performance.now() + this.maxWaitMs : 0;
    return Array.from({ length: items.length }, () => items.shift());
  }

  close(): boolean {
    this.#stopTimer();
    return this.feed.close();
  }

  #beginChunk(): void {
    const timer = this.timer;
    this.isOverdue = timer?.expired === true;
    // Without a new wait, each chunk of a slow consumer would be overdue and hold one item.
    if (this.isOverdue && timer!.startedAt < this.nearMissUntil) this.#stopTimer();
  }

  #startTimer(): void {
    if (this.feed.items.length > 0) this.timer ??= new Timer(this.maxWaitMs, this.scope.wake);
  }

  #stopTimer(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }
}

export function chunk(plan: Plan, size: unknown, options: ChunkOptions = {}): Plan {
  const length = checkSize('chunk', 'size', size);
  const { maxWaitMs = Infinity } = checkOptions('chunk', options);
  if (checkDuration('chunk', 'maxWaitMs', maxWaitMs) === Infinity) return chunkBySize(plan, size);
  return nest(plan, 'chunk', {
    open: (scope) => new TimedChunkReader(plan, length, maxWaitMs, scope),
    note: `holds ${itemCount(length)} for ${maxWaitMs} ms at most`,
  });
}

/** A sliding window: each item passed on takes a slot for `perMs`. No clock can jump under it. */
class RateLimit extends Operator {
  private readonly slots = new Queue<Timer>();

  constructor(
    private readonly size: number,
    private readonly perMs: number,
    private readonly scope: Scope,
  ) {
    super();
  }

  accept(): Verdict {
    const { slots } = this;
    while (slots.length > 0 && slots.at(0).expired) slots.shift();
    if (slots.length === this.size) return Verdict.Retry;
    slots.push(new Timer(this.perMs, this.scope.wake));
    return Verdict.Keep;
  }

  override close(): boolean {
    while (this.slots.length > 0) this.slots.shift().cancel();
    return true;
  }
}

export function rateLimit(plan: Plan, size: unknown, perMs: unknown): Plan {
  const most = checkSize('rateLimit', 'size', size);
  const period = checkDuration('rateLimit', 'perMs', perMs);
  return plan.operate('rateLimit', {
    open: (scope) => new RateLimit(most, period, scope),
    note: `${most} in ${period} ms`,
  });
}

function withDeadline(plan: Plan, ms: number, scope: Scope): Reader {
  let timer: Timer | undefined;
  const stopTimer = (): void => {
    timer?.cancel();
    timer = undefined;
  };
  const onAnswer = (): void => {
    stopTimer();
    scope.wake();
  };
  // A feed sees the answer arrive even if, behind a cache, nobody is left to ask for it.
  const feed = new Feed((inner) => inner.open(plan), onAnswer, scope);
  return {
    read() {
      feed.fill(1);
      if (feed.items.length > 0) {
        feed.wanted = 0;
        return feed.items.shift();
      }
      if (!feed.ended && (timer ??= new Timer(ms, scope.wake)).expired) throw timeoutError(ms);
      return feed.whenEmpty();
    },
    close() {
      stopTimer();
      return feed.close();
    },
  };
}

function timeoutError(ms: number): Error {
  const error = new Error(`timeout(): a read took longer than ${ms} ms`);
  error.name = 'TimeoutError';
  return error;
}

export function timeout(plan: Plan, ms: unknown): Plan {
  const limit = checkDuration('timeout', 'ms', ms);
  if (limit === Infinity) return plan;
  return nest(plan, 'timeout', {
    open: (scope) => withDeadline(plan, limit, scope),
    note: `${limit} ms for each read`,
  });
}
