import { Kind, type Plan, type Scope } from '../plan/plan.js';
import type { Reader, Sink } from '../plan/reader.js';
import { firstState, Lane, laneOf, needsValue, type Stage } from './stage.js';

/** What a generated loop needs of its pass. */
export interface LoopHost extends Sink {
  /** Nothing more is wanted from the steps before this position. */
  readonly cut: number;
  openInner(step: Step, inner: unknown): Reader;
  enter(step: Step, feeder: Reader): void;
  leave(step: Step): void;
  stopAt(step: Step): void;
  pause(step: Step, item: unknown, answer: unknown): void;
  fail(error: unknown): void;
}

/** Runs the items of `frame`'s feeder through the later steps. Gives an item, `WAIT` or `AGAIN`. */
export type Loop = (pass: LoopHost, frame: Step) => unknown;

/** One stage during one pass. */
export interface Step extends Stage {
  readonly kind: Kind;
  /** 0 for the last step, and negative before it. */
  readonly position: number;
  readonly next: Step | undefined;
  previous: Step | undefined;

  // While the step has a feeder it is a frame: a place where items enter the later steps.
  feeder: Reader | undefined;
  /** The frame to go back to when this one ends. */
  outer: Step | undefined;
  loop: Loop | undefined;
  /** The count of the next step at which to look for a generated loop. */
  lookAt: number;
}

/**
 * Without a `scope` the step gets no state. V8 makes an object literal of this size in half the time
 * that a constructor takes.
 */
export function stepBefore(next: Step | undefined, plan: Plan, scope: Scope | undefined): Step {
  const { kind, callback } = plan;
  const { canWait } = plan.runtime;
  const step: Step = {
    next,
    plan,
    lane: canWait && kind !== Kind.Collect ? Lane.General : laneOf(plan),
    callback,
    awaits: canWait ? callback !== undefined || kind === Kind.Map : needsValue(plan),
    count: 0,
    state: scope && firstState(plan, scope),
    kind,
    position: next === undefined ? 0 : next.position - 1,
    previous: undefined,
    feeder: undefined,
    outer: undefined,
    loop: undefined,
    lookAt: 0,
  };
  if (next !== undefined) next.previous = step;
  return step;
}
