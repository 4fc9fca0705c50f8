import { OUTER } from '../../support/probe.js';

/**
 * The sample items. Rows use them only where the operator must not care what an item is, so the
 * falsy-item test may put anything in their place. Other rows use numbers.
 */
export const LETTERS = [...'abcdef'];
export const [a, b, c, d, e, f] = LETTERS;

/** A sample argument. Its `kind` tells the rules how to probe it; rule 8 tries what it `rejects`. */
export class Argument {
  constructor(name, value, traits = {}) {
    Object.assign(this, { name, value, kind: 'value', rejects: [] }, traits);
  }
}

const wrongTypes = (...values) => values.map((value) => [value, TypeError]);
const wrongValues = (...values) => values.map((value) => [value, RangeError]);

export const checked = (name, value, types, values = [], traits = {}) =>
  new Argument(name, value, {
    rejects: [...wrongTypes(...types), ...wrongValues(...values)],
    ...traits,
  });

export const count = (value, name = 'count') =>
  checked(name, value, ['77', null, true], [2.5, NaN], { isCount: true });
export const size = (value, name = 'size') => checked(name, value, ['77', true], [0, -7, 2.5, NaN]);
export const whole = (name, value) => checked(name, value, ['77', true], [2.5, NaN]);
export const number = (name, value) => checked(name, value, ['77', true], [NaN]);
export const duration = (name, value) => checked(name, value, ['77', true], [-7, NaN]);
export const text = (name, value) => checked(name, value, [77, true]);
export const direction = (value) => checked('direction', value, [77], ['upward']);
export const options = (fields) => checked('options', fields, [77], [], { kind: 'options' });

/** A source, which appears in a row's pulls as `letter`. */
export const source = (items, name = 'other', letter = 'o') =>
  checked(name, items, ['text', 77, null], [], { kind: 'source', letter });

/** A list of one or two sources. */
export const sources = (...lists) =>
  lists.map((items, i) => source(items, `source ${i + 1}`, 'opq'[i]));

/** The source of `from`, the only one that may be a string. */
export const origin = (items) =>
  checked('source', items, [77, null, undefined], [], { kind: 'source', letter: OUTER });

/** An item that is itself a probed source. */
export const nested = (items) => new Argument('item', items, { kind: 'nested' });

/**
 * A callback. By default it must be called with each item pulled from the source `reads`, then
 * the index; `calls` lists its arguments where they are anything else.
 */
export const fn = (value, traits = {}) =>
  checked('fn', value, [77, 'text', null], [], { kind: 'callback', reads: OUTER, ...traits });

export const predicate = (value, traits) =>
  fn(value, { name: 'predicate', refusesPromises: true, ...traits });
export const key = (value, traits) => fn(value, { name: 'key', refusesPromises: true, ...traits });
export const sortKey = (value, traits) => key(value, { name: 'by', sorts: true, ...traits });
export const comparator = (value, traits) =>
  fn(value, { name: 'comparator', compares: true, ...traits });

/** A callback whose array becomes a probed inner source. */
export const expander = (value, traits) => fn(value, { expands: true, ...traits });

/** A function that is passed as it is, neither probed nor made async. */
export const bare = (name, value) => checked(name, value, [77, 'text', null]);

/** A function that opens a probed cursor over `items`. */
export const cursorOver = (items) =>
  checked('open', items, [77, 'text', null], [], { kind: 'cursor' });
