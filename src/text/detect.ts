/** How many bytes from the start of a text can bear on its encoding. */
export const HEAD_SIZE = 4096;

/** Longest first where one begins with another. */
const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32'],
  ['\0\0\xfe\xff', 'utf-32'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/* eslint no-control-regex: off -- control characters are the evidence here */

/** What UTF-16 leaves when read as UTF-8: invalid bytes, and controls that no terminal prints. */
const DEBRIS = /[\x01-\x06\v\f\x0e-\x1a\x1c-\x1f\ufffd]/;
/** Every other byte of Devanagari or Bengali in UTF-16 is a tab. */
const INDIC = /^(.\t){3,}$|^(\t.){3,}\0$/;
const UTF32 = /^([^\0]\0\0\0){2}|^(\0\0\0[^\0]){2}/;

// Signs of UTF-16, in bytes read as UTF-16. Each is a character with one zero byte.
const LINE_END = /^[^\0\n\r]*[\n\r](?!\0)/;
const SPACE = /^[^\0 ]* [^\0]*$/;
/** "0" and "N" are left out, being the common U+3000 and U+4E00 in the other byte order. */
const ASCII = /^(?=[^\0]*$)(.*?(?![0N]{2})[!-~]{2}|[!-~]$)/s;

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
  const start = String.fromCharCode(...head.subarray(0, 8));
  for (const [mark, encoding] of MARKS) {
    if (start.startsWith(mark)) return encoding;
    if (!isAll && mark.startsWith(start)) return undefined;
  }
  return declared ?? (UTF32.test(start) ? 'utf-32' : guess(head, isAll, maxLineLength));
}

/** Tells unmarked UTF-16 from UTF-8, and waits only while the first line is not whole in either. */
function guess(head: Uint8Array, isAll: boolean, maxLineLength: number): string | undefined {
  const read = (encoding: string): string =>
    new TextDecoder(encoding).decode(head, { stream: true });
  const orderWith = (sign: RegExp): string | undefined =>
    ['utf-16le', 'utf-16be'].find((encoding) => sign.test(read(encoding)));

  const text = read('utf-8');
  const [line] = text.split(/[\n\r]/, 1);
  const isWhole = line !== text;
  const isReadable = !DEBRIS.test(line) && !INDIC.test(line);
  const zeros = text.split('\0').length - 1;
  const isPlain = isWhole && isReadable && !text.slice(0, line.length + 2).includes('\0');
  // A zero byte here and there in readable text is a stray NUL.
  const mayBeUtf16 = zeros * (isPlain ? 8 : 16) >= head.length || (zeros > 0 && DEBRIS.test(text));

  // A short plain line may be chance: "上海" in UTF-16LE is "\nNwm" in UTF-8.
  const order = mayBeUtf16 && !(isPlain && line.length >= 16) && orderWith(LINE_END);
  if (order) return order;

  const likelyOrder = mayBeUtf16 && !isPlain && (orderWith(SPACE) ?? orderWith(ASCII));
  const looksWide = likelyOrder || (!isPlain && zeros * 3 >= head.length);
  const isUtf8 = isReadable && !looksWide && (isWhole || line.length > maxLineLength);
  // A code unit takes two bytes in UTF-16, and at most three in UTF-8.
  const isTooLong = head.length >= (likelyOrder ? 2 : 3) * (maxLineLength + 1);
  return isAll || isUtf8 || isTooLong ? likelyOrder || 'utf-8' : undefined;
}

export const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;
