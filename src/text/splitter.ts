/** Cuts text into lines at LF, CRLF and CR, wherever its pieces happen to end. */
export class Splitter {
  /** The line under way. It is only appended to, never searched, so a long one takes linear time. */
  rest = '';
  /** What the next piece may start with that is not text: a byte-order mark, or the LF of a CRLF. */
  #ignored = '\ufeff';

  /** The lines that `text` completes. */
  split(text: string): string[] {
    if (!text) return [];
    if (text[0] === this.#ignored) text = text.slice(1);
    this.#ignored = text.endsWith('\r') ? '\n' : '';
    // Splitting at a string is about three times as fast as at a pattern.
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop()!;
    return lines;
  }
}
