import { hasOperator, Kind } from '../../plan/plan.js';
import { ArrayReader, RangeReader } from '../readers.js';
import { settings } from '../settings.js';
import type { Step } from '../step.js';
import { compile, type Compiled } from './compile.js';
import { keyOf, shapeOf, tallyAfter, type Shape } from './shape.js';

const MOST_LOOPS = 512;
const MOST_CANDIDATES = 2048;
/** A shorter run gets no loop on the strength of its length alone. */
const LONG_RUN = 65_536;
/** V8 takes as long to optimize a loop as the plain one takes for this many times `compileAfter`. */
const FULL_PRICE = 32;
/** Keeps the budget a small integer. */
const LARGEST_BUDGET = 1 << 20;

const loops = new Map<string, Compiled>();
/** The work done so far by each shape that has no loop: its items, times their `plainCost`. */
const candidates = new Map<string, number>();
let forbidden = false;
let itemsRun = 0;

const canGenerate = (): boolean => settings.codegen && !forbidden;

/** Whether a run of `length` items could get a generated loop. Counts them as run. */
export function mayGetLoop(length: number): boolean {
  if (length < settings.shortRun || !canGenerate()) return false;
  // A short script is spared the millisecond that the first pass takes to start up.
  return itemsRun >= settings.compileAfter || (itemsRun += length) >= settings.compileAfter;
}

/** How many items a chain that may stop early runs before a loop is looked for. */
export const trialLength = (): number => settings.shortRun >> 2;

const mayStop = ({ kind }: { kind: Kind }): boolean => kind === Kind.Take || hasOperator(kind);

function expectedLength({ feeder }: Step): number {
  if (feeder instanceof ArrayReader) return feeder.items.length - feeder.index;
  return feeder instanceof RangeReader ? feeder.remaining : 0;
}

/** How many items to run before looking for a loop. */
function firstLook(frame: Step, fed: number): number {
  if (fed + expectedLength(frame) < settings.shortRun) return settings.shortRun;
  // A trial spares a pass that stops early the search, and shows how much a filter keeps.
  for (let step = frame.next; step !== undefined; step = step.next) {
    if (mayStop(step) || tallyAfter(step) !== undefined) return trialLength();
  }
  return 0;
}

/** How many items the plain loop should feed from `frame`: none if it now has a generated loop. */
export function plainBudget(frame: Step): number {
  if (frame.next === undefined) return 1;
  const fed = frame.next.count;
  if (fed >= frame.lookAt) {
    frame.lookAt = fed < settings.shortRun ? firstLook(frame, fed) : fed;
    if (fed >= frame.lookAt && findLoop(frame, fed)) return 0;
  }
  return Math.min(frame.lookAt - fed, LARGEST_BUDGET) | 0;
}

/** The generated loop for `frame`, if one is worth having. Otherwise it sets when to ask again. */
export function findLoop(frame: Step, fed: number): Compiled | undefined {
  frame.lookAt = 2 * fed + settings.shortRun + 1;
  const shape = canGenerate() ? shapeOf(frame) : undefined;
  if (shape === undefined) return undefined;

  const key = keyOf(shape);
  const found = loops.get(key) ?? (pays(key, shape, frame, fed) ? addLoop(key, shape) : undefined);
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
    if (kind === Kind.Expand) total += 12;
    else total += isAsync || hasOperator(kind) ? 3 : 1;
  }
  return total / steps.length;
}

/** Counts the work of a shape that has no loop, and says whether that is now enough for one. */
function pays(key: string, shape: Shape, frame: Step, fed: number): boolean {
  const { steps } = shape;
  // With no steps nothing counts the work, and one loop serves every such chain.
  if (steps.length === 0) return true;
  // The gaps between looks double, so about half of `fed` is new since the last one.
  const work = (candidates.get(key) ?? 0) + Math.ceil(fed / 2) * plainCost(shape);
  // A program's first few loops come cheap. One that goes on making new shapes has to earn each.
  const price = settings.compileAfter * Math.min(loops.size + 1, FULL_PRICE);
  const isSurelyLong = !steps.some(mayStop) && expectedLength(frame) >= Math.max(price, LONG_RUN);
  if (work >= price || isSurelyLong) return true;
  if (candidates.size >= MOST_CANDIDATES) candidates.clear();
  candidates.set(key, work);
  return false;
}

function addLoop(key: string, shape: Shape): Compiled | undefined {
  candidates.delete(key);
  const compiled = compile(shape);
  forbidden = compiled === undefined;
  if (loops.size >= MOST_LOOPS) loops.delete(loops.keys().next().value!);
  if (compiled !== undefined) loops.set(key, compiled);
  return compiled;
}
