import type { Plan, Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { wrongType } from '../support/errors.js';
import { hasMethod } from '../support/values.js';
import { AsyncScope } from './runtime.js';

class AbortableReader implements Reader {
  private readonly upstream: Reader;
  private readonly inner: Scope;

  constructor(
    plan: Plan,
    private readonly signal: AbortSignal,
    scope: Scope,
  ) {
    this.inner = new AsyncScope(
      () => {
        if (signal.aborted) this.close();
        scope.wake();
      },
      scope,
      signal,
    );
    this.upstream = this.inner.open(plan);
    signal.addEventListener('abort', this.onAbort);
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
      if (closed || aborted) this.signal.removeEventListener('abort', this.onAbort);
    }
    return closed || aborted;
  }

  // The abort may come from inside the pass, which must unwind before it can be closed.
  private readonly onAbort = (): void => this.inner.wakeSoon();
}

export function withSignal(plan: Plan, signal: AbortSignal): Plan {
  if (!hasMethod(signal, 'addEventListener') || typeof signal.aborted !== 'boolean') {
    throw wrongType('withSignal', 'signal', 'an AbortSignal', signal);
  }
  return plan.wrap('withSignal', { open: (scope) => new AbortableReader(plan, signal, scope) });
}
