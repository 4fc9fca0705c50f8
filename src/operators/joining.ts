import { Verdict } from '../plan/operator.js';
import { HIDDEN, Kind, type Plan, type Scope } from '../plan/plan.js';
import { END, readerOf, WAIT, type Reader } from '../plan/reader.js';
import { listOf, MOST_MADE_AT_ONCE, withValue } from '../support/arrays.js';
import { checkFunction } from '../support/checks.js';
import { KeyMap } from '../support/key-map.js';
import { hasNullPart } from '../support/keys.js';
import type { Pair } from '../support/values.js';
import { Lookup } from './lookup.js';
import { keyBy } from './pairs.js';

export type JoinKind = 'innerJoin' | 'leftJoin' | 'rightJoin' | 'fullJoin' | 'groupJoin';

/** The right items that share one key. */
interface Bucket {
  readonly items: unknown[];
  matched: boolean;
}

function* pairInTurn(left: unknown, rights: readonly unknown[]): Generator<Pair> {
  for (const right of rights) yield [left, right];
}

function pairEach(left: unknown, rights: readonly unknown[]): Iterable<Pair> {
  if (rights.length > MOST_MADE_AT_ONCE) return pairInTurn(left, rights);
  return rights.map((right) => [left, right]);
}

/** Gives each left item's results as one source of pairs. */
class Join extends Lookup {
  private readonly buckets = new KeyMap<Bucket>();
  /** Each right item with its bucket, in order, if those left unmatched are wanted. */
  private readonly rights: [unknown, Bucket | undefined][] | undefined;
  private readonly keepsLeft: boolean;
  private partners: readonly unknown[] = [];

  constructor(
    keyedRight: Plan,
    scope: Scope,
    private readonly kind: JoinKind,
  ) {
    super(keyedRight, scope);
    this.rights = kind === 'rightJoin' || kind === 'fullJoin' ? [] : undefined;
    this.keepsLeft = kind !== 'innerJoin' && kind !== 'rightJoin';
  }

  protected readonly add = (_: unknown, [key, item]: Pair): void => {
    let bucket: Bucket | undefined;
    if (!hasNullPart(key)) {
      bucket = this.buckets.get(key);
      if (bucket) bucket.items.push(item);
      else this.buckets.set(key, (bucket = { items: listOf(item), matched: false }));
    }
    this.rights?.push([item, bucket]);
  };

  accept(_: unknown, key: unknown): Verdict {
    if (!this.load()) return Verdict.Retry;
    const bucket = this.buckets.get(key);
    if (bucket !== undefined) {
      bucket.matched = true;
      this.partners = bucket.items;
    } else if (this.keepsLeft) {
      this.partners = this.kind === 'groupJoin' ? [] : [undefined];
    } else {
      return Verdict.Drop;
    }
    return Verdict.Emit;
  }

  override output(left: unknown): unknown {
    const { partners } = this;
    if (this.kind === 'groupJoin') return [[left, partners.slice()]];
    // Most keys have one partner, and sparing those the closure halves the cost of a join.
    return partners.length === 1
      ? listOf(withValue([left, null], partners[0]))
      : pairEach(left, partners);
  }

  override flush(): Reader | undefined {
    const { rights } = this;
    if (rights === undefined) return undefined;
    let index = 0;
    return readerOf(() => {
      if (!this.load()) return WAIT;
      while (index < rights.length) {
        const [item, bucket] = rights[index++];
        if (!bucket?.matched) return [[undefined, item]];
      }
      return END;
    });
  }
}

export function hashJoin(
  plan: Plan,
  kind: JoinKind,
  other: unknown,
  leftKey: unknown,
  rightKey: unknown,
): Plan {
  const right = plan.runtime.source(kind, 'other', other);
  const keyOf = checkFunction(kind, 'leftKey', leftKey);
  const keyedRight = keyBy(right, kind, 'rightKey', rightKey);
  return plan
    .operate(
      kind,
      {
        open: (scope) => new Join(keyedRight, scope, kind),
        note: 'hashes the other source, and holds all of it',
        inputs: [right],
      },
      keyOf,
    )
    .add(HIDDEN, Kind.Expand);
}
