import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, realpathSync, renameSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import teardown from './teardown.js';

const checkout = fileURLToPath(new URL('../../..', import.meta.url));

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Commits the checkout as it stands, unsaved work included, to a repository of its own. */
function copyCheckout(repository) {
  const listing = run(
    checkout,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of listing.split('\0')) {
    const path = join(checkout, file);
    if (file && existsSync(path)) cpSync(path, join(repository, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  run(repository, 'git', ...identity, 'commit', '--no-gpg-sign', '--no-verify', '--message=Test');
}

/** Packs a copy, since packing rebuilds dist/ under whatever else is using it. */
export default function setup() {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), 'iterloom-package-')));
  process.env.PACKAGE_WORKSPACE = workspace;
  try {
    const repository = join(workspace, 'repository');
    copyCheckout(repository);
    symlinkSync(join(checkout, 'node_modules'), join(repository, 'node_modules'), 'junction');
    const tarball = run(repository, 'npm', 'pack').trim().split('\n').at(-1);
    renameSync(join(repository, tarball), join(workspace, 'iterloom.tgz'));
  } catch (error) {
    teardown();
    throw error;
  }
}
