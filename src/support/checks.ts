import { wrongType, wrongValue } from './errors.js';
import { isObject, type Callback, type Pair } from './values.js';

// Each check takes the method's name, the argument's name and its value, and returns the value.

export function checkFunction(method: string, name: string, value: unknown): Callback {
  if (typeof value !== 'function') throw wrongType(method, name, 'a function', value);
  return value as Callback;
}

export function checkOptionalFunction(
  method: string,
  name: string,
  value: unknown,
): Callback | undefined {
  return value === undefined ? value : checkFunction(method, name, value);
}

export function checkBoolean(method: string, name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(method, name, 'true or false', value);
  return value;
}

export function checkString(method: string, name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(method, name, 'a string', value);
  return value;
}

export function checkOptions<Options extends object>(method: string, value: Options): Options {
  if (!isObject(value) || Array.isArray(value)) {
    throw wrongType(method, 'options', 'an object', value);
  }
  return value;
}

export function checkNumber(
  method: string,
  name: string,
  value: unknown,
  expected: string,
  isValid: (value: number) => boolean,
): number {
  if (typeof value !== 'number') throw wrongType(method, name, expected, value);
  if (!isValid(value)) throw wrongValue(method, name, expected, value);
  return value;
}

export function checkInteger(method: string, name: string, value: unknown): number {
  return checkNumber(method, name, value, 'a whole number', Number.isInteger);
}

const isWholeOrInfinite = (value: number): boolean => Math.floor(value) === value;

export function checkPosition(method: string, name: string, value: unknown): number {
  return checkNumber(method, name, value, 'a whole number or Infinity', isWholeOrInfinite);
}

/** A negative count means 0. */
export function checkCount(method: string, name: string, value: unknown): number {
  const count = checkPosition(method, name, value);
  return count > 0 ? count : 0;
}

const isSize = (value: number): boolean => Number.isInteger(value) && value >= 1;

export function checkSize(method: string, name: string, value: unknown): number {
  return checkNumber(method, name, value, 'a whole number from 1 up', isSize);
}

export function checkChoice<Choice extends string>(
  method: string,
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const expected = choices.map((choice) => `'${choice}'`).join(' or ');
  throw (typeof value === 'string' ? wrongValue : wrongType)(method, name, expected, value);
}

export function checkPair(method: string, name: string, value: unknown): Pair {
  if (!Array.isArray(value) || value.length !== 2) {
    throw wrongType(method, name, 'a [key, value] pair', value);
  }
  return value as Pair;
}

/** For an argument that other libraries take here, and that would be ignored to give a wrong answer. */
export function refuseExtra(method: string, extra: unknown, cure: string): void {
  if (extra !== undefined) throw wrongType(method, 'a further argument', 'left out', extra, cure);
}
