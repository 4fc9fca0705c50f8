import { hasOperator, Kind, type Blueprint } from '../../plan/plan.js';
import { FeedKind } from '../../plan/reader.js';
import { ArrayReader, RangeReader } from '../readers.js';
import { settings } from '../settings.js';
import type { Step } from '../step.js';
import type { Compiled } from './compile.js';
import { addLoop, cachedLoop, canGenerate, earns, isDueEarly, loopPrice } from './loop-cache.js';
import { keyOf, MOST_FUSED_STEPS, shapeOf, tallyAfter, yieldsItems, type Shape } from './shape.js';

// When a pass looks for a generated loop, and when its shape gets one.

/** A shorter run gets no loop on the strength of its length alone. */
const LONG_RUN = 65_536;
/** Keeps the budget a small integer. */
const LARGEST_BUDGET = 1 << 20;
/** An item on its way to a `flatMap` counts for this many. */
const FLAT_MAP_WEIGHT = 16;

/** How many items a chain that may stop early runs before a loop is looked for. */
export const trialLength = (): number => settings.shortRun >> 2;

/** What is left of an array or a range, the size of a Set or a Map, or else 0. */
function expectedLength({ feeder, plan }: Step): number {
  if (feeder instanceof ArrayReader) return Number(feeder.items.length) - feeder.index;
  if (feeder instanceof RangeReader) return feeder.remaining;
  return (feeder?.inlineAs === FeedKind.Collection && (plan.argument as Blueprint).count?.()) || 0;
}

/** If so, a long source does not mean a long run. */
const mayStop = ({ steps }: Shape): boolean => steps.some(({ stops }) => stops);

/** Fewer items than this are not worth the search. */
function shortRunOf(frame: Step): number {
  // Looking further than a loop reaches would make a long chain of flushes quadratic.
  const end = frame.position + MOST_FUSED_STEPS;
  for (let step = frame.next; step !== undefined && step.position <= end; step = step.next) {
    if (step.kind === Kind.Expand) return (settings.shortRun / FLAT_MAP_WEIGHT) | 0;
  }
  return settings.shortRun;
}

/** How many items to run before looking for a loop. */
function firstLook(frame: Step, fed: number, shortRun: number): number {
  const length = fed + expectedLength(frame);
  if (length < shortRun) return shortRun;
  // A trial spares a pass that stops early the search, and shows how much a filter keeps.
  const trial = Math.min(length / 4, trialLength()) | 0;
  for (let step = frame.next; step !== undefined; step = step.next) {
    if (step.kind === Kind.Take || hasOperator(step.kind) || tallyAfter(step)) return trial;
  }
  return 0;
}

/** How many items the plain loop should feed from `frame`: none if it now has a generated loop. */
export function plainBudget(frame: Step): number {
  if (frame.next === undefined) return LARGEST_BUDGET;
  const fed = frame.next.count;
  if (fed >= frame.lookAt) {
    const shortRun = shortRunOf(frame);
    frame.lookAt = fed < shortRun ? firstLook(frame, fed, shortRun) : fed;
    if (fed >= frame.lookAt && findLoop(frame, fed)) return 0;
  }
  return Math.min(frame.lookAt - fed, LARGEST_BUDGET) | 0;
}

/** The generated loop for `frame`, if one is worth having. Otherwise it sets when to ask again. */
export function findLoop(frame: Step, fed: number, forOfLength?: number): Compiled | undefined {
  frame.lookAt = 2 * fed + (shortRunOf(frame) || 1);
  const shape = canGenerate() && shapeOf(frame);
  if (!shape) return undefined;

  // With code of its own for each method that makes a source, V8 inlines the reader. That halves the
  // time of an `interleave`.
  const key = (shape.feed === FeedKind.Reader ? frame.plan.name : '') + keyOf(shape);
  if (!yieldsItems(shape)) forOfLength = undefined;
  const isDue = forOfLength !== undefined && isDueEarly(key, mayStop(shape) ? 0 : forOfLength);
  const found =
    cachedLoop(key) ??
    (isDue || pays(key, shape, frame, fed) ? addLoop(key, shape, forOfLength) : undefined);
  frame.loop = found?.loop;
  return found;
}

/**
 * What the average step costs the plain loop, where a synchronous `map` costs 1. Counting this
 * gets a join or a `flatMap` its loop after about as much time as a cheap chain, not five times that.
 */
function plainCost({ steps, isAsync }: Shape): number {
  let total = 0;
  for (const { kind } of steps) {
    total += kind === Kind.Expand ? 12 : isAsync || hasOperator(kind) ? 3 : 1;
  }
  return total / steps.length;
}

/** Counts the work of a shape that has no loop, and says whether that is now enough for one. */
function pays(key: string, shape: Shape, frame: Step, fed: number): boolean {
  // With no steps nothing counts the work, and one loop serves every such chain.
  if (shape.steps.length === 0) return true;
  if (!mayStop(shape) && expectedLength(frame) >= Math.max(loopPrice(), LONG_RUN)) return true;
  // The gaps between looks double, so half of the next gap, at most, has run since the last look.
  return earns(key, Math.min(fed, (frame.lookAt - fed) / 2) * plainCost(shape));
}
