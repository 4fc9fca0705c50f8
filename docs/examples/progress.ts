// Compresses files and shows its progress. The work is a stream of events with errors inline, so a
// failure is reported and the rest goes on. Ctrl-C stops the work and removes unfinished archives.
//
//   npx tsx docs/examples/progress.ts                      a demonstration that keeps nothing
//   npx tsx docs/examples/progress.ts <directory> <file>…  writes <directory>/<file>.gz

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipEvents } from './support/gzip-events.js';

const kilobytes = (bytes: number) => `${Math.ceil(bytes / 1000)} kB`;

/** Returns the number of files that failed. */
async function compress(directory: string, files: string[]): Promise<number> {
  const interrupt = new AbortController();
  // Only once, so that a second Ctrl-C ends the process without waiting for the clean-up.
  process.once('SIGINT', () => interrupt.abort());

  let compressed = 0;
  let failed = 0;
  const line = (verb: string, file: string, detail: string) =>
    `[${compressed + failed}/${files.length}] ${verb.padEnd(8)} ${basename(file)}: ${detail}`;

  try {
    for await (const event of gzipEvents(files, directory).withSignal(interrupt.signal)) {
      if (!event.ok) {
        failed++;
        console.error(line('failed', String(event.item), (event.error as Error).message));
      } else if (event.value.type === 'started') {
        console.log(line('started', event.value.file, kilobytes(event.value.bytes)));
      } else {
        compressed++;
        console.log(line('finished', event.value.file, kilobytes(event.value.archiveBytes)));
      }
    }
  } catch (error) {
    if (error !== interrupt.signal.reason) throw error;
    console.error('Interrupted.');
    // Not process.exit(), which would cut the clean-up short.
    process.exitCode = 130;
  }
  console.log(`${compressed} compressed, ${failed} failed`);
  return failed;
}

async function demonstrate() {
  const directory = mkdtempSync(join(tmpdir(), 'iterloom-progress-'));
  process.once('exit', () => rmSync(directory, { recursive: true }));
  const data = fileURLToPath(new URL('../data', import.meta.resolve('vega-datasets')));
  const names = ['flights-200k.json', 'movies.json', 'missing-on-purpose.json', 'airports.csv'];
  const files = names.map((name) => join(data, name));
  await compress(directory, files);
}

const [directory, ...files] = process.argv.slice(2);
if (directory === undefined) {
  await demonstrate();
} else if (files.length === 0) {
  console.error('Usage: progress.ts [<directory> <file>…]');
  process.exitCode = 2;
} else {
  mkdirSync(directory, { recursive: true });
  if ((await compress(directory, files)) > 0) process.exitCode ??= 1;
}
