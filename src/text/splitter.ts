import { addLast } from '../support/arrays.js';

/** Cuts text into lines at LF, CRLF and CR, wherever its pieces happen to end. */
export class Splitter {
  /** The line under way. It is appended to and never searched, so a long one takes linear time. */
  rest = '';
  /** What the next piece may start with that is not text: a byte-order mark, or the LF of a CRLF. */
  private ignored = '\ufeff';

  /** The lines that `text` completes. */
  split(text: string): string[] {
    const lines: string[] = [];
    if (!text) return lines;
    let start = text[0] === this.ignored ? 1 : 0;
    this.ignored = text.at(-1) === '\r' ? '\n' : '';

    // Two searches for a character are twice as fast as one for a pattern.
    let cr = -1;
    let lf = -1;
    for (;;) {
      if (cr < start) cr = find(text, '\r', start);
      if (lf < start) lf = find(text, '\n', start);
      const end = Math.min(cr, lf);
      // In two parts, so that `detach` has something to join.
      const line = this.rest + (start < end ? text[start] + text.slice(start + 1, end) : '');
      if (end === text.length) {
        this.rest = line;
        return lines;
      }
      addLast(lines, detach(line));
      this.rest = '';
      start = (lf === cr + 1 ? lf : end) + 1;
    }
  }
}

function find(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}

/**
 * A slice keeps the whole of its string alive, so one line kept from each piece would hold the
 * whole file in memory. Trimming a concatenation makes V8 copy it, whichever is then used.
 */
export function detach(line: string): string {
  const trimmed = line.trim();
  return trimmed.length < line.length ? line : trimmed;
}
