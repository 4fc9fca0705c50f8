/** A streaming `TextDecoder` that, on invalid bytes, still returns the text before them. */
export class Decoder {
  /** Set once the bytes were invalid. The decoder is of no use after that. */
  failed = false;
  readonly #native: TextDecoder;

  constructor(
    readonly encoding: string,
    fatal: boolean,
  ) {
    this.#native = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  }

  /**
   * A native decoder that fails does not say where, and forgets its state. So this steps to the end
   * of a character first: from there a new decoder can retrace the rest, should that fail.
   * ISO-2022-JP keeps a state between characters, so it has no such point.
   */
  decode(bytes: Uint8Array, stepThroughout = this.encoding === 'iso-2022-jp'): string {
    let text = '';
    let position = 0;
    while (position < bytes.length && !this.failed && (stepThroughout || !text)) {
      text += this.#attempt(bytes.subarray(position, ++position));
    }
    if (this.failed) return text;
    const rest = bytes.subarray(position);
    text += this.#attempt(rest);
    return this.failed ? text + new Decoder(this.encoding, true).decode(rest, true) : text;
  }

  /** Ends the text, so that a character cut short counts as invalid. */
  flush(): string {
    return this.failed ? '' : this.#attempt();
  }

  #attempt(bytes?: Uint8Array): string {
    try {
      // Even a last chunk is streamed: otherwise Node 20 reads windows-1252 as Latin-1.
      return this.#native.decode(bytes, { stream: !!bytes });
    } catch {
      this.failed = true;
      return '';
    }
  }
}
