import { throwKept, type Failure } from '../support/values.js';
import type { Feed } from './feed.js';

/** Closes feeds side by side. It asks again only those that woke, so thousands take linear time. */
export class FeedCloser {
  failure: Failure | undefined = undefined;
  private readonly unclosed: Set<Feed>;
  private due: Feed[];
  private sawAbort = false;

  constructor(feeds: Feed[]) {
    this.unclosed = new Set(feeds);
    this.due = feeds;
  }

  woke(feed: Feed): void {
    this.due.push(feed);
  }

  /** Closes the latest first, and throws the first error once all have closed. */
  close(isAborted: boolean): boolean {
    // After an abort a feed passes over what it was waiting for, though nothing has woken it.
    if (isAborted && !this.sawAbort) this.due = Array.from(this.unclosed);
    this.sawAbort = isAborted;
    for (let feed; (feed = this.due.pop());) {
      try {
        if (this.unclosed.has(feed) && !feed.close()) continue;
      } catch (error) {
        this.failure ??= { error };
      }
      this.unclosed.delete(feed);
    }
    if (this.unclosed.size > 0) return false;
    throwKept(this);
    return true;
  }
}
