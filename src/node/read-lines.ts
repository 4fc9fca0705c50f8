import { AsyncIter } from '../async-iter.js';
import { ASYNC } from '../async/runtime.js';
import { Iter } from '../iter.js';
import type { Plan, Runtime } from '../plan/plan.js';
import { SYNC } from '../sync/runtime.js';
import { linesPlan } from '../text/lines-plan.js';
import type { LinesOptions } from '../text/options.js';
import { readChunks, readChunksSync } from './file-chunks.js';
import { checkPath } from './path.js';

/**
 * The lines of a file, decoded and split as `lines` does it. Each pass opens the file anew, and
 * closes it however the pass ends.
 *
 * Cost: streams; holds at most two chunks and the current line.
 *
 * @example
 * ```ts
 * const { writeFile } = await import('node:fs/promises');
 * await writeFile('app.log', 'INFO started\r\nERROR disk full\r\n');
 *
 * await readLines('app.log').find((line) => line.startsWith('ERROR')); // => 'ERROR disk full'
 * ```
 */
export function readLines(path: string | URL, options: LinesOptions = {}): AsyncIter<string> {
  return new AsyncIter(filePlan(ASYNC, 'readLines', readChunks, path, options));
}

/**
 * As {@link readLines}, with blocking calls.
 *
 * Cost: streams; holds one chunk and the current line.
 *
 * @example
 * ```ts
 * const { writeFileSync } = await import('node:fs');
 * writeFileSync('prices.txt', Uint8Array.of(0x35, 0x80, 0x0a));
 *
 * readLinesSync('prices.txt', { encoding: 'windows-1252' }).toArray(); // => ['5€']
 * ```
 */
export function readLinesSync(path: string | URL, options: LinesOptions = {}): Iter<string> {
  return new Iter(filePlan(SYNC, 'readLinesSync', readChunksSync, path, options));
}

function filePlan(
  runtime: Runtime,
  method: string,
  chunksOf: (path: string) => unknown,
  path: unknown,
  options: LinesOptions,
): Plan {
  const file = checkPath(method, 'path', path);
  const chunks = runtime.source(method, 'path', () => chunksOf(file));
  return linesPlan(method, chunks, options, file);
}
