import { Pass, type Pause } from '../engine/pass.js';
import { ArrayReader } from '../engine/readers.js';
import type { Step } from '../engine/step.js';
import { Call } from '../plan/call.js';
import { Kind, type Plan } from '../plan/plan.js';
import { WAIT } from '../plan/reader.js';
import { ReaderStack, type Closer } from '../plan/reader-stack.js';
import { ignore, isIndexed, type Failure } from '../support/values.js';
import { InnerReader, watchPromises } from './inner.js';
import { discard } from './open.js';
import type { AsyncScope } from './runtime.js';
import { Signals, signalUseInStage } from './signals.js';
import { alarmFor, Task } from './task.js';

/** Only the inner sources that come from the user have an argument. */
const expandsResults = (step: Step): boolean =>
  step.kind === Kind.Expand && step.plan.argument !== undefined;

/** The loops read an array inline, but one with promises has to come to `expand`. */
const watched = (inner: unknown): unknown =>
  watchPromises(inner) ? new ArrayReader(inner as unknown[]) : inner;

function onLateAnswer({ kind, next }: Step): ((answer: unknown) => void) | undefined {
  if (kind === Kind.Expand) return discard;
  // A flat is two steps, of which the second has the name.
  return next?.next?.plan.name === 'flat' ? watchPromises : undefined;
}

/** A pass that runs synchronously until a callback really returns a promise. */
export class AsyncPass extends Pass {
  declare protected readonly scope: AsyncScope;
  private answer: Task | undefined = undefined;
  /** The steps that were passed over while they were still closing. */
  private lingering: ReaderStack<Closer> | undefined = undefined;
  /** Where `retire` last had to wait. Starting over each time would be quadratic in a wide `zip`. */
  private retiring: [final: Step, step: Step] | undefined = undefined;
  /** Set if the pass's failure came from closing a step. */
  private closeFailure: Failure | undefined = undefined;

  /** `scope` must be this pass's alone, since it wakes nobody once the pass is over. */
  constructor(plan: Plan, scope: AsyncScope) {
    super(plan, scope);
    const { signals } = scope;
    for (let step: Step | undefined = this.last; step; step = step.preceding) {
      if (step.plan.call >= Call.ItemSignal) {
        step.state = new Signals(signalUseInStage(step.callback!, step.plan.call));
      } else if (signals.length > 0 && step.kind === Kind.Map) {
        // The step that awaits items follows every source that can give them without waiting.
        step.callback ??= (item: unknown) => {
          for (const signal of signals) if (signal.aborted) throw signal.reason;
          return item;
        };
      }
      if (expandsResults(step)) {
        const callback = step.callback!;
        step.callback = (...args) => watched(callback(...args));
      }
    }
  }

  /** Nobody waits after an abort, so a stuck close would keep the other sources open unnoticed. */
  get overlaps(): boolean {
    return this.scope.signals.some((signal) => signal.aborted);
  }

  override close(): boolean {
    if (!this.running && !this.closing) return super.close();
    // A stage that reads ahead runs callbacks between reads, and one of them may stop the consumer.
    this.stopAt(this.last);
    alarmFor(this.scope.wake)();
    return false;
  }

  override expand(step: Step, inner: unknown): void {
    if (inner instanceof ArrayReader) this.enter(step, inner);
    else super.expand(step, inner);
    if (step.state instanceof Signals && !isIndexed(inner)) {
      step.feeder = new InnerReader(step.feeder!, step.state, this.scope);
    }
  }

  protected override settle(paused: Pause): boolean {
    const answer = (this.answer ??= new Task(this.scope)).poll(() => paused.answer);
    if (answer === WAIT) return false;
    paused.answer = expandsResults(paused.step) ? watched(answer) : answer;
    return true;
  }

  protected override closeSteps(): boolean {
    if (this.hasUnaskedFailure()) this.failure = undefined;
    try {
      if (!super.closeSteps()) return false;
    } catch (error) {
      // Its owner closes no further after a throw, so that has to wait for the lingering steps.
      if (!this.lingering) throw error;
      this.lingering.failure = { error };
    }
    return (this.lingering?.close() ?? true) && this.disconnect();
  }

  /** A pass that ends by itself is over with no call to `close`. */
  protected override retire(spared?: Step): boolean {
    const hadFailed = this.failure !== undefined;
    const { retiring } = this;
    this.retiring = undefined;
    const isRetired = super.retire(spared, retiring?.[0], retiring?.[1]);
    if (!hadFailed && this.failure) {
      this.closeFailure = this.failure;
      if (this.scope.ahead) this.scope.ahead.closeFailure = this.failure;
    }
    if (!isRetired || this.head) return isRetired;
    // An owner drops a reader that has ended, and nothing would then finish the lingering steps.
    return this.lingering ? this.closing || !!this.failure : this.disconnect();
  }

  protected override release(step: Step, final: Step): boolean {
    if (step === this.paused?.step && this.answer?.busy) {
      this.answer.abandon(onLateAnswer(step));
      if (step.state instanceof Signals) step.state.abort();
    }
    if (super.release(step)) return true;
    if (!this.overlaps) {
      this.retiring = [final, step];
      return false;
    }
    const close = (): boolean => super.release(step);
    (this.lingering ??= new ReaderStack<Closer>()).readers.unshift({ close, overlaps: true });
    return true;
  }

  /** Whether a read ahead has failed, and is waiting for its sources to close before it says so. */
  private hasUnaskedFailure(): boolean {
    const { failure, scope } = this;
    if (!scope.ahead || failure === this.closeFailure) return false;
    return !scope.ahead.closeFailure || failure?.error !== scope.ahead.closeFailure.error;
  }

  /** Through the scope, a promise that stays pending would keep everything downstream alive. */
  private disconnect(): true {
    this.scope.wake = ignore;
    return true;
  }
}
