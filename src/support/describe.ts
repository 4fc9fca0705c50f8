import { isDate, isThenable } from './values.js';

const LONGEST_QUOTE = 40;

/** Names a value for an error message without running any of its code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${JSON.stringify(
        value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value,
      )}`;
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object':
      return value === null ? 'null' : describeObject(value);
    default:
      return String(value);
  }
}

function describeObject(value: object): string {
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (isThenable(value)) return 'a promise';
  if (isDate(value)) return 'a Date';
  if (Symbol.asyncIterator in value) return 'an async iterable';
  const className: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return className && className !== 'Object' ? `an instance of ${className}` : 'a plain object';
}

export const itemCount = (count: number): string => `${count} ${count === 1 ? 'item' : 'items'}`;
