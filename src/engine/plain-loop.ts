import { Call, invoke, type SignalSupply } from '../plan/call.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { Kind } from '../plan/plan.js';
import { END, WAIT, type Sink } from '../plan/reader.js';
import { isThenable, type Callback, type Pair } from '../support/values.js';
import { ArrayReader } from './readers.js';
import { AGAIN, isMarker, type LoopHost, type Step } from './step.js';

export interface PlainHost extends LoopHost, Sink {
  /** How many more items the loop may read. Whatever needs the pass's attention zeroes it. */
  budget: number;
  expand(step: Step, inner: unknown): void;
}

// The plain loop defines what each kind of stage means; the other two must do the same.

function ask(step: Step, item: unknown): unknown {
  const index = step.count++;
  const { callback, call, kind, state } = step;
  if (callback === undefined) return item;
  if (kind !== Kind.Scan && kind !== Kind.Reduce) {
    return invoke(callback, call, item, index, state as SignalSupply);
  }
  if (state === END) return item;
  return call === Call.Pair
    ? callback(state, (item as Pair)[0], (item as Pair)[1], index)
    : callback(state, item, index);
}

/** Does with `item` what the answer of its step's callback calls for. Gives it, `WAIT` or `AGAIN`. */
export function apply(pass: PlainHost, step: Step, item: unknown, answer: unknown): unknown {
  if (step.awaits && isThenable(answer)) {
    pass.pause(step, item, answer);
    return AGAIN;
  }
  switch (step.kind) {
    case Kind.Map:
    case Kind.Key:
      return step.argument === undefined ? answer : (step.argument as Callback)(item, answer);
    case Kind.Filter:
      return answer ? item : AGAIN;
    case Kind.Expand:
      pass.expand(step, answer);
      return AGAIN;
    case Kind.Take:
      if (step.count >= (step.argument as number)) pass.stopAt(step);
      return item;
    case Kind.Skip:
      return step.count > (step.argument as number) ? item : AGAIN;
    case Kind.Scan:
      return (step.state = answer);
    case Kind.Reduce:
      step.state = answer;
      return AGAIN;
  }
  const operator = step.state as Operator;
  switch (operator.accept(item, answer, step.count - 1)) {
    case Verdict.Keep:
      return item;
    case Verdict.Drop:
      return AGAIN;
    case Verdict.Emit:
      return operator.output(item);
    case Verdict.Last:
      pass.stopAt(step);
      return item;
    case Verdict.Stop:
      pass.stopAt(step);
      return AGAIN;
    default:
      pass.pause(step, item, answer);
      return WAIT;
  }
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
  const items = feeder instanceof ArrayReader ? feeder.items : undefined;
  // This loop sees every kind of array, which makes reading a length cost as much as a callback.
  // So it is read again only where the array seems to end.
  let length = 0;
  for (; ; hasItem = false) {
    if (!hasItem) {
      if (pass.budget === 0) return AGAIN;
      pass.budget--;
      step = frame.next;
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
    steps: for (; ; step = step.next) {
      if (step === undefined) return item;
      const callback = step.callback!;
      let answer: unknown;
      // The commonest steps skip `ask` and `apply`, which halves the cost of an item.
      switch (step.express) {
        case Kind.Map:
          item = callback(item, step.count++);
          continue;
        case Kind.Filter:
          answer = callback(item, step.count++);
          if (answer === true) continue;
          if (answer === false) break steps;
          break;
        case Kind.Reduce:
          step.state = callback(step.state, item, step.count++);
          break steps;
        case Kind.Collect:
          (step.state as unknown[])[step.count++] = item;
          break steps;
        default:
          answer = ask(step, item);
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
