import { ArrayReader } from '../engine/readers.js';
import { filter as filterInTurn } from '../operators/filtering.js';
import { failure, success } from '../operators/results.js';
import * as inTurn from '../operators/transforming.js';
import { Call } from '../plan/call.js';
import { nest } from '../plan/nesting.js';
import { HIDDEN, Kind, sourcePlan, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { fromArray } from '../sources/array.js';
import { sourcesOf } from '../sources/iterable.js';
import {
  checkBoolean,
  checkCount,
  checkFunction,
  checkOptions,
  checkSize,
} from '../support/checks.js';
import { newClaim } from '../support/spent.js';
import { identity, isIndexed, isThenable, type Callback } from '../support/values.js';
import { drain } from '../terminals/folding.js';
import { forwardAbort, signalOf, withSignal } from './abort.js';
import { InnerReader, watchPromises } from './inner.js';
import { LanePool, type LaneWork } from './lane-pool.js';
import { CallPool, type Job, type Work } from './pool.js';
import { ASYNC } from './runtime.js';
import { Signals, SignalUse, signalUseInStage } from './signals.js';
import type { ConcurrencyOptions } from './types.js';

/** How far a concurrent `flatMap` reads ahead in each inner source. */
const INNER_LOOK_AHEAD = 16;

type Options = ConcurrencyOptions | undefined;

/** Gives `undefined` where the options ask for one call at a time, which needs no pool. */
function workFor(method: string, fn: unknown, options: Options = {}, call: Call): Work | undefined {
  const callback = checkFunction(method, method === 'filter' ? 'predicate' : 'fn', fn);
  const { concurrency = 1, ordered = true, buffer } = checkOptions(method, options);
  if (concurrency !== Infinity) checkSize(method, 'concurrency', concurrency);
  checkBoolean(method, 'ordered', ordered);
  const spare = buffer === undefined ? concurrency - 1 : checkCount(method, 'buffer', buffer);
  if (concurrency + spare === 1) return undefined;
  const keepsItems = method === 'tap' || method === 'filter';
  return { callback, call, concurrency, ordered, buffer: spare, keepsItems };
}

function noteFor({ concurrency, ordered, buffer }: Work): string {
  const order = ordered ? 'in order' : 'unordered';
  return `${concurrency} at once, ${order}, holds ${concurrency + buffer} items`;
}

function jobsOf(plan: Plan, method: string, work: Work): Plan {
  return nest(plan, method, {
    open: (scope) => new CallPool(plan, work, scope),
    note: noteFor(work),
  });
}

const answerOf = (job: Job): unknown => job.answer;
const itemOf = (job: Job): unknown => job.item;

export function map(
  plan: Plan,
  fn: unknown,
  options: Options,
  call: Call = Call.ItemSignal,
  method = 'map',
): Plan {
  const work = workFor(method, fn, options, call);
  if (!work) return inTurn.map(plan, fn, call, method);
  return jobsOf(plan, method, work).add(HIDDEN, Kind.Map, undefined, answerOf);
}

export function filterMap(plan: Plan, fn: unknown, options: Options): Plan {
  return inTurn.dropAbsent(map(plan, fn, options, Call.ItemSignal, 'filterMap'));
}

export function tap(plan: Plan, fn: unknown, options: Options, call: Call = Call.ItemSignal): Plan {
  const work = workFor('tap', fn, options, call);
  if (!work) return inTurn.tap(plan, fn, call);
  return jobsOf(plan, 'tap', work).add(HIDDEN, Kind.Map, undefined, itemOf);
}

export function filter(
  plan: Plan,
  fn: unknown,
  options: Options,
  call: Call = Call.ItemSignal,
): Plan {
  const work = workFor('filter', fn, options, call);
  if (!work) return filterInTurn(plan, fn, call);
  return jobsOf(plan, 'filter', work)
    .add(HIDDEN, Kind.Filter, undefined, answerOf)
    .add(HIDDEN, Kind.Map, undefined, itemOf);
}

export function tryMap(plan: Plan, fn: unknown, options: Options): Plan {
  const callback = checkFunction('tryMap', 'fn', fn);
  const attempt = (item: unknown, index: number, signal?: AbortSignal): unknown => {
    try {
      const value = callback(item, index, signal);
      if (!isThenable(value)) return success(value);
      return Promise.resolve(value).then(success, (error: unknown) => failure(error, item));
    } catch (error) {
      return failure(error, item);
    }
  };
  // What a stage's callback declares decides which signal it gets, so this one has to match `fn`.
  const use = signalUseInStage(callback, Call.ItemSignal);
  let alike: Callback = attempt;
  if (use === SignalUse.None) alike = (item, index) => attempt(item, index);
  if (use === SignalUse.Shared) alike = (...args: Parameters<typeof attempt>) => attempt(...args);
  return map(plan, alike, options, Call.ItemSignal, 'tryMap');
}

export function forEach(
  plan: Plan,
  fn: unknown,
  options: Options,
  call: Call = Call.ItemSignal,
): Promise<void> {
  const work = workFor('forEach', fn, options, call);
  const callback = fn as Callback;
  // No stage can follow a terminal, so the withSignal before it covers its calls too.
  const outer = signalOf(plan);
  const use = outer ? signalUseInStage(callback, call) : SignalUse.None;
  if (!work && use === SignalUse.None) return drain(inTurn.map(plan, fn, call, 'forEach'));
  const bounds = work ?? { callback, call, concurrency: 1, buffer: 0 };
  const signals = use === SignalUse.Shared ? new Signals(use) : undefined;
  // There are no results to put in order, so a slow call need not hold the others up.
  const calls = jobsOf(plan, 'forEach', { ...bounds, ordered: false, awaitsCalls: true, signals });
  // A callback that only might see its signal may well ignore it, so its own error still counts.
  if (signals) return forwardAbort(outer!, signals, drain(calls));
  return drain(use === SignalUse.Own ? withSignal(calls, outer!, true) : calls);
}

export function flatMap(
  plan: Plan,
  fn: unknown,
  options: Options,
  call: Call = Call.ItemSignal,
): Plan {
  const method = 'flatMap';
  const work = workFor(method, fn, options, call);
  if (!work) return inTurn.flatMap(plan, fn, call);
  const claim = newClaim();
  const open = ({ answer, signals }: Job, scope: Scope): Reader => {
    if (isIndexed(answer) && !watchPromises(answer)) return new ArrayReader(answer);
    const inner = new InnerReader(scope.openInner(method, answer, claim), signals, scope);
    // As a pass, it closes itself when a promise fails, and can be closed from its own code.
    return scope.open(sourcePlan(ASYNC, HIDDEN, { open: () => inner }));
  };
  const lanes: LaneWork = { ...work, lookAhead: INNER_LOOK_AHEAD, open };
  return nest(plan, method, {
    open: (scope) => new LanePool(plan, lanes, scope),
    note: noteFor(work),
  });
}

const MERGE: LaneWork = {
  callback: identity,
  call: Call.Item,
  concurrency: Infinity,
  ordered: false,
  buffer: 0,
  lookAhead: 1,
  open: (job, scope) => scope.open(job.answer as Plan),
};

export function merge(sources: readonly unknown[]): Plan {
  const inputs = sourcesOf(ASYNC, 'merge', sources);
  const all = fromArray(ASYNC, HIDDEN, inputs);
  return nest(all, 'merge', { open: (scope) => new LanePool(all, MERGE, scope), inputs });
}
