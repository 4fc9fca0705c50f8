import { isMarker } from '../engine/stage.js';
import { invoke, type Call } from '../plan/call.js';
import type { Plan, Scope } from '../plan/plan.js';
import { ReaderStack, type Closer } from '../plan/reader-stack.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { Queue } from '../support/queue.js';
import { Roster, type Listed } from '../support/roster.js';
import { isThenable, type Callback, type Failure } from '../support/values.js';
import type { Feed } from './feed.js';
import { AsyncScope } from './runtime.js';
import { Signals, SignalUse, signalUseInStage } from './signals.js';
import { inBackground } from './task.js';

export interface Work {
  readonly callback: Callback;
  readonly call: Call;
  readonly concurrency: number;
  readonly ordered: boolean;
  readonly buffer: number;
  /** Whether a job holds on to its item, which may be far larger than the answer. */
  readonly keepsItems?: boolean;
  /** Whether closing waits for the calls that are still running. */
  readonly awaitsCalls?: boolean;
  /** What the calls share, if someone else has to be able to abort it. */
  readonly signals?: Signals;
}

/** An inner source that is being read. */
export interface Lane {
  readonly feed: Feed;
  /** How many of its waiting items have their turn in the pool's queue. */
  queued: number;
}

/** One item, from when it is pulled until all that came of it is delivered. */
export interface Job extends Listed {
  /** `undefined` unless the work keeps items. */
  readonly item: unknown;
  readonly index: number;
  readonly signals: Signals;
  answer: unknown;
  finished: boolean;
  /** The inner source that its answer led to, while that is being read. */
  lane: Lane | undefined;
}

/** Calls a callback for several items at once, within the bounds of `work`. */
export abstract class Pool implements Reader {
  protected readonly jobs = new Roster<Job>();
  /** Jobs in the order of delivery: as they started if ordered, else as they had something. */
  protected readonly queue = new Queue<Job>();
  /** The last result counts against the bound until the consumer asks for the next. */
  protected inHand = 0;
  protected failure: Failure | undefined = undefined;
  protected closing: ReaderStack<Closer> | undefined = undefined;
  private running = 0;
  private pulled = 0;
  private readonly source: Reader & Closer;
  /** The source gave `WAIT`, and has not woken the pool since. */
  private blocked = false;
  /** The pool gave `WAIT`, and has not woken its owner since. */
  private awaited = false;
  private sourceEnded = false;
  private sourceFailure: Failure | undefined = undefined;
  private readonly sharedSignals: Signals | undefined;

  constructor(
    plan: Plan,
    protected readonly work: Work,
    protected readonly scope: Scope,
  ) {
    this.source = new AsyncScope(() => {
      this.blocked = false;
      this.progress();
    }, scope)
      .readingAhead()
      .open(plan);
    const use = signalUseInStage(work.callback, work.call);
    this.sharedSignals = use === SignalUse.Own ? undefined : (work.signals ?? new Signals(use));
  }

  abstract read(): unknown;

  /** The callback has answered for `job`. */
  protected abstract answered(job: Job): void;

  /** Whether a read would get anywhere with `job` at the front of the queue. */
  protected abstract isReady(job: Job): boolean;

  protected abandon(job: Job): void {
    job.signals.abort();
  }

  /** As {@link Reader.close}, for what the abandoned jobs have opened. */
  protected abstract closeJobs(isAborted: boolean): boolean;

  close(): boolean {
    if (this.closing === undefined) {
      const calls = { close: () => !this.work.awaitsCalls || this.running === 0 };
      const { source } = this;
      // A pass overlaps with others once a signal downstream has aborted.
      const isAborted = (): boolean => source.overlaps === true;
      // Not a getter, which V8 makes in the old generation, where it keeps the pool from dying young.
      const inner = {
        overlaps: false,
        close: (): boolean => {
          const isClosed = this.closeJobs(isAborted());
          inner.overlaps = isAborted();
          return isClosed;
        },
      };
      this.closing = new ReaderStack<Closer>([calls, source, inner]);
      for (const job of this.jobsInOrder()) this.abandon(job);
    }
    return this.closing.close();
  }

  /** Starts as many calls as the bounds allow. */
  protected fill(): void {
    const { concurrency, buffer } = this.work;
    while (
      !this.blocked &&
      !this.sourceEnded &&
      !this.failure &&
      !this.closing &&
      this.running < concurrency &&
      this.jobs.members.length + this.inHand < concurrency + buffer
    ) {
      const item = this.pull();
      if (!isMarker(item)) {
        if (!this.closing) this.start(item);
      } else if (item === END) this.sourceEnded = true;
      else this.blocked = true;
    }
  }

  /** Goes on with the work after something has settled, whether or not a read is pending. */
  protected progress(): void {
    this.fill();
    this.closeIfFailed();
    // A needless wake would travel through every later stage.
    if (!this.closing && !(this.awaited && (this.hasResult() || this.isDrained()))) return;
    this.awaited = false;
    this.scope.wake();
  }

  protected jobsInOrder(): Job[] {
    return [...this.jobs.members].sort((a, b) => a.index - b.index);
  }

  protected hasResult(): boolean {
    return this.queue.length > 0 && this.isReady(this.queue.at(0));
  }

  protected closeIfFailed(): void {
    if (this.failure) inBackground(() => this.close());
  }

  protected finish(job: Job): void {
    job.finished = true;
    this.running--;
  }

  /** What to answer a read with when no result is ready. */
  protected whenNoneReady(): unknown {
    if (this.failure) throw this.failure.error;
    this.awaited = !this.isDrained();
    if (this.awaited) return WAIT;
    if (this.sourceFailure) throw this.sourceFailure.error;
    return END;
  }

  /** A failed call drops the results that are not delivered yet, so the next read rejects. */
  protected failCall(job: Job, error: unknown): void {
    this.finish(job);
    this.jobs.delete(job);
    if (this.failure) return;
    this.failure = { error };
    while (this.queue.length > 0) this.queue.shift();
  }

  private isDrained(): boolean {
    return this.sourceEnded && this.jobs.members.length === 0;
  }

  private pull(): unknown {
    try {
      return this.source.read();
    } catch (error) {
      this.sourceFailure = { error };
      return END;
    }
  }

  private start(item: unknown): void {
    const { callback, call, ordered, keepsItems } = this.work;
    const signals = this.sharedSignals ?? new Signals(SignalUse.Own);
    const job: Job = {
      item: keepsItems ? item : undefined,
      index: this.pulled++,
      signals,
      answer: undefined,
      finished: false,
      lane: undefined,
      place: -1,
    };
    this.jobs.add(job);
    this.running++;
    if (ordered) this.queue.push(job);
    try {
      job.answer = invoke(callback, call, item, job.index, signals);
    } catch (error) {
      return this.failCall(job, error);
    }
    if (!isThenable(job.answer)) return this.answered(job);
    Promise.resolve(job.answer).then(
      (answer) => {
        job.answer = answer;
        this.answered(job);
        this.progress();
      },
      (error: unknown) => {
        this.failCall(job, error);
        this.progress();
      },
    );
  }
}

/** Gives each {@link Job} once its callback has answered. */
export class CallPool extends Pool {
  read(): unknown {
    this.inHand = 0;
    this.fill();
    if (this.failure || !this.hasResult()) return this.whenNoneReady();
    const job = this.queue.shift();
    this.jobs.delete(job);
    this.inHand = 1;
    return job;
  }

  protected isReady(job: Job): boolean {
    return job.finished;
  }

  protected closeJobs(): boolean {
    return true;
  }

  protected answered(job: Job): void {
    this.finish(job);
    if (!this.work.ordered) this.queue.push(job);
  }
}
