import { Pass, type Pause } from '../engine/pass.js';
import type { Step } from '../engine/step.js';
import { Call } from '../plan/call.js';
import { Kind, type Plan, type Scope } from '../plan/plan.js';
import { WAIT } from '../plan/reader.js';
import { discard } from './open.js';
import { declaresSignal, Signals } from './signals.js';
import { Task } from './task.js';

/** A pass that runs synchronously until a callback really returns a promise. */
export class AsyncPass extends Pass {
  private answer: Task | undefined = undefined;

  constructor(plan: Plan, scope: Scope, signal: AbortSignal | undefined) {
    super(plan, scope, true);
    for (let step: Step | undefined = this.last; step; step = step.previous) {
      if (step.call >= Call.ItemSignal) {
        step.state = new Signals(declaresSignal(step.callback!, step.call));
      } else if (signal && step.kind === Kind.Map) {
        // The step that awaits items follows every source that can give them without waiting.
        step.callback ??= (item: unknown) => {
          if (signal.aborted) throw signal.reason;
          return item;
        };
      }
    }
  }

  override close(): boolean {
    if (!this.running) return super.close();
    // A stage that reads ahead runs callbacks between reads, and one of them may stop the consumer.
    this.stopAt(this.last);
    this.scope.wakeSoon();
    return false;
  }

  protected override settle(paused: Pause): boolean {
    const answer = (this.answer ??= new Task(this.scope)).poll(() => paused.answer);
    if (answer === WAIT) return false;
    paused.answer = answer;
    return true;
  }

  protected override release(step: Step): boolean {
    const signals = step.state instanceof Signals ? step.state : undefined;
    if (step === this.paused?.step && this.answer?.busy) {
      this.answer.abandon(step.kind === Kind.Expand ? discard : undefined);
      signals?.abort();
    }
    if (signals && step.feeder && !signals.abandon(step.feeder)) return false;
    return super.release(step);
  }
}
