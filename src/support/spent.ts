import { spentSource } from './errors.js';

/** Remembers the iterators and streams that one wrapper has opened, and refuses a repeat. */
export class Opened {
  // Most wrappers run once, and a WeakSet would cost more than a short pass does.
  private first: object | undefined = undefined;
  private others: WeakSet<object> | undefined = undefined;

  claim(method: string, source: object): void {
    if (source === this.first || this.others?.has(source)) throw spentSource(method);
    if (this.first === undefined) this.first = source;
    else (this.others ??= new WeakSet()).add(source);
  }
}
