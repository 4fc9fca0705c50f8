import { hasMethod, ignore } from '../support/values.js';
import type { AnyIterator } from './iterator-reader.js';

interface NodeStream extends AsyncIterable<unknown> {
  destroy(): unknown;
  on(event: 'error', listener: () => void): unknown;
  // Those of an HTTP message. Only a client's response has a `req`.
  readonly req?: unknown;
  readonly httpVersionMajor?: number;
  socket?: unknown;
}

export const isWebStream = (value: unknown): value is ReadableStream =>
  hasMethod(value, 'getReader');

export const isNodeStream = (value: unknown): value is NodeStream =>
  hasMethod(value, Symbol.asyncIterator) && hasMethod(value, 'destroy') && hasMethod(value, 'on');

/** Not every browser can iterate a stream, and none can cancel that iterator during a read. */
export function webStreamIterator(stream: ReadableStream): AnyIterator {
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

/** As Node's own iterator does, this spares the socket of a server's request, which has a reply to carry. */
export function destroy(stream: NodeStream): unknown {
  const socket = stream.httpVersionMajor === 1 && !stream.req && stream.socket;
  if (socket) stream.socket = null;
  const result = stream.destroy();
  if (socket) stream.socket = socket;
  return result;
}
