import { Kind } from '../plan/plan.js';
import { compileLoop } from './generated-loop.js';
import { ArrayReader, RangeReader } from './readers.js';
import { settings } from './settings.js';
import { keyOf, shapeOf } from './shape.js';
import type { Loop, Step } from './step.js';

const MOST_LOOPS = 512;
const MOST_CANDIDATES = 2048;
/** A single run this long pays for its own loop. */
const PAYS_AT_ONCE = 65_536;
/** Keeps the budget a small integer. */
const LARGEST_BUDGET = 1 << 20;

const loops = new Map<string, Loop>();
/** How many items each shape that has no loop yet has run. */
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

const mayStop = ({ kind }: Step): boolean =>
  kind === Kind.Take || kind === Kind.State || kind === Kind.Gather;

function expectedLength({ feeder }: Step): number {
  if (feeder instanceof ArrayReader) return feeder.items.length - feeder.index;
  return feeder instanceof RangeReader ? feeder.remaining : 0;
}

/** How many items the plain loop should feed from `frame`: none if it now has a generated loop. */
export function plainBudget(frame: Step): number {
  if (frame.next === undefined) return 1;
  const fed = frame.next.count;
  if (fed >= frame.lookAt && findLoop(frame, fed)) return 0;
  return Math.min(frame.lookAt - fed, LARGEST_BUDGET) | 0;
}

/**
 * Gives `frame` a generated loop if one is worth having, and says whether it did. Otherwise it
 * sets when to ask again.
 */
function findLoop(frame: Step, fed: number): boolean {
  if (fed < settings.shortRun && expectedLength(frame) < settings.shortRun) {
    frame.lookAt = settings.shortRun;
    return false;
  }
  frame.lookAt = 2 * fed + settings.shortRun + 1;
  const shape = canGenerate() ? shapeOf(frame) : undefined;
  if (shape === undefined) return false;

  const key = keyOf(shape);
  frame.loop = loops.get(key);
  if (frame.loop !== undefined) return true;

  // The gaps between looks double, so about half of `fed` is new since the last one.
  let work = (candidates.get(key) ?? 0) + Math.ceil(fed / 2);
  if (!shape.steps.some(mayStop) && expectedLength(frame) >= PAYS_AT_ONCE) work = Infinity;
  if (work < settings.compileAfter) {
    if (candidates.size >= MOST_CANDIDATES) candidates.clear();
    candidates.set(key, work);
    return false;
  }

  candidates.delete(key);
  frame.loop = compileLoop(shape);
  if (frame.loop === undefined) {
    forbidden = true;
    return false;
  }
  if (loops.size >= MOST_LOOPS) loops.delete(loops.keys().next().value!);
  loops.set(key, frame.loop);
  return true;
}
