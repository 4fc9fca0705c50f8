// A small grep. It prints path:line:text for each matching line under the given paths:
//
//   npx tsx docs/examples/grep.ts --max 5 TypeError src
//
// The exit status is grep's: 0 after a match, 1 after none, 2 after any trouble.
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { AsyncIter } from 'iterloom';
import { readLines, walk, type WalkOptions } from 'iterloom/node';

const USAGE = 'usage: grep.ts [--ignore-case] [--max COUNT] [--encoding LABEL] PATTERN [PATH...]';
const PRUNED = new Set(['.git', 'node_modules']);

/** Says what went wrong, and returns nothing to go on with in its place. */
function report(error: unknown): never[] {
  console.error(`grep: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
  return [];
}

function search(pattern: RegExp, roots: string[], encoding?: string): AsyncIter<string> {
  const options: WalkOptions = {
    prune: (entry) => entry.depth > 0 && PRUNED.has(entry.name),
    onError: report,
  };
  const matchesIn = (path: string) =>
    readLines(path, { encoding })
      .enumerate(1)
      .filter((_number, text) => pattern.test(text))
      .map((number, text) => `${path}:${number}:${text}\n`)
      .catch(report);

  return AsyncIter.from(roots)
    .flatMap((root) => walk(root, options).catch(report))
    .filter((entry) => entry.isFile)
    .flatMap((entry) => matchesIn(entry.path), { concurrency: 8 });
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'ignore-case': { type: 'boolean', short: 'i' },
      max: { type: 'string', short: 'm' },
      encoding: { type: 'string' },
    },
  });
  const [source, ...roots] = positionals;
  if (source === undefined) throw new Error(`no pattern\n${USAGE}`);
  if (!/^\d+$/.test(values.max ?? '0')) throw new Error(`--max takes a whole number\n${USAGE}`);

  const pattern = new RegExp(source, values['ignore-case'] ? 'i' : '');
  let found = false;
  const matches = search(pattern, roots.length ? roots : ['.'], values.encoding)
    // Ending the pass is all it takes to stop the walk and close the open files.
    .take(Number(values.max ?? Infinity))
    .tap(() => (found = true));

  await pipeline(matches, process.stdout);
  process.exitCode ??= found ? 0 : 1;
}

main().catch((error) => {
  // A closed pipe means that the reader, such as `head`, has seen enough.
  if (error.code !== 'EPIPE') report(error);
});
