import { Decoder } from './decoder.js';
import { detectEncoding, HEAD_SIZE } from './detect.js';
import type { LineRules } from './options.js';
import { Splitter } from './splitter.js';

/** Bytes are decoded this many at a time, so that the size of a chunk does not set memory use. */
const PIECE_SIZE = 1 << 16;

/** One pass from chunks to lines, whoever reads the chunks. An error follows the lines before it. */
export class LineParser {
  readonly #prefix: string;
  readonly #rules: LineRules;
  readonly #splitter = new Splitter();
  #decoder?: Decoder;
  /** A copy of the bytes so far, for as long as they bear on the encoding. */
  #head?: Uint8Array = new Uint8Array();
  #lineNumber = 1;

  /** `prefix` starts each error message. */
  constructor(prefix: string, rules: LineRules) {
    this.#prefix = prefix;
    this.#rules = rules;
  }

  /** The lines that `chunk` completes, in batches. After the last, its memory may be reused. */
  *read(chunk: Uint8Array | string): Generator<string[], void> {
    if (typeof chunk === 'string') {
      yield* this.#split(this.#decode(new Uint8Array(), true));
      yield* this.#split(chunk);
      return;
    }
    for (let start = 0; start < chunk.length; start += PIECE_SIZE) {
      yield* this.#split(this.#decode(chunk.subarray(start, start + PIECE_SIZE), false));
    }
  }

  /** The lines that are left when the chunks have ended. */
  *end(): Generator<string[], void> {
    yield* this.read('');
    if (this.#splitter.rest) yield [this.#splitter.rest];
  }

  #decode(bytes: Uint8Array, isLast: boolean): string {
    if (this.#head) bytes = this.#chooseDecoder(this.#head, bytes, isLast);
    const decoder = this.#decoder;
    return decoder ? decoder.decode(bytes) + (isLast ? decoder.flush() : '') : '';
  }

  /** Returns the bytes that the decoder, if there is one now, has yet to see. */
  #chooseDecoder(held: Uint8Array, bytes: Uint8Array, isLast: boolean): Uint8Array {
    const all = new Uint8Array(held.length + bytes.length);
    all.set(held);
    all.set(bytes, held.length);
    const isAll = isLast || all.length >= HEAD_SIZE;
    const { encoding: declared, fatal, maxLineLength } = this.#rules;
    const encoding = detectEncoding(all.subarray(0, HEAD_SIZE), isAll, declared, maxLineLength);
    // UTF-8 is assumed as soon as that gives a line, so what follows can still disprove it.
    this.#head = isAll || (encoding && encoding !== 'utf-8') ? undefined : all;
    if (!encoding || encoding === this.#decoder?.encoding) return bytes;

    if (encoding === 'utf-32') {
      throw new TypeError(
        `${this.#prefix}the text is UTF-32, which TextDecoder cannot read. Convert it to UTF-8.`,
      );
    }
    // One byte of a UTF-16LE line end has given the right line, an empty one. Anything more has not.
    const given = this.#decoder ? 2 : 0;
    if (given && (held.length > 1 || all[1])) {
      throw new TypeError(
        `${this.#prefix}the text began like UTF-8 but looks like ${encoding}. Say which it is with the encoding option.`,
      );
    }
    this.#decoder = new Decoder(encoding, fatal);
    return all.subarray(given);
  }

  *#split(text: string): Generator<string[], void> {
    const { maxLineLength } = this.#rules;
    const mayOverflow = this.#splitter.rest.length + text.length > maxLineLength;
    const lines = this.#splitter.split(text);
    const tooLong = mayOverflow
      ? [...lines, this.#splitter.rest].findIndex((line) => line.length > maxLineLength)
      : -1;
    if (tooLong >= 0) lines.length = tooLong;
    this.#lineNumber += lines.length;
    if (lines.length) yield lines;

    if (tooLong >= 0) {
      throw new RangeError(
        `${this.#prefix}line ${this.#lineNumber} is longer than maxLineLength (${maxLineLength} characters). If this is text, raise that option.`,
      );
    }
    if (this.#decoder?.failed) {
      throw new TypeError(
        `${this.#prefix}line ${this.#lineNumber} is not valid ${this.#decoder.encoding}. Name the text's encoding, as in { encoding: 'windows-1252' }, or pass { invalid: 'replace' } to read bad bytes as U+FFFD.`,
      );
    }
  }
}
