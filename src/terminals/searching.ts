import { indexedSource } from '../engine/shortcuts/indexed.js';
import { reverse, skip, take } from '../operators/cutting.js';
import { filter } from '../operators/filtering.js';
import { zip } from '../operators/zipping.js';
import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { checkFunction, checkInteger } from '../support/checks.js';
import { sameKey } from '../support/keys.js';
import { identity, isObject } from '../support/values.js';

const latest = (_: unknown, item: unknown): unknown => item;

function lastOf<Output>(plan: Plan): Output {
  return plan.runtime.run(plan.add('last', Kind.Reduce, undefined, latest), identity);
}

export function first<Output>(plan: Plan): Output {
  return lastOf(take(plan, 1));
}

export function last<Output>(plan: Plan): Output {
  return indexedSource(plan) ? first(reverse(plan, 'last')) : lastOf(plan);
}

export function at<Output>(plan: Plan, index: unknown): Output {
  const position = checkInteger('at', 'index', index);
  return first(position >= 0 ? skip(plan, position) : skip(reverse(plan, 'at'), -position - 1));
}

export function single<Output>(plan: Plan, predicate: unknown): Output {
  const matches = predicate === undefined ? plan : filter(plan, predicate, Call.Item, 'single');
  return plan.runtime.run(take(matches, 2).add('single', Kind.Collect), (items: unknown[]) => {
    if (items.length === 1) return items[0];
    const found = items.length === 0 ? 'none' : 'more than one';
    throw new RangeError(`single(): expected exactly one item, found ${found}`);
  });
}

/** Stops at the first item whose answer is as truthy as `wanted`. */
class Search extends Operator {
  item: unknown = undefined;
  index = -1;

  constructor(private readonly wanted: boolean) {
    super();
  }

  accept(item: unknown, answer: unknown, index: number): Verdict {
    if (!answer === this.wanted) return Verdict.Drop;
    this.item = item;
    this.index = index;
    return Verdict.Stop;
  }
}

const FIRST_MATCH = { open: () => new Search(true) };
const FIRST_MISS = { open: () => new Search(false) };

const foundItem = ({ item }: Search): unknown => item;
const foundIndex = ({ index }: Search): number => index;
const foundOne = ({ index }: Search): boolean => index >= 0;
const foundNone = ({ index }: Search): boolean => index < 0;

function search(
  plan: Plan,
  method: string,
  predicate: unknown,
  call?: Call,
  blueprint = FIRST_MATCH,
): Plan {
  return plan.gather(method, blueprint, checkFunction(method, 'predicate', predicate), call);
}

export function find<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return plan.runtime.run(search(plan, 'find', predicate, call), foundItem);
}

export function findIndex<Output>(plan: Plan, predicate: unknown): Output {
  return plan.runtime.run(search(plan, 'findIndex', predicate), foundIndex);
}

export function some<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return plan.runtime.run(search(plan, 'some', predicate, call), foundOne);
}

export function every<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return plan.runtime.run(search(plan, 'every', predicate, call, FIRST_MISS), foundNone);
}

export function includes<Output>(plan: Plan, wanted: unknown): Output {
  const isPlain = wanted === wanted && !isObject(wanted);
  return some(
    plan,
    isPlain ? (item: unknown) => item === wanted : (item: unknown) => sameKey(item, wanted),
  );
}

export function isEmpty<Output>(plan: Plan): Output {
  return every(plan, () => false);
}

export function equals<Output>(plan: Plan, other: unknown): Output {
  // A new object equals no item, so the shorter side fails at its first gap.
  return every(zip(plan, 'equals', other, { fill: {} }), sameKey, Call.Pair);
}
