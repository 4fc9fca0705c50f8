import { Call } from '../../plan/call.js';
import { Kind, Plan, type Blueprint, type Runtime } from '../../plan/plan.js';
import type { Reader } from '../../plan/reader.js';

/** An array or a range: a source that can skip, reverse and count by arithmetic. */
export interface Indexed extends Blueprint<Reader> {
  /** The array, if the source is all of one, in order. */
  readonly whole: ArrayLike<unknown> | undefined;
  /** The reader opens nothing and holds nothing, so it needs no pass around it. */
  open(): Reader;
  skip(count: number): Indexed;
  reverse(method: string): Indexed;
  count(): number;
}

export const BY_INDEX = 'shortcut: by index, copies and scans nothing';

export function indexedPlan(runtime: Runtime, name: string, source: Indexed): Plan {
  return new Plan(runtime, undefined, name, Kind.Indexed).init(source, undefined, Call.Item);
}

export function indexedSource(plan: Plan): Indexed | undefined {
  return plan.kind === Kind.Indexed ? (plan.argument as Indexed) : undefined;
}

/** The array that `plan` reads, if it has no stage. Pairs come through one, so no `Call` matters. */
export function arrayOf(plan: Plan): ArrayLike<unknown> | undefined {
  return plan.kind === Kind.Indexed ? (plan.argument as Indexed).whole : undefined;
}

/** V8 makes a longer array as a slow dictionary. */
const MOST_RESERVED = 2 ** 25;

/** `NaN` if it is not known. */
export const countOf = (plan: Plan): number => Number(indexedSource(plan)?.count());

/**
 * How many items to make room for: those that `plan` will give, if that is known, or else 0. To look
 * past filters too gives the most that can come.
 */
export function roomFor(plan: Plan, looksPast: Kind.Key | Kind.Filter = Kind.Key): number {
  let count = 0;
  for (; plan.kind !== Kind.Indexed; plan = plan.upstream!) {
    if (plan.kind <= looksPast) continue;
    const parts = plan.kind === Kind.State && (plan.argument as Blueprint).fewParts;
    if (!parts) return 0;
    for (const part of parts) count += countOf(part);
  }
  count += countOf(plan);
  return count <= MOST_RESERVED ? count : 0;
}
