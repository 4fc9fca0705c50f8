import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './folder.js';
import { numbers } from './numbers.js';

export const LINES_PER_MEGABYTE = 10_000;

/** Writes a log of 100-byte lines, one in twenty an error, and returns its path. */
export function logFile(megabytes) {
  const megabyte = numbers(LINES_PER_MEGABYTE)
    .map((n, index) => {
      const level = n < 50 ? 'ERROR' : 'INFO';
      const line = `2024-03-01T12:00:00Z ${level} GET /orders/${index} answered in ${n} ms `;
      return `${line.padEnd(99, 'trace=4bf92f35')}\n`;
    })
    .join('');
  const path = join(temporaryFolder(), 'server.log');
  for (let written = 0; written < megabytes; written++) appendFileSync(path, megabyte);
  return path;
}

export const TREE_ENTRIES = 259 * 21;

/** Writes a tree of 259 folders, four levels deep, with 20 files in each, and returns its root. */
export function fileTree(folder = temporaryFolder(), depth = 3) {
  for (let file = 0; file < 20; file++) writeFileSync(join(folder, `file-${file}.txt`), '');
  for (let child = 0; depth > 0 && child < 6; child++) {
    const path = join(folder, `folder-${child}`);
    mkdirSync(path);
    fileTree(path, depth - 1);
  }
  return folder;
}
