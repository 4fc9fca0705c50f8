import { ArrayReader } from '../engine/readers.js';
import { Call } from '../plan/call.js';
import { HIDDEN, Kind, sourcePlan, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { NestedReader } from '../sources/tree.js';
import { addLast } from '../support/arrays.js';
import { checkCount, checkFunction } from '../support/checks.js';
import { newClaim, type Claim } from '../support/spent.js';
import { ARRAY_ITERATOR, identity, isObject, isPresent } from '../support/values.js';

export function map(plan: Plan, fn: unknown, call?: Call, name?: string): Plan {
  name ??= 'map';
  return plan.add(name, Kind.Map, undefined, checkFunction(name, 'fn', fn), call);
}

export function tap(plan: Plan, fn: unknown, call?: Call): Plan {
  return plan.add('tap', Kind.Map, identity, checkFunction('tap', 'fn', fn), call);
}

export function dropAbsent(plan: Plan): Plan {
  return plan.add(HIDDEN, Kind.Filter, undefined, isPresent);
}

export function filterMap(plan: Plan, fn: unknown, call?: Call): Plan {
  return dropAbsent(map(plan, fn, call, 'filterMap'));
}

export function flatMap(plan: Plan, fn: unknown, call?: Call): Plan {
  const callback = checkFunction('flatMap', 'fn', fn);
  return plan.runtime.settle(plan.add('flatMap', Kind.Expand, newClaim(), callback, call));
}

function isNested(runtime: Runtime, item: unknown): boolean {
  if (!isObject(item)) return false;
  if (Array.isArray(item)) return true;
  // The tag finds a Map of another realm, and the class one that has changed its tag.
  const isMap = item instanceof Map || item[Symbol.toStringTag] === 'Map';
  return !isMap && !(item instanceof String) && runtime.canIterate(item);
}

class FlatReader extends NestedReader {
  constructor(
    private readonly runtime: Runtime,
    private readonly scope: Scope,
    private readonly claim: Claim,
    private readonly depth: number,
    outermost: unknown,
  ) {
    super();
    this.descend(outermost);
  }

  override read(): unknown {
    try {
      for (;;) {
        const item = super.read();
        // `END` and `WAIT` leave here too.
        if (this.readers.length >= this.depth || !isNested(this.runtime, item)) return item;
        this.descend(item);
      }
    } catch (error) {
      // The pass would close these too, but only after a push source upstream had run to its end.
      this.failure = { error };
      this.close();
      throw error;
    }
  }

  private descend(nested: unknown): void {
    const { runtime } = this;
    // An array whose items need no awaiting does without a plan, which saves a third of the time.
    // The check is written out, since `isNativeArray` meets every array and is slower.
    const reader =
      !runtime.canWait && Array.isArray(nested) && nested[Symbol.iterator] === ARRAY_ITERATOR
        ? new ArrayReader(nested)
        : this.scope.open(runtime.source('flat', 'item', nested, this.claim));
    addLast(this.readers, reader);
  }
}

export function flat(plan: Plan, depth: unknown): Plan {
  const levels = checkCount('flat', 'depth', depth);
  if (levels === 0) return plan;
  const { runtime } = plan;
  const claim = newClaim();
  const innerOf = (item: unknown): unknown => {
    if (!isNested(runtime, item)) return [item];
    if (levels === 1) return item;
    return sourcePlan(runtime, HIDDEN, {
      open: (scope) => new FlatReader(runtime, scope, claim, levels, item),
      needsNoPass: true,
    });
  };
  return runtime.settle(plan.add('flat', Kind.Expand, claim, innerOf));
}

/** `seed` is the rest of the arguments, since a seed of `undefined` differs from none. */
export function scan(plan: Plan, fn: unknown, seed: readonly unknown[]): Plan {
  return plan.add(
    'scan',
    Kind.Scan,
    seed.length > 0 ? seed[0] : END,
    checkFunction('scan', 'fn', fn),
  );
}

export function pipe<Chain, Output>(chain: Chain, fn: (chain: Chain) => Output): Output {
  return checkFunction('pipe', 'fn', fn)(chain) as Output;
}
