import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { AsyncIter, Iter } from 'iterloom';
import { walk, walkSync } from 'iterloom/node';
import { onEveryLoop } from '../support/loops.js';
import {
  bundle,
  DROP_PRIVILEGES,
  openPaths,
  outcome,
  raw,
  testOnLinux,
  useTemporaryDirectory,
  utf8,
} from './support.js';

const { at, create } = useTemporaryDirectory();
const TREE = { 'a/b/c.txt': '', 'a/d.txt': '', 'e/': '', 'f.txt': '' };
const relative = (entry) => path.relative(at(), entry.path);
const paths = async (entries) => entries.map(relative).toArray();
const kinds = ({ name, isFile, isDirectory, isSymbolicLink }) =>
  [name, isFile && 'file', isDirectory && 'directory', isSymbolicLink && 'link']
    .filter(Boolean)
    .join(' ');

describe.each([
  ['walk', walk, AsyncIter],
  ['walkSync', walkSync, Iter],
])('%s', (method, walker, Class) => {
  test('gives the root, then each entry depth first', async () => {
    create(TREE);
    const entry = (name, depth, isFile) => ({
      path: at(name),
      name: path.basename(at(name)),
      depth,
      isFile,
      isDirectory: !isFile,
      isSymbolicLink: false,
      skipDir: expect.any(Function),
    });
    expect(walker(at())).toBeInstanceOf(Class);
    expect(await walker(at()).toArray()).toEqual([
      entry('', 0, false),
      entry('a', 1, false),
      entry('a/b', 2, false),
      entry('a/b/c.txt', 3, true),
      entry('a/d.txt', 2, true),
      entry('e', 1, false),
      entry('f.txt', 1, true),
    ]);
  });

  test('orders any names by code unit', async () => {
    const names = ['10', '9', 'B', 'a', 'a b', 'a\nb', 'a.b', 'é', '😀', 'ｚ', '\ufffd'].sort();
    create(Object.fromEntries(names.map((name) => [`${name}/x`, ''])));
    expect(await paths(walker(at()).skip(1))).toEqual(names.flatMap((name) => [name, `${name}/x`]));
  });

  test('keeps the root as it was written, and takes a file: URL', async () => {
    create({ 'a b/c': '' });
    const below = async (root) => (await walker(root).last()).path;
    expect(await below(at('a b/'))).toBe(at('a b/c'));
    expect(await below(`${at('a b')}/.`)).toBe(`${at('a b')}/./c`);
    expect(await below(pathToFileURL(at('a b')))).toBe(at('a b/c'));
    expect((await walker('.').first()).name).toBe(path.basename(process.cwd()));
  });

  test('reads nothing until a pass, and everything anew in each', async () => {
    const entries = walker(at('late'));
    expect(await paths(entries.take(0))).toEqual([]);
    create({ 'late/': '' });
    expect(await paths(entries)).toEqual(['late']);
    create({ 'late/x': '' });
    expect(await paths(entries)).toEqual(['late', 'late/x']);
    expect(entries.explain()).toContain(method);
  });

  test('a root that is a file is the only entry', async () => {
    create(TREE);
    expect(await walker(at('f.txt')).map(kinds).toArray()).toEqual(['f.txt file']);
  });

  test.each(['missing', 'broken'])('a %s root throws despite onError', async (name) => {
    create({ broken: { target: 'missing' } });
    const onError = jest.fn();
    expect(await outcome(walker(at(name), { onError }))).toMatchObject({
      items: [],
      error: { code: 'ENOENT', path: at(name) },
    });
    expect(onError).not.toHaveBeenCalled();
  });

  test.each([
    [-1, ['']],
    [0, ['']],
    [1, ['', 'a', 'e', 'f.txt']],
    [2, ['', 'a', 'a/b', 'a/d.txt', 'e', 'f.txt']],
  ])('maxDepth %d', async (maxDepth, expected) => {
    create(TREE);
    expect(await paths(walker(at(), { maxDepth }))).toEqual(expected);
  });

  test('prune drops an entry and never sees below it', async () => {
    create(TREE);
    const prune = jest.fn(({ name }) => name === 'b' || name === 'f.txt');
    expect(await paths(walker(at(), { prune }))).toEqual(['', 'a', 'a/d.txt', 'e']);
    const seen = prune.mock.calls.map(([entry]) => relative(entry));
    expect(seen).toEqual(['', 'a', 'a/b', 'a/d.txt', 'e', 'f.txt']);
    expect(await paths(walker(at(), { prune: () => true }))).toEqual([]);
  });

  test('an error from prune is not an unreadable entry', async () => {
    const error = new Error('from prune');
    const prune = () => {
      throw error;
    };
    expect((await outcome(walker(at(), { prune, onError() {} }))).error).toBe(error);
  });

  onEveryLoop(() => {
    test('skipDir works from a loop body, and does nothing on a file', async () => {
      create(TREE);
      const seen = [];
      for await (const { name, depth, skipDir } of walker(at())) {
        if (depth) seen.push(name);
        if (name === 'b' || name === 'd.txt') skipDir();
      }
      expect(seen).toEqual(['a', 'b', 'd.txt', 'e', 'f.txt']);
    });

    test('skipDir works from inside a chain', async () => {
      create(TREE);
      const entries = walker(at()).tap((entry, index) => index === 2 && entry.skipDir());
      expect(await paths(entries)).toEqual(['', 'a', 'a/b', 'a/d.txt', 'e', 'f.txt']);
    });

    test('a directory is read only after its entry was handled', async () => {
      create({ 'a/': '' });
      const entries = walker(at()).tap((_entry, index) => index === 1 && create({ 'a/new': '' }));
      expect(await paths(entries)).toEqual(['', 'a', 'a/new']);
    });
  });

  test('skipDir throws once the walk has gone in, and only then', async () => {
    create(TREE);
    const [root, tooDeep, , file] = await walker(at(), { maxDepth: 1 }).toArray();
    expect(() => root.skipDir()).toThrow(/skipDir.*prune/);
    expect(() => [tooDeep.skipDir(), file.skipDir()]).not.toThrow();
  });

  describe('a directory that vanishes', () => {
    const vanishing = (options?) => {
      create(TREE);
      return walker(at(), options)
        .tap(({ name }) => name === 'd.txt' && fs.rmdirSync(at('e')))
        .map(relative)
        .skip(4);
    };

    test('fails the pass', async () => {
      const expected = { items: ['a/d.txt', 'e'], error: { code: 'ENOENT' } };
      expect(await outcome(vanishing())).toMatchObject(expected);
    });

    test('or goes to onError', async () => {
      const onError = jest.fn();
      expect(await vanishing({ onError }).toArray()).toEqual(['a/d.txt', 'e', 'f.txt']);
      expect(onError.mock.calls).toEqual([[expect.objectContaining({ code: 'ENOENT' }), at('e')]]);
    });

    test('which may throw', async () => {
      const error = new Error('enough');
      const onError = jest.fn(() => {
        throw error;
      });
      expect((await outcome(vanishing({ onError }))).error).toBe(error);
      expect(onError).toHaveBeenCalledTimes(1);
    });
  });

  test('a file that vanishes after its directory was listed is still given', async () => {
    create(TREE);
    const entries = walker(at()).tap(({ name }) => name === 'a' && fs.rmSync(at('f.txt')));
    expect(await entries.last()).toMatchObject({ name: 'f.txt', isFile: true });
  });

  describe('symbolic links', () => {
    const list = (root, options?) => walker(at(root), options).map(kinds).join(', ');
    const follow = { followSymlinks: true };
    beforeEach(() =>
      create({
        'out/x': '',
        'in/broken': { target: 'nowhere' },
        'in/dir': { target: '../out' },
        'in/file': { target: '../out/x' },
        'in/self': { target: 'self' },
      }),
    );

    test('are not followed by default', async () => {
      expect(await list('in')).toBe('in directory, broken link, dir link, file link, self link');
    });

    test('are followed on request, where they lead somewhere', async () => {
      expect(await list('in', follow)).toBe(
        'in directory, broken link, dir directory link, x file, file file link, self link',
      );
    });

    test('are followed at the root', async () => {
      expect(await list('in/dir')).toBe('dir directory link, x file');
    });

    test.each(['.', '..', '../..', '/'])('to %s loop, and are not entered', async (target) => {
      create({ 'loop/a/up': { target } });
      expect(await list('loop', follow)).toBe('loop directory, a directory, up directory link');
    });

    test('to each other end, and a directory reached twice is no loop', async () => {
      create({ 'two/a/to': { target: '../ab' }, 'two/ab/to': { target: '../a' } });
      expect(await paths(walker(at('two'), follow).skip(1))).toEqual(
        ['a', 'a/to', 'a/to/to', 'ab', 'ab/to', 'ab/to/to'].map((name) => `two/${name}`),
      );
    });

    test('can be skipped', async () => {
      const entries = walker(at('in'), follow).tap((entry) => entry.depth && entry.skipDir());
      expect(await paths(entries)).not.toContain('in/dir/x');
    });
  });

  testOnLinux('a name that is not UTF-8 is reported, not garbled', async () => {
    create({ z: '' });
    fs.mkdirSync(Buffer.concat([utf8(at('caf')), raw('\xe9')]));
    expect((await outcome(walker(at()))).error.message).toMatch(/caf\ufffd is not valid UTF-8/);
    const onError = jest.fn();
    expect(await paths(walker(at(), { onError }))).toEqual(['', 'z']);
    expect(onError.mock.calls).toMatchObject([[{ code: 'EILSEQ' }, at('caf\ufffd')]]);
  });

  describe.each([
    ['a file', (name) => fs.writeFileSync(name, '')],
    ['a directory', (name) => fs.mkdirSync(name)],
  ])('%s whose name is not UTF-8', (_, make) => {
    testOnLinux('is not taken for a sibling that has U+FFFD in that place', async () => {
      create({ 'a\ufffd': '', 'b\ufffd/in\ufffd': '' });
      // By their bytes, some of these come before the sibling and some after.
      for (const name of ['a\xe9', 'a\xff', 'b\xe9', 'b\xff']) {
        make(Buffer.concat([utf8(at() + path.sep), raw(name)]));
      }
      const onError = jest.fn();
      const entries = walker(at(), { onError }).skip(1).map(kinds);
      expect(await entries.join(', ')).toBe('a\ufffd file, b\ufffd directory, in\ufffd file');
      expect(onError.mock.calls.map(([{ code }]) => code)).toEqual(Array(4).fill('EILSEQ'));
    });
  });

  testOnLinux('holds no descriptor between entries', async () => {
    create(TREE);
    const open = walker(at()).flatMap(() => openPaths(at()));
    expect(await open.toArray()).toEqual([]);
  });

  test.each([
    [[7], TypeError, 'root'],
    [[new URL('https://example.com/')], RangeError, 'root'],
    [['.', 3], TypeError, 'options'],
    [['.', { maxDepth: '1' }], TypeError, 'maxDepth'],
    [['.', { maxDepth: 1.5 }], RangeError, 'maxDepth'],
    [['.', { prune: ['.git'] }], TypeError, 'prune'],
    [['.', { onError: 'ignore' }], TypeError, 'onError'],
    [['.', { followSymlinks: 'no' }], TypeError, 'followSymlinks'],
  ])('rejects %j at the call', (args, type, name) => {
    expect(() => walker(...args)).toThrow(type);
    expect(() => walker(...args)).toThrow(new RegExp(`^${method}\\b.*${name}`));
  });
});

test('walk awaits prune and onError', async () => {
  create(TREE);
  const prune = async ({ name }) => name === 'a';
  expect(await paths(walk(at(), { prune }))).toEqual(['', 'e', 'f.txt']);

  const error = new Error('enough');
  const entries = walk(at('e'), { onError: () => Promise.reject(error) });
  await expect(entries.forEach((entry) => fs.rmdirSync(entry.path))).rejects.toBe(error);
});

test('walkSync sends an async prune to walk', () => {
  const entries = walkSync(at(), { prune: async () => false });
  expect(() => entries.toArray()).toThrow(TypeError);
  expect(() => entries.toArray()).toThrow(/prune.*promise.*AsyncIter/);
});

test('walkSync sends an async onError to walk, and handles its rejection', () => {
  create(TREE);
  const rejection = Promise.reject(new Error('enough'));
  const then = jest.spyOn(rejection, 'then');
  const entries = walkSync(at('e'), { onError: () => rejection });
  expect(() => entries.forEach(({ path }) => fs.rmdirSync(path))).toThrow(/onError.*promise.*walk/);
  expect(then).toHaveBeenCalledWith(undefined, expect.any(Function));
});

test('walk calls nothing more after a stop with a read pending', async () => {
  create(TREE);
  const prune = jest.fn(() => false);
  const iterator = walk(at(), { prune })[Symbol.asyncIterator]();
  await iterator.next();
  const pending = iterator.next();
  await iterator.return();
  expect((await pending).done).toBe(true);
  await walk(at()).count();
  expect(prune).toHaveBeenCalledTimes(1);
});

testOnLinux('a directory that cannot be read throws, or goes to onError', () => {
  create({ 'locked/secret': '', peek: { target: 'locked/secret' }, z: '' });
  const contents = `
    import { walk, walkSync } from 'iterloom/node';
    ${DROP_PRIVILEGES}
    for (const walker of [walk, walkSync]) {
      const log = [];
      const onError = (error, path) => log.push(error.code + ' ' + path);
      for (const options of [{}, { onError, followSymlinks: true }]) {
        try {
          await walker('.', options).forEach((entry) => log.push(entry.path));
        } catch (error) {
          log.push('threw ' + error.code);
        }
      }
      console.log(log.join(', '));
    }`;
  fs.chmodSync(at(), 0o755);
  fs.chmodSync(at('locked'), 0);
  try {
    const options = { input: bundle(contents), cwd: at(), encoding: 'utf8' };
    expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe(
      '., ./locked, threw EACCES, ., ./locked, EACCES ./locked, EACCES ./peek, ./peek, ./z\n'.repeat(
        2,
      ),
    );
  } finally {
    fs.chmodSync(at('locked'), 0o755);
  }
});
