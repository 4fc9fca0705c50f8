import type { Reader } from './reader.js';

/** The two that stop come last, so V8 drops the test for them where it sees that neither can come. */
export const enum Verdict {
  /** Pass the item on as it is. */
  Keep,
  /** Pass nothing on. */
  Drop,
  /** Pass `output(item)` on. */
  Emit,
  /** Waiting for something: offer the same item again once the scope is woken. */
  Retry,
  /** Stop without passing anything on. */
  Stop,
  /** Pass the item on, then stop. */
  Last,
}

/**
 * The state of one stage during one pass. It answers with a verdict and not with the item, since
 * mixing items with markers would make V8 box every fractional number.
 */
export abstract class Operator {
  /**
   * `answer` is what the stage's callback returned, awaited, or the item if it has none. Generated
   * loops count only for an `accept` whose `length` is 3, so give `index` no default.
   */
  abstract accept(item: unknown, answer: unknown, index: number): Verdict;

  /** A generated loop applies an override to every item passed on, so `Keep` and `Last` are then out. */
  output(item: unknown): unknown {
    return item;
  }

  /** The items to pass on once upstream has ended. Not called after `Last` or `Stop`. */
  flush(): Reader | undefined {
    return undefined;
  }

  /** As {@link Reader.close}, for the sources that the operator of a `State` stage opened. */
  close(): boolean {
    return true;
  }
}
