import type { Blueprint, Plan, Scope } from '../../plan/plan.js';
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
