import { Kind, type Plan, type Scope } from '../plan/plan.js';
import type { Reader, Sink } from '../plan/reader.js';
import type { Callback } from '../support/values.js';
import { firstState, Lane, laneOf, needsValue, type Stage } from './stage.js';

/** What a generated loop needs of its pass. */
export interface LoopHost extends Sink {
  /** Nothing more is wanted from the steps before this position. */
  readonly cut: number;
  enter(step: Step, feeder: Reader): void;
  leave(step: Step): void;
  stopAt(step: Step): void;
  pause(step: Step, item: unknown, answer: unknown): void;
  fail(error: unknown): void;
}

/** Runs the items of `frame`'s feeder through the later steps. Gives an item, `WAIT` or `AGAIN`. */
export type Loop = (pass: LoopHost, frame: Step) => unknown;

/** One stage during one pass. */
export class Step implements Stage {
  /** 0 for the last step, and negative before it. */
  readonly position: number;
  preceding: Step | undefined = undefined;

  // While the step has a feeder it is a frame: a place where items enter the later steps.
  feeder: Reader | undefined = undefined;
  /** The frame to go back to when this one ends. */
  outer: Step | undefined = undefined;
  loop: Loop | undefined = undefined;
  /** The count of the next step at which to look for a generated loop. */
  lookAt = 0;

  constructor(
    readonly next: Step | undefined,
    readonly plan: Plan,
    readonly lane: Lane,
    public callback: Callback | undefined,
    readonly awaits: boolean,
    public count: number,
    public state: unknown,
    readonly kind: Kind,
  ) {
    this.position = next === undefined ? 0 : next.position - 1;
    if (next !== undefined) next.preceding = this;
  }
}

/** Without a `scope` the step gets no state. */
export function stepBefore(next: Step | undefined, plan: Plan, scope: Scope | undefined): Step {
  const { kind, callback } = plan;
  const { canWait } = plan.runtime;
  const lane = canWait && kind !== Kind.Collect ? Lane.General : laneOf(plan);
  const awaits = canWait ? callback !== undefined || kind === Kind.Map : needsValue(plan);
  return new Step(next, plan, lane, callback, awaits, 0, scope && firstState(plan, scope), kind);
}
