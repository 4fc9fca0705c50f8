import { fileURLToPath } from 'node:url';
import { wrongType, wrongValue } from '../support/errors.js';

const EXPECTED = 'a string or a file: URL';

/** Checks a path argument, and gives it as a string. A URL may be in an object or in a string. */
export function checkPath(method: string, name: string, value: unknown): string {
  if (typeof value === 'string') return value.startsWith('file://') ? fileURLToPath(value) : value;
  if (!(value instanceof URL)) throw wrongType(method, name, EXPECTED, value);
  if (value.protocol !== 'file:') throw wrongValue(method, name, EXPECTED, value.href);
  return fileURLToPath(value);
}
