import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const CHILD_TIMEOUT_MS = 60_000;

/** Starts Node in the checkout, where `iterloom` is the built package. */
export function startNode(args, env = {}) {
  const child = spawn(process.execPath, args, {
    cwd: join(__dirname, '../../..'),
    // In a terminal, Jest's workers force colours, which would get into what the child prints.
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
    // A child that hangs is gone before its test is given up.
    timeout: CHILD_TIMEOUT_MS - 5000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, exited };
}

export const startExample = (name, args = [], env = {}) =>
  startNode(['--import', 'tsx', `docs/examples/${name}`, ...args], env);
