import { closeSync, openSync, promises, readSync } from 'node:fs';
import { silence } from '../support/values.js';
import { HEAD_SIZE } from '../text/detect.js';

// Buffers are reused, so a chunk lasts only until the next is asked for.

/** Each asynchronous read is a trip to the thread pool, so fewer and larger ones pay. */
const READ_SIZE = 1 << 18;
/** Enough to tell the encoding. A full buffer takes longer to make than a small file does to read. */
const FIRST_READ_SIZE = HEAD_SIZE;

const bufferAfter = (buffer: Buffer, bytesRead: number): Buffer =>
  bytesRead === buffer.length && bytesRead < READ_SIZE ? Buffer.allocUnsafe(READ_SIZE) : buffer;

/** 0 if the size cannot be had, since reading can go on without it. */
const sizeOf = (file: promises.FileHandle): Promise<number> =>
  file.stat().then(
    ({ size }) => size,
    () => 0,
  );

/** A large file's next chunk is read while the last is being split, which saves a sixth of the time. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = await promises.open(path);
  const fill = async (buffer: Buffer): Promise<number> =>
    (await file.read(buffer, 0, buffer.length, null)).bytesRead;
  try {
    let buffer: Buffer = Buffer.allocUnsafe(FIRST_READ_SIZE);
    let spare: Buffer | undefined;
    let ahead: Promise<number> | undefined;
    let fileSize: number | undefined;
    for (let size, position = 0; (size = await (ahead ?? fill(buffer)));) {
      const chunk = buffer.subarray(0, size);
      position += size;
      if (size === READ_SIZE) fileSize ??= await sizeOf(file);
      // Only bytes that are there: a read could block on a pipe, or miss what is added at the end.
      if (position < (fileSize ?? 0)) {
        [buffer, spare] = [spare ?? Buffer.allocUnsafe(READ_SIZE), buffer];
        silence((ahead = fill(buffer)));
      } else {
        buffer = bufferAfter(buffer, size);
        ahead = undefined;
      }
      yield chunk;
    }
  } catch (error) {
    throw withPath(error, path);
  } finally {
    await file.close();
  }
}

export function* readChunksSync(path: string): Generator<Uint8Array> {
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
