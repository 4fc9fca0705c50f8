import { spentSource } from './errors.js';

/** Lets a subclass put its private fields on `target`. With no base, it makes no object itself. */
class Adopter extends null {
  constructor(target: object) {
    return target;
  }
}

/**
 * Notes on a source, out of its owner's sight, who first opened it. A WeakSet would do the same,
 * and make a `flatMap` over short generators twice as slow.
 */
class Stamp extends Adopter {
  readonly #opener: Opened;

  constructor(source: object, opener: Opened) {
    super(source);
    this.#opener = opener;
  }

  /** Newer engines refuse a frozen source. Asking first would cost as much as the stamp does. */
  static tryOn(source: object, opener: Opened): boolean {
    try {
      new Stamp(source, opener);
      return true;
    } catch {
      return false;
    }
  }

  static openerOf(source: object): Opened | undefined {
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

/** Remembers the iterators and streams that one wrapper has opened, and refuses a repeat. */
export class Opened {
  /** The sources that cannot be stamped, or that another wrapper has. */
  private unstamped: WeakSet<object> | undefined = undefined;
  /** How many of the latest sources were new, counted until it is long. */
  private streak = 0;

  claim(method: string, source: object): void {
    if (this.streak > LONG_STREAK && Stamp.tryOn(source, this)) return;
    const opener = Stamp.openerOf(source);
    if (opener === this || this.unstamped?.has(source)) throw spentSource(method);
    if (opener || !Stamp.tryOn(source, this)) {
      (this.unstamped ??= new WeakSet()).add(source);
      this.streak = 0;
    } else if (this.streak < LONG_STREAK || (stampsOnlyOnce ??= !Stamp.tryOn(source, this))) {
      this.streak++;
    }
  }
}
