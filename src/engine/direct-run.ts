import type { Operator } from '../plan/operator.js';
import { hasOperator, Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { ignore } from '../support/values.js';
import { isWarm } from './codegen/loop-cache.js';
import { trialLength } from './codegen/pass-loops.js';
import { feedOf } from './codegen/shape.js';
import { sharedLoop } from './codegen/shared-loops.js';
import { ALL, DirectStages, isSimple, linksOf, type Link } from './direct-stages.js';
import { Pass } from './pass.js';
import { ArrayReader } from './readers.js';
import { settings } from './settings.js';
import { indexedSource, roomFor, type Indexed } from './shortcuts/indexed.js';
import { isSearch, Lane } from './stage.js';

// Most chains over an array or a range have nothing to close or wait for. Running them without a
// Pass saves a chain of ten items a third of its time, and one of a hundred up to three quarters.

const mayLoop = (length: number): boolean => length >= settings.tinyRun && isWarm(length);

/** A `concat` opens its inputs only when it flushes, and an array or a range needs no closing. */
const needsNoClosing = (blueprint: Blueprint): boolean =>
  blueprint.idleOn === 'anything' || (blueprint.inputs?.every(indexedSource) ?? true);

/** A zip stops with its other side, and so mostly reads a long source to its end. */
const stopsByItself = ({ stops, inputs }: Blueprint): boolean => !!stops && !inputs;

function finish(pass: Pass): unknown {
  pass.read();
  return pass.last.state;
}

/** Runs a pass. An array of known length gets its room first, since growing takes half the time. */
function runLong(terminal: Plan, scope: Scope): unknown {
  const pass = new Pass(terminal, scope);
  const room = terminal.kind === Kind.Collect ? roomFor(terminal.upstream!) : 0;
  if (room === 0) return finish(pass);
  const items = (pass.last.state = new Array<unknown>(room));
  pass.read();
  // A callback may have shortened the source.
  items.length = pass.last.count;
  return items;
}

/** Lets a pass go on from `first`, with the items of `rest`. */
function handOver(terminal: Plan, scope: Scope, first: Link, rest: Reader): unknown {
  const pass = new Pass(terminal, scope, first.plan.upstream);
  let step = pass.start(rest);
  for (let link: Link | undefined = first; link !== undefined; link = link.next) {
    step = step.next!;
    step.count = link.count;
    step.state = link.state;
    // The caller keeps its links, and the pass lets go of each operator that has finished.
    link.state = undefined;
  }
  return finish(pass);
}

/**
 * Runs `reader` on a shared loop, towards which the run counts as `weight` items. Gives `false` if
 * there is no loop, if that does not fit the reader, or if the run turns out long.
 */
function endsInLoop(stages: DirectStages, reader: Reader, weight: number): boolean {
  stages.feeder = reader;
  stages.loop ??= sharedLoop(stages.next!, feedOf(reader), weight) as never;
  stages.loop?.(stages, stages);
  return stages.isFinished;
}

/** Runs all the items of `reader`, about `length` of them, on a generated loop if there is one. */
function feedByLoop(stages: DirectStages, reader: Reader, length: number): void {
  if (!endsInLoop(stages, reader, length)) stages.feed(reader, ALL);
}

/** Items need not visit a `concat`, so those of its two sides enter at one link and share a loop. */
const entryAt = (link: Link): Link => (link.lane === Lane.Idle ? (link.next ?? link) : link);

/** Passes on what the operators from `link` on have held back, and gives the terminal's state. */
function flush(terminal: Plan, scope: Scope, stages: DirectStages, link: Link): unknown {
  for (; ; link = link.next!) {
    const { stoppedAt } = stages;
    stages.stoppedAt = undefined;
    link = stoppedAt ?? link;
    const { next, plan } = link;
    if (next === undefined) return link.state;
    if (stoppedAt !== undefined || !hasOperator(plan.kind)) continue;
    const rest = (link.state as Operator).flush();
    link.state = undefined;
    if (rest === undefined) continue;
    if (!(rest instanceof ArrayReader)) return handOver(terminal, scope, next, rest);
    // As in a pass, what a Gather flushes is its own array.
    if (plan.kind === Kind.Gather && next.lane === Lane.Collect) return rest.items;
    const { length } = rest.items;
    const entry = entryAt(next);
    if (entry !== stages.next) stages.loop = undefined;
    stages.next = entry;
    if (!mayLoop(length)) stages.feed(rest, ALL);
    else if (length >= settings.longRun) return handOver(terminal, scope, next, rest);
    else feedByLoop(stages, rest, length);
  }
}

/** Brings a new run to where its trial ended: see `resume`. */
function catchUp(link: Link, reader: ArrayReader, counts: number[], state: unknown): void {
  link.count = reader.index = counts.shift()!;
  for (; link.next !== undefined; link = link.next) link.next.count = counts.shift() ?? link.count;
  link.state = state;
}

/**
 * Runs a synchronous terminal, directly or else in a pass, and gives its final state. The last two
 * arguments are those of `resume`.
 */
export function runDirectly(
  terminal: Plan,
  scope: Scope,
  counts?: number[],
  state?: unknown,
): unknown {
  let hasOperators = false;
  let mayStop = isSearch(terminal);
  let input = terminal.upstream!;
  for (; input.kind !== Kind.Indexed; input = input.upstream!) {
    const blueprint = input.argument as Blueprint;
    if (isSimple(input)) {
      mayStop ||= input.kind === Kind.Take;
    } else if (hasOperator(input.kind) && needsNoClosing(blueprint)) {
      hasOperators = true;
      // A Gather reads everything, whatever comes after it.
      mayStop = input.kind !== Kind.Gather && (mayStop || stopsByItself(blueprint));
    } else {
      return finish(new Pass(terminal, scope));
    }
  }
  const source = input.argument as Indexed;
  const length = source.count();
  const wantsLoop = mayLoop(length);
  const wantsPass = wantsLoop && length >= settings.longRun;
  // A trial spares a run that stops early the search for a loop.
  const hasTrial = mayStop && (wantsPass || !hasOperators);
  if (wantsPass && !hasTrial) return runLong(terminal, scope);

  const link = linksOf(terminal, scope)!;
  const stages = new DirectStages(entryAt(link));
  const reader = source.open();
  const isPlainFirst = !wantsLoop || hasTrial;
  if (counts) catchUp(link, reader as ArrayReader, counts, state);
  // A resumed run has had its trial, and feeding it no items only marks it as unfinished.
  if (isPlainFirst) stages.feed(reader, !wantsLoop ? ALL : counts ? 0 : trialLength());
  if (!isPlainFirst || !stages.isFinished) {
    if (!wantsPass) feedByLoop(stages, reader, length);
    // A page of a long array mostly ends on a shared loop, in half the time of a pass.
    else if (!endsInLoop(stages, reader, 2 * trialLength())) {
      return handOver(terminal, scope, link, reader);
    }
  }
  return flush(terminal, scope, stages, link);
}

/**
 * Goes on with a run whose trial was on a loop without links, where stopping takes half the time or
 * less. The chain must read an array, have no operator but its terminal, and be able to stop early:
 * any other may get a pass, which starts from the first item.
 *
 * `counts` says how many items have reached each stage, and its last goes for all the later ones
 * too. `state` is the terminal's.
 */
export const resume = (terminal: Plan, counts: number[], state: unknown): unknown =>
  runDirectly(terminal, terminal.runtime.scope(ignore), counts, state);
