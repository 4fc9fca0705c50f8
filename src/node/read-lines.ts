import { closeSync, openSync, promises, readSync } from 'node:fs';
import { AsyncIter } from '../async-iter.js';
import { ASYNC } from '../async/runtime.js';
import { Iter } from '../iter.js';
import type { Plan, Runtime } from '../plan/plan.js';
import { SYNC } from '../sync/runtime.js';
import { HEAD_SIZE } from '../text/detect.js';
import { linesPlan } from '../text/lines-plan.js';
import type { LinesOptions } from '../text/options.js';
import { checkPath } from './path.js';

/** Each asynchronous read is a trip to the thread pool, so fewer and larger ones pay. */
const READ_SIZE = 1 << 18;
/** Enough to tell the encoding. A full buffer takes longer to make than a small file does to read. */
const FIRST_READ_SIZE = HEAD_SIZE;

const bufferAfter = (buffer: Buffer, bytesRead: number): Buffer =>
  bytesRead === buffer.length && bytesRead < READ_SIZE ? Buffer.allocUnsafe(READ_SIZE) : buffer;

/**
 * The lines of a file, decoded and split as `lines` does it. Each pass opens the file anew, and
 * closes it however the pass ends.
 *
 * Cost: streams; holds one chunk and the current line.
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

async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = await promises.open(path);
  try {
    let buffer: Buffer = Buffer.allocUnsafe(FIRST_READ_SIZE);
    for (let size; (size = (await file.read(buffer, 0, buffer.length, null)).bytesRead);) {
      yield buffer.subarray(0, size);
      buffer = bufferAfter(buffer, size);
    }
  } catch (error) {
    throw withPath(error, path);
  } finally {
    await file.close();
  }
}

function* readChunksSync(path: string): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    let buffer: Buffer = Buffer.allocUnsafe(FIRST_READ_SIZE);
    for (let size; (size = readSync(descriptor, buffer));) {
      yield buffer.subarray(0, size);
      buffer = bufferAfter(buffer, size);
    }
  } catch (error) {
    throw withPath(error, path);
  } finally {
    closeSync(descriptor);
  }
}

/** Node names the file when opening it fails, but not when reading does, as for a directory. */
function withPath(error: unknown, path: string): Error {
  return Object.assign(error as Error, { path, message: `${(error as Error).message} '${path}'` });
}
