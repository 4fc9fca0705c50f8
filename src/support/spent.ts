import { spentSource } from './errors.js';

/** Remembers the iterators and streams that one wrapper has opened, and refuses a repeat. */
export type Claim = (method: string, source: object) => void;

/** Lets a subclass put its private fields on `target`. Without `super()`, it makes no object. */
class Adopter extends Object {
  // @ts-expect-error: a constructor that returns an object needs no `super()`.
  constructor(target: object) {
    return target;
  }
}

/**
 * Notes on a source, out of its owner's sight, who first opened it. A WeakSet would do the same,
 * and make a `flatMap` over short generators twice as slow.
 */
class Stamp extends Adopter {
  readonly #opener: Claim;

  constructor(source: object, opener: Claim) {
    super(source);
    this.#opener = opener;
  }

  /** Newer engines refuse a frozen source. Asking first would cost as much as the stamp does. */
  static tryOn(source: object, opener: Claim): boolean {
    try {
      new Stamp(source, opener);
      return true;
    } catch {
      return false;
    }
  }

  static openerOf(source: object): Claim | undefined {
    return #opener in source ? source.#opener : undefined;
  }
}

/**
 * After more new sources than this, the next is stamped without asking whose it is. That saves a
 * `flatMap` over generators a tenth, but a try that fails takes as long as fifty short generators.
 */
const LONG_STREAK = 256;

/** False if a compiler has turned the private field into something that can be added twice. */
let stampsOnlyOnce: boolean | undefined;

// A closure, since a chain may be frozen, copied or proxied with all that it holds. Vue would take
// a change to a field for a change to the application's state, and render again without end.
export function newClaim(): Claim {
  /** The sources that cannot be stamped, or that another wrapper has. */
  let unstamped: WeakSet<object> | undefined;
  /** How many of the latest sources were new, counted until it is long. */
  let streak = 0;
  return function claim(method, source) {
    if (streak > LONG_STREAK && Stamp.tryOn(source, claim)) return;
    const opener = Stamp.openerOf(source);
    if (opener === claim || unstamped?.has(source)) throw spentSource(method);
    if (opener || !Stamp.tryOn(source, claim)) {
      (unstamped ??= new WeakSet()).add(source);
      streak = 0;
    } else if (streak < LONG_STREAK || (stampsOnlyOnce ??= !Stamp.tryOn(source, claim))) {
      streak++;
    }
  };
}
