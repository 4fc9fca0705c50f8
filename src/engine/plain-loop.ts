import { invoke, ITEM, PAIR, type SignalSupply } from '../plan/call.js';
import { DROP, EMIT, KEEP, LAST, RETRY, type Operator } from '../plan/operator.js';
import { COLLECT, EXPAND, FILTER, KEY, MAP, REDUCE, SCAN, SKIP, TAKE } from '../plan/plan.js';
import { END, WAIT } from '../plan/reader.js';
import { isThenable, type Callback, type Pair } from '../support/values.js';
import { AGAIN, type LoopHost, type Step } from './step.js';

export interface PlainHost extends LoopHost {
  expand(step: Step, inner: unknown): void;
}

/** Stands for an answer that the step's callback has yet to give. */
export const UNASKED: unique symbol = Symbol('unasked');

function ask(step: Step, item: unknown): unknown {
  const index = step.count++;
  const { callback, call, kind, state } = step;
  if (callback === undefined) return item;
  if (kind !== SCAN && kind !== REDUCE) {
    return call === ITEM
      ? callback(item, index)
      : invoke(callback, call, item, index, state as SignalSupply);
  }
  if (state === END) return item;
  return call === PAIR
    ? callback(state, (item as Pair)[0], (item as Pair)[1], index)
    : callback(state, item, index);
}

/**
 * Runs one item through `step` and those after it, and gives what comes out, `WAIT` or `AGAIN`.
 * This defines what each kind of stage means; a generated loop must do the same.
 */
export function flow(
  pass: PlainHost,
  step: Step | undefined,
  item: unknown,
  answer: unknown,
): unknown {
  for (; step !== undefined; step = step.next, answer = UNASKED) {
    if (answer === UNASKED) {
      answer = ask(step, item);
      if (step.awaits && isThenable(answer)) {
        pass.pause(step, item, answer);
        return AGAIN;
      }
    }
    switch (step.kind) {
      case FILTER:
        if (answer) continue;
        return AGAIN;
      case MAP:
      case KEY:
        item = step.argument === undefined ? answer : (step.argument as Callback)(item, answer);
        continue;
      case REDUCE:
        step.state = answer;
        return AGAIN;
      case COLLECT:
        (step.state as unknown[]).push(item);
        return AGAIN;
      case TAKE:
        if (step.count >= (step.argument as number)) pass.stopAt(step);
        continue;
      case SKIP:
        if (step.count > (step.argument as number)) continue;
        return AGAIN;
      case EXPAND:
        pass.expand(step, answer);
        return AGAIN;
      case SCAN:
        item = step.state = answer;
        continue;
    }
    const operator = step.state as Operator;
    const verdict = operator.accept(item, answer, step.count - 1);
    if (verdict === KEEP) continue;
    if (verdict === DROP) return AGAIN;
    if (verdict === EMIT) {
      item = operator.output(item);
    } else if (verdict === RETRY) {
      pass.pause(step, item, answer);
      return WAIT;
    } else {
      pass.stopAt(step);
      if (verdict !== LAST) return AGAIN;
    }
  }
  return item;
}
