import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import {
  bundle,
  DROP_PRIVILEGES,
  raw,
  testOnLinux,
  useTemporaryDirectory,
  utf16le,
} from './support.js';

const { at, create } = useTemporaryDirectory();
const program = bundle(`import './docs/examples/grep.ts';`);

function start(args, preamble = '') {
  const child = spawn(process.execPath, ['--input-type=module', '-', ...args], { cwd: at() });
  child.stdin.end(preamble + program);
  return child;
}

async function finish(child, output = text(child.stdout)) {
  const [stdout, stderr, [status]] = await Promise.all([
    output,
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status };
}

const grep = (...args) => finish(start(args));

/** Files enough to fill a pipe, then one that is reported if the search gets that far. */
function createManyMatches() {
  for (let n = 100; n < 200; n++) create({ [`${n}.txt`]: 'hit\n'.repeat(5000) });
  create({ 'last.txt': raw('\xff') });
}

test('prints path:line:text in order, and prunes .git and node_modules', async () => {
  create({
    '.git/config': 'hit',
    'a.txt': 'miss\r\nhit one\r\nHIT two',
    'b/node_modules/c.js': 'hit',
    'b/wide.txt': utf16le('\ufeffhit é\n'),
  });
  expect(await grep('-i', '^hit')).toEqual({
    stdout: './a.txt:2:hit one\n./a.txt:3:HIT two\n./b/wide.txt:1:hit é\n',
    stderr: '',
    status: 0,
  });
  expect(await grep('absent')).toEqual({ stdout: '', stderr: '', status: 1 });
});

test('reports a missing path and a legacy code page, and goes on', async () => {
  create({ a: raw('hit\nhit \x80'), b: 'hit' });
  const { stdout, stderr, status } = await grep('hit', 'missing', 'a', 'b');
  expect([stdout, status]).toEqual(['a:1:hit\nb:1:hit\n', 2]);
  expect(stderr).toMatch(/ENOENT.*missing/);
  expect(stderr).toMatch(/\ba\b.*line 2.*encoding/);
  expect((await grep('--encoding', 'windows-1252', '€', 'a')).stdout).toBe('a:2:hit €\n');
});

testOnLinux('reports what it may not read, goes on, and leaves a named pipe alone', async () => {
  create({ file: 'hit', 'folder/': '', open: 'hit' });
  execFileSync('mkfifo', [at('pipe')]);
  fs.chmodSync(at(), 0o755);
  for (const name of ['file', 'folder']) fs.chmodSync(at(name), 0o200);
  const { stdout, stderr, status } = await finish(start(['hit'], DROP_PRIVILEGES));
  fs.chmodSync(at('folder'), 0o755);
  expect([stdout, status]).toEqual(['./open:1:hit\n', 2]);
  expect(stderr).toMatch(/EACCES.*file/);
  expect(stderr).toMatch(/EACCES.*folder/);
});

test('stops all work at --max', async () => {
  createManyMatches();
  const expected = { stdout: './100.txt:1:hit\n./100.txt:2:hit\n', stderr: '', status: 0 };
  expect(await grep('--max', '2', 'hit')).toEqual(expected);
});

test('exits quietly when its output closes', async () => {
  createManyMatches();
  const child = start(['hit']);
  const closing = once(child.stdout, 'data').then(() => void child.stdout.destroy());
  expect(await finish(child, closing)).toEqual({ stderr: '', status: 0 });
});

test.each([[[]], [['--max', 'many', 'hit']]])('explains its usage after %j', async (args) => {
  expect(await grep(...args)).toMatchObject({ stderr: expect.stringMatching('usage'), status: 2 });
});
