import { runChain } from '../engine/chain-run.js';
import { canGenerate } from '../engine/codegen/loop-cache.js';
import { arrayOf, indexedSource } from '../engine/shortcuts/indexed.js';
import { reverse, skip, take } from '../operators/cutting.js';
import { filter } from '../operators/filtering.js';
import { zip } from '../operators/zipping.js';
import { Call } from '../plan/call.js';
import { Operator, Verdict } from '../plan/operator.js';
import { Kind, type Plan } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { apart } from '../support/apart.js';
import { checkFunction, checkInteger } from '../support/checks.js';
import { isComposite } from '../support/composite-map.js';
import { refusePromise } from '../support/errors.js';
import { sameKey } from '../support/keys.js';
import { identity, isNativeArray, type Callback } from '../support/values.js';

/** Ends a search, or folds a chain to its last item. */
const foundItem = (_: unknown, item: unknown): unknown => item;

function lastOf<Output>(plan: Plan): Output {
  return plan.runtime.run(plan.add('last', Kind.Reduce, undefined, foundItem), identity);
}

export function first<Output>(plan: Plan): Output {
  // `find` gives the same item with less to set up.
  if (plan.kind === Kind.Filter && arrayOf(plan.upstream!)) {
    return search(plan.upstream!, plan.name, plan.callback, Call.Item, true, foundItem);
  }
  const indexed = indexedSource(plan);
  if (indexed === undefined) return lastOf(take(plan, 1));
  const item = indexed.open().read();
  return (item === END ? undefined : item) as Output;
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
    throw new RangeError(
      `single(): expected exactly one item, found ${items.length ? 'more than one' : 'none'}`,
    );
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

const FIRST_MATCH = { open: () => new Search(true), idleOn: false, stops: true };
const FIRST_MISS = { open: () => new Search(false), idleOn: true, stops: true };

/** Searching this many items of an array takes about as long as finding a generated loop does. */
const TRIAL = 128;

type Finish = (index: number, item: unknown) => unknown;

const foundOne: Finish = (index) => index >= 0;
const foundNone: Finish = (index) => index < 0;

function search<Output>(
  plan: Plan,
  method: string,
  predicate: unknown,
  call: Call | undefined,
  wanted: boolean,
  finish: Finish,
): Output {
  const test = checkFunction(method, 'predicate', predicate);
  const items = arrayOf(plan);
  // The engine takes over here: at once for any other source, and never for a short array.
  const trialEnd =
    items === undefined ? 0 : items.length >= 2 * TRIAL && canGenerate() ? TRIAL : -1;
  // Small enough for V8 to inline into the caller with the predicate, which takes a sixth of the time.
  for (let index = 0; index !== trialEnd; index++) {
    if (!(index < items!.length)) return finish(-1, undefined) as Output;
    const item = items![index];
    if (!refusePromise(method, test(item, index)) !== wanted) return finish(index, item) as Output;
  }
  return searchChain(plan, method, test, call, wanted, finish, trialEnd) as Output;
}

const searchChain = apart(
  (
    plan: Plan,
    method: string,
    test: Callback,
    call: Call | undefined,
    wanted: boolean,
    finish: Finish,
    searched: number,
  ) => {
    const searching = plan.gather(method, wanted ? FIRST_MATCH : FIRST_MISS, test, call);
    const report = ({ index, item }: Search): unknown => finish(index, item);
    if (searched === 0) return plan.runtime.run(searching, report);
    return report(runChain(searching, false, [searched], new Search(wanted)) as Search);
  },
);

export function find<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return search(plan, 'find', predicate, call, true, foundItem);
}

export function findIndex<Output>(plan: Plan, predicate: unknown): Output {
  return search(plan, 'findIndex', predicate, Call.Item, true, identity);
}

export function some<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return search(plan, 'some', predicate, call, true, foundOne);
}

export function every<Output>(plan: Plan, predicate: unknown, call?: Call): Output {
  return search(plan, 'every', predicate, call, false, foundNone);
}

export function includes<Output>(plan: Plan, wanted: unknown): Output {
  const items = arrayOf(plan);
  let isSimple = false;
  try {
    isSimple = !isComposite(wanted);
  } catch {
    // A revoked Proxy cannot be looked at, and `sameKey` finds it without that.
  }
  if (isNativeArray(items) && isSimple) {
    return Array.prototype.includes.call(items, wanted) as Output;
  }
  // Where `===` is enough, it saves a tenth of the time on numbers and a third on strings.
  return some(
    plan,
    isSimple && wanted === wanted
      ? (item: unknown) => item === wanted
      : (item: unknown) => sameKey(item, wanted),
  );
}

export function isEmpty<Output>(plan: Plan): Output {
  return every(plan, () => false);
}

export function equals<Output>(plan: Plan, other: unknown): Output {
  const items = arrayOf(plan);
  if (isNativeArray(items) && isNativeArray(other)) return sameKey(items, other) as Output;
  // A new object equals no item, so the shorter side fails at its first gap.
  return every(zip(plan, 'equals', other, { fill: {} }), sameKey, Call.Pair);
}
