import { planOf, sourcePlan, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { WAIT, type Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { isGetter, RESULT } from '../sources/iterable.js';
import { newClaim } from '../support/spent.js';
import { hasMethod, isIndexed, isThenable } from '../support/values.js';
import { InnerReader, watchPromises } from './inner.js';
import { checkAsyncSource, discard, isAsyncIterable, openAny } from './open.js';
import { Signals, SignalUse, signalUse } from './signals.js';
import { inBackground, Task } from './task.js';

/** Some query builders can be both awaited and iterated; `for await` iterates them. */
const isPromised = (value: unknown): boolean => isThenable(value) && !isAsyncIterable(value);

/** Reads the source that a function or a promise leads to. */
class DeferredReader implements Reader {
  private readonly task: Task;
  private signals = new Signals(SignalUse.None);
  private inner: Reader | undefined = undefined;
  private called = false;

  constructor(
    private source: unknown,
    private readonly open: (source: unknown) => Reader,
    private readonly onLate: (source: unknown) => void,
    private readonly scope: Scope,
  ) {
    this.task = new Task(scope);
  }

  read(): unknown {
    const inner = (this.inner ??= this.resolve());
    return inner === undefined ? WAIT : inner.read();
  }

  close(): boolean {
    if (this.inner !== undefined) return this.inner.close();
    if (this.task.busy) this.signals.abort();
    this.task.abandon(this.onLate);
    return true;
  }

  private resolve(): Reader | undefined {
    for (;;) {
      const { source } = this;
      if (isPromised(source)) {
        const resolved = this.task.poll(() => source);
        if (resolved === WAIT) return undefined;
        this.source = resolved;
      } else if (isGetter(source) && !this.called) {
        this.called = true;
        this.signals = new Signals(signalUse(source, 0));
        this.source = source(this.signals.next());
      } else {
        watchPromises(source);
        return new InnerReader(this.open(source), this.signals, this.scope);
      }
    }
  }
}

/** The plan that reads an `AsyncSource`. */
export function asyncSource(
  runtime: Runtime,
  method: string,
  name: string,
  source: unknown,
  claim = newClaim(),
): Plan {
  const isResult = name.startsWith(RESULT);
  // A flat is handed the results of the stage before it.
  if (isResult || method === 'flat') watchPromises(source);
  if (isIndexed(source)) return fromArray(runtime, 'from', source);
  const own = planOf(runtime, source);
  if (own !== undefined) return own;
  const deferred = isGetter(source) || isPromised(source);
  if (!deferred) checkAsyncSource(method, name, source);

  // Claimed as well as closed, so that a later pass does not take it for empty.
  const onLate = (late: unknown): void =>
    inBackground(() => {
      if (hasMethod(late, 'next') || isAsyncIterable(late)) claim(method, late as object);
      discard(late);
    });
  const open = (scope: Scope): Reader => {
    if (!deferred) return openAny(method, name, source, claim, scope);
    const openResolved = (resolved: unknown): Reader => {
      const plan = planOf(runtime, resolved);
      if (plan) return scope.open(plan);
      return openAny(method, isResult ? name : RESULT + name, resolved, claim, scope);
    };
    return new DeferredReader(source, openResolved, onLate, scope);
  };
  const note = isGetter(source) ? 'a function, called for each pass' : undefined;
  return runtime.settle(sourcePlan(runtime, 'from', { open, note }));
}

/** Makes a promise of `null` or `undefined` a promise of an empty source. */
export function emptyIfAbsent(source: unknown): unknown {
  return isThenable(source) ? Promise.resolve(source).then((value) => value ?? []) : source;
}
