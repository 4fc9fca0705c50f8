import { hasOperator, Kind } from '../../plan/plan.js';
import { sourceOf } from '../../support/callbacks.js';
import { Lane, type Stage } from '../stage.js';
import type { Loop } from '../step.js';
import type { Compiled } from './compile.js';
import { addLoop, cachedLoop, earns } from './loop-cache.js';
import { MOST_FUSED_STEPS, NO_CALL, type Feed, type StepShape } from './shape.js';

// A pass's key costs as much as fifty items, so a short run finds its loop by a fingerprint. Two
// chains may share one. Such a loop therefore assumes nothing about callbacks or operators, and the
// little that it does assume is checked against the codes of its stages.

/** Reading a callback's text costs as much as five items, so a shorter run reads only the first. */
const FULLY_MARKED_RUN = 32;

const following = ({ plan, next }: Stage): Stage | undefined =>
  plan.kind >= Kind.Gather ? undefined : next;

const rewrites = ({ plan: { kind, argument } }: Stage): boolean =>
  kind <= Kind.Key ? argument !== undefined : hasOperator(kind);

/** All that a loop's text takes from a stage. The first few lanes settle that by themselves. */
function codeOf(stage: Stage): number {
  return stage.lane < Lane.Idle ? stage.lane : detailedCode(stage);
}

function detailedCode(stage: Stage): number {
  const { callback, plan } = stage;
  const call = callback === undefined ? NO_CALL : plan.call;
  return (plan.kind << 8) + (call << 5) + (rewrites(stage) ? 16 : 0) + stage.lane;
}

function shapeOfStage(stage: Stage): StepShape {
  const { callback, plan, lane, awaits } = stage;
  return {
    kind: plan.kind,
    call: callback && plan.call,
    awaits,
    rewrites: rewrites(stage),
    numeric: lane === Lane.Sum,
    // A chain that shares the loop may want the index.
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

/** Adds the stages to the `hash` of their source. None if there are too many for one loop. */
function fingerprint(first: Stage, hash: number, length: number): number | undefined {
  let room = MOST_FUSED_STEPS;
  let wantsMark = true;
  for (let stage: Stage | undefined = first; stage !== undefined; stage = following(stage)) {
    if (room-- === 0) return undefined;
    hash = (Math.imul(hash, 0x9e3779b1) + codeOf(stage)) | 0;
    if (stage.callback === undefined || stage.lane === Lane.Sum) {
      hash ^= stage.plan.name.length << 16;
    } else if (wantsMark) {
      hash ^= markOf(sourceOf(stage.callback));
      wantsMark = length >= FULLY_MARKED_RUN;
    }
  }
  // A small integer on every platform.
  return Math.imul(hash, 0x9e3779b1) >> 1;
}

/** Only the last code is that of a stage which passes nothing on, so the stages cannot run out. */
function fits(codes: readonly number[], stage: Stage): boolean {
  for (let n = 0; n < codes.length; n++, stage = stage.next!) {
    if (codes[n] !== codeOf(stage)) return false;
  }
  return true;
}

function addSharedLoop(key: number, first: Stage, feed: Feed): Compiled | undefined {
  const stages: Stage[] = [];
  for (let stage: Stage | undefined = first; stage; stage = following(stage)) stages.push(stage);
  const steps = stages.map(shapeOfStage);
  const compiled = addLoop(key, { feed, isAsync: false, isShared: true, steps });
  if (compiled) compiled.codes = stages.map(codeOf);
  return compiled;
}

/**
 * The generated loop for a run that enters at `first` and weighs as much as `length` items, if its
 * shape has earned one. `origin` names the method that made a source that is not read inline.
 */
export function sharedLoop(
  first: Stage,
  feed: Feed,
  length: number,
  origin?: string,
): Loop | undefined {
  // No two feeds have the same third letter.
  const key = fingerprint(first, origin ? markOf(origin) : feed.charCodeAt(2), length);
  if (key === undefined) return undefined;
  const found =
    cachedLoop(key) ?? (earns(key, length) ? addSharedLoop(key, first, feed) : undefined);
  return found && fits(found.codes!, first) ? found.loop : undefined;
}
