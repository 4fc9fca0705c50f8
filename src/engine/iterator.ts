import { END, type Reader } from '../plan/reader.js';

/** Serves `for…of`. */
export class PassIterator<T> implements IterableIterator<T> {
  constructor(private readonly pass: Reader) {}

  next(): IteratorResult<T, undefined> {
    const item = this.pass.read();
    const done = item === END;
    // With a single place that makes the result, V8 drops the allocation.
    return { value: done ? undefined : item, done } as IteratorResult<T, undefined>;
  }

  return(): IteratorResult<T, undefined> {
    this.pass.close();
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
