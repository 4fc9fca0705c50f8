import { Kind, type Blueprint, type Plan } from '../plan/plan.js';
import { ignore } from '../support/values.js';
import { findByFingerprint } from './codegen/fingerprint.js';
import { isWarm } from './codegen/loop-cache.js';
import { trialLength } from './codegen/pass-loops.js';
import type { Ending, GeneratedRun } from './codegen/run-writer.js';
import { Pass } from './pass.js';
import type { ArrayReader } from './readers.js';
import { settings } from './settings.js';
import { countOf, indexedSource, roomFor } from './shortcuts/indexed.js';
import { AGAIN, isSearch, takesNothing } from './stage.js';

// A chain earns a generated run once that would have saved what it costs. With larger weights, a
// program of many chains that each run a few thousand times takes three times as long.

/** The weight of a length that is not known, or that a stop may cut short. */
const USUAL_LENGTH = 48;
/** Setting a pass up costs as much as this many items. */
const PASS_WEIGHT = 16;

/** Runs a pass to its end. An array gets its `room` first, since growing takes half the time. */
function finish(pass: Pass, room?: number): unknown {
  const { last } = pass;
  if (room) last.state = new Array<unknown>(room);
  pass.read();
  // A callback may have shortened the source.
  if (room) (last.state as unknown[]).length = last.count;
  return last.state;
}

/** Whether a long source may yet give a short run. */
function mayStop(terminal: Plan): boolean {
  let stops = isSearch(terminal);
  for (let plan = terminal.upstream!; plan.kind < Kind.Source; plan = plan.upstream!) {
    const { kind } = plan;
    const blueprint = plan.argument as Blueprint;
    // A Gather reads everything, whatever comes after it, and a zip mostly does.
    if (kind === Kind.Gather) stops = false;
    else if (kind === Kind.State) stops ||= !!blueprint.stops && !blueprint.inputs;
    else stops ||= kind === Kind.Take;
  }
  return stops;
}

/**
 * Runs a synchronous terminal, as a generated run or else in a pass, and gives its final state.
 *
 * With `counts` it goes on from a trial over an array, in which only the terminal had a `state`.
 * They say how many items have reached each stage, from the first.
 *
 * If the chain `isLight`, and so known to be warm, this gives `AGAIN` in place of making a pass.
 */
export function runChain(
  terminal: Plan,
  isLight?: boolean,
  counts?: number[],
  state?: unknown,
): unknown {
  const scope = terminal.runtime.scope(ignore);
  // `NaN` if it is not known.
  let length = 0;
  let source = terminal;
  for (; source.kind < Kind.Source && !takesNothing(source); source = source.upstream!) {
    if (source.kind === Kind.Expand) length = NaN;
    const parts = source.kind === Kind.State && (source.argument as Blueprint).fewParts;
    if (parts) for (const part of parts) length += countOf(part);
  }
  if (takesNothing(source) || (source.argument as Blueprint).pushes) {
    return finish(new Pass(terminal, scope));
  }
  length += Number((source.argument as Blueprint).count?.());
  // Any other source is opened by whatever will close it.
  const feeder = indexedSource(source)?.open();
  if (counts) (feeder as ArrayReader).index = counts[0];

  const isLong = length >= settings.longRun;
  const weight = (length < settings.longRun ? length : USUAL_LENGTH) + (isLight ? 0 : PASS_WEIGHT);
  const mayCompile = isLight || isWarm(isLong ? length : weight);
  const run =
    mayCompile &&
    (!isLong || mayStop(terminal)) &&
    (findByFingerprint(terminal, source, feeder, length, weight)?.loop as unknown as GeneratedRun);
  if (run) {
    const result = run(terminal, scope, feeder, counts, state, settings.longRun, Pass);
    return result instanceof Pass ? finish(result) : (result as Ending).state;
  }
  if (isLight) return AGAIN;

  const pass = new Pass(terminal, scope);
  let step = pass.head!;
  // A short script is spared the generator. A short chain that looked for a loop as well as a run
  // would take up to twice as long until it had either.
  step.lookAt = !length ? trialLength() : isLong && mayCompile ? 0 : settings.warmAfter;
  if (!feeder) return finish(pass);
  pass.start(feeder);
  if (counts) {
    while (step.next) (step = step.next).count = counts.shift()!;
    step.state = state;
  }
  return finish(pass, isLong && terminal.kind === Kind.Collect ? roomFor(terminal.upstream!) : 0);
}
