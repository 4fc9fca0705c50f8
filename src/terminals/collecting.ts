import { arrayOf } from '../engine/shortcuts/indexed.js';
import { keyBy, replaceValue } from '../operators/pairs.js';
import { checkResult } from '../operators/results.js';
import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Blueprint, type Plan } from '../plan/plan.js';
import { addLast } from '../support/arrays.js';
import { checkFunction, checkOptionalFunction, checkPair, checkString } from '../support/checks.js';
import { wrongType } from '../support/errors.js';
import { setField } from '../support/fields.js';
import { identity, isNativeArray, isObject, type Pair } from '../support/values.js';
import type { CollectedResults } from '../types.js';

// A terminal gives its result, or in an asynchronous chain a promise of it. The type parameter
// lets each class state which.

function collect<Output>(
  plan: Plan,
  method: string,
  finish: (items: unknown[]) => unknown,
): Output {
  const items = arrayOf(plan);
  if (isNativeArray(items)) return finish([...items]) as Output;
  return plan.runtime.run(plan.add(method, Kind.Collect), finish);
}

export function toArray<Output>(plan: Plan): Output {
  return collect(plan, 'toArray', identity);
}

export function join<Output>(plan: Plan, separator: unknown): Output {
  const glue = checkString('join', 'separator', separator);
  return collect(plan, 'join', (items) => items.join(glue));
}

/** Folds into `target`, which is this pass's alone since a terminal's plan runs once. */
function fill<Target, Output>(
  plan: Plan,
  method: string,
  target: Target,
  add: (target: Target, item: never) => Target,
): Output {
  return plan.runtime.run(plan.add(method, Kind.Reduce, target, add as never), identity);
}

export function toSet<Output>(plan: Plan): Output {
  return fill(plan, 'toSet', new Set(), (set, item) => set.add(item));
}

export function toMap<Output>(plan: Plan, key?: unknown, value?: unknown): Output {
  let pairs = key === undefined && value === undefined ? plan : keyBy(plan, 'toMap', 'key', key);
  const taken = pairs.kind === Kind.Gather && (pairs.argument as Blueprint).toMap?.();
  if (taken) return taken as Output;
  const valueOf = checkOptionalFunction('toMap', 'value', value);
  if (valueOf) {
    const callback = (pair: Pair, index: number): unknown => valueOf(pair[1], index);
    pairs = pairs.add('toMap', Kind.Map, replaceValue, callback);
  }
  return fill(pairs, 'toMap', new Map(), (map, item) => {
    const pair = checkPair('toMap', 'each item', item);
    return map.set(pair[0], pair[1]);
  });
}

/**
 * From this many pairs on, a record is filled without its prototype. No key then needs a guard, which
 * saves up to a quarter of the time.
 */
const MANY_PAIRS = 256;

type Fields = Record<PropertyKey, unknown>;

// The record is boxed, or a key named "then" would make it look like a promise to the engine.
function addField(box: [Fields], [key, value]: Pair, index: number): unknown {
  // Such keys would all turn into the same few strings, and overwrite each other.
  if (isObject(key)) throw wrongType('toObject', 'each key', 'a primitive', key, 'Use toMap().');
  if (index === MANY_PAIRS) Object.setPrototypeOf(box[0], null);
  if (index < MANY_PAIRS) setField(box[0], key as PropertyKey, value);
  else box[0][key as PropertyKey] = value;
  return box;
}

const withPrototype = ([record]: [Fields]): unknown =>
  record instanceof Object ? record : Object.setPrototypeOf(record, Object.prototype);

export function toObject<Output>(plan: Plan): Output {
  return plan.runtime.run(plan.add('toObject', Kind.Reduce, [{}], addField), withPrototype);
}

export function unzip<Output>(plan: Plan): Output {
  return fill(plan, 'unzip', [[], []] as unknown[][], (columns, pair: Pair) => {
    columns[0].push(pair[0]);
    columns[1].push(pair[1]);
    return columns;
  });
}

class Partition extends Operator {
  readonly sides: [unknown[], unknown[]] = [[], []];

  accept(item: unknown, matches: unknown): Verdict {
    addLast(this.sides[matches ? 0 : 1], item);
    return Verdict.Drop;
  }
}

export function partition<Output>(plan: Plan, predicate: unknown): Output {
  const test = checkFunction('partition', 'predicate', predicate);
  const split = plan.gather('partition', { open: () => new Partition() }, test);
  return plan.runtime.run(split, ({ sides }: Partition) => sides);
}

class CollectResults extends Operator {
  outcome: CollectedResults<unknown> = { ok: true, values: [] };

  accept(item: unknown): Verdict {
    const result = checkResult('collectResults', item);
    const { values } = this.outcome;
    if (result.ok) {
      values.push(result.value);
      return Verdict.Drop;
    }
    this.outcome = { ok: false, values, error: result.error };
    return Verdict.Stop;
  }
}

export function collectResults<Output>(plan: Plan): Output {
  const collected = plan.gather('collectResults', {
    open: () => new CollectResults(),
    stops: true,
  });
  return plan.runtime.run(collected, ({ outcome }: CollectResults) => outcome);
}
