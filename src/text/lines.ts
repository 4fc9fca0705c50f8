import { AsyncIter } from '../async-iter.js';
import { ASYNC } from '../async/runtime.js';
import type { AsyncSource } from '../async/types.js';
import { wrongType } from '../support/errors.js';
import { hasMethod } from '../support/values.js';
import { linesPlan } from './lines-plan.js';
import type { LinesOptions } from './options.js';

export type { LinesOptions };

const EXPECTED = 'a source of chunks';

/**
 * The lines of a source of bytes or strings, such as a `fetch` body or `process.stdin`. A line ends
 * at LF, CRLF or CR, wherever the chunks split; empty lines are kept, and a final line end adds
 * none. A byte-order mark selects UTF-8 or UTF-16 and is dropped. Invalid bytes fail the pass with
 * their line number, after the lines before them.
 *
 * Cost: streams; holds one chunk and the current line.
 *
 * @example
 * ```ts
 * await lines(['one\r', '\ntwo\n\nthr', 'ee\n']).toArray(); // => ['one', 'two', '', 'three']
 * ```
 */
export function lines(
  source: AsyncSource<ArrayBufferView | ArrayBuffer | string>,
  options: LinesOptions = {},
): AsyncIter<string> {
  if (typeof source === 'string' || ArrayBuffer.isView(source) || source instanceof ArrayBuffer) {
    throw wrongType('lines', 'source', EXPECTED, source, 'Write [chunk] for just one.');
  }
  if (hasMethod(source, 'stream') && hasMethod(source, 'arrayBuffer')) {
    throw wrongType('lines', 'source', EXPECTED, source, 'For a Blob, pass () => blob.stream().');
  }
  return new AsyncIter(linesPlan('lines', ASYNC.source('lines', 'source', source), options));
}
