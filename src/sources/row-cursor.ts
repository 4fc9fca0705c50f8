import { sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, type Reader } from '../plan/reader.js';
import { checkFunction } from '../support/checks.js';
import { refusePromise, wrongType } from '../support/errors.js';
import { hasMethod } from '../support/values.js';

export interface Rows {
  advance(): unknown;
  read(): unknown;
  close?(): unknown;
}

export function checkRows(rows: unknown): Rows {
  if (hasMethod(rows, 'advance') && hasMethod(rows, 'read')) return rows as Rows;
  throw wrongType('fromCursor', 'the result of open', 'an object with advance() and read()', rows);
}

function readRows(rows: Rows): Reader {
  let open = true;
  return {
    read: () => (refusePromise('fromCursor', rows.advance()) ? rows.read() : END),
    close() {
      if (open) {
        open = false;
        rows.close?.();
      }
      return true;
    },
  };
}

export function fromCursor(runtime: Runtime, open: unknown): Plan {
  const openRows = checkFunction('fromCursor', 'open', open);
  return sourcePlan(runtime, 'fromCursor', {
    open: () => readRows(checkRows(refusePromise('fromCursor', openRows()))),
  });
}
