import { END, type Reader } from '../plan/reader.js';
import { reentered } from '../support/errors.js';

/** Who reads the next item: a generated subclass until it hands over, and otherwise the pass. */
export const enum Phase {
  Ready,
  Running,
  HandedOver,
}

/**
 * Serves `for…of`. A generated loop is a subclass with a `read` of its own, which other pullers use
 * too. V8 knows the class at each `for…of`, so it can inline the whole chain there, which more than
 * halves the cost of an item.
 */
export class PassIterator<T> implements IterableIterator<T>, Reader {
  // Generated text uses these fields by name.
  constructor(
    private readonly pass: Reader,
    private phase = Phase.HandedOver,
  ) {}

  // Shared by most classes, so that a loop which meets several still inlines it.
  next(): IteratorResult<T, undefined> {
    const item = this.read();
    const done = typeof item === 'symbol' && item === END;
    // With a single place that makes the result, V8 drops the allocation.
    return { value: done ? undefined : item, done } as IteratorResult<T, undefined>;
  }

  return(): IteratorResult<T, undefined> {
    this.close();
    return { value: undefined, done: true };
  }

  // Without this, `yield*` would replace the error with a TypeError. As in a generator, a failure to
  // close wins, since a Node stream that merely stops calls this too.
  throw(error: unknown): never {
    this.close();
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }

  read(): unknown {
    if (this.phase === Phase.Running) throw reentered();
    return this.pass.read();
  }

  close(): boolean {
    if (this.phase === Phase.Running) throw reentered();
    return this.pass.close();
  }
}
