import { Call } from '../../plan/call.js';
import { Operator } from '../../plan/operator.js';
import { hasOperator, Kind, type Blueprint } from '../../plan/plan.js';
import { FeedKind } from '../../plan/reader.js';
import { seesBeyond, sourceOf } from '../../support/callbacks.js';
import { addToSum, increment } from '../../support/sums.js';
import type { Lane } from '../stage.js';
import type { Step } from '../step.js';

/** V8 stops optimizing a function that grows much longer than this. */
export const MOST_FUSED_STEPS = 64;
const LONGEST_SOURCE = 200;
/** Fits in the three bits of a `Call`, and equals none. */
export const NO_CALL = 7;

export const enum Tally {
  Sum = 1,
  Count,
}

/** All that tells one generated loop from another. */
export interface StepShape {
  readonly kind: Kind;
  /** `undefined` if the step has no callback. */
  readonly call: Call | undefined;
  readonly awaits: boolean;
  /** Whether a map's `argument` or an operator's `output` makes the item that is passed on. */
  readonly rewrites: boolean;
  /** Whether the accumulator is a number, which V8 can then keep unboxed. */
  readonly numeric: boolean;
  /** Whether the loop must count the step's items, whatever its callback can see. */
  readonly counts: boolean;
  readonly lane: Lane;
  /** Whether the step may well end the pass early. This changes no result of the loop. */
  readonly stops?: boolean;
  /** Set on a filter that does without a branch: the step after it, to which dropped items add 0. */
  readonly tally?: Tally;
  /** The names of the stage and its operator, for the key alone. */
  readonly origin: string;
  /**
   * The start of the callback's text, which never enters a loop's. With it in the key, unrelated
   * chains get loops of their own, in which V8 sees one callback at each call and inlines it.
   */
  readonly source: string;
}

export interface Shape {
  readonly feed: FeedKind;
  readonly isAsync?: boolean;
  /** Whether it is that of a whole run, and not of one frame. */
  readonly isRun?: boolean;
  /** Whether its iterator class has a `next` of its own. This changes only speed. */
  ownsNext?: boolean;
  readonly steps: readonly StepShape[];
}

export const isIndexedFeed = (feed: FeedKind): boolean => feed <= FeedKind.Range;

/** Whether items come out of the loop, as they must for it to serve a `for…of`. */
export const yieldsItems = ({ steps }: Shape): boolean =>
  steps.every(({ kind }) => kind < Kind.Gather);

export const folds = (kind: Kind): boolean => kind === Kind.Scan || kind === Kind.Reduce;

/** Whether anything can see the step's count. Keeping one costs a cheap callback a register. */
export function needsCount({ kind, call, counts, source }: StepShape): boolean {
  if (counts || kind === Kind.Take || kind === Kind.Skip) return true;
  if (call === undefined) return kind === Kind.Collect;
  const isItem = call === Call.Item || call === Call.ItemSignal;
  const isCutShort = source.length === LONGEST_SOURCE;
  return isCutShort || seesBeyond(source, (isItem ? 1 : 2) + (folds(kind) ? 1 : 0));
}

export function tallyAfter({ kind, next }: Step): Tally | undefined {
  if (kind !== Kind.Filter) return undefined;
  if (next?.callback === addToSum) return Tally.Sum;
  return next?.callback === increment ? Tally.Count : undefined;
}

/** Whether a filter has so far kept nearly all or nearly none, which makes a branch the cheaper. */
function isLopsided({ count, next }: Step): boolean {
  const kept = next?.count ?? 0;
  return 10 * Math.min(kept, count - kept) < count;
}

function shapeOfStep(step: Step): StepShape {
  const { kind, lane, callback, awaits, state } = step;
  const operator = hasOperator(kind) ? (state as Operator) : undefined;
  return {
    kind,
    call: callback && step.plan.call,
    awaits,
    rewrites: operator
      ? operator.output !== Operator.prototype.output
      : kind <= Kind.Key && step.plan.argument !== undefined,
    numeric: folds(kind) && typeof state === 'number',
    counts: !!operator && operator.accept.length > 2,
    lane,
    stops: operator ? (step.plan.argument as Blueprint).stops : kind === Kind.Take,
    tally: isLopsided(step) ? undefined : tallyAfter(step),
    origin: step.plan.name + (operator?.constructor.name ?? ''),
    source: callback ? sourceOf(callback).slice(0, LONGEST_SOURCE) : '',
  };
}

/** The steps that the items of `frame` can reach, unless there are too many. */
export function shapeOf(frame: Step): Shape | undefined {
  const steps: StepShape[] = [];
  for (let step = frame.next; step !== undefined; step = step.next) {
    if (steps.push(shapeOfStep(step)) > MOST_FUSED_STEPS) return undefined;
    if (step.kind >= Kind.Gather) break;
  }
  return {
    feed: frame.feeder!.inlineAs ?? FeedKind.Reader,
    isAsync: frame.plan.runtime.canWait,
    steps,
  };
}

/** A loop serves every shape with its key. A `tally` changes only speed, so the first pass sets it. */
export function keyOf({ feed, isAsync, steps }: Shape): string {
  let key = `${feed}${isAsync}`;
  for (const step of steps) {
    const { kind, lane, call = NO_CALL, awaits, rewrites, numeric, counts, origin, source } = step;
    key += String.fromCharCode(
      kind,
      lane,
      call,
      +awaits,
      +rewrites,
      +numeric,
      +counts,
      origin.length,
      source.length,
    );
    key += origin + source;
  }
  return key;
}
