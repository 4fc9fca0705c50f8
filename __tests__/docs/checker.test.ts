import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTool } from './support/tools.js';

const page = (code, info = 'ts') => ({
  extension: 'md',
  text: ['```' + info, "import { Iter } from 'iterloom';", code, '```'].join('\n'),
});

const docComment = (code) => ({
  extension: 'ts',
  text: ['/**', ' * ```ts', ` * ${code}`, ' * ```', ' */'].join('\n'),
});

// Each fault is on the third line of its file, unless the example fails as a whole.
const CASES = [
  ['a wrong value', page('Iter.range(1, 3).sum(); // => 7'), /:3: expected 7, but got 6/],
  ['a loosely equal value', page("Iter.items(1).toArray(); // => ['1']"), /:3: .* got \[ 1 \]/],
  ['a wrong constant', page('const n = Iter.empty().count(); // => 1'), /:3: .* got 0/],
  ['a missing await', page('Promise.resolve(1); // => 1'), /:3: .* got Promise/],
  ['wrong output', page("console.log('a'); // prints: b"), /:3: expected b, but printed/],
  ['a wrong doc comment', docComment('Iter.items(1).sum(); // => 2'), /:3: expected 2, but got 1/],
  ['a syntax error', page('Iter.items(1).sum(;'), /:3: TS1\d{3}/],
  ['a type error', page('const n: string = Iter.items(1).sum();'), /:3: TS2322/],
  ['a type error that is not run', page('Iter.items(1).nope();', 'ts no-run'), /:3: TS2339/],
  ['a missing throw', page('Iter.items(1).single(); // throws RangeError'), /:3: .* nothing was/],
  ['another error', page('Iter.empty().single(); // throws TypeError'), /:3: .* got RangeError/],
  ['another message', page('Iter.empty().single(); // throws RangeError: x y'), /:3: .* got Range/],
  ['an error that is not stated', page('Iter.empty().single();'), /failed: RangeError/],
  ['an unhandled rejection', page("Promise.reject(new Error('lost'));"), /failed: Error: lost/],
  ['a result in dead code', page('for (const n of []) n; // => 1'), /:3: .* never reached/],
  ['a result that is not run', page('1; // => 1', 'ts no-run'), /:3: .* cannot state a result/],
  ['a misspelt result', page('Iter.items(1).sum(); // -> 2'), /:3: malformed result/],
  ['a result in prose', page('Iter.items(1).sum(); // => about one'), /:3: malformed result/],
].map(([name, { extension, text }, problem], index) => ({
  name,
  file: `case-${index}.${extension}`,
  text,
  problem,
}));

const SOUND = { file: 'sound.md', text: page('Iter.range(1, 3).sum(); // => 6').text };

let directory;
let result;
const problemsIn = (file) => result.output.split('\n').filter((line) => line.includes(`${file}:`));

// One run for all the cases, since starting the compiler is what takes time.
beforeAll(() => {
  directory = mkdtempSync(join(tmpdir(), 'iterloom-checker-'));
  const paths = [...CASES, SOUND].map(({ file, text }) => {
    writeFileSync(join(directory, file), text);
    return join(directory, file);
  });
  result = runTool('check-examples.ts', paths);
});
afterAll(() => rmSync(directory, { recursive: true }));

test.each(CASES)('the checker reports $name', ({ file, problem }) => {
  expect(problemsIn(file)).toEqual([expect.stringMatching(problem)]);
});

test('the checker accepts a sound example among them, and exits with a failure', () => {
  expect(problemsIn(SOUND.file)).toEqual([]);
  expect(result.output).toMatch(new RegExp(`^${CASES.length + 1} examples`, 'm'));
  expect(result.status).toBe(1);
});
