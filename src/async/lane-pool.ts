import type { Plan, Scope } from '../plan/plan.js';
import type { Reader } from '../plan/reader.js';
import { FeedCloser } from './feed-closer.js';
import { Feed } from './feed.js';
import { discard } from './open.js';
import { Pool, type Job, type Lane, type Work } from './pool.js';

export interface LaneWork extends Work {
  /** How many items of each inner source may wait to be delivered. */
  readonly lookAhead: number;
  /** Opens the callback's answer, as a reader whose items are never promises. */
  open(job: Job, scope: Scope): Reader;
}

/** Reads several inner sources at once, and gives their items. */
export class LanePool extends Pool {
  /** The job of the item last given, whose lane is read on only when another is asked for. */
  private lastGiven: Job | undefined = undefined;
  private closer: FeedCloser | undefined = undefined;

  constructor(
    plan: Plan,
    protected override readonly work: LaneWork,
    scope: Scope,
  ) {
    super(plan, work, scope);
  }

  read(): unknown {
    if (this.lastGiven) this.readAhead(this.lastGiven);
    this.lastGiven = undefined;
    for (const { queue } = this; ; queue.shift()) {
      this.fill();
      this.closeIfFailed();
      if (!this.hasResult()) return this.whenNoneReady();
      const job = queue.at(0);
      const lane = job.lane!;
      if (lane.feed.items.length > 0) return this.give(job, lane);
      this.forget(job);
    }
  }

  protected isReady(job: Job): boolean {
    const feed = job.lane?.feed;
    return feed !== undefined && (feed.items.length > 0 || (feed.ended && !feed.failure));
  }

  protected answered(job: Job): void {
    if (this.closing) return discard(job.answer);
    let feed: Feed;
    const onChange = (): void => {
      this.closer?.woke(feed);
      this.takeStock(job);
      this.progress();
    };
    try {
      feed = new Feed((scope) => this.work.open(job, scope), onChange, this.scope);
      job.lane = { feed, queued: 0 };
    } catch (error) {
      return this.failCall(job, error);
    }
    this.readAhead(job);
  }

  protected override abandon(job: Job): void {
    const feed = job.lane?.feed;
    if (feed === undefined) super.abandon(job);
    else feed.wanted = 0;
  }

  protected closeJobs(isAborted: boolean): boolean {
    this.closer ??= new FeedCloser(this.jobsInOrder().flatMap((job) => job.lane?.feed ?? []));
    return this.closer.close(isAborted);
  }

  private give(job: Job, lane: Lane): unknown {
    if (!this.work.ordered) {
      this.queue.shift();
      lane.queued--;
    }
    this.lastGiven = job;
    lane.feed.wanted--;
    return lane.feed.items.shift();
  }

  private readAhead(job: Job): void {
    if (this.closing) return;
    job.lane?.feed.fill(this.work.lookAhead);
    this.takeStock(job);
  }

  /** Notes what has happened in a lane since it was last looked at. */
  private takeStock(job: Job): void {
    const lane = job.lane;
    if (lane === undefined) return;
    const { feed } = lane;
    if (feed.ended && !job.finished) this.finish(job);
    // Unlike a failed call, a failed source lets the items that are ready come before its error.
    this.failure ??= feed.failure;
    if (this.work.ordered) return;
    for (; lane.queued < feed.items.length; lane.queued++) this.queue.push(job);
    // After an abort, a source may fail before all its steps have closed, so it stays to be closed.
    if (feed.ended && !feed.failure && feed.items.length === 0) this.forget(job);
  }

  private forget(job: Job): void {
    this.jobs.delete(job);
    job.lane = undefined;
  }
}
