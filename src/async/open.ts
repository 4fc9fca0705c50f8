import { ArrayReader } from '../engine/readers.js';
import type { Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import {
  cureForObject,
  isIterator,
  isRefusedString,
  notASource,
  openIterable,
} from '../sources/iterable.js';
import { wrongType } from '../support/errors.js';
import type { Claim } from '../support/spent.js';
import { hasMethod, ignore, isIndexed, isIterable } from '../support/values.js';
import { watchPromises } from './inner.js';
import { AsyncIteratorReader, type AnyIterator } from './iterator-reader.js';
import { destroy, isNodeStream, isWebStream, webStreamIterator } from './streams.js';
import { inBackground } from './task.js';

export function isAsyncIterable(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || isWebStream(value);
}

function cureFor(name: string, value: unknown): string | undefined {
  if (hasMethod(value, 'json')) return 'For a Response, read its body.';
  if (hasMethod(value, 'spawn')) return 'For a process, read its stdout.';
  if (hasMethod(value, 'unpipe'))
    return 'For an old-style stream, use new Readable().wrap(stream).';
  return cureForObject(name, value, 'AsyncIter2');
}

export function checkAsyncSource(method: string, name: string, value: unknown): void {
  if (isRefusedString(method, name, value)) throw notASource(method, name, value);
  if (isAsyncIterable(value) || isIterable(value) || isIterator(value)) return;
  if (typeof value === 'string') return;
  const expected = 'an iterable, an async iterable, an iterator or a stream';
  throw wrongType(method, name, expected, value, cureFor(name, value));
}

function openAsyncIterable(
  method: string,
  source: AsyncIterable<unknown>,
  claim: Claim | undefined,
  scope: Scope,
): Reader {
  if (isNodeStream(source)) {
    claim?.(method, source);
    // Node's iterator destroys a stream a little later, and not during a read. If the request of a
    // response is aborted before then, Node crashes on an error from its socket.
    return new AsyncIteratorReader(method, source[Symbol.asyncIterator](), scope, (isReading) => {
      if (isReading || source.req) destroy(source);
    });
  }
  const iterator = source[Symbol.asyncIterator]();
  claim?.(method, iterator);
  // The iterator of a Mongoose 8 query is a stream with no `return`, which nobody else can close.
  const stop = !iterator.return && isNodeStream(iterator) ? () => discard(iterator) : undefined;
  return new AsyncIteratorReader(method, iterator, scope, stop);
}

/** Opens an iterable, an iterator or a stream, synchronous or not. */
export function openAny(
  method: string,
  name: string,
  source: unknown,
  claim: Claim | undefined,
  scope: Scope,
): Reader {
  if (isIndexed(source)) return new ArrayReader(source);
  checkAsyncSource(method, name, source);
  if (isWebStream(source)) {
    claim?.(method, source);
    return new AsyncIteratorReader(method, webStreamIterator(source), scope);
  }
  if (isAsyncIterable(source)) return openAsyncIterable(method, source as never, claim, scope);
  if (isIterable(source) || typeof source === 'string') {
    return openIterable(method, name, source, claim);
  }
  claim?.(method, source as AnyIterator);
  return new AsyncIteratorReader(method, source as AnyIterator, scope);
}

/** Lets go of a source that nobody will read, such as one that arrived after its pass had stopped. */
export function discard(source: unknown): void {
  inBackground(() => {
    watchPromises(source);
    if (isWebStream(source)) return source.cancel();
    if (!isNodeStream(source)) {
      return hasMethod(source, 'next') && (source as AnyIterator).return?.();
    }
    source.on('error', ignore);
    return destroy(source);
  });
}
