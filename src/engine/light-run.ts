import { Call } from '../plan/call.js';
import { Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { isWarm } from './codegen/loop-cache.js';
import { trialLength } from './codegen/pass-loops.js';
import { runDirectly } from './direct-run.js';
import { ALL } from './direct-stages.js';
import { lightLoop } from './light-loop.js';
import { settings } from './settings.js';
import { arrayOf } from './shortcuts/indexed.js';
import { firstState, isSearch } from './stage.js';

// The commonest chains fit one fixed form, in which every part but the ends is optional:
//   array → concat of arrays → three maps or filters → take → a map or a key → terminal
// They need no object for each stage, which saves ten items a quarter of their time.

/** Whether the stage's callback gets the item and its index, and nothing rewrites the answer. */
const isBare = ({ argument, call }: Plan): boolean => call === Call.Item && argument === undefined;

/** `NaN` unless every part is an array. */
function lengthOf(first: ArrayLike<unknown>, parts: readonly Plan[]): number {
  let length = Number(first.length);
  for (let n = 0; n < parts.length; n++) length += Number(arrayOf(parts[n])?.length);
  return length;
}

/** From how many items on a generated loop is worth finding. */
function shortestForLoop(parts: readonly Plan[] | undefined, hasTrial: boolean): number {
  // The loop has to be left enough items after the trial.
  if (hasTrial) return 2 * trialLength();
  if (parts === undefined) return settings.lightRun;
  // A concat makes a direct run dearer to set up. Several parts would go on to a pass, which takes
  // twice as long over ten items from each.
  return 2 * (parts.length > 1 ? settings.shortRun : settings.lightRun);
}

/** Runs a synchronous terminal, and gives its final state. */
export function runTerminal(terminal: Plan, scope: Scope): unknown {
  let input = terminal.upstream!;
  let projection: Plan | undefined;
  if (input.kind <= Kind.Key && isBare(input)) {
    projection = input;
    input = input.upstream!;
  }
  let limit = 0;
  if (input.kind === Kind.Take && input.argument !== 0) {
    limit = input.argument as number;
    input = input.upstream!;
  }
  let a: Plan | undefined, b: Plan | undefined, c: Plan | undefined;
  while ((input.kind === Kind.Map || input.kind === Kind.Filter) && !c && isBare(input)) {
    c = b;
    b = a;
    a = input;
    input = input.upstream!;
  }
  const parts = input.kind === Kind.State ? (input.argument as Blueprint).fewParts : undefined;
  if (parts !== undefined) input = input.upstream!;
  const items = arrayOf(input);
  if (items === undefined || terminal.call !== Call.Item) return runDirectly(terminal, scope);

  const length = parts === undefined ? items.length : lengthOf(items, parts);
  const hasOtherParts = Number.isNaN(length);
  const hasTrial = parts === undefined && (limit > 0 || isSearch(terminal));
  const wantsLoop = length >= shortestForLoop(parts, hasTrial) && isWarm(length);
  if (hasOtherParts || (wantsLoop && !hasTrial)) return runDirectly(terminal, scope);
  const state = firstState(terminal, scope);
  const trialEnd = wantsLoop ? trialLength() : ALL;
  return lightLoop(items, parts, a, b, c, limit, projection, terminal, state, trialEnd);
}
