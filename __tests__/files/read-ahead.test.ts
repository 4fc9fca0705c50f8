import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { readLines } from 'iterloom/node';
import { nextTurn } from '../support/probe.js';
import { openPaths, outcome, testOnLinux, useTemporaryDirectory } from './support.js';

const { at, create } = useTemporaryDirectory();

const LINE_BYTES = 1024;
/** The first read takes 64 of these lines, and each later one 256. */
const numbered = (count) =>
  Array.from({ length: count }, (_, index) => `${index}`.padEnd(LINE_BYTES - 1));

function fileOf(count) {
  create({ log: numbered(count).join('\n') + '\n' });
  return readLines(at('log'));
}

function changeNextFile(change) {
  const { open } = fs.promises;
  jest.spyOn(fs.promises, 'open').mockImplementationOnce(async (path) => {
    const file = await open(path);
    change(file);
    return file;
  });
}

/** Counts the reads of the next file to be opened, and fails the one with the number `failing`. */
function watchReads(failing?) {
  const watch = { reads: 0, error: new Error('bad sector') };
  changeNextFile((file) => {
    const read = file.read.bind(file);
    file.read = (...args) =>
      ++watch.reads === failing ? Promise.reject(watch.error) : read(...args);
  });
  return watch;
}

afterEach(() => jest.restoreAllMocks());

test.each([
  [63, 1],
  [64, 3],
  [319, 3],
  [320, 4],
])('stopping at line %d takes %d reads', async (index, reads) => {
  const watch = watchReads();
  await fileOf(2000).at(index);
  expect(watch.reads).toBe(reads);
});

test.each([319, 320, 321, 576, 577, 1400])('a slow reader gets all of %d lines', async (count) => {
  expect(await fileOf(count).tap(nextTurn).toArray()).toEqual(numbered(count));
});

test.each([576, 600])('a line added while the last of %d is handled is read', async (count) => {
  const addAtEnd = async (_line, index) => {
    if (index === count - 1) await fs.promises.appendFile(at('log'), 'added');
  };
  expect(await fileOf(count).tap(addAtEnd).last()).toBe('added');
});

test('a failed read comes after the lines before it', async () => {
  const watch = watchReads(3);
  const { items, error } = await outcome(fileOf(2000).tap(nextTurn));
  expect(items).toEqual(numbered(320));
  expect(error).toBe(watch.error);
});

test('a failed read beyond what is needed is dropped', async () => {
  const watch = watchReads(3);
  expect(await fileOf(2000).tap(nextTurn).take(100).count()).toBe(100);
  expect(watch.reads).toBe(3);
});

test('a file whose size cannot be had is read all the same', async () => {
  changeNextFile((file) => (file.stat = () => Promise.reject(new Error('not supported'))));
  expect(await fileOf(2000).toArray()).toEqual(numbered(2000));
});

testOnLinux('an early stop closes the file, though a read is under way', async () => {
  await fileOf(2000).at(64);
  expect(openPaths(at())).toEqual([]);
});

testOnLinux('an early stop on a pipe does not wait for its writer', async () => {
  execFileSync('mkfifo', [at('pipe')]);
  const reading = readLines(at('pipe')).at(999);
  const writer = await fs.promises.open(at('pipe'), 'w');
  try {
    await writer.writeFile(numbered(1000).join('\n') + '\n');
    expect((await reading).trim()).toBe('999');
  } finally {
    await writer.close();
  }
});
