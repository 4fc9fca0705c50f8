import { isDate, isObject, isThenable } from './values.js';

const LONGEST_QUOTE = 40;

/** Names a value for an error message without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const quote = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return `the string ${JSON.stringify(quote)}`;
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (!isObject(value)) return String(value);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (isThenable(value)) return 'a promise';
  if (isDate(value)) return 'a Date';
  if (Symbol.asyncIterator in value) return 'an async iterable';
  const className: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return className && className !== 'Object' ? `an instance of ${className}` : 'a plain object';
}

export const itemCount = (count: number): string => `${count} item${count === 1 ? '' : 's'}`;
