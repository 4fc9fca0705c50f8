import { basename, join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

// The assertions in the .types.ts files fail by not compiling; they are never run.
const files = readdirSync(__dirname).filter((name) => name.endsWith('.types.ts'));

test('the type assertions compile', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, '--project', join(__dirname, 'tsconfig.json'), '--listFiles'],
    { encoding: 'utf8' },
  );
  const lines = stdout.split('\n');
  expect(lines.filter((line) => line.includes('error TS'))).toEqual([]);
  expect(lines.map((line) => basename(line.trim()))).toEqual(expect.arrayContaining(files));
  expect(status).toBe(0);
}, 180_000);
