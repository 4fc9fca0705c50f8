import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { QUERY_RESULTS } from './support/expected.js';
import { createProject, GIT_URL, run, TARBALL, WORKSPACE } from './support/projects.js';

const NODE_VERSIONS = [20, 22, 24, 26];
const nodes = {};

/** Installs conda-forge's build of a major version of Node, and gives the program's path. */
function installNode(version) {
  const prefix = join(WORKSPACE, `node-${version}`);
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  try {
    run('.', 'micromamba', 'create', '--yes', '--prefix', prefix, ...channel, `nodejs=${version}`);
  } catch (cause) {
    throw new Error(
      `Could not install Node ${version}. These tests need micromamba on the PATH, and conda-forge.`,
      { cause },
    );
  }
  return join(prefix, 'bin/node');
}

beforeAll(() => {
  for (const version of NODE_VERSIONS) {
    nodes[version] = installNode(version);
    expect(run('.', nodes[version], '--version')).toMatch(`v${version}.`);
  }
});

describe.each([
  ['the tarball', TARBALL],
  ['a git URL', GIT_URL],
])('installed from %s', (_origin, specifier) => {
  let project;
  beforeAll(() => void (project = createProject(specifier)));

  test('brings no other package', () => {
    const installed = readdirSync(join(project, 'node_modules'));
    expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['iterloom']);
  });

  describe.each(NODE_VERSIONS)('on Node %i', (version) => {
    const resultsOf = (program) => JSON.parse(run(project, nodes[version], `programs/${program}`));

    test.each(['import.mjs', 'require.cjs'])('%s runs queries on both entry points', (program) => {
      expect(resultsOf(program)).toEqual({
        names: {
          main: [
            'AsyncIter',
            'AsyncIter2',
            'DONE',
            'Iter',
            'Iter2',
            'SpentSourceError',
            'configure',
            'lines',
          ],
          node: ['readLines', 'readLinesSync', 'walk', 'walkSync'],
        },
        queries: QUERY_RESULTS,
        lines: [
          ['one', 'two'],
          ['one', 'two'],
        ],
        found: [1, 1],
        sharesClasses: true,
      });
    });

    test('each build takes the chains and the DONE of the other', () => {
      const expected = {
        areTwoBuilds: true,
        passes: [
          [10, 20],
          [10, 20],
        ],
        argument: [0, 10, 20],
        inner: [10, 20],
        pairs: [10, 20],
        async: [10, 20, 10, 20],
        asyncPairs: [10, 20],
        closed: ['sync', 'async'],
        sequence: [0, 1],
        asyncSequence: [0, 1],
        peeksDone: true,
      };
      expect(resultsOf('mixed-builds.mjs')).toEqual([expected, expected]);
    });
  });
});
