import { openPulled, Puller } from '../engine/pulling.js';
import type { Plan } from '../plan/plan.js';
import { withDisposal } from '../support/disposal.js';
import { Stepper } from '../terminals/stepper.js';
import type { Cursor } from '../types.js';
import { SYNC, SYNC_SCOPE } from './runtime.js';

export function openCursor<T>(plan: Plan): Cursor<T> {
  const stepper = new Stepper(openPulled(plan, SYNC_SCOPE, Puller.Cursor));
  const cursor = {
    advance: () => stepper.advance(),
    read: () => stepper.read(),
    peek: () => stepper.peek(),
    rest: () => stepper.rest(),
    close: () => stepper.close(),
  };
  return withDisposal(cursor, SYNC.dispose());
}
