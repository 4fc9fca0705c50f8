import { END, WAIT, type Reader } from '../plan/reader.js';
import { DONE } from '../support/done.js';

/** The state of a cursor. Its methods give `WAIT` as readers do, so both kinds of cursor use it. */
export class Stepper {
  /** `END` while the cursor is not on an item. */
  private current: unknown = END;
  /** The item that `peek` read; `WAIT` if there is none. */
  private ahead: unknown = WAIT;
  private remainder: unknown[] = [];
  private closed = false;

  constructor(private readonly reader: Reader) {}

  advance(): boolean | typeof WAIT {
    this.current = END;
    if (this.lookAhead() === WAIT) return WAIT;
    this.current = this.ahead;
    if (this.current === END) return false;
    this.ahead = WAIT;
    return true;
  }

  read(): unknown {
    if (this.current !== END) return this.current;
    throw new RangeError('read(): the cursor is not on an item. Read after advance() gives true.');
  }

  peek(): unknown {
    const item = this.lookAhead();
    return item === END ? DONE : item;
  }

  rest(): unknown[] | typeof WAIT {
    const items = this.remainder;
    this.remainder = [];
    for (let moved = this.advance(); moved; moved = this.advance()) {
      if (moved === WAIT) {
        this.remainder = items;
        return WAIT;
      }
      items.push(this.current);
    }
    return items;
  }

  /** Makes every later step find the end, even one that is already waiting. */
  stop(): void {
    this.closed = true;
    this.current = END;
  }

  close(): undefined | typeof WAIT {
    this.stop();
    return this.reader.close() ? undefined : WAIT;
  }

  private lookAhead(): unknown {
    if (this.closed) this.ahead = END;
    else if (this.ahead === WAIT) this.ahead = this.reader.read();
    return this.ahead;
  }
}
