import { Kind, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { unexpectedPromise } from '../support/errors.js';
import type { Callback } from '../support/values.js';
import { apply, flow, type Frame, type PlainHost } from './plain-loop.js';
import {
  AGAIN,
  ask,
  firstState,
  isMarker,
  Lane,
  laneOf,
  needsValue,
  takesNothing,
  type Stage,
} from './stage.js';

/** A stage that runs without a pass, and so needs half of a `Step`. */
export class Link implements Stage {
  readonly next: Link | undefined;
  readonly plan: Plan;
  readonly lane: Lane;
  callback: Callback | undefined;
  readonly awaits: boolean;
  count: number;
  state: unknown;

  constructor(next: Link | undefined, plan: Plan, state: unknown) {
    this.next = next;
    this.plan = plan;
    this.lane = laneOf(plan);
    this.callback = plan.callback;
    this.awaits = needsValue(plan);
    this.count = 0;
    this.state = state;
  }
}

/** Links the stages from `last` back to the source, which it leaves out. Gives the first. */
export function linksOf(last: Plan, scope: Scope): Link | undefined {
  let next: Link | undefined;
  for (let plan = last; plan.kind < Kind.Source; plan = plan.upstream!) {
    next = new Link(next, plan, firstState(plan, scope));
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

/** A number of items that no count reaches, whether it goes up from 0 or down to it. */
export const ALL = -1;

/** Runs items through links that cannot expand or wait. It is a loop's pass and also its frame. */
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

  /** Runs at most `most` items of `reader` into a terminal. */
  feed(reader: Reader, most: number): void {
    this.feeder = reader;
    this.budget = most;
    flow(this, this, undefined, undefined, false);
  }

  /**
   * What comes of one item after the last stage, or `AGAIN`. Entering the plain loop for each item
   * would make a short `for…of` a third slower.
   */
  run(item: unknown): unknown {
    for (let link = this.next; link !== undefined; link = link.next) {
      const { lane, callback } = link;
      const answer = lane <= Lane.Filter ? callback!(item, link.count++) : ask(link, item);
      if (lane === Lane.Map) item = answer;
      else if (lane === Lane.Filter && answer === true) continue;
      else if (lane === Lane.Filter && answer === false) return AGAIN;
      else if (isMarker((item = apply(this, link, item, answer)))) return AGAIN;
    }
    return item;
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
