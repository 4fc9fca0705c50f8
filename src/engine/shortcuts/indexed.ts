import { HIDDEN, Kind, type Blueprint, type Plan, type Scope } from '../../plan/plan.js';
import type { Reader } from '../../plan/reader.js';

/** An array or a range: a source that can skip, reverse and count by arithmetic. */
export abstract class Indexed implements Blueprint<Reader> {
  abstract readonly note: string;
  /** The reader opens nothing and holds nothing, so it needs no pass around it. */
  abstract open(scope: Scope): Reader;
  abstract skip(count: number): Indexed;
  abstract reverse(method: string): Indexed;
  abstract count(): number;
}

export const BY_INDEX = 'shortcut: by index, copies and scans nothing';

export function indexedSource({ argument, callback }: Plan): Indexed | undefined {
  return callback === undefined && argument instanceof Indexed ? argument : undefined;
}

/** An array or a range from `count` items before its end, unless it is too long to count exactly. */
export function endOf(plan: Plan, count: number): Plan | undefined {
  const indexed = indexedSource(plan);
  if (indexed === undefined) return undefined;
  return plan.wrap(HIDDEN, {
    open(scope) {
      const length = indexed.count();
      const skips = length > count && Number.isSafeInteger(length);
      return (skips ? indexed.skip(length - count) : indexed).open(scope);
    },
  });
}

/** V8 makes a longer array as a slow dictionary. */
const MOST_RESERVED = 2 ** 25;

/** How many items to make room for: those that `plan` will give, if that is known, or else 0. */
export function roomFor(plan: Plan): number {
  let stage = plan;
  while (stage.kind <= Kind.Key) stage = stage.upstream!;
  const count = indexedSource(stage)?.count() ?? 0;
  return count <= MOST_RESERVED ? count : 0;
}
