import { Call } from '../plan/call.js';
import { Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { runChain } from './chain-run.js';
import { isWarm } from './codegen/loop-cache.js';
import { trialLength } from './codegen/pass-loops.js';
import { lightLoop } from './light-loop.js';
import { settings } from './settings.js';
import { arrayOf } from './shortcuts/indexed.js';
import { AGAIN, firstState, isSearch } from './stage.js';

// The commonest chains fit one fixed form, in which every part but the ends is optional:
//   array → concat of arrays → three maps or filters → take → a map or a key → terminal
// They need neither an object for each stage nor generated code.

/** Whether the stage's callback gets the item and its index, and nothing rewrites the answer. */
const isBare = ({ argument, call }: Plan): boolean => call === Call.Item && argument === undefined;

/** `NaN` unless every part is an array. */
function lengthOf(first: ArrayLike<unknown>, parts: readonly Plan[]): number {
  let length = Number(first.length);
  for (let n = 0; n < parts.length; n++) length += Number(arrayOf(parts[n])?.length);
  return length;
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
  if (items === undefined || terminal.call !== Call.Item) return runChain(terminal);

  const length = parts === undefined ? Number(items.length) : lengthOf(items, parts);
  const hasTrial = !parts && (limit > 0 || isSearch(terminal));
  // A generated run has to be left enough items after the trial, and a concat makes one dearer.
  const shortest = hasTrial || parts ? 2 * trialLength() : settings.lightRun;
  const wantsRun = length >= shortest && isWarm(length);
  if (Number.isNaN(length) || (wantsRun && !hasTrial)) {
    const result = runChain(terminal, length < settings.longRun);
    if (result !== AGAIN) return result;
  }
  const state = firstState(terminal, scope);
  const trialEnd = wantsRun && hasTrial ? trialLength() : -1;
  return lightLoop(items, parts, a, b, c, limit, projection, terminal, state, trialEnd);
}
