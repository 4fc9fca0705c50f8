import { Call } from '../../plan/call.js';
import { hasOperator, HIDDEN, Kind, type Plan } from '../../plan/plan.js';
import { FeedKind, type Reader } from '../../plan/reader.js';
import { keyOfPair, valueOfPair } from '../../support/arrays.js';
import { sourceOf } from '../../support/callbacks.js';
import { Lane, laneOf, needsValue } from '../stage.js';
import type { Compiled } from './compile.js';
import { addLoop, cachedLoop, earns } from './loop-cache.js';
import { MOST_FUSED_STEPS, NO_CALL, type StepShape } from './shape.js';

// A pass's key costs as much as fifty items, so the code for a short run is found by a fingerprint.
// Two chains may share one. That code therefore assumes nothing about callbacks or operators, and the
// little that it does assume is checked against the codes of its feed and stages.

/** Reading a callback's text costs as much as five items, so a run known to be shorter reads only the first. */
const FULLY_MARKED_RUN = 32;
/**
 * A run with no more calls than this reads no text, which saves it about a quarter. Chains of the same
 * methods then share it, and V8 inlines none of their callbacks, which costs about as much.
 */
const MOST_UNMARKED_CALLS = 20;
/** A run's text repeats the later steps for each operator, so one takes the room of this many. */
const OPERATOR_ROOM = 4;

/** Those of the chain that is being looked up: of its feed, then from the last stage back. */
const codes: number[] = [];

const rewrites = ({ kind, argument }: Plan): boolean =>
  kind <= Kind.Key ? argument !== undefined : hasOperator(kind);

/**
 * Finds the commonest of the library's own callbacks, whose text need not be read. The only hidden
 * stage with a user's callback is that of `zipWith`, which takes a pair.
 */
function isOwn({ kind, name, call, callback }: Plan): boolean {
  if (kind === Kind.Reduce) return name !== 'reduce';
  return name === HIDDEN ? call === Call.Item : callback === keyOfPair || callback === valueOfPair;
}

/** All that a run's text takes from a stage. The first few lanes settle that by themselves. */
function codeOf(plan: Plan): number {
  const lane = laneOf(plan);
  if (lane < Lane.Idle) return lane;
  const call = plan.callback === undefined ? NO_CALL : plan.call;
  return (plan.kind << 8) + (call << 5) + (rewrites(plan) ? 16 : 0) + lane;
}

function shapeOfStage(plan: Plan): StepShape {
  const lane = laneOf(plan);
  return {
    kind: plan.kind,
    call: plan.callback && plan.call,
    awaits: needsValue(plan),
    rewrites: rewrites(plan),
    numeric: lane === Lane.Sum,
    // A chain that shares the run may want the index.
    counts: true,
    lane,
    origin: '',
    source: '',
  };
}

/** Samples a name, or a callback's text, where those of equal length most often differ. */
function markOf(text: string): number {
  const { length } = text;
  const ending = text.charCodeAt(length - 1) ^ (text.charCodeAt(length - 3) << 7);
  return ending ^ (text.charCodeAt(length >> 1) << 14) ^ (length << 21);
}

/**
 * The generated run for a chain, or if `isFrame` the loop for its source's frame, once that is earned.
 * Until then each call counts as `weight` items. The `feeder` is the reader of `source`, if that is
 * open, and the `length` is `NaN` if not known.
 */
export function findByFingerprint(
  chain: Plan,
  source: Plan,
  feeder: Reader | undefined,
  length: number,
  weight: number,
  isFrame?: true,
): Compiled | undefined {
  const feed = feeder?.inlineAs ?? FeedKind.Reader;
  // A sort or a grouping can end both a frame and a run.
  codes[0] = isFrame ? ~feed : feed;
  // That letter tells apart `toSet`, `toMap`, `unzip` and `count`, whose names have one length.
  let hash = markOf(source.name) ^ chain.name.charCodeAt(2) ^ codes[0];
  let room = MOST_FUSED_STEPS;
  let count = 1;
  let calls = 0;
  let firstCallback;
  for (let plan = chain; plan !== source; plan = plan.upstream!) {
    if ((room -= hasOperator(plan.kind) ? OPERATOR_ROOM : 1) < 0) return undefined;
    hash = (Math.imul(hash, 0x9e3779b1) + (codes[count++] = codeOf(plan))) | 0;
    const { callback } = plan;
    hash ^= plan.name.length << 16;
    if (callback === undefined || isOwn(plan)) continue;
    if (length < FULLY_MARKED_RUN) {
      firstCallback = callback;
      calls += length;
    } else {
      hash ^= markOf(sourceOf(callback));
    }
  }
  if (calls > MOST_UNMARKED_CALLS) hash ^= markOf(sourceOf(firstCallback!));
  // A small integer on every platform.
  const key = Math.imul(hash, 0x9e3779b1) >> 1;

  let found = cachedLoop(key);
  if (!found && earns(key, weight)) {
    const steps: StepShape[] = [];
    for (let plan = chain; plan !== source; plan = plan.upstream!) {
      steps.unshift(shapeOfStage(plan));
    }
    found = addLoop(key, { feed, isRun: !isFrame, steps });
    if (found) found.codes = codes.slice(0, count);
  }
  if (found?.codes!.length !== count) return undefined;
  while (count-- > 0) if (found.codes![count] !== codes[count]) return undefined;
  return found;
}
