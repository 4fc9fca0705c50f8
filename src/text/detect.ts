/** How many bytes from the start of a text can bear on its encoding. */
export const HEAD_SIZE = 1 << 16;

/** The bytes fit more than one encoding, or none. */
export const UNCLEAR = 'unclear';
/** There is a line to give as UTF-8, though the next bytes could still show it to be UTF-16. */
export const UTF8_SO_FAR = 'utf-8 so far';

/** Longest first where one begins with another. */
const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32'],
  ['\0\0\xfe\xff', 'utf-32'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/* eslint no-control-regex: off -- control characters are the evidence here */

const UTF32 = /^([^\0]\0\0\0){2}|^(\0\0\0[^\0]){2}/;
/** What UTF-16 leaves when read as UTF-8: invalid bytes, and controls that no terminal prints. */
const DEBRIS = /[\x01-\x06\v\f\x0e-\x1a\x1c-\x1f\ufffd]/g;
/** In UTF-16, every other byte of several Indic scripts is a tab, an LF or a CR. */
const INDIC = /^[^\0]?([\t\n\r])(([^\0]\1)+[^\0]\0|([^\0]\1)*[^\0]?$)/;
/** Without those that are a common character in the other byte order, as "N" is "一". */
const ASCII = /(?![0NR_`g}])[\t -~]/g;
const NOT_TEXT = /[\p{Cn}\p{Co}\ufffd]/u;

export const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;
/** As `some(isLineEnd)`, without a call for each byte of a long line. */
export const hasLineEnd = (bytes: Uint8Array): boolean => bytes.includes(10) || bytes.includes(13);

const startOf = (head: Uint8Array): string => String.fromCharCode(...head.subarray(0, 32));
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const read = (bytes: Uint8Array, encoding?: string): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

/** Damaged text may have invalid characters, and text with icons private ones, but not both. */
const isNoise = (text: string): boolean =>
  count(text, /\ufffd/g) > 2 && count(text, /\p{Co}/gu) > 2;

export function hasMark(head: Uint8Array): boolean {
  const start = startOf(head);
  return MARKS.some(([mark]) => start.startsWith(mark));
}

/**
 * The encoding of a text that starts with `head`, or `undefined` if that takes more bytes.
 * `isAll` says that there will be no more.
 */
export function detectEncoding(
  head: Uint8Array,
  isAll: boolean,
  declared: string | undefined,
  maxLineLength: number,
): string | undefined {
  const start = startOf(head);
  for (const [mark, encoding] of MARKS) {
    if (start.startsWith(mark)) return encoding;
    if (!isAll && mark.startsWith(start)) return undefined;
  }
  if (declared) return declared;
  if (UTF32.test(start)) return 'utf-32';
  // One character of UTF-32 is not yet enough to go by.
  if (!isAll && start.length < 8 && UTF32.test(start.slice(0, 4).repeat(2))) return undefined;
  return guess(head, isAll, maxLineLength);
}

/** Tells unmarked UTF-16 from UTF-8. Only `UTF8_SO_FAR` is an answer that more bytes can change. */
function guess(head: Uint8Array, isAll: boolean, maxLineLength: number): string | undefined {
  if (isAll && !head.includes(0)) return 'utf-8';
  // Blank lines at the start tell nothing, since "上" in UTF-16LE is "\nN".
  const end = head.findIndex((byte, i) => i > 0 && isLineEnd(byte) && !isLineEnd(head[i - 1]));
  const line = asUtf8(end < 0 ? head : head.subarray(0, end));
  const mayBeUtf8 = line.isLegible && !INDIC.test(startOf(head));
  // At an even offset, the line end may be the first half of one in UTF-16LE.
  const isSurelyWhole = end % 2 > 0 || head[end + 1] > 0;
  if (mayBeUtf8 && line.isText && !line.zeros && end >= 12 && isSurelyWhole) return 'utf-8';

  const isDue = end > 0 || head.length > maxLineLength || head.at(-1) === 10;
  if (!head.includes(0)) {
    return isDue && (line.isLegible || line.debris < 2) ? UTF8_SO_FAR : undefined;
  }

  const wideEnd = findWideEnd(head);
  const wide = asUtf8(head.subarray(0, wideEnd));
  // A line of one byte is as likely to be half of a character.
  const hasOwnLine = end > 1 && end < wideEnd && !isLineEnd(head[end - 2]);
  const fitsUtf8 = mayBeUtf8 && (hasOwnLine ? wide.isText : wide.isLegible && !wide.debris);
  if (wideEnd === head.length) {
    if (isAll) return fitsUtf8 ? 'utf-8' : orderByAscii(head);
    return isDue && fitsUtf8 ? UTF8_SO_FAR : undefined;
  }

  const [first, second] = head.subarray(wideEnd);
  if (!first && !second) return 'utf-8';
  if (mayBeUtf8 && hasOwnLine && isAppendedTo(head, first ? 1 : 0)) return 'utf-8';
  const order = first ? 'utf-16le' : 'utf-16be';
  if (!fitsUtf8) {
    // Binary data below a short header has a UTF-16 line end by chance.
    const isHeader = mayBeUtf8 && hasOwnLine && isNoise(read(head.subarray(0, wideEnd), order));
    return isHeader ? 'utf-8' : order;
  }

  // Both readings fit, so the next character decides. After a CR it may be the LF.
  if (hasOwnLine && first + second === 10) return 'utf-8';
  if (!isAll && head.length < wideEnd + 4) return undefined;
  const next = read(head.subarray(wideEnd + 2, wideEnd + 4), order);
  if (/[\n\r -~]/.test(next)) return order;
  if (hasOwnLine || next === '\0') return 'utf-8';
  return first && isLineEnd(head[0]) ? order : UNCLEAR;
}

/**
 * Whether UTF-16LE starts after a whole line of UTF-8, as Windows PowerShell's `>>` leaves it. Read as
 * UTF-16 with its high bytes at `parity`, that LF would make a lone Gurmukhi or Gujarati letter.
 */
function isAppendedTo(head: Uint8Array, parity: number): boolean {
  const zero = head.indexOf(0);
  const isLone = head[zero - 4] !== 10 || head[zero - 3] === 13;
  const followsLine = zero > 3 && head[zero - 2] === 10 && !asUtf8(head.subarray(0, zero)).debris;
  return followsLine && isLone && zero % 2 === parity;
}

/** How well some bytes read as UTF-8. */
interface Reading {
  debris: number;
  zeros: number;
  /** In UTF-16, about half of the bytes are out of place, or there is ASCII between zeros. */
  isLegible: boolean;
  /** They are valid, or as nearly so as a Western code page. */
  isText: boolean;
}

function asUtf8(bytes: Uint8Array): Reading {
  const text = read(bytes);
  const debris = count(text, DEBRIS);
  const zeros = count(text, /\0/g);
  return {
    debris,
    zeros,
    isLegible: (debris + zeros) * 3 <= bytes.length && !/\0[^\0]\0/.test(text),
    isText: !text.includes('\ufffd') || (debris + zeros) * 10 <= bytes.length,
  };
}

/** The offset of the first UTF-16 line end or NUL in either byte order, or else the length. */
function findWideEnd(head: Uint8Array): number {
  for (let zero = -1; (zero = head.indexOf(0, zero + 1)) >= 0;) {
    const other = head[zero ^ 1];
    if (other === 0 || isLineEnd(other)) return zero & ~1;
  }
  return head.length;
}

/** With no line end to go by, the byte order is the one that makes text with more ASCII in it. */
function orderByAscii(head: Uint8Array): string {
  const [little, big] = ['utf-16le', 'utf-16be'].map((order) => {
    const text = read(head, order);
    return head.length % 2 || NOT_TEXT.test(text) ? 0 : count(text, ASCII);
  });
  if (little !== big) return little > big ? 'utf-16le' : 'utf-16be';
  // Invalid bytes have their own error, and an option that allows them.
  return read(head).includes('\ufffd') ? 'utf-8' : UNCLEAR;
}
