import type { Dirent, Stats } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import type { Awaitable } from '../async/types.js';
import type { Scope } from '../plan/plan.js';
import { WAIT } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { ignore, isThenable } from '../support/values.js';
import type { WalkEntry } from './walk-types.js';

type SystemError = NodeJS.ErrnoException;

/** The calls that a walk makes: `node:fs/promises`, or their blocking twins. */
export interface FileSystem {
  readdir(path: string, options: { withFileTypes: true }): Awaitable<Dirent[]>;
  lstat(path: string): Awaitable<Stats>;
  stat(path: string): Awaitable<Stats>;
  realpath(path: string): Awaitable<string>;
}

export interface WalkRules {
  readonly method: string;
  readonly root: string;
  readonly maxDepth: number;
  readonly followSymlinks: boolean;
  readonly prune: ((entry: WalkEntry) => unknown) | undefined;
  readonly onError: ((error: SystemError, path: string) => unknown) | undefined;
}

/** Work that yields `WAIT` for as long as a promise that it needs is pending. */
type Steps<Result, Item = never> = Generator<Item | typeof WAIT, Result>;

interface Directory {
  /** Its path, ending in a separator. */
  readonly prefix: string;
  /** The same with links resolved, or empty if the walk follows none. */
  readonly realPrefix: string;
  /** What is left to visit, the next one last. */
  readonly children: Dirent[];
}

/** Whether the walk goes into a directory, which its entry can decide until it has. */
interface Visit {
  state: 'planned' | 'skipped' | 'entered';
  readonly skipDir: () => void;
}

const BROKEN_LINK_CODES = ['ENOENT', 'ENOTDIR', 'ELOOP'];

/** One pass of `walk` or `walkSync`. It lists a directory in one call, so it holds nothing open. */
export class Walker {
  readonly #ancestors: Directory[] = [];
  /** The paths with U+FFFD in their last name that have been given. */
  readonly #oddPaths = new Set<string>();
  readonly #poll: (call: () => unknown) => unknown;

  constructor(
    private readonly fs: FileSystem,
    private readonly rules: WalkRules,
    scope: Scope,
  ) {
    this.#poll = scope.resumable((call: () => unknown) => call());
  }

  *steps(): Steps<void, WalkEntry> {
    const { method, root, maxDepth, prune } = this.rules;
    const ancestors = this.#ancestors;
    let path = root;
    let own: Dirent | Stats = yield* this.#settle(() => this.fs.lstat(root));
    // Resolved, so that a `prune` of names that start with a dot spares the root ".".
    let name = basename(resolve(root)) || root;

    for (;;) {
      const depth = ancestors.length;
      const isSymbolicLink = own.isSymbolicLink();
      const kind = (isSymbolicLink && (yield* this.#follow(path))) || own;
      const isDirectory = kind.isDirectory();
      const visit = isDirectory ? planVisit(method, path) : undefined;
      const entry: WalkEntry = {
        path,
        name,
        depth,
        isFile: kind.isFile(),
        isDirectory,
        isSymbolicLink,
        skipDir: visit ? visit.skipDir : ignore,
      };

      const isPruned = prune && (yield* this.#call('prune', () => prune(entry)));
      if (!isPruned && (!name.includes('\ufffd') || (yield* this.#isReachable(path, own)))) {
        yield entry;
        if (visit && depth < maxDepth) yield* this.#enter(visit, path, name, isSymbolicLink);
      }

      let parent: Directory | undefined;
      while ((parent = ancestors[ancestors.length - 1]) && !parent.children.length) ancestors.pop();
      if (!parent) return;
      name = (own = parent.children.pop()!).name;
      path = parent.prefix + name;
    }
  }

  /** Runs a callback of the user's. Only in `walkSync` can a promise be left after that. */
  *#call(name: string, callback: () => unknown): Steps<unknown> {
    const answer = yield* this.#settle(callback);
    if (!isThenable(answer)) return answer;
    const cure = 'Use walk(), whose AsyncIter can wait.';
    throw wrongType(this.rules.method, `the result of ${name}`, 'a plain value', answer, cure);
  }

  /** What a link leads to, unless it is broken or not to be followed. */
  *#follow(path: string): Steps<Stats | undefined> {
    if (!this.#ancestors.length) return yield* this.#settle(() => this.fs.stat(path));
    if (!this.rules.followSymlinks) return undefined;
    return yield* this.#attempt(path, () => this.fs.stat(path), BROKEN_LINK_CODES);
  }

  *#enter(visit: Visit, path: string, name: string, isLink: boolean): Steps<void> {
    let realPrefix = '';
    if (this.rules.followSymlinks && visit.state === 'planned') {
      const parent = this.#ancestors.at(-1);
      const realPath =
        parent && !isLink
          ? parent.realPrefix + name
          : yield* this.#attempt(path, () => this.fs.realpath(path));
      if (!realPath) return;
      realPrefix = asPrefix(realPath);
      // A link loops if it leads to a directory that the walk is in, or to one above that.
      if (this.#ancestors.some((ancestor) => ancestor.realPrefix.startsWith(realPrefix))) return;
    }
    if (visit.state === 'skipped') return;
    visit.state = 'entered';
    const children = yield* this.#attempt(path, () =>
      this.fs.readdir(path, { withFileTypes: true }),
    );
    if (!children) return;
    children.sort((a, b) => (a.name < b.name ? 1 : -1));
    this.#ancestors.push({ prefix: asPrefix(path), realPrefix, children });
  }

  /**
   * Node reads a name that is not UTF-8 with U+FFFD in it. That path leads nowhere, or else to a
   * sibling whose name really has the character, and which is listed too.
   */
  *#isReachable(path: string, listed: Dirent | Stats): Steps<boolean> {
    const { method } = this.rules;
    let failure: unknown;
    try {
      const found = yield* this.#settle(() => this.fs.lstat(path));
      if (isSameKind(found, listed) && !this.#oddPaths.has(path)) {
        this.#oddPaths.add(path);
        return true;
      }
      failure = badName(method, path);
    } catch (cause) {
      failure = (cause as SystemError).code === 'ENOENT' ? badName(method, path, { cause }) : cause;
    }
    yield* this.#report(failure, path);
    return false;
  }

  *#attempt<T>(path: string, call: () => Awaitable<T>, harmless?: string[]): Steps<T | undefined> {
    try {
      return yield* this.#settle(call);
    } catch (error) {
      if (!harmless?.includes((error as SystemError).code!)) yield* this.#report(error, path);
      return undefined;
    }
  }

  *#report(error: unknown, path: string): Steps<void> {
    const { onError } = this.rules;
    if (!onError) throw error;
    yield* this.#call('onError', () => onError(error as SystemError, path));
  }

  *#settle<T>(call: () => Awaitable<T>): Steps<T> {
    let result: unknown;
    while ((result = this.#poll(call)) === WAIT) yield WAIT;
    return result as T;
  }
}

const isSameKind = (a: Dirent | Stats, b: Dirent | Stats): boolean =>
  a.isFile() === b.isFile() &&
  a.isDirectory() === b.isDirectory() &&
  a.isSymbolicLink() === b.isSymbolicLink();

function badName(method: string, path: string, options?: ErrorOptions): Error {
  const message = `${method}(): the name of ${path} is not valid UTF-8, so no string path reaches it. Rename it, or pass onError to go on without it.`;
  return Object.assign(new Error(message, options), { code: 'EILSEQ', path });
}

function planVisit(method: string, path: string): Visit {
  const visit: Visit = {
    state: 'planned',
    skipDir() {
      if (visit.state === 'entered') {
        throw new Error(
          `${method}(): skipDir() came too late, the walk has already gone into ${path}. A stage that buffers or reads ahead does that; use the prune option instead.`,
        );
      }
      visit.state = 'skipped';
    },
  };
  return visit;
}

/** Not `path.join`, which is slow and turns "link/.." into a different directory. */
function asPrefix(path: string): string {
  return path.endsWith(sep) || path.endsWith('/') ? path : path + sep;
}
