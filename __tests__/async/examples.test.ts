import { once } from 'node:events';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CHILD_TIMEOUT_MS, startExample } from './support/child.js';

jest.setTimeout(CHILD_TIMEOUT_MS);

describe('postgres.ts', () => {
  async function runOn(DATABASE_URL) {
    const { code, stdout, stderr } = await startExample('postgres.ts', [], { DATABASE_URL }).exited;
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout.match(/day +\d+ +\$\d+\.\d\d/g)).toHaveLength(3);
    expect(stdout).toContain('stopped after 1200 orders and 3 queries');
    expect(stdout).toMatch(/resumed from \{"day":\d+,"id":\d+\}: 10000 orders in all/);
    return stdout;
  }

  test('pages through PGlite', async () => {
    expect(await runOn('')).toContain('on PGlite');
  });

  (process.env.DATABASE_URL ? test : test.skip)('pages through a server', async () => {
    const stdout = await runOn(process.env.DATABASE_URL);
    expect(stdout).toMatch(/connections in use: 1\n.*after the break, connections in use: 0/);
  });
});

describe('progress.ts', () => {
  let directory;
  const path = (...names) => join(directory, ...names);
  const start = (...names) =>
    startExample(
      'progress.ts',
      ['out', ...names].map((name) => path(name)),
    );

  beforeEach(() => {
    directory = mkdtempSync(join(tmpdir(), 'iterloom-test-'));
    for (const name of ['a', 'b']) writeFileSync(path(name), `text of ${name}`);
  });
  afterEach(() => rmSync(directory, { recursive: true }));

  test('with no arguments, runs a demonstration that keeps nothing', async () => {
    const { code, stdout, stderr } = await startExample('progress.ts', [], { TMPDIR: directory })
      .exited;
    expect(code).toBe(0);
    expect(stdout).toContain('3 compressed, 1 failed');
    expect(stderr).toMatch(/failed +missing-on-purpose\.json: ENOENT/);
    expect(readdirSync(directory).join()).not.toContain('iterloom');
  });

  test('shows progress, reports each failure and goes on', async () => {
    const { code, stdout, stderr } = await start('missing', 'a', 'out', 'b').exited;
    expect(code).toBe(1);
    expect(stderr).toMatch(/failed +missing: ENOENT[^]*failed +out: EISDIR/);
    expect(stdout).toMatch(/started +b: [^]*finished b: [^]*2 compressed, 2 failed/);
    expect(stdout + stderr).toContain('[4/4]');
    expect(readdirSync(path('out'))).toEqual(['a.gz', 'b.gz']);
    expect(gunzipSync(readFileSync(path('out', 'b.gz'))).toString()).toBe('text of b');
  });

  test('on Ctrl-C, stops the work and keeps only the finished archives', async () => {
    // Sparse files take no room, and far longer to compress than the test will wait.
    for (const name of ['huge-1', 'huge-2']) {
      writeFileSync(path(name), '');
      truncateSync(path(name), 2 ** 36);
    }
    const { child, output, exited } = start('a', 'huge-1', 'huge-2', 'b');
    while (output.stdout.match(/started +huge/g)?.length !== 2) await once(child.stdout, 'data');
    expect(readdirSync(path('out'))).toEqual(['a.gz', 'huge-1.gz', 'huge-2.gz']);

    child.kill('SIGINT');
    expect(await exited).toMatchObject({ code: 130, stderr: 'Interrupted.\n' });
    expect(output.stdout).toContain('1 compressed, 0 failed');
    expect(readdirSync(path('out'))).toEqual(['a.gz']);
  });
});
