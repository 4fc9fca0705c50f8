import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { devDependencies } from '../../package.json';
import { createProject, run, TARBALL } from './support/projects.js';

// The oldest supported compiler, the one that builds the package, and the newest major.
// @types/node 20 is the oldest supported Node, and compiles on all three.
const COMPILERS = ['5.4', devDependencies.typescript, '7'];
const RESOLUTIONS = {
  node16: { module: 'node16', moduleResolution: 'node16' },
  bundler: { module: 'preserve', moduleResolution: 'bundler' },
};
const PLATFORMS = {
  'the DOM': { lib: ['es2022', 'dom'], types: [] },
  "Node's types": { lib: ['es2022'], types: ['node'] },
};

describe.each(COMPILERS)('TypeScript %s', (version) => {
  let project;

  beforeAll(() => {
    project = createProject(TARBALL, `typescript@${version}`, '@types/node@20');
    copyFileSync(join(project, 'types/usage.mts'), join(project, 'types/usage.cts'));
  });

  function compile(files, options) {
    const compilerOptions = {
      target: 'es2022',
      strict: true,
      skipLibCheck: false,
      noEmit: true,
      ...options,
    };
    writeFileSync(join(project, 'types/tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    return run(project, join(project, 'node_modules/.bin/tsc'), '--project', 'types');
  }

  describe.each(Object.keys(RESOLUTIONS))('under %s', (resolution) => {
    test.each(Object.keys(PLATFORMS))('infers through import and require, with %s', (platform) => {
      const options = { ...RESOLUTIONS[resolution], ...PLATFORMS[platform] };
      expect(compile(['usage.mts', 'usage.cts'], options)).toBe('');
    });
  });

  test('each build takes the chains and the DONE of the other', () => {
    const options = { ...RESOLUTIONS.node16, ...PLATFORMS['the DOM'] };
    expect(compile(['mixed-builds.mts'], options)).toBe('');
  });
});
