import { Call, invoke, type SignalSupply } from '../plan/call.js';
import { Verdict, type Operator } from '../plan/operator.js';
import { hasOperator, Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT } from '../plan/reader.js';
import { addToSum } from '../support/sums.js';
import { ignore, type Callback, type Pair } from '../support/values.js';

// `ask` and `act` define what each kind of stage means. Lanes and the other loops do the same.

/** Nothing came out of the last stage: look at the pass's state and go on. */
export const AGAIN: unique symbol = Symbol('again');

/** V8 compares an unknown value with a symbol through a slow call, unless its type is checked. */
export function isMarker(value: unknown): boolean {
  return typeof value === 'symbol' && (value === AGAIN || value === END || value === WAIT);
}

/** The commonest synchronous stages do without `ask` and `act`, which halves the cost of an item. */
export const enum Lane {
  Map,
  Filter,
  Collect,
  Sum,
  Reduce,
  Take,
  Skip,
  /** The stage need not see an item at all: a `concat`, or the end of a `forEach`. */
  Idle,
  /** The same, if its callback answers `true`. */
  IdleIfTrue,
  IdleIfFalse,
  General,
}

/**
 * One stage during one run. Whatever makes one puts these fields first and in this order, so that
 * V8 reads each with one load, be it a pass's step or a link.
 *
 * Both are classes. Once many objects of a literal have lived long, as those of open iterators do,
 * V8 makes the rest in the old generation, and every short chain takes three to five times as long.
 * A common base class would cost such a chain 5%.
 */
export interface Stage {
  readonly next: Stage | undefined;
  readonly plan: Plan;
  readonly lane: Lane;
  callback: Callback | undefined;
  /** Whether a promise from the callback matters: to be awaited, or else refused. */
  readonly awaits: boolean;
  /** How many items have reached it. */
  count: number;
  /** Its operator, accumulator, collected items or supply of signals. */
  state: unknown;
}

/** What a stage can ask of whatever runs it. */
export interface StageHost {
  stopAt(stage: Stage): void;
  /** Only the host of an operator has to be able to wait. */
  pause?(stage: Stage, item: unknown, answer: unknown): void;
}

export function laneOf(plan: Plan): Lane {
  const { kind } = plan;
  if (kind === Kind.Collect) return Lane.Collect;
  if (plan.call !== Call.Item) return Lane.General;
  if (kind === Kind.Filter) return Lane.Filter;
  return kind === Kind.Map && plan.argument === undefined ? Lane.Map : statefulLane(plan);
}

function statefulLane({ kind, argument, callback }: Plan): Lane {
  if (kind === Kind.Take) return Lane.Take;
  if (kind === Kind.Skip) return Lane.Skip;
  if (kind === Kind.Reduce) {
    if (callback === addToSum) return Lane.Sum;
    if (callback === ignore) return Lane.Idle;
    return isMarker(argument) ? Lane.General : Lane.Reduce;
  }
  const idleOn = hasOperator(kind) ? (argument as Blueprint).idleOn : undefined;
  if (idleOn === undefined) return Lane.General;
  return idleOn === 'anything' ? Lane.Idle : idleOn ? Lane.IdleIfTrue : Lane.IdleIfFalse;
}

export function firstState({ kind, argument }: Plan, scope: Scope): unknown {
  if (kind < Kind.Scan || kind >= Kind.Source) return undefined;
  if (kind === Kind.Collect) return [];
  return hasOperator(kind) ? (argument as Blueprint).open(scope) : argument;
}

/** `take(0)` needs nothing from upstream, so it starts a pass in place of the source. */
export const takesNothing = ({ kind, argument }: Plan): boolean =>
  kind === Kind.Take && argument === 0;

/** Whether a terminal stops at the first item with a certain answer. */
export const isSearch = ({ kind, argument }: Plan): boolean =>
  kind === Kind.Gather && (argument as Blueprint).idleOn !== undefined;

/** Whether a synchronous chain refuses a promise from this stage's callback. */
export const needsValue = ({ kind, callback }: Plan): boolean =>
  callback !== undefined && (kind === Kind.Filter || kind === Kind.Key || hasOperator(kind));

/** The answer of the stage's callback, or the item if there is none to ask. */
export function ask(stage: Stage, item: unknown): unknown {
  const index = stage.count++;
  const { callback, state } = stage;
  if (callback === undefined) return item;
  const { call, kind } = stage.plan;
  if (kind !== Kind.Scan && kind !== Kind.Reduce) {
    if (call === Call.Item) return callback(item, index);
    return invoke(callback, call, item, index, state as SignalSupply);
  }
  if (isMarker(state)) return item;
  return call === Call.Pair
    ? callback(state, (item as Pair)[0], (item as Pair)[1], index)
    : callback(state, item, index);
}

/** Does with `item` what the answer calls for. Gives what to pass on, `WAIT` or `AGAIN`. */
export function act(host: StageHost, stage: Stage, item: unknown, answer: unknown): unknown {
  const { kind, argument } = stage.plan;
  if (kind <= Kind.Key) {
    return argument === undefined ? answer : (argument as Callback)(item, answer);
  }
  if (kind === Kind.Filter) return answer ? item : AGAIN;
  if (kind === Kind.Skip) return stage.count > (argument as number) ? item : AGAIN;
  if (kind === Kind.Take) {
    if (stage.count >= (argument as number)) host.stopAt(stage);
    return item;
  }
  if (kind === Kind.Scan) return (stage.state = answer);
  if (kind === Kind.Reduce) {
    stage.state = answer;
    return AGAIN;
  }
  const operator = stage.state as Operator;
  const verdict = operator.accept(item, answer, stage.count - 1);
  if (verdict === Verdict.Drop) return AGAIN;
  if (verdict === Verdict.Keep) return item;
  if (verdict === Verdict.Emit) return operator.output(item);
  if (verdict === Verdict.Retry) {
    host.pause!(stage, item, answer);
    return WAIT;
  }
  host.stopAt(stage);
  return verdict === Verdict.Last ? item : AGAIN;
}
