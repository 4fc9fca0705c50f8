import { sourcePlan, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { checkRows, type Rows } from '../sources/row-cursor.js';
import { checkFunction } from '../support/checks.js';
import type { Callback } from '../support/values.js';
import { ASYNC } from './runtime.js';
import { inBackground, Task } from './task.js';

class AsyncRowsReader implements Reader {
  private readonly reading: Task;
  private readonly closing: Task;
  private rows: Rows | undefined = undefined;
  private isOnRow = false;
  private closed = false;

  constructor(
    private readonly open: Callback,
    scope: Scope,
  ) {
    this.reading = new Task(scope);
    this.closing = new Task(scope);
  }

  read(): unknown {
    if (this.rows === undefined) {
      const opened = this.reading.poll(this.open);
      if (opened === WAIT) return WAIT;
      this.rows = checkRows(opened);
    }
    const rows = this.rows;
    if (!this.isOnRow) {
      const advanced = this.reading.poll(() => rows.advance());
      if (advanced === WAIT) return WAIT;
      if (!advanced) return END;
    }
    const row = this.reading.poll(() => rows.read());
    this.isOnRow = row === WAIT;
    return row;
  }

  close(): boolean {
    if (this.closed && !this.closing.busy) return true;
    this.closed = true;
    const rows = this.rows;
    const reading = this.reading;
    const closeRows = (): unknown => rows!.close?.();
    if (rows === undefined) reading.abandon((late) => inBackground(() => (late as Rows).close?.()));
    else if (reading.busy) inBackground(closeRows);
    else return this.closing.poll(closeRows) !== WAIT;
    return true;
  }
}

export function fromCursor(open: unknown): Plan {
  const openRows = checkFunction('fromCursor', 'open', open);
  return sourcePlan(ASYNC, 'fromCursor', { open: (scope) => new AsyncRowsReader(openRows, scope) });
}
