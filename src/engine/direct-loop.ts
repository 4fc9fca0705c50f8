import { Call } from '../plan/call.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { refusePromise } from '../support/errors.js';
import { addToSum } from '../support/sums.js';
import { mayGetLoop, trialLength } from './codegen/loop-cache.js';
import { DirectStages, type Link } from './direct-stages.js';
import { Pass } from './pass.js';
import { ArrayReader } from './readers.js';
import { indexedSource } from './shortcuts/indexed.js';
import { isMarker } from './step.js';

// A synchronous terminal over an array and simple stages has nothing to close, wait for or flush.
// Running it without a Pass makes a ten-item chain two to three times as fast.

/** Stands for a plan that needs a pass. */
export const INDIRECT: unique symbol = Symbol('indirect');

/** Runs the rest of a long array in a pass, which can get a generated loop. */
function handOver(
  terminal: Plan,
  scope: Scope,
  rest: ArrayReader,
  link: Link | undefined,
  count: number,
  state: unknown,
): unknown {
  const pass = new Pass(terminal, scope, false);
  let step = pass.start(rest).next!;
  for (; link !== undefined; link = link.next, step = step.next!) step.count = link.count;
  step.count = count;
  step.state = state;
  pass.read();
  return step.state;
}

/** The final state of `terminal`, or `INDIRECT` before anything has run. */
export function runDirectly(terminal: Plan, scope: Scope): unknown {
  if (terminal.call !== Call.Item || terminal.argument === END) return INDIRECT;
  const stages = new DirectStages(terminal.upstream!);
  const reader = indexedSource(stages.input)?.open(scope);
  if (!(reader instanceof ArrayReader)) return INDIRECT;
  const { items } = reader;
  let { length } = items;
  const isTrial = mayGetLoop(length);
  if (isTrial && !stages.hasTake && terminal.kind !== Kind.Gather) return INDIRECT;
  if (isTrial) length = Math.min(length, reader.index + trialLength());

  const { kind, argument, callback } = terminal;
  let state = argument;
  if (kind === Kind.Collect) state = [];
  else if (kind === Kind.Gather) state = (argument as Blueprint).open(scope);
  let count = 0;
  for (let { index } = reader; !stages.stopped; index++) {
    // As in the plain loop, the length is read again only where the array seems to end.
    if (index >= length) {
      if (index >= (length = items.length)) break;
      if (isTrial)
        return handOver(terminal, scope, new ArrayReader(items, index), stages.first, count, state);
    }
    let item = items[index];
    if (item === undefined && index >= items.length) break;
    if (isMarker((item = stages.run(item)))) continue;
    if (kind === Kind.Collect) {
      (state as unknown[])[count++] = item;
    } else if (callback === addToSum && typeof item === 'number') {
      // Spares the commonest fold its call.
      state = (state as number) + item;
    } else if (kind === Kind.Reduce) {
      state = callback!(state, item, count++);
    } else {
      const answer = callback ? refusePromise(terminal.name, callback(item, count)) : item;
      if ((state as Operator).accept(item, answer, count++) !== Verdict.Drop) break;
    }
  }
  return state;
}
