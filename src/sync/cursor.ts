import { Puller } from '../engine/codegen/pass-loops.js';
import type { Plan } from '../plan/plan.js';
import { withDisposal } from '../support/disposal.js';
import { Stepper } from '../terminals/stepper.js';
import type { Cursor } from '../types.js';
import { openPulled, SYNC } from './runtime.js';

export function openCursor<T>(plan: Plan): Cursor<T> {
  const stepper = new Stepper(openPulled(plan, Puller.Cursor));
  const cursor = {
    advance: () => stepper.advance(),
    read: () => stepper.read(),
    peek: () => stepper.peek(),
    rest: () => stepper.rest(),
    close: () => stepper.close(),
  };
  return withDisposal(cursor, SYNC.dispose());
}
