import { isLineEnd } from './detect.js';

/** The most bytes that a character or an escape sequence takes. */
const LONGEST = 4;

/** A streaming `TextDecoder` that, on invalid bytes, still returns the text before them. */
export class Decoder {
  /** Set once the bytes were invalid. The decoder is of no use after that. */
  failed = false;
  private readonly streaming: TextDecoder;
  /** Node decodes ASCII four times as fast with a decoder that never streams, and the rest slower. */
  private readonly oneShot: TextDecoder;
  private expectsAscii = false;
  /** Bytes kept for the next call, when replacing in a legacy encoding. */
  private kept: Uint8Array | undefined;

  constructor(
    readonly encoding: string,
    fatal: boolean,
  ) {
    const options = { fatal, ignoreBOM: true };
    this.streaming = new TextDecoder(encoding, options);
    this.oneShot = new TextDecoder(encoding, options);
    if (!fatal && !encoding.startsWith('utf')) this.kept = new Uint8Array();
  }

  /**
   * A native decoder that fails does not say where, and forgets its state. So this steps to the end
   * of a character first: from there a new decoder can retrace the rest, should that fail.
   * ISO-2022-JP keeps a state between characters, so it has no such point.
   */
  decode(bytes: Uint8Array, stepThroughout = this.encoding === 'iso-2022-jp'): string {
    if (this.kept) return this.#replace(this.kept, bytes);
    const endsInAscii = bytes[bytes.length - 1] < 0x80;
    // Between two ASCII characters, UTF-8 needs nothing from before and leaves nothing for later.
    const isWhole = this.expectsAscii && endsInAscii;
    let text = '';
    let position = 0;
    while (!isWhole && position < bytes.length && !this.failed && (stepThroughout || !text)) {
      text += this.#attempt(bytes.subarray(position, ++position));
    }
    if (this.failed) return text;
    const rest = bytes.subarray(position);
    text += this.#attempt(rest, isWhole);
    this.expectsAscii = this.encoding === 'utf-8' && endsInAscii && text.length === bytes.length;
    return this.failed ? text + new Decoder(this.encoding, true).decode(rest, true) : text;
  }

  /** Ends the text, so that a character cut short counts as invalid. */
  flush(): string {
    if (this.failed) return '';
    const text = this.kept ? this.#attempt(this.kept) : '';
    this.kept &&= new Uint8Array();
    return text + this.#attempt();
  }

  /**
   * Node sizes its output by the bytes of one call, and throws if a broken character from earlier
   * calls overflows that. So within a line, each call gets a character's worth and leaves as much.
   */
  #replace(kept: Uint8Array, bytes: Uint8Array): string {
    const all = new Uint8Array(kept.length + bytes.length);
    all.set(kept);
    all.set(bytes, kept.length);
    const least = all.length < 2 * LONGEST ? 0 : all.length - LONGEST;
    let cut = all.length;
    while (cut > least && !isLineEnd(all[cut - 1])) cut--;
    this.kept = all.slice(cut);
    return this.#attempt(all.subarray(0, cut));
  }

  #attempt(bytes?: Uint8Array, isWhole = false): string {
    try {
      if (isWhole) return this.oneShot.decode(bytes);
      // Even a last chunk is streamed: otherwise Node 20 reads windows-1252 as Latin-1.
      return this.streaming.decode(bytes, { stream: !!bytes });
    } catch {
      this.failed = true;
      return '';
    }
  }
}
