import { nest } from '../plan/nesting.js';
import type { Plan, Scope } from '../plan/plan.js';
import { ReaderStack, type Closer } from '../plan/reader-stack.js';
import { WAIT, type Reader, type Sink } from '../plan/reader.js';
import { RESULT } from '../sources/iterable.js';
import { checkFunction } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { newClaim } from '../support/spent.js';
import { isPresent, isPromise, type Callback } from '../support/values.js';

class CatchReader implements Reader {
  private fallback: Reader | undefined = undefined;

  constructor(
    private upstream: Reader,
    private readonly recover: (error: unknown) => Reader,
  ) {}

  read(sink?: Sink): unknown {
    if (!this.fallback) {
      try {
        return this.upstream.read(sink);
      } catch (error) {
        this.fallback = this.recover(error);
        // It may hold much, so it goes, unless an abort has let it fail while it is still closing.
        if (this.upstream.close()) this.upstream = this.fallback;
      }
    }
    return this.fallback.read(sink);
  }

  close(): boolean {
    return this.fallback?.close() !== false && this.upstream.close();
  }
}

/** A handler that only logs is a likely slip, and must not cost the error that it was given. */
function checkFallback(result: unknown, cause: unknown): unknown {
  if (isPresent(result)) return result;
  const cure = 'Return [] to end the chain.';
  const { message } = wrongType('catch', RESULT + 'handler', 'a source', result, cure);
  throw new TypeError(message, { cause });
}

export function catchError(plan: Plan, handler: unknown): Plan {
  const handle = checkFunction('catch', 'handler', handler);
  const claim = newClaim();
  const recover = (error: unknown, scope: Scope): Reader => {
    // The abort came from downstream, though it was thrown upstream.
    if (scope.isAbort?.(error)) throw error;
    const check = (result: unknown): unknown => checkFallback(result, error);
    const result = handle(error);
    const isPromised = isPromise(result) && !plan.runtime.canIterate(result);
    const fallback = isPromised ? result.then(check) : check(result);
    return scope.open(plan.runtime.source('catch', RESULT + 'handler', fallback, claim));
  };
  return nest(plan, 'catch', {
    open: (scope) => new CatchReader(scope.open(plan), (error) => recover(error, scope)),
  });
}

function withCleanup(upstream: Reader, fn: Callback, scope: Scope): Reader {
  const cleanUp = scope.resumable(fn);
  // A stack closes from its end, and runs the clean-up even if upstream fails to close.
  const closing = new ReaderStack<Closer>([
    { close: () => cleanUp() !== WAIT },
    // Wrapped so that it never overlaps: the clean-up waits for upstream even after an abort.
    { close: () => upstream.close() },
  ]);
  return { read: (sink) => upstream.read(sink), close: () => closing.close() };
}

export function runFinally(plan: Plan, fn: unknown): Plan {
  const cleanUp = checkFunction('finally', 'fn', fn);
  return nest(plan, 'finally', { open: (scope) => withCleanup(scope.open(plan), cleanUp, scope) });
}
