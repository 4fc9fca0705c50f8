/** As the last item of a probed source, makes it throw where it would have ended. */
export class Throws {
  constructor(readonly error) {}
}

/** The names that the probe gives special meaning to: an inner source closes before the outer. */
export const OUTER = 's';
export const INNER = 'i';

export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/**
 * Makes sources and callbacks that record everything a pass does to them. Each opening, pull,
 * callback call and delivery is one *step*, and the step numbered `failAt` throws.
 */
export class Probe {
  /** `{ type, name }` of every step, in order. */
  steps = [];
  /** One record for each time that a source was opened. */
  readers = [];
  /** The errors injected so far, in the order they were thrown. */
  errors = [];
  /** One letter a pull (a capital if it gave no item), and a dot for each item delivered. */
  trace = '';
  private misuses = [];

  /** Options: `async` (sources and callbacks answer with promises), `failAt`, `failToClose`. */
  constructor(private readonly options = {}) {}

  source(name, items) {
    if (!this.options.async) return { [Symbol.iterator]: () => this.open(name, items) };
    return { [Symbol.asyncIterator]: () => this.open(name, items) };
  }

  /** Opens a Next/Scan/Close cursor, which unlike an iterator is closed however the pass ends. */
  cursor(name, items) {
    const iterator = this.open(name, items, { alwaysCloses: true });
    let current;
    const keep = ({ value, done }) => ((current = value), !done);
    return {
      advance: () => (this.options.async ? iterator.next().then(keep) : keep(iterator.next())),
      read: () => current,
      close: iterator.return,
    };
  }

  /** Wraps `fn`, keeping its declared parameters. The wrapper's `calls` lists its arguments. */
  callback(name, fn, { async = this.options.async } = {}) {
    const calls = [];
    const call = (...args) => {
      calls.push(args);
      this.step('call', name);
      return fn(...args);
    };
    const wrapper = async ? async (...args) => call(...args) : call;
    return Object.defineProperties(wrapper, {
      length: { value: fn.length },
      calls: { value: calls },
    });
  }

  /** Notes that an item has reached the consumer. */
  deliver() {
    this.trace += '.';
    this.step('deliver', 'consumer');
  }

  /**
   * Every way in which the pass has broken rule 3, as text. A pass that `readsAhead` may close a
   * source whose end it has not heard of yet, and has no single innermost source.
   */
  violations({ readsAhead = false } = {}) {
    const found = readsAhead ? [] : [...this.misuses];
    for (const { name, finished, closes, closing, alwaysCloses } of this.readers) {
      const due = alwaysCloses || !finished ? 1 : 0;
      if (closes !== due && !(readsAhead && closes === 1)) {
        found.push(`${name} was closed ${closes} times, not ${due}`);
      }
      if (closing) found.push(`closing ${name} was not awaited`);
    }
    return found;
  }

  private open(name, items, traits = {}) {
    this.step('open', name);
    const reader = { name, pulls: 0, given: [], finished: false, closes: 0, ...traits };
    this.readers.push(reader);
    if (!this.options.async) {
      return { next: () => this.pull(reader, items), return: () => this.close(reader) };
    }
    return {
      next: async () => this.pull(reader, items),
      return: async () => {
        reader.closing = true;
        try {
          return this.close(reader);
        } finally {
          // A whole turn, so that a pass which does not wait is sure to finish first.
          await nextTurn();
          reader.closing = false;
        }
      },
    };
  }

  private pull(reader, items) {
    const { name } = reader;
    if (!isOpen(reader)) this.misuses.push(`${name} was pulled after it had ended or closed`);
    const position = reader.pulls++;
    const value = items[position];
    const gives = position < items.length && !(value instanceof Throws);
    this.trace += gives ? name : name.toUpperCase();
    reader.finished = true;
    this.step('pull', name);
    if (value instanceof Throws) throw value.error;
    if (!gives) return { value: undefined, done: true };
    reader.finished = false;
    reader.given.push(value);
    return { value, done: false };
  }

  private close(reader) {
    const { name } = reader;
    const later = this.readers.slice(this.readers.indexOf(reader) + 1);
    const hasOpenInner = later.some((it) => it.name === INNER && (isOpen(it) || it.closing));
    if (hasOpenInner && (name === OUTER || name === INNER)) {
      this.misuses.push(`${name} was closed before its inner source`);
    }
    reader.closes++;
    if (this.options.failToClose) this.fail(`closing ${name}`);
    return { value: undefined, done: true };
  }

  private step(type, name) {
    const position = this.steps.push({ type, name }) - 1;
    if (position === this.options.failAt) this.fail(`${type} ${name}, step ${position}`);
  }

  private fail(where) {
    const error = new Error(`injected at ${where}`);
    this.errors.push(error);
    throw error;
  }
}

const isOpen = (reader) => !reader.finished && reader.closes === 0;
