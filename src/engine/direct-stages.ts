import { Call } from '../plan/call.js';
import { Kind, type Plan } from '../plan/plan.js';
import { refusePromise } from '../support/errors.js';
import type { Callback } from '../support/values.js';
import { AGAIN } from './step.js';

/** A `map`, `filter` or `take` that runs without a pass, and so needs no `Step`. */
export interface Link {
  readonly stage: Plan;
  readonly kind: Kind;
  readonly callback: Callback | undefined;
  readonly next: Link | undefined;
  count: number;
}

function isSimple({ kind, argument, callback, call }: Plan): boolean {
  if (kind === Kind.Take) return argument !== 0;
  return (
    kind <= Kind.Filter && call === Call.Item && argument === undefined && callback !== undefined
  );
}

/** One run of the simple stages at the end of a plan. */
export class DirectStages {
  readonly first: Link | undefined;
  /** The rest of the plan, which feeds them. */
  readonly input: Plan;
  readonly hasTake: boolean;
  stopped = false;

  constructor(plan: Plan) {
    let first: Link | undefined;
    let hasTake = false;
    for (; isSimple(plan); plan = plan.upstream!) {
      hasTake ||= plan.kind === Kind.Take;
      first = { stage: plan, kind: plan.kind, callback: plan.callback, next: first, count: 0 };
    }
    this.first = first;
    this.input = plan;
    this.hasTake = hasTake;
  }

  /** What comes out of the last stage, or `AGAIN`. */
  run(item: unknown): unknown {
    for (let link = this.first; link !== undefined; link = link.next) {
      const { kind, callback } = link;
      if (kind === Kind.Take) {
        if (++link.count >= (link.stage.argument as number)) this.stopped = true;
        continue;
      }
      const answer = callback!(item, link.count++);
      if (kind === Kind.Map) item = answer;
      else if (kind === Kind.Key) item = refusePromise(link.stage.name, answer);
      else if (answer === false) return AGAIN;
      else if (answer !== true && !refusePromise(link.stage.name, answer)) return AGAIN;
    }
    return item;
  }
}
