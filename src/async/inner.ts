import { ArrayReader } from '../engine/readers.js';
import type { Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { isObject, isThenable, silence } from '../support/values.js';
import type { Signals } from './signals.js';
import { Task } from './task.js';

/**
 * Says whether `items` is an array with promises in it. They are all running already, so this keeps
 * those that fail before their turn, or never get one, from being unhandled.
 */
export function watchPromises(items: unknown, start = 0): boolean {
  if (!Array.isArray(items)) return false;
  let found = false;
  for (let index = start; index < items.length; index++) {
    const item: unknown = items[index];
    // Written out, since the lookup in `isThenable` sees every shape of object and is slow.
    if (!isObject(item) || typeof item.then !== 'function') continue;
    silence(item);
    found = true;
  }
  return found;
}

// Naming the class would make Node load its whole fetch implementation.
const isResponse = (item: unknown): boolean =>
  isObject(item) && item[Symbol.toStringTag] === 'Response';

/** Reads a source that a callback made, awaits its items, and aborts its signal if it is abandoned. */
export class InnerReader implements Reader {
  /** The item last given, `WAIT` during a read, or `END` once the source has ended or failed. */
  private last: unknown = WAIT;
  private promised: Task | undefined = undefined;

  constructor(
    private readonly source: Reader,
    private readonly signals: Signals,
    private readonly scope: Scope,
  ) {}

  read(): unknown {
    if (this.promised?.busy) return this.settle(undefined);
    // Left set if the read throws: work that failed was not abandoned.
    this.last = END;
    const item = this.source.read();
    return isThenable(item) ? this.settle(item) : (this.last = item);
  }

  close(): boolean {
    this.promised?.abandon();
    return this.isAbandoned() ? this.signals.abandon(this.source) : this.source.close();
  }

  private settle(promise: unknown): unknown {
    this.last = WAIT;
    return (this.last = (this.promised ??= new Task(this.scope)).poll(() => promise));
  }

  private isAbandoned(): boolean {
    const { last, source } = this;
    if (last === WAIT) return true;
    // An abort would take the body of a Response from the consumer.
    if (last === END || isResponse(last)) return false;
    return !(source instanceof ArrayReader) || watchPromises(source.items, source.index);
  }
}
