/**
 * A file, directory or link that a walk has come to.
 *
 * Cost: none; an entry is a plain object and holds nothing open.
 *
 * @example
 * ```ts
 * const root = walkSync('.').first();
 * [root?.path, root?.depth, root?.isDirectory]; // => ['.', 0, true]
 * ```
 */
export interface WalkEntry {
  /** The root as it was given, then the names that lead here. */
  readonly path: string;
  readonly name: string;
  /** 0 for the root, 1 for what is in it, and so on. */
  readonly depth: number;
  /** Also true of a followed link to a file. False for a pipe, a socket or a device. */
  readonly isFile: boolean;
  /** Also true of a followed link to a directory. */
  readonly isDirectory: boolean;
  readonly isSymbolicLink: boolean;
  /**
   * Leaves this directory unread, and does nothing on a file. It throws once the walk has gone in,
   * as it has behind a stage that buffers or reads ahead: use `prune` there.
   */
  readonly skipDir: () => void;
}

/**
 * The options of `walk` and `walkSync`. Only `walk` awaits the callbacks.
 *
 * Cost: `followSymlinks` adds a call to the file system for each link, or two if it is a directory.
 *
 * @example
 * ```ts
 * const options: WalkOptions = { maxDepth: 0 };
 * walkSync('.', options).count(); // => 1
 * ```
 */
export interface WalkOptions {
  /** The greatest `depth` to yield. There is no limit by default. */
  maxDepth?: number | undefined;
  /** Drops an entry, and all below it, when the answer is truthy. It is asked about the root too. */
  prune?: ((entry: WalkEntry) => unknown) | undefined;
  /**
   * Whether to go into links to directories; `false` by default, though a root that is a link is
   * always followed. A link to a directory that holds the walk's position is never entered.
   */
  followSymlinks?: boolean | undefined;
  /** Is told of an entry that cannot be read, and the walk goes on. Without it, the walk throws. */
  onError?: ((error: Error & { code?: string | undefined }, path: string) => unknown) | undefined;
}
