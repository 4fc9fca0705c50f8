import { Decoder } from './decoder.js';
import { detectEncoding, hasLineEnd, hasMark, HEAD_SIZE, UNCLEAR, UTF8_SO_FAR } from './detect.js';
import type { LineRules } from './options.js';
import { detach, Splitter } from './splitter.js';

/** A chunk is read in pieces of this length, so that its size does not set memory use. */
const PIECE_SIZE = 1 << 16;

/** One pass from chunks to lines, whoever reads the chunks. An error follows the lines before it. */
export class LineParser {
  private readonly splitter = new Splitter();
  private decoder?: Decoder;
  /** A copy of the bytes so far, for as long as they bear on the encoding. */
  private head: Uint8Array | undefined = new Uint8Array();
  /** How many bytes the head holds, and how many of those have been decoded. */
  private held = 0;
  private given = 0;
  private isMarked = false;
  /** The last chunk was a string, so the decoder holds no bytes. */
  private isFlushed = false;
  private lineNumber = 1;

  /** `prefix` starts each error message. */
  constructor(
    private readonly prefix: string,
    private readonly rules: LineRules,
  ) {}

  /** The lines that `chunk` completes, in batches. After the last, its memory may be reused. */
  *read(chunk: Uint8Array | string): Generator<string[], void> {
    const isText = typeof chunk === 'string';
    if (isText && !this.isFlushed) yield* this.#split(this.#decode(new Uint8Array(), true));
    this.isFlushed = isText;
    for (let start = 0; start < chunk.length; start += PIECE_SIZE) {
      const end = start + PIECE_SIZE;
      yield* this.#split(
        isText ? chunk.slice(start, end) : this.#decode(chunk.subarray(start, end), false),
      );
    }
  }

  /** The lines that are left when the chunks have ended. */
  *end(): Generator<string[], void> {
    yield* this.read('');
    if (this.splitter.rest) yield [detach(this.splitter.rest)];
  }

  #decode(bytes: Uint8Array, isLast: boolean): string {
    // A browser's `TextDecoder` refuses memory that is resizable, or shared and so lacks this field.
    if ((bytes.buffer as { resizable?: boolean }).resizable !== false) bytes = bytes.slice();
    const text = this.head ? this.#detect(this.head, bytes, isLast) : this.decoder!.decode(bytes);
    return isLast ? text + this.decoder!.flush() : text;
  }

  /** Adds `bytes` to the head, and decodes what has been held back if the encoding allows it. */
  #detect(buffer: Uint8Array, bytes: Uint8Array, isLast: boolean): string {
    const { encoding: declared, fatal, maxLineLength } = this.rules;
    const held = this.held;
    // A first line of UTF-16 that is short enough has ended by then.
    const most = Math.min(HEAD_SIZE, 2 * (maxLineLength + 1));
    const added = bytes.subarray(0, most - held);
    if ((this.held += added.length) > buffer.length) {
      const grown = new Uint8Array(this.held + held);
      grown.set(buffer);
      this.head = buffer = grown;
    }
    buffer.set(added, held);
    const head = buffer.subarray(0, this.held);
    const isAll = isLast || head.length === most;
    // A look at the whole head for each small chunk would take quadratic time. Only a line end can
    // end a wait, and only a zero byte can disprove UTF-8.
    const recent = head.subarray(Math.max(held - 3, 0));
    let encoding: string | undefined;
    if (!isAll && held && held === this.given && !recent.includes(0)) encoding = UTF8_SO_FAR;
    else if (isAll || head.length > maxLineLength || hasLineEnd(recent)) {
      encoding = detectEncoding(head, isAll, declared, maxLineLength);
    }
    if (!encoding) return '';

    if (encoding === 'utf-32') {
      throw new TypeError(
        `${this.prefix}the text is UTF-32, which TextDecoder cannot read. Convert it to UTF-8.`,
      );
    }
    const name = encoding === UTF8_SO_FAR ? 'utf-8' : encoding;
    let given = this.given;
    if (name !== this.decoder?.encoding) {
      // One byte of a UTF-16LE line end has given the right line, an empty one. Any other has not.
      if (given === 1 && !head[1]) given++;
      else if (given || name === UNCLEAR) {
        throw new TypeError(
          `${this.prefix}the first line could be UTF-8 or UTF-16. Say which with the encoding option: 'utf-8', 'utf-16le' or 'utf-16be'.`,
        );
      }
      this.decoder = new Decoder(name, fatal);
      this.isMarked = hasMark(head);
    }
    this.given = head.length;
    if (name === encoding) this.head = undefined;
    const decoder = this.decoder;
    return decoder.decode(head.subarray(given)) + decoder.decode(bytes.subarray(added.length));
  }

  *#split(text: string): Generator<string[], void> {
    const { encoding, maxLineLength } = this.rules;
    const mayOverflow = this.splitter.rest.length + text.length > maxLineLength;
    const lines = this.splitter.split(text);
    const tooLong = mayOverflow
      ? [...lines, this.splitter.rest].findIndex((line) => line.length > maxLineLength)
      : -1;
    if (tooLong >= 0) lines.length = tooLong;
    this.lineNumber += lines.length;
    if (lines.length) yield lines;

    // V8 keeps this parser alive with its error, which a program may collect for a report.
    if (tooLong >= 0 || this.decoder?.failed) this.splitter.rest = '';
    if (tooLong >= 0) {
      throw new RangeError(
        `${this.prefix}line ${this.lineNumber} is longer than maxLineLength (${maxLineLength} characters). If this is text, raise that option.`,
      );
    }
    if (this.decoder?.failed) {
      const cure = this.isMarked
        ? 'Its byte-order mark sets the encoding, so repair the text'
        : encoding
          ? 'Check the encoding option'
          : "Name the text's encoding, as in { encoding: 'windows-1252' }";
      throw new TypeError(
        `${this.prefix}line ${this.lineNumber} is not valid ${this.decoder.encoding}. ${cure}, or pass { invalid: 'replace' } to read bad bytes as U+FFFD.`,
      );
    }
  }
}
