import { checkChoice, checkOptions, checkSize, checkString } from '../support/checks.js';
import { wrongValue } from '../support/errors.js';

/**
 * The options of `lines`, `readLines` and `readLinesSync`.
 *
 * Cost: `maxLineLength` bounds the memory that a pass can hold.
 *
 * @example
 * ```ts
 * const options: LinesOptions = { invalid: 'replace' };
 * await lines([Uint8Array.of(0x61, 0xff)], options).toArray(); // => ['a\ufffd']
 * ```
 */
export interface LinesOptions {
  /**
   * A `TextDecoder` label, such as `'windows-1252'` or `'shift_jis'`. A byte-order mark overrides
   * it. With neither, the text is UTF-8, or UTF-16 if the zero bytes of its first line say so.
   */
  encoding?: string | undefined;
  /** What invalid bytes do: fail the pass, which is the default, or become U+FFFD. */
  invalid?: 'throw' | 'replace' | undefined;
  /** A line whose `length` is greater fails the pass. 64 Mi by default; `Infinity` is allowed. */
  maxLineLength?: number | undefined;
}

export interface LineRules {
  readonly encoding: string | undefined;
  readonly fatal: boolean;
  readonly maxLineLength: number;
}

export function checkLineRules(method: string, options: LinesOptions): LineRules {
  const { encoding, invalid = 'throw', maxLineLength = 2 ** 26 } = checkOptions(method, options);
  if (maxLineLength !== Infinity) checkSize(method, 'maxLineLength', maxLineLength);
  return {
    encoding: encoding === undefined ? encoding : checkEncoding(method, encoding),
    fatal: checkChoice(method, 'invalid', invalid, ['throw', 'replace']) === 'throw',
    maxLineLength,
  };
}

/** Gives the standard name for the label. */
function checkEncoding(method: string, label: string): string {
  checkString(method, 'encoding', label);
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw wrongValue(method, 'encoding', "a TextDecoder label, such as 'utf-16le'", label);
  }
}
