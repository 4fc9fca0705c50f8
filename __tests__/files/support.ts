import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';

/** Gives each test an empty directory, and returns functions that work inside it. */
export function useTemporaryDirectory() {
  let root;
  beforeEach(() => {
    root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'iterloom-')));
  });
  afterEach(() => fs.rmSync(root, { recursive: true, force: true }));

  const at = (...names) => path.join(root, ...names);
  /** A name that ends in a slash is a directory, and `{ target }` is a symbolic link. */
  const create = (tree) => {
    for (const [name, content] of Object.entries(tree)) {
      fs.mkdirSync(name.endsWith('/') ? at(name) : path.dirname(at(name)), { recursive: true });
      if (content.target) fs.symlinkSync(content.target, at(name));
      else if (!name.endsWith('/')) fs.writeFileSync(at(name), content);
    }
  };
  return { at, create };
}

/** The items of a sync or async pass, and the error that ended it, if any. */
export async function outcome(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** What this process has open under `directory`, where the system can tell. */
export function openPaths(directory) {
  const table = '/proc/self/fd';
  return fs.readdirSync(table).flatMap((descriptor) => {
    try {
      const target = fs.readlinkSync(path.join(table, descriptor));
      return target.startsWith(directory) ? [target] : [];
    } catch {
      // The descriptor of the listing itself is closed by now.
      return [];
    }
  });
}

export const testOnLinux = process.platform === 'linux' ? test : test.skip;

export const utf8 = (text) => Buffer.from(text);
export const utf16le = (text) => Buffer.from(text, 'utf16le');
export const utf16be = (text) => utf16le(text).swap16();
/** One byte for each character, for bytes written as escapes. */
export const raw = (text) => Buffer.from(text, 'latin1');

/**
 * Source text that makes a child process an ordinary user, since root can read anything.
 * It goes after the imports, which that user may not be allowed to load.
 */
export const DROP_PRIVILEGES = 'if (process.getuid() === 0) process.setuid(65534);';

/** A program with the library's source built in, for a child process to read from its input. */
export function bundle(contents) {
  const repository = path.join(__dirname, '../..');
  return buildSync({
    stdin: { contents, resolveDir: repository },
    absWorkingDir: repository,
    alias: { iterloom: './src/index.ts', 'iterloom/node': './src/node/index.ts' },
    bundle: true,
    // The package declares no side effects, which would drop a program that is only imported.
    ignoreAnnotations: true,
    platform: 'node',
    format: 'esm',
    write: false,
  }).outputFiles[0].text;
}
