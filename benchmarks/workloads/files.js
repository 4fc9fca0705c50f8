import { createReadStream, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { createInterface } from 'node:readline';
import { fdir } from 'fdir';
import { readLines, walkSync } from '../../dist/node.js';
import { fasterBy, timeWithin } from '../harness/targets.js';
import { fileTree, LINES_PER_MEGABYTE, logFile, TREE_ENTRIES } from '../inputs/files.js';

function collectFiles(folder, paths) {
  const entries = readdirSync(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = folder + sep + entry.name;
    if (entry.isDirectory()) collectFiles(path, paths);
    else if (entry.isFile()) paths.push(path);
  }
  return paths;
}

export default {
  name: 'files',
  workloads: [
    {
      name: 'readLines, 100 MB',
      items: 100 * LINES_PER_MEGABYTE,
      input: () => logFile(100),
      targets: [fasterBy(1.5, 'hand')],
      rivals: {
        async hand(path) {
          const lines = createInterface({ input: createReadStream(path), crlfDelay: Infinity });
          let count = 0;
          for await (const line of lines) if (line.includes('ERROR')) count++;
          return count;
        },
        iterloom: (path) => readLines(path).count((line) => line.includes('ERROR')),
      },
    },
    {
      name: 'walkSync',
      items: TREE_ENTRIES,
      input: fileTree,
      targets: [timeWithin(1.3, 'hand')],
      // fdir does not sort.
      comparable: (paths) => paths.toSorted(),
      rivals: {
        hand: (root) => collectFiles(root, []),
        iterloom: (root) =>
          walkSync(root)
            .filter((entry) => entry.isFile)
            .map((entry) => entry.path)
            .toArray(),
        fdir: (root) => new fdir().withFullPaths().crawl(root).sync(),
      },
    },
  ],
};
