import { hasOperator, Kind } from '../../plan/plan.js';
import type { Callback } from '../../support/values.js';
import type { DirectLoop, Link } from '../direct-stages.js';
import { Lane } from '../stage.js';
import type { Compiled } from './compile.js';
import { addLoop, cachedLoop, earns } from './loop-cache.js';
import { MOST_FUSED_STEPS, NO_CALL, sourceOf, type Feed, type StepShape } from './shape.js';

// A pass's key costs as much as fifty items, so a direct run finds its loop by a fingerprint. Two
// chains may share one. Such a loop therefore assumes nothing about callbacks or operators, and the
// little that it does assume is checked against the codes of its links.

/** Reading a callback's text costs as much as five items, so a shorter run reads only the first. */
const FULLY_MARKED_RUN = 32;

const following = ({ plan, next }: Link): Link | undefined =>
  plan.kind >= Kind.Gather ? undefined : next;

const rewrites = ({ plan: { kind, argument } }: Link): boolean =>
  kind <= Kind.Key ? argument !== undefined : hasOperator(kind);

/** All that a loop's text takes from a link. The first few lanes settle that by themselves. */
function codeOf(link: Link): number {
  return link.lane < Lane.Idle ? link.lane : detailedCode(link);
}

function detailedCode(link: Link): number {
  const { callback, plan } = link;
  const call = callback === undefined ? NO_CALL : plan.call;
  return (plan.kind << 8) + (call << 5) + (rewrites(link) ? 16 : 0) + link.lane;
}

function shapeOfLink(link: Link): StepShape {
  const { callback, plan, lane, awaits } = link;
  return {
    kind: plan.kind,
    call: callback && plan.call,
    awaits,
    rewrites: rewrites(link),
    numeric: lane === Lane.Sum,
    // Makes the loop count, since a chain that shares it may want the index.
    hasIndexedOperator: true,
    lane,
    tally: undefined,
    origin: '',
    source: '',
  };
}

/** Samples a callback's text where those of equal length most often differ. */
function markOf(callback: Callback): number {
  const text = sourceOf(callback);
  const { length } = text;
  const ending = text.charCodeAt(length - 1) ^ (text.charCodeAt(length - 3) << 7);
  return ending ^ (text.charCodeAt(length >> 1) << 14) ^ (length << 21);
}

/** None if there are too many links for one loop. */
function fingerprint(first: Link, feed: Feed, length: number): number | undefined {
  let hash = feed === 'array' ? 1 : 2;
  let room = MOST_FUSED_STEPS;
  let wantsMark = true;
  for (let link: Link | undefined = first; link !== undefined; link = following(link)) {
    if (room-- === 0) return undefined;
    hash = (Math.imul(hash, 0x9e3779b1) + codeOf(link)) | 0;
    if (link.callback === undefined || link.lane === Lane.Sum) {
      hash ^= link.plan.name.length << 16;
    } else if (wantsMark) {
      hash ^= markOf(link.callback);
      wantsMark = length >= FULLY_MARKED_RUN;
    }
  }
  // A small integer on every platform.
  return Math.imul(hash, 0x9e3779b1) >> 1;
}

/** Only the last code is that of a stage which passes nothing on, so the links cannot run out. */
function fits(codes: readonly number[], link: Link): boolean {
  for (let n = 0; n < codes.length; n++, link = link.next!) {
    if (codes[n] !== codeOf(link)) return false;
  }
  return true;
}

function addDirectLoop(key: number, first: Link, feed: Feed): Compiled | undefined {
  const links: Link[] = [];
  for (let link: Link | undefined = first; link !== undefined; link = following(link)) {
    links.push(link);
  }
  const compiled = addLoop(key, { feed, isAsync: false, steps: links.map(shapeOfLink) });
  if (compiled !== undefined) compiled.codes = links.map(codeOf);
  return compiled;
}

/** The generated loop for `length` items that enter at `first`, if their shape has earned one. */
export function directLoop(first: Link, feed: Feed, length: number): DirectLoop | undefined {
  const key = fingerprint(first, feed, length);
  if (key === undefined) return undefined;
  const found =
    cachedLoop(key) ?? (earns(key, length) ? addDirectLoop(key, first, feed) : undefined);
  return found !== undefined && fits(found.codes!, first) ? (found.loop as never) : undefined;
}
