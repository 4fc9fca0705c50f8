import { fileURLToPath } from 'node:url';
import { wrongType, wrongValue } from '../support/errors.js';

const EXPECTED = 'a string or a file: URL';

/** Checks a path argument, and gives it as a string. A URL may be in an object or in a string. */
export function checkPath(method: string, name: string, value: unknown): string {
  if (typeof value === 'string') {
    if (!value.startsWith('file://')) return value;
  } else if (!(value instanceof URL)) throw wrongType(method, name, EXPECTED, value);
  try {
    return fileURLToPath(value);
  } catch (error) {
    const { message } = wrongValue(method, name, EXPECTED, String(value));
    throw new RangeError(`${message}. ${(error as Error).message}.`, { cause: error });
  }
}
