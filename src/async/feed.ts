import { isMarker } from '../engine/stage.js';
import { nest } from '../plan/nesting.js';
import type { Plan, Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { checkSize } from '../support/checks.js';
import { itemCount } from '../support/describe.js';
import { Queue } from '../support/queue.js';
import type { Failure } from '../support/values.js';
import { AsyncScope } from './runtime.js';

/** Reads a source into a queue, and goes on doing so while its owner is not being read. */
export class Feed {
  readonly items = new Queue();
  /** Whether the source ended or failed by itself. */
  ended = false;
  failure: Failure | undefined = undefined;
  /** How many items to have in the queue. */
  wanted = 0;
  private readonly reader: Reader;
  /** The source gave `WAIT`, and has not woken the feed since. */
  private blocked = false;
  private closing = false;

  constructor(open: (scope: Scope) => Reader, onChange: () => void, outer: Scope) {
    this.reader = open(
      new AsyncScope(() => {
        const held = this.items.length;
        this.blocked = false;
        this.fill(this.wanted);
        if (this.items.length > held || this.ended || this.closing) onChange();
      }, outer).readingAhead(),
    );
  }

  fill(wanted: number): void {
    this.wanted = wanted;
    try {
      while (!this.blocked && !this.ended && this.items.length < this.wanted) {
        const item = this.reader.read();
        if (!isMarker(item)) this.items.push(item);
        else if (item === END) this.ended = true;
        else this.blocked = true;
      }
    } catch (error) {
      this.ended = true;
      this.failure = { error };
    }
  }

  /** What to answer a read with when the queue is empty. */
  whenEmpty(): unknown {
    if (this.failure) throw this.failure.error;
    return this.ended ? END : WAIT;
  }

  close(): boolean {
    this.wanted = 0;
    this.closing = true;
    return this.reader.close();
  }
}

export function prefetch(plan: Plan, size: unknown): Plan {
  const ahead = checkSize('prefetch', 'size', size);
  return nest(plan, 'prefetch', {
    note: `holds ${itemCount(ahead)}`,
    open(scope) {
      const feed = new Feed((inner) => inner.open(plan), scope.wake, scope);
      const read = (): unknown => {
        feed.fill(ahead);
        if (feed.items.length === 0) return feed.whenEmpty();
        const item = feed.items.shift();
        feed.fill(ahead);
        return item;
      };
      return { read, close: () => feed.close() };
    },
  });
}
