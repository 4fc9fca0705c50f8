import { Kind, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { refusePromise, unexpectedPromise } from '../support/errors.js';
import { addToSum } from '../support/sums.js';
import {
  act,
  AGAIN,
  ask,
  firstState,
  isMarker,
  Lane,
  laneOf,
  needsValue,
  takesNothing,
  type Stage,
  type StageHost,
} from './stage.js';

/** A stage that runs without a pass, and so needs a third of a `Step`. */
export interface Link extends Stage {
  readonly next: Link | undefined;
}

export function linkBefore(next: Link | undefined, plan: Plan, state: unknown): Link {
  return { plan, lane: laneOf(plan), callback: plan.callback, count: 0, state, next };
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

/** Runs items through links, none of which can expand or wait. */
export class DirectStages implements StageHost<Link> {
  stoppedAt: Link | undefined = undefined;
  // As in a frame. Generated text uses these fields by name.
  feeder: Reader | undefined = undefined;
  loop: DirectLoop | undefined = undefined;

  /** Items enter at `next`. */
  constructor(public next: Link | undefined) {}

  /** What comes out of the last stage, or `AGAIN`. */
  run(item: unknown): unknown {
    for (let link = this.next; link !== undefined; link = link.next) {
      const { lane, callback } = link;
      let answer: unknown;
      if (lane === Lane.Map) {
        item = callback!(item, link.count++);
        continue;
      } else if (lane === Lane.Filter) {
        answer = callback!(item, link.count++);
        if (answer === true) continue;
        if (answer === false) return AGAIN;
      } else if (lane === Lane.Collect) {
        (link.state as unknown[])[link.count++] = item;
        continue;
      } else if (lane === Lane.Sum) {
        link.count++;
        link.state = addToSum(link.state as number, item);
        continue;
      } else if (lane === Lane.Reduce) {
        link.state = callback!(link.state, item, link.count++);
        continue;
      } else if (lane === Lane.Idle) {
        continue;
      } else if (lane !== Lane.General) {
        answer = callback!(item, link.count++);
        if (lane === Lane.IdleIfTrue ? answer === true : answer === false) continue;
      } else {
        answer = ask(link, item);
      }
      if (needsValue(link.plan)) refusePromise(link.plan.name, answer);
      if (isMarker((item = act(this, link, item, answer)))) return AGAIN;
    }
    return item;
  }

  leave(): void {
    this.feeder = undefined;
  }

  stopAt(link: Link): void {
    this.stoppedAt = link;
  }

  /** Nothing here can wait, so only a promise from a callback leads to this. */
  pause(link: Link, _: unknown, answer: unknown): never {
    throw unexpectedPromise(link.plan.name, answer);
  }
}
