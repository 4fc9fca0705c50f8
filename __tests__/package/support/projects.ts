import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const WORKSPACE = process.env.PACKAGE_WORKSPACE;
export const CHECKOUT = join(__dirname, '../../..');
export const TARBALL = join(WORKSPACE, 'iterloom.tgz');
export const GIT_URL = `git+${pathToFileURL(join(WORKSPACE, 'repository'))}`;

/** Gives what the command printed, or throws with that if it fails. */
export function run(cwd, command, ...args) {
  // Jest cannot time a synchronous call out.
  const options = { cwd, encoding: 'utf8', timeout: 540_000 };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  if (status === 0) return stdout;
  throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
}

/** Makes a project outside the checkout, with the fixtures and these packages, and gives its path. */
export function createProject(...packages) {
  const project = mkdtempSync(join(WORKSPACE, 'project-'));
  cpSync(join(__dirname, '../fixtures'), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return project;
}
