import { ArrayReader } from '../engine/readers.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { cureForObject, isRefusedString, notASource, openIterable } from '../sources/iterable.js';
import { wrongType } from '../support/errors.js';
import type { Opened } from '../support/spent.js';
import { hasMethod, ignore, isIndexed, isIterable } from '../support/values.js';
import { watchPromises } from './inner.js';
import { AsyncIteratorReader, type AnyIterator } from './iterator-reader.js';
import { inBackground } from './task.js';

interface NodeStream extends AsyncIterable<unknown> {
  destroy(): unknown;
  on(event: 'error', listener: () => void): unknown;
}

const isWebStream = (value: unknown): value is ReadableStream => hasMethod(value, 'getReader');

const isNodeStream = (value: unknown): value is NodeStream =>
  hasMethod(value, Symbol.asyncIterator) && hasMethod(value, 'destroy') && hasMethod(value, 'on');

export function isAsyncIterable(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || isWebStream(value);
}

export function checkAsyncSource(method: string, name: string, value: unknown): void {
  if (isRefusedString(method, name, value)) throw notASource(method, name, value);
  if (isAsyncIterable(value) || isIterable(value) || hasMethod(value, 'next')) return;
  if (typeof value === 'string') return;
  const cure = hasMethod(value, 'json')
    ? 'For a Response, read its body.'
    : cureForObject(name, value, 'AsyncIter2');
  const expected = 'an iterable, an async iterable, an iterator or a stream';
  throw wrongType(method, name, expected, value, cure);
}

/** Not every browser can iterate a stream, and none can cancel that iterator during a read. */
function webStreamIterator(stream: ReadableStream): AnyIterator {
  const reader = stream.getReader();
  const release = (): void => reader.releaseLock();
  return {
    next() {
      const result = reader.read();
      result.then(({ done }) => done && release(), release);
      return result;
    },
    return() {
      const cancelled = reader.cancel();
      const { closed } = reader;
      release();
      // A stream that had failed beyond what was read rejects both, and has nothing to cancel.
      return cancelled.catch(() => closed.then(() => cancelled, ignore));
    },
  };
}

/** Opens an iterable, an iterator or a stream, synchronous or not. */
export function openAny(
  method: string,
  name: string,
  source: unknown,
  opened: Opened | undefined,
  scope: Scope,
): Reader {
  if (isIndexed(source)) return new ArrayReader(source);
  checkAsyncSource(method, name, source);
  if (isWebStream(source)) {
    opened?.claim(method, source);
    return new AsyncIteratorReader(method, webStreamIterator(source), scope);
  }
  if (isNodeStream(source)) {
    opened?.claim(method, source);
    const iterator = source[Symbol.asyncIterator]();
    return new AsyncIteratorReader(method, iterator, scope, () => source.destroy());
  }
  let iterator = source as AnyIterator;
  if (isAsyncIterable(source))
    iterator = (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  else if (isIterable(source) || typeof source === 'string') {
    return openIterable(method, name, source, opened);
  }
  opened?.claim(method, iterator);
  return new AsyncIteratorReader(method, iterator, scope);
}

/** Lets go of a source that arrived after the pass that asked for it had stopped. */
export function discard(source: unknown): void {
  inBackground(() => {
    watchPromises(source);
    if (isWebStream(source)) return source.cancel();
    if (!isNodeStream(source))
      return hasMethod(source, 'next') && (source as AnyIterator).return?.();
    source.on('error', ignore);
    return source.destroy();
  });
}
