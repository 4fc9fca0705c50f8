import { lstatSync, promises, readdirSync, realpathSync, statSync } from 'node:fs';
import { AsyncIter } from '../async-iter.js';
import { ASYNC } from '../async/runtime.js';
import { Iter } from '../iter.js';
import { sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, readerOf } from '../plan/reader.js';
import {
  checkBoolean,
  checkCount,
  checkOptionalFunction,
  checkOptions,
} from '../support/checks.js';
import { SYNC } from '../sync/runtime.js';
import { checkPath } from './path.js';
import type { WalkEntry, WalkOptions } from './walk-types.js';
import { Walker, type FileSystem, type WalkRules } from './walker.js';

/**
 * The entries of a directory tree: the root first, then depth first, names in code-unit order. A
 * directory is read only after its own entry was handled, so `entry.skipDir()` can leave it out. A
 * missing root fails the pass, even with `onError`.
 *
 * Cost: streams; holds the listing of each directory from the root to the current entry.
 *
 * @example
 * ```ts
 * const { mkdir, writeFile } = await import('node:fs/promises');
 * await mkdir('site/.git', { recursive: true });
 * await writeFile('site/index.html', '');
 *
 * const entries = walk('site', { prune: (entry) => entry.name === '.git' });
 * await entries.map((entry) => entry.name).toArray(); // => ['site', 'index.html']
 * ```
 */
export function walk(root: string | URL, options: WalkOptions = {}): AsyncIter<WalkEntry> {
  return new AsyncIter(walkPlan(ASYNC, promises, checkRules('walk', root, options)));
}

/**
 * As {@link walk}, with blocking calls.
 *
 * Cost: streams; holds the listing of each directory from the root to the current entry.
 *
 * @example
 * ```ts
 * const { mkdirSync } = await import('node:fs');
 * mkdirSync('photos/raw/2024', { recursive: true });
 *
 * const names: string[] = [];
 * for (const entry of walkSync('photos')) {
 *   names.push(entry.name);
 *   if (entry.name === 'raw') entry.skipDir();
 * }
 * names; // => ['photos', 'raw']
 * ```
 */
export function walkSync(root: string | URL, options: WalkOptions = {}): Iter<WalkEntry> {
  const blocking: FileSystem = {
    readdir: readdirSync,
    lstat: lstatSync,
    stat: statSync,
    realpath: realpathSync.native,
  };
  return new Iter(walkPlan(SYNC, blocking, checkRules('walkSync', root, options)));
}

function checkRules(method: string, root: unknown, options: WalkOptions): WalkRules {
  const path = checkPath(method, 'root', root);
  const {
    maxDepth = Infinity,
    followSymlinks = false,
    prune,
    onError,
  } = checkOptions(method, options);
  return {
    method,
    root: path,
    maxDepth: checkCount(method, 'maxDepth', maxDepth),
    followSymlinks: checkBoolean(method, 'followSymlinks', followSymlinks),
    prune: checkOptionalFunction(method, 'prune', prune),
    onError: checkOptionalFunction(method, 'onError', onError),
  };
}

function walkPlan(runtime: Runtime, fs: FileSystem, rules: WalkRules): Plan {
  return sourcePlan(runtime, rules.method, {
    note: rules.root,
    open(scope) {
      const steps = new Walker(fs, rules, scope).steps();
      return readerOf(() => steps.next().value ?? END);
    },
  });
}
