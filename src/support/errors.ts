import { describe } from './describe.js';
import { isThenable, silence } from './values.js';

/**
 * Thrown by a second pass over a source that can be read only once, such as a generator object or
 * a stream.
 *
 * @example
 * ```ts
 * const letters = Iter.from(new Set('ab').values());
 * letters.count(); // => 2
 * letters.count(); // throws SpentSourceError
 * ```
 */
export class SpentSourceError extends Error {
  override name = 'SpentSourceError';
}

export function spentSource(method: string): SpentSourceError {
  return new SpentSourceError(
    `${method}(): this source can be read only once, and has been opened already. ` +
      'Pass a function that makes a new one, or use cache(), once() or finishOnce().',
  );
}

function mismatch(method: string, subject: string, expected: string, got: unknown): string {
  // This error reports the mistake; a rejection on top of it would end the process.
  silence(got);
  return `${method}(): ${subject} must be ${expected}, got ${describe(got)}`;
}

export function wrongType(
  method: string,
  subject: string,
  expected: string,
  got: unknown,
  cure?: string,
): TypeError {
  return new TypeError(mismatch(method, subject, expected, got) + (cure ? `. ${cure}` : ''));
}

export function wrongValue(
  method: string,
  subject: string,
  expected: string,
  got: unknown,
): RangeError {
  return new RangeError(mismatch(method, subject, expected, got));
}

export function unexpectedPromise(method: string, promise: unknown): TypeError {
  silence(promise);
  return new TypeError(
    `${method}(): the callback returned a promise, and a synchronous chain cannot wait. ` +
      'Start the chain with AsyncIter.from().',
  );
}

/** Gives `answer` back, unless it is a promise. */
export function refusePromise(method: string, answer: unknown): unknown {
  if (isThenable(answer)) throw unexpectedPromise(method, answer);
  return answer;
}

export function reentered(): TypeError {
  return new TypeError('A pass cannot be read or closed by its own callbacks.');
}
