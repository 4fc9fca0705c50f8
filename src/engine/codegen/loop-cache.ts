import { settings } from '../settings.js';
import { compile, type Compiled } from './compile.js';
import { getsOwnNext } from './own-next.js';
import type { Shape } from './shape.js';

const MOST_LOOPS = 512;
const MOST_CANDIDATES = 2048;
// A loop that is not earned wastes a millisecond or two if it is little used, so these ration them.
const NO_EARLY_LOOPS_FROM = 128;
const MOST_RUN_ONCE = 8;
/** V8 takes as long to optimize a loop as the plain one takes for this many times `compileAfter`. */
const FULL_PRICE = 32;

/** A pass's exact key, or a short run's fingerprint. */
type Key = string | number;

const loops = new Map<Key, Compiled>();
/** The work done so far by each shape that has no loop. */
const candidates = new Map<Key, number>();
/** The shapes that got a loop on their first run, since the last that came back. */
const runOnce = new Set<Key>();
let forbidden = false;
let itemsRun = 0;

export const canGenerate = (): boolean => settings.codegen && !forbidden;

/** Whether a run may look for a loop. Counts its `length` items as run. */
export function isWarm(length: number): boolean {
  // A short script is spared the generator, whose start costs it more than a loop saves.
  if (itemsRun < settings.warmAfter) itemsRun += length;
  return itemsRun >= settings.warmAfter && canGenerate();
}

export const cachedLoop = (key: Key): Compiled | undefined => loops.get(key);

/** A program's first few loops come cheap. One that goes on making new shapes has to earn each. */
export const loopPrice = (): number => settings.compileAfter * Math.min(loops.size + 1, FULL_PRICE);

/**
 * Notes that a `for…of` of at least `length` items begins, and says whether its shape should have a
 * loop, earned or not. V8 optimizes the caller after a few thousand items, and an iterator class
 * that comes later can leave it in code that is three times as slow.
 */
export function isDueEarly(key: Key, length: number): boolean {
  const work = candidates.get(key) ?? 0;
  const isLongEnough = work + length >= settings.compileAfter / 2;
  if (loops.size >= NO_EARLY_LOOPS_FROM || !isLongEnough) return false;
  // A shape that comes back shows that the program repeats itself.
  if (work > 0 || runOnce.has(key)) runOnce.clear();
  else if (runOnce.size >= MOST_RUN_ONCE) return false;
  else if (!loops.has(key)) runOnce.add(key);
  return true;
}

/** Adds to the work of a shape that has no loop, and says whether that is now enough for one. */
export function earns(key: Key, newWork: number): boolean {
  const work = (candidates.get(key) ?? 0) + newWork;
  if (work >= loopPrice()) return true;
  if (candidates.size >= MOST_CANDIDATES) candidates.clear();
  candidates.set(key, work);
  return false;
}

export function addLoop(key: Key, shape: Shape, forOfLength?: number): Compiled | undefined {
  const hasRun = candidates.delete(key);
  if (forOfLength !== undefined) shape.ownsNext = getsOwnNext(hasRun ? 0 : forOfLength);
  const compiled = compile(shape);
  forbidden = !compiled;
  if (loops.size >= MOST_LOOPS) loops.delete(loops.keys().next().value!);
  if (compiled) loops.set(key, compiled);
  return compiled;
}
