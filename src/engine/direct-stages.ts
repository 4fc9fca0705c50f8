import { Kind, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { unexpectedPromise } from '../support/errors.js';
import { flow, type Frame, type PlainHost } from './plain-loop.js';
import { firstState, laneOf, needsValue, takesNothing, type Stage } from './stage.js';

/** A stage that runs without a pass, and so needs half of a `Step`. */
export interface Link extends Stage {
  readonly next: Link | undefined;
}

export function linkBefore(next: Link | undefined, plan: Plan, state: unknown): Link {
  const { callback } = plan;
  return { next, plan, lane: laneOf(plan), callback, awaits: needsValue(plan), count: 0, state };
}

/** Links the stages from `last` back to the source, which it leaves out. Gives the first. */
export function linksOf(last: Plan, scope: Scope): Link | undefined {
  let next: Link | undefined;
  for (let plan = last; plan.kind < Kind.Source; plan = plan.upstream!) {
    next = linkBefore(next, plan, firstState(plan, scope));
  }
  return next;
}

/** Whether a stage needs nothing opened or closed, and gives no item after its upstream ends. */
export function isSimple(plan: Plan): boolean {
  const { kind } = plan;
  return kind <= Kind.Scan && kind !== Kind.Expand && !takesNothing(plan);
}

/** A generated loop, which takes the same object for its pass and its frame. */
export type DirectLoop = (host: DirectStages, frame: DirectStages) => unknown;

/** A budget that is never counted down to 0. */
export const ALL = -1;

/** To the loops it is both a pass and its only frame, for links that cannot expand or wait. */
export class DirectStages implements PlainHost, Frame {
  budget = 0;
  stoppedAt: Link | undefined = undefined;
  // Generated text uses these fields by name.
  feeder: Reader | undefined = undefined;
  loop: DirectLoop | undefined = undefined;

  /** Items enter at `next`. */
  constructor(public next: Link | undefined) {}

  /** Whether no more of the feeder's items are to come or wanted. */
  get isFinished(): boolean {
    return this.feeder === undefined || this.stoppedAt !== undefined;
  }

  /** Runs at most `most` items of `reader`. Gives the first to pass the last stage, or `AGAIN`. */
  feed(reader: Reader, most: number): unknown {
    this.feeder = reader;
    this.budget = most;
    return flow(this, this, undefined, undefined, false);
  }

  /** As `feed`, for one item. */
  run(item: unknown): unknown {
    return flow(this, this, this.next, item, true);
  }

  leave(): void {
    this.feeder = undefined;
  }

  stopAt(link: Link): void {
    this.stoppedAt = link;
    this.budget = 0;
  }

  /** Nothing here can wait, so only a promise from a callback leads to this. */
  pause(link: Link, _: unknown, answer: unknown): never {
    throw unexpectedPromise(link.plan.name, answer);
  }
}
