import { beforeSimple } from '../engine/direct-stages.js';
import { Kind, type Plan } from '../plan/plan.js';
import { withDisposal } from '../support/disposal.js';
import { Stepper } from '../terminals/stepper.js';
import type { Cursor } from '../types.js';
import { openPass, openPulled, SYNC } from './runtime.js';

export function openCursor<T>(plan: Plan): Cursor<T> {
  // A generated iterator would keep an operator's state for as long as the closed cursor is kept.
  const isSimple = beforeSimple(plan).kind >= Kind.Source;
  const stepper = new Stepper(isSimple ? openPulled(plan) : openPass(plan));
  const cursor = {
    advance: () => stepper.advance(),
    read: () => stepper.read(),
    peek: () => stepper.peek(),
    rest: () => stepper.rest(),
    close: () => stepper.close(),
  };
  return withDisposal(cursor, SYNC.dispose());
}
