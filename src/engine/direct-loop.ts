import { Call } from '../plan/call.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { refusePromise } from '../support/errors.js';
import { addToSum } from '../support/sums.js';
import type { Callback } from '../support/values.js';
import { mayGetLoop, mayStop, trialLength } from './codegen/loop-cache.js';
import { Pass } from './pass.js';
import { ArrayReader } from './readers.js';
import { indexedSource } from './shortcuts/indexed.js';

// A synchronous terminal over an array and simple stages has nothing to close, wait for or flush.
// Running it without a Pass makes a ten-item chain two to three times as fast.

/** Stands for a plan that needs a pass. */
export const INDIRECT: unique symbol = Symbol('indirect');

interface Link {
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
  let first: Link | undefined;
  let stage = terminal.upstream!;
  let mayEndEarly = mayStop(terminal);
  for (; isSimple(stage); stage = stage.upstream!) {
    mayEndEarly ||= mayStop(stage);
    first = { stage, kind: stage.kind, callback: stage.callback, next: first, count: 0 };
  }
  const reader = indexedSource(stage)?.open(scope);
  if (!(reader instanceof ArrayReader)) return INDIRECT;
  const { items } = reader;
  let { length } = items;
  const isTrial = mayGetLoop(length);
  if (isTrial && !mayEndEarly) return INDIRECT;
  if (isTrial) length = Math.min(length, reader.index + trialLength());

  const { kind, argument, callback } = terminal;
  let state = argument;
  if (kind === Kind.Collect) state = [];
  else if (kind === Kind.Gather) state = (argument as Blueprint).open(scope);
  let count = 0;
  let stopped = false;
  items: for (let { index } = reader; !stopped; index++) {
    // As in the plain loop, the length is read again only where the array seems to end.
    if (index >= length) {
      if (index >= (length = items.length)) break;
      if (isTrial)
        return handOver(terminal, scope, new ArrayReader(items, index), first, count, state);
    }
    let item = items[index];
    if (item === undefined && index >= items.length) break;
    for (let link = first; link !== undefined; link = link.next) {
      const { kind, callback } = link;
      if (kind === Kind.Take) {
        if (++link.count >= (link.stage.argument as number)) stopped = true;
        continue;
      }
      const answer = callback!(item, link.count++);
      if (kind === Kind.Map) item = answer;
      else if (kind === Kind.Key) item = refusePromise(link.stage.name, answer);
      else if (answer === false) continue items;
      else if (answer !== true && !refusePromise(link.stage.name, answer)) continue items;
    }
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
