import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CHECKOUT, createProject, run, TARBALL } from './support/projects.js';

const BUILT_FILE = /^dist\/[\w/-]+\.(c?js|d\.c?ts)$/;

const files = run('.', 'tar', '-tzf', TARBALL)
  .trim()
  .split('\n')
  .map((path) => path.replace('package/', ''));

test('holds the build, the manifest, the README and the licence, and nothing else', () => {
  const others = files.filter((path) => !BUILT_FILE.test(path));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
});

test('holds no built file that nothing refers to', () => {
  const installed = join(createProject(TARBALL), 'node_modules/iterloom');
  const built = files.filter((path) => BUILT_FILE.test(path));
  const text = ['package.json', ...built].map((path) => readFileSync(join(installed, path))).join();
  // Declarations are imported by the name of the code that they describe.
  const importedAs = (path) => basename(path).replace(/\.d\.(c?)ts$/, '.$1js');
  expect(built.filter((path) => !text.includes(`/${importedAs(path)}`))).toEqual([]);
});

test.each([
  ['publint', ['run', TARBALL, '--strict'], 'All good'],
  ['attw', [TARBALL, '--no-definitely-typed'], 'No problems found'],
])('%s finds nothing', (tool, args, verdict) => {
  expect(run(CHECKOUT, join(CHECKOUT, 'node_modules/.bin', tool), ...args)).toContain(verdict);
});
