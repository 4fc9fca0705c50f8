/** A streaming `TextDecoder` that, on invalid bytes, still returns the text before them. */
export class Decoder {
  /** Set once the bytes were invalid. The decoder is of no use after that. */
  failed = false;
  readonly #streaming: TextDecoder;
  /** Node decodes ASCII four times as fast with a decoder that never streams, and the rest slower. */
  readonly #oneShot: TextDecoder;
  #expectsAscii = false;

  constructor(
    readonly encoding: string,
    fatal: boolean,
  ) {
    const options = { fatal, ignoreBOM: true };
    this.#streaming = new TextDecoder(encoding, options);
    this.#oneShot = new TextDecoder(encoding, options);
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
    // Between two ASCII characters, UTF-8 needs nothing from before and leaves nothing for later.
    const isWhole = this.#expectsAscii && text < '\x80' && rest[rest.length - 1] < 0x80;
    text += this.#attempt(rest, isWhole);
    this.#expectsAscii = this.encoding === 'utf-8' && text.length === bytes.length;
    return this.failed ? text + new Decoder(this.encoding, true).decode(rest, true) : text;
  }

  /** Ends the text, so that a character cut short counts as invalid. */
  flush(): string {
    return this.failed ? '' : this.#attempt();
  }

  #attempt(bytes?: Uint8Array, isWhole = false): string {
    try {
      if (isWhole) return this.#oneShot.decode(bytes);
      // Even a last chunk is streamed: otherwise Node 20 reads windows-1252 as Latin-1.
      return this.#streaming.decode(bytes, { stream: !!bytes });
    } catch {
      this.failed = true;
      return '';
    }
  }
}
