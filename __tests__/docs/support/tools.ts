import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../../..');

/** Runs a program of docs/tools. They are ES modules, so they need a process of their own. */
export function runTool(name, args = []) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', join('docs/tools', name), ...args],
    // Jest cannot interrupt a blocking call, so this is what ends a hang.
    { cwd: ROOT, encoding: 'utf8', timeout: 180_000, killSignal: 'SIGKILL' },
  );
  return { status, output: stdout + stderr };
}
