import { HIDDEN, Kind, sourcePlan, type Plan } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { hasTag } from '../support/values.js';
import { LineParser } from './line-parser.js';
import { checkLineRules, type LinesOptions } from './options.js';

/** The lines of `chunks`. They travel in arrays, which the engine runs through without waiting. */
export function linesPlan(
  method: string,
  chunks: Plan,
  options: LinesOptions,
  file?: string,
): Plan {
  const rules = checkLineRules(method, options);
  const prefix = `${method}(): ${file ? `${file}: ` : ''}`;
  return sourcePlan(chunks.runtime, method, {
    note: file,
    inputs: file ? [] : [chunks],
    open: (scope) => readBatches(scope.open(chunks), new LineParser(prefix, rules)),
  }).add(HIDDEN, Kind.Expand);
}

function readBatches(chunks: Reader, parser: LineParser): Reader {
  function* batches(): Generator<unknown, void> {
    for (let chunk; (chunk = chunks.read()) !== END;) {
      if (chunk === WAIT) yield chunk;
      else yield* parser.read(checkChunk(chunk));
    }
    yield* parser.end();
  }
  const iterator = batches();
  return { read: () => iterator.next().value ?? END, close: () => chunks.close() };
}

function checkChunk(chunk: unknown): Uint8Array | string {
  if (typeof chunk === 'string') return chunk;
  if (ArrayBuffer.isView(chunk)) {
    return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  }
  if (hasTag(chunk, 'ArrayBuffer')) return new Uint8Array(chunk as ArrayBuffer);
  // A promise or a function gave one buffer as the source, and this is its first byte.
  const cure =
    typeof chunk === 'number' ? 'If source gives a single buffer, wrap that: [buffer].' : '';
  throw wrongType('lines', 'each chunk of source', 'bytes or a string', chunk, cure);
}
