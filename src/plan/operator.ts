import type { Reader } from './reader.js';

/** Pass the item on as it is. */
export const KEEP = 0;
/** Pass nothing on. */
export const DROP = 1;
/** Pass `output(item)` on. */
export const EMIT = 2;
/** Pass the item on, then stop. */
export const LAST = 3;
/** Stop without passing anything on. */
export const STOP = 4;
/** Waiting for something: offer the same item again once the scope is woken. */
export const RETRY = 5;

export type Verdict =
  typeof KEEP | typeof DROP | typeof EMIT | typeof LAST | typeof STOP | typeof RETRY;

/**
 * The state of one stage during one pass. It answers with a verdict and not with the item, since
 * mixing items with markers would make V8 box every fractional number.
 */
export abstract class Operator {
  /** `answer` is what the stage's callback returned, awaited, or the item if it has none. */
  abstract accept(item: unknown, answer: unknown, index: number): Verdict;

  output(item: unknown): unknown {
    return item;
  }

  /** The items to pass on once upstream has ended. Not called after `LAST` or `STOP`. */
  flush(): Reader | undefined {
    return undefined;
  }

  /** As {@link Reader.close}, for the sources that the operator opened. */
  close(): boolean {
    return true;
  }
}
