// Installs the peers when any is missing or stale. npm writes to stderr, to keep the report clean.
import { execSync } from 'node:child_process';

const cwd = new URL('..', import.meta.url);

try {
  execSync('npm ls', { cwd, stdio: 'ignore' });
} catch {
  console.error('Installing the peers…');
  execSync('npm ci --loglevel=error', { cwd, stdio: ['ignore', process.stderr, process.stderr] });
}
