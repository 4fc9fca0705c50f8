import type { Plan } from '../plan/plan.js';
import { refusePromise } from '../support/errors.js';
import type { Callback } from '../support/values.js';
import {
  act,
  AGAIN,
  ask,
  isMarker,
  Lane,
  laneOf,
  needsValue,
  type Stage,
  type StageHost,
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

/**
 * What comes of one item after stages with no operator or inner source, or `AGAIN`. Only a `take`
 * needs the `host`. Entering the plain loop for each item would make a short `for…of` a third slower.
 */
export function runLinks(link: Link | undefined, item: unknown, host?: StageHost): unknown {
  for (; link !== undefined; link = link.next) {
    const { lane, callback } = link;
    const answer = lane <= Lane.Filter ? callback!(item, link.count++) : ask(link, item);
    if (lane === Lane.Map) item = answer;
    else if (lane === Lane.Filter && answer === true) continue;
    else if (lane === Lane.Filter && answer === false) return AGAIN;
    else {
      if (link.awaits) refusePromise(link.plan.name, answer);
      if (isMarker((item = act(host!, link, item, answer)))) return AGAIN;
    }
  }
  return item;
}
