import { Call, invoke, type SignalSupply } from '../plan/call.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { Kind } from '../plan/plan.js';
import { END, WAIT } from '../plan/reader.js';
import { isThenable, type Callback, type Pair } from '../support/values.js';
import { AGAIN, isMarker, type LoopHost, type Step } from './step.js';

export interface PlainHost extends LoopHost {
  expand(step: Step, inner: unknown): void;
}

// The plain loop defines what each kind of stage means; a generated loop must do the same.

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

/** Runs one item through `step` and those after it, and gives what comes out, `WAIT` or `AGAIN`. */
export function flow(pass: PlainHost, step: Step | undefined, item: unknown): unknown {
  for (; step !== undefined; step = step.next) {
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
        if (answer === false) return AGAIN;
        break;
      case Kind.Reduce:
        step.state = callback(step.state, item, step.count++);
        return AGAIN;
      case Kind.Collect:
        (step.state as unknown[]).push(item);
        return AGAIN;
      default:
        answer = ask(step, item);
    }
    item = apply(pass, step, item, answer);
    if (isMarker(item)) break;
  }
  return item;
}
