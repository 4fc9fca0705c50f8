import { Kind } from '../plan/plan.js';
import { WAIT, type Sink } from '../plan/reader.js';
import { addToSum } from '../support/sums.js';
import { isThenable } from '../support/values.js';
import { ArrayReader } from './readers.js';
import { act, AGAIN, ask, isMarker, Lane, type StageHost } from './stage.js';
import type { Step } from './step.js';

/** What the plain loop needs of its pass. */
export interface PlainHost extends Required<StageHost>, Sink {
  /** How many more items the loop may read. Whatever needs the pass's attention zeroes it. */
  budget: number;
  expand(step: Step, inner: unknown): void;
  leave(frame: Step): void;
}

/** As `act`, but first pauses at a promise, or enters an inner source. */
export function apply(pass: PlainHost, step: Step, item: unknown, answer: unknown): unknown {
  if (step.awaits && isThenable(answer)) pass.pause(step, item, answer);
  else if (step.kind === Kind.Expand) pass.expand(step, answer);
  else return act(pass, step, item, answer);
  return AGAIN;
}

/**
 * Runs `item`, if `hasItem`, through `step` and those after it, then further items of `frame` while
 * the pass's budget lasts. Gives the first that comes out, `WAIT` or `AGAIN`.
 */
export function flow(
  pass: PlainHost,
  frame: Step,
  step: Step | undefined,
  item: unknown,
  hasItem: boolean,
): unknown {
  const feeder = frame.feeder!;
  const first = frame.next;
  const items = feeder instanceof ArrayReader ? feeder.items : undefined;
  // This loop sees every kind of array, which makes reading a length cost as much as a callback.
  // So it is read again only where the array seems to end.
  let length = 0;
  for (; ; hasItem = false) {
    if (!hasItem) {
      if (pass.budget === 0) return AGAIN;
      pass.budget--;
      step = first;
      if (items !== undefined) {
        const index = (feeder as ArrayReader).index++;
        if (index >= length && index >= (length = items.length)) break;
        item = items[index];
        if (item === undefined && index >= items.length) break;
      } else if (isMarker((item = feeder.read(pass)))) {
        if (item === WAIT) return item;
        break;
      }
    }
    for (; ; step = step.next) {
      if (step === undefined) return item;
      const { lane, callback } = step;
      let answer: unknown;
      if (lane === Lane.Map) {
        item = callback!(item, step.count++);
        continue;
      } else if (lane === Lane.Filter) {
        answer = callback!(item, step.count++);
        if (answer === true) continue;
        if (answer === false) break;
      } else if (lane === Lane.Collect) {
        (step.state as unknown[])[step.count++] = item;
        break;
      } else if (lane === Lane.Sum) {
        step.count++;
        step.state = addToSum(step.state as number, item);
        break;
      } else if (lane === Lane.Reduce) {
        step.state = callback!(step.state, item, step.count++);
        break;
      } else if (lane === Lane.Take) {
        if (++step.count >= (step.plan.argument as number)) pass.stopAt(step);
        continue;
      } else if (lane === Lane.Skip) {
        if (++step.count > (step.plan.argument as number)) continue;
        break;
      } else if (lane === Lane.General) {
        answer = ask(step, item);
      } else {
        const index = step.count++;
        if (lane !== Lane.Idle) answer = callback!(item, index);
        const idleAnswer = lane === Lane.IdleIfTrue;
        if (lane === Lane.Idle || answer === idleAnswer) {
          // An idle stage passes the item on, unless it is one that never does.
          if (step.kind >= Kind.Gather) break;
          continue;
        }
      }
      item = apply(pass, step, item, answer);
      if (!isMarker(item)) continue;
      if (item === WAIT) return item;
      break;
    }
  }
  pass.leave(frame);
  return AGAIN;
}
