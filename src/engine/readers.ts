import { END, FeedKind, type Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { isObject, isThenable } from '../support/values.js';

// The readers whose `read` a generated loop writes out inline.

export class ArrayReader implements Reader {
  constructor(
    readonly items: ArrayLike<unknown>,
    public index = 0,
  ) {}

  get inlineAs(): FeedKind {
    return FeedKind.Array;
  }

  read(): unknown {
    return this.index < this.items.length ? this.items[this.index++] : END;
  }

  close(): boolean {
    return true;
  }
}

/** Counts in numbers or in bigints, which the types here leave out. */
export class RangeReader implements Reader {
  // Starting these as non-numbers keeps one huge range from making V8 store every range's small
  // integers as floats, which makes `%` in the callbacks several times slower.
  value = null as unknown as number;
  step = null as unknown as number;
  remaining = null as unknown as number;

  constructor(
    first: number | bigint,
    step: number | bigint,
    length: number,
    readonly atEnd?: () => never,
  ) {
    this.value = first as number;
    this.step = step as number;
    this.remaining = length;
  }

  get inlineAs(): FeedKind | undefined {
    return typeof this.step === 'number' ? FeedKind.Range : undefined;
  }

  read(): unknown {
    if (this.remaining <= 0) return this.atEnd?.() ?? END;
    this.remaining--;
    const { value } = this;
    this.value = value + this.step;
    return value;
  }

  close(): boolean {
    return true;
  }
}

export function checkIteratorResult(method: string, result: unknown): void {
  const subject = "the result of the source's next()";
  if (!isObject(result)) throw wrongType(method, subject, 'an object', result);
  if (isThenable(result)) {
    throw wrongType(method, subject, '{ value, done }', result, 'Use AsyncIter.from().');
  }
}

export class IteratorReader implements Reader {
  /** False once the iterator has ended or thrown, since it then gets no `return()`. */
  open = true;

  constructor(
    readonly method: string,
    readonly iterator: Iterator<unknown>,
    readonly inlineAs = FeedKind.Iterator,
  ) {}

  read(): unknown {
    if (!this.open) return END;
    this.open = false;
    const result = this.iterator.next();
    const done = result?.done;
    if (done === undefined) checkIteratorResult(this.method, result);
    if (done) return END;
    const { value } = result;
    this.open = true;
    return value;
  }

  close(): boolean {
    if (this.open) {
      this.open = false;
      this.iterator.return?.();
    }
    return true;
  }
}

/** V8 inlines a Set's iterator where it meets no other kind. */
export class SetReader extends IteratorReader {
  // V8 does not inline an implicit constructor, which costs a `flatMap` over small Sets a fifth.
  constructor(method: string, iterator: Iterator<unknown>, feed: FeedKind) {
    super(method, iterator, feed);
  }

  override read(): unknown {
    const { done, value } = this.iterator.next();
    return done ? END : value;
  }
}
