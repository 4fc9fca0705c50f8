import { ArrayReader } from '../engine/readers.js';
import { Operator, Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, type Plan, type Runtime, type Scope } from '../plan/plan.js';
import { END } from '../plan/reader.js';
import { NestedReader } from '../sources/tree.js';
import { addLast } from '../support/arrays.js';
import { checkCount } from '../support/checks.js';
import { newClaim, type Claim } from '../support/spent.js';
import {
  ARRAY_ITERATOR,
  identity,
  isBoxedString,
  isObject,
  isThenable,
} from '../support/values.js';

/** A longer array earns back its pass, and may be read only in part. */
const LONGEST_SCAN = 32;

function isNested(runtime: Runtime, item: unknown): boolean {
  if (!isObject(item)) return false;
  if (Array.isArray(item)) return true;
  if (!runtime.canIterate(item)) return false;
  // The tag finds a Map of another realm, and the class one that has changed its tag.
  const isMap = item instanceof Map || item[Symbol.toStringTag] === 'Map';
  return !isMap && !isBoxedString(item);
}

/** Of an asynchronous chain: only a pass can await a promise, or keep a source shut after an abort. */
const needsPass = (runtime: Runtime, items: unknown[]): boolean =>
  items.length > LONGEST_SCAN ||
  items.some((item) => isThenable(item) || (!Array.isArray(item) && isNested(runtime, item)));

class FlatReader extends NestedReader {
  constructor(
    private readonly runtime: Runtime,
    private readonly scope: Scope,
    private readonly claim: Claim,
    private readonly depth: number,
  ) {
    super();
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

  descend(nested: unknown): this {
    const { runtime } = this;
    // Doing without a plan saves a third of the time, and far more in an asynchronous chain.
    // The check is written out, since `isNativeArray` meets every array and is slower.
    const needsNoPlan =
      Array.isArray(nested) &&
      nested[Symbol.iterator] === ARRAY_ITERATOR &&
      !(runtime.canWait && needsPass(runtime, nested));
    const reader = needsNoPlan
      ? new ArrayReader(nested)
      : this.scope.open(runtime.source('flat', 'item', nested, this.claim));
    addLast(this.readers, reader);
    return this;
  }
}

/** Makes a source of each item. A source is read out before the next item comes, so it can be reused. */
class Unnest extends Operator {
  private readonly lone: unknown[] = [END];

  constructor(
    private readonly runtime: Runtime,
    /** Unset if only one level is opened. */
    private readonly reader: FlatReader | undefined,
  ) {
    super();
  }

  accept(): Verdict {
    return Verdict.Emit;
  }

  override output(item: unknown): unknown {
    const isLone = !isNested(this.runtime, item);
    // A nested item clears it, or the last lone one would stay alive.
    this.lone[0] = isLone && item;
    return isLone ? this.lone : (this.reader?.descend(item) ?? item);
  }
}

export function flat(plan: Plan, depth: unknown): Plan {
  const levels = checkCount('flat', 'depth', depth);
  if (levels === 0) return plan;
  const { runtime } = plan;
  const claim = newClaim();
  const sources = plan.operate(HIDDEN, {
    open: (scope) =>
      new Unnest(runtime, levels > 1 ? new FlatReader(runtime, scope, claim, levels) : undefined),
  });
  // An asynchronous pass watches the promises in an inner array through the stage's callback.
  return runtime.settle(sources.add('flat', Kind.Expand, claim, identity));
}
