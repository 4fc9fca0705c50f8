import { createReadStream } from 'node:fs';
import { open, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { AsyncIter, type Result } from 'iterloom';

export type Progress =
  | { type: 'started'; file: string; bytes: number }
  | { type: 'finished'; file: string; archiveBytes: number };

/**
 * Compresses the files into `directory`, two at a time, for as long as the events are read.
 * A file that fails is an item like any other, and the rest go on.
 */
export function gzipEvents(files: string[], directory: string): AsyncIter<Result<Progress>> {
  return AsyncIter.from(files).flatMap(
    (file) =>
      AsyncIter.from((signal) => gzipFile(file, directory, signal))
        .map((value): Result<Progress> => ({ ok: true, value }))
        .catch((error): Result<Progress>[] => [{ ok: false, error, item: file }]),
    { concurrency: 2, ordered: false },
  );
}

async function* gzipFile(
  file: string,
  directory: string,
  signal: AbortSignal,
): AsyncGenerator<Progress> {
  const { size } = await stat(file);
  const archive = join(directory, `${basename(file)}.gz`);
  // 'wx' refuses a file that exists, so the clean-up below can only remove what was made here.
  const output = (await open(archive, 'wx')).createWriteStream();
  try {
    yield { type: 'started', file, bytes: size };
    await pipeline(createReadStream(file), createGzip(), output, { signal });
    yield { type: 'finished', file, archiveBytes: output.bytesWritten };
  } finally {
    if (!output.writableFinished) {
      output.destroy();
      await rm(archive);
    }
  }
}
