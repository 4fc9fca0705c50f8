import { hasOperator, Kind, type Plan } from '../../plan/plan.js';
import type { Reader } from '../../plan/reader.js';
import { sourceOf } from '../../support/callbacks.js';
import { addToSum } from '../../support/sums.js';
import { Lane, laneOf, needsValue } from '../stage.js';
import type { Compiled } from './compile.js';
import { addLoop, cachedLoop, earns } from './loop-cache.js';
import type { GeneratedRun } from './run-writer.js';
import { MOST_FUSED_STEPS, NO_CALL, type Feed, type StepShape } from './shape.js';
import { guessRun, noteFingerprint } from './sole-chains.js';

// A pass's key costs as much as fifty items, so a generated run is found by a fingerprint. Two
// chains may share one. A run therefore assumes nothing about callbacks or operators, and the little
// that it does assume is checked against the codes of its feed and stages.

/** Reading a callback's text costs as much as five items, so a run known to be shorter reads only the first. */
const FULLY_MARKED_RUN = 32;
/** A run's text repeats the later steps for each operator, so one takes the room of this many. */
const OPERATOR_ROOM = 4;

/** Those of the chain that is being looked up: of its feed, then from the terminal back. */
const codes: number[] = [];

const rewrites = ({ kind, argument }: Plan): boolean =>
  kind <= Kind.Key ? argument !== undefined : hasOperator(kind);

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

const mix = (hash: number, value: number): number => Math.imul(hash + value, 0x9e3779b1);

/** Adds to `hash` the marks of the callbacks, or only that of the first. */
function fingerprintOf(terminal: Plan, source: Plan, hash: number, isShort: boolean): number {
  let first;
  for (let plan = terminal; plan !== source; plan = plan.upstream!) {
    const { callback } = plan;
    if (callback === undefined || callback === addToSum) continue;
    if (isShort) first = callback;
    else hash = mix(hash, markOf(sourceOf(callback)));
  }
  // A small integer on every platform.
  return mix(hash, first ? ~markOf(sourceOf(first)) : 0) >> 1;
}

function addRun(key: number, terminal: Plan, source: Plan, feed: Feed): Compiled | undefined {
  const steps: StepShape[] = [];
  for (let plan = terminal; plan !== source; plan = plan.upstream!) {
    steps.unshift(shapeOfStage(plan));
  }
  const added = addLoop(key, { feed, isRun: true, steps });
  if (added) added.codes = codes.slice(0, steps.length + 1);
  return added;
}

/**
 * The generated run for a chain, if it has earned one. Otherwise this run counts towards that as
 * `weight` items. The `feeder` is that of an indexed `source`, and the `length` is `NaN` if not known.
 */
export function findRun(
  terminal: Plan,
  source: Plan,
  feeder: Reader | undefined,
  length: number,
  weight: number,
): GeneratedRun | undefined {
  const feed = feeder?.inlineAs ?? 'reader';
  // The third letter tells an array, a range and a reader apart.
  codes[0] = feed.charCodeAt(2);
  // As in a pass's key, each method that makes a source gets its own code.
  let outline = feeder ? codes[0] : markOf(source.name);
  let room = MOST_FUSED_STEPS;
  let count = 1;
  for (let plan = terminal; plan !== source; plan = plan.upstream!) {
    if ((room -= hasOperator(plan.kind) ? OPERATOR_ROOM : 1) < 0) return undefined;
    if (plan.callback === undefined) outline ^= plan.name.length << 16;
    outline = mix(outline, (codes[count++] = codeOf(plan)));
  }

  const isShort = length < FULLY_MARKED_RUN;
  let found = isShort ? guessRun(outline) : undefined;
  if (found === undefined) {
    const key = fingerprintOf(terminal, source, outline, isShort);
    if (isShort) noteFingerprint(outline, key);
    found = cachedLoop(key);
    if (!found && earns(key, weight)) found = addRun(key, terminal, source, feed);
  }
  if (found === undefined || found.codes!.length !== count) return undefined;
  while (count-- > 0) if (found.codes![count] !== codes[count]) return undefined;
  return found.loop as never;
}
