import { nest } from '../plan/nesting.js';
import type { Blueprint, Plan, Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { hasMethod } from '../support/values.js';
import { AsyncScope } from './runtime.js';
import { watchSignal } from './signal-watch.js';
import { isAbortError, type Signals } from './signals.js';

interface Abortable extends Blueprint<Reader> {
  readonly signal: AbortSignal;
}

class AbortableReader implements Reader {
  private readonly upstream: Reader;
  private readonly unwatch: () => void;

  constructor(
    plan: Plan,
    private readonly signal: AbortSignal,
    scope: Scope,
    /** Whether closing waits for upstream even after an abort. */
    private readonly patient: boolean,
  ) {
    const inner = new AsyncScope(
      () => {
        if (signal.aborted) this.close();
        scope.wake();
      },
      scope,
      signal,
    );
    this.upstream = inner.open(plan);
    this.unwatch = watchSignal(signal, inner.wake);
  }

  read(): unknown {
    const { signal } = this;
    if (signal.aborted) throw signal.reason;
    const item = this.upstream.read();
    // A callback upstream may have aborted it.
    if (signal.aborted) throw signal.reason;
    return item;
  }

  close(): boolean {
    const { aborted } = this.signal;
    let closed = true;
    try {
      closed = this.upstream.close();
    } catch (error) {
      if (!aborted) throw error;
    } finally {
      if (closed || aborted) this.unwatch();
    }
    return closed || (aborted && !this.patient);
  }
}

export function withSignal(plan: Plan, signal: AbortSignal, patient = false): Plan {
  if (!hasMethod(signal, 'addEventListener') || typeof signal.aborted !== 'boolean') {
    throw wrongType('withSignal', 'signal', 'an AbortSignal', signal);
  }
  const blueprint: Abortable = {
    open: (scope) => new AbortableReader(plan, signal, scope, patient),
    signal,
  };
  return nest(plan, 'withSignal', blueprint);
}

/** The signal of a chain that ends with `withSignal`. */
export function signalOf(plan: Plan): AbortSignal | undefined {
  return plan.name === 'withSignal' ? (plan.argument as Abortable).signal : undefined;
}

/**
 * Aborts `signals` if `outer` aborts before `work` settles. The result then rejects with the reason,
 * unless `work` fails with anything but an `AbortError`.
 */
export async function forwardAbort(
  outer: AbortSignal,
  signals: Signals,
  work: Promise<void>,
): Promise<void> {
  const unwatch = watchSignal(outer, () => signals.abort());
  try {
    await work;
    // The calls may have given up without an error.
    if (outer.aborted) throw outer.reason;
  } catch (error) {
    throw outer.aborted && isAbortError(error) ? outer.reason : error;
  } finally {
    unwatch();
  }
}
