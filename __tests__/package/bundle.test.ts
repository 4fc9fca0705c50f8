import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { minify } from 'terser';
import ts from 'typescript';
import { createProject, run, TARBALL } from './support/projects.js';

// Minified and gzipped. These stop the bundles growing; docs/performance.md has the lower goals.
const ITER_CEILING_BYTES = 31_500;
const MAIN_ENTRY_CEILING_BYTES = 43_700;

// Text that survives minifying. The sync code's messages do name AsyncIter and async iterables.
const SIGNS_OF_ASYNC_CODE = [
  /\basync ?(\(|function|\w+ ?(\(|=>))/,
  /\bawait\b/,
  /new Promise/,
  /AbortController/,
  /setTimeout/,
  /paginate/,
];

let project;
beforeAll(() => void (project = createProject(TARBALL)));

/** Bundles for browsers, which fails if anything imports one of Node's modules. */
function bundle(names, options = {}) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from 'iterloom';`, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;
const signsIn = (code) => SIGNS_OF_ASYNC_CODE.filter((sign) => sign.test(code));

test('Iter alone is under its ceiling', () => {
  expect(gzippedSize(bundle('{ Iter }'))).toBeLessThanOrEqual(ITER_CEILING_BYTES);
});

test('the whole main entry is under its ceiling', () => {
  expect(gzippedSize(bundle('*'))).toBeLessThanOrEqual(MAIN_ENTRY_CEILING_BYTES);
});

test('Iter alone has no async code', () => {
  expect(signsIn(bundle('*'))).toEqual(SIGNS_OF_ASYNC_CODE);
  expect(signsIn(bundle('{ Iter }'))).toEqual([]);
});

test('Iter alone still runs once it is minified and shaken', () => {
  const code = bundle('{ Iter }', { format: 'iife', globalName: 'bundled' });
  const query = 'bundled.Iter.range(1, 90_000).map((n) => n % 2).countBy((n) => n).values().join()';
  expect(runInNewContext(`${code};${query}`)).toBe('45000,45000');
});

test.each([
  ['esbuild', (options) => bundle('{ Iter }', { ...options, target: 'es2020' })],
  ['TypeScript', (options) => ts.transpile(bundle('{ Iter }', options), { target: 'es2020' })],
])('a spent inner source is noticed once %s has rewritten the private fields', (_, compile) => {
  const code = compile({ format: 'iife', globalName: 'bundled', minify: false });
  const query = `const inners = Array.from({ length: 400 }, () => [1].values());
    bundled.Iter.from([...inners, inners[1]]).flatMap((inner) => inner).sum()`;
  expect(code).toContain('WeakMap');
  expect(() => runInNewContext(`${code};${query}`)).toThrow('can be read only once');
});

test('the generated loops of the built code give what the plain loop does', () => {
  const outcomes = JSON.parse(run(project, process.execPath, 'programs/generated-loops.mjs'));
  expect(outcomes).toEqual(Array(35).fill({ compiles: true, agrees: true }));
});

test('a long for…of over the built code is served by its generated iterator', () => {
  const code = bundle('{ Iter }', { format: 'iife', globalName: 'bundled' });
  const loop = `let stack;
    for (stack of bundled.Iter.range(1, 90_000).map((n) => n === 500 && new Error().stack)) {
      if (stack) break;
    }
    stack`;
  // One that has handed over to its pass gives the same items, in several times the time.
  const [, , caller] = runInNewContext(`${code};${loop}`).split('\n');
  expect(caller).toMatch(/read \(eval/);
});

test.each(['Array', 'Symbol'])(
  'a long flatMap seldom reads %s, as a sandbox makes that slow',
  (name) => {
    const program = `${bundle('{ Iter }', { format: 'iife', globalName: 'bundled' })};
    const doubled = bundled.Iter.range(1, 90_000).flatMap((n) => [n, n]);
    const value = globalThis[name];
    let reads = 0;
    doubled.count();
    Object.defineProperty(globalThis, name, { get: () => (reads++, value) });
    [doubled.count(), reads]`;
    const [count, reads] = runInNewContext(program, { name });
    expect(count).toBe(180_000);
    expect(reads).toBeLessThan(1000);
  },
);

async function wholeLibrary() {
  const build = await rollup({ input: join(project, 'node_modules/iterloom/dist/index.js') });
  const { output } = await build.generate({ format: 'iife', name: 'bundled' });
  return output[0].code;
}

test('long chains still run once a minifier has renamed every property', async () => {
  const program = `${await wholeLibrary()};
    const odd = bundled.Iter.range(1, 90_000).filter((n) => n % 2);
    let total = 0;
    for (const n of odd) total += n;
    report(odd.count(), odd.flatMap((n) => [n, n]).count(), total);`;
  const { code } = await minify(program, { mangle: { properties: { keep_quoted: true } } });
  const report = jest.fn();
  runInNewContext(code, { report });
  expect(code).not.toContain('orderByKey(');
  expect(report).toHaveBeenCalledWith(45_000, 90_000, 45_000 ** 2);
});

test('a minifier that is told to keep names keeps the public ones', async () => {
  const { code } = await minify(await wholeLibrary(), { keep_classnames: true, keep_fnames: true });
  const bundled = runInNewContext(`${code};bundled`);
  const names = Object.keys(bundled).filter((name) => name !== 'DONE');
  expect(names).toContain('SpentSourceError');
  expect(names.map((name) => bundled[name].name)).toEqual(names);
  expect(bundled.Iter.empty().orderBy(String).constructor.name).toBe('SortedIter');
});
