import type { Operator } from '../plan/operator.js';
import { hasOperator, Kind, type Blueprint, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT, type Reader, type Sink } from '../plan/reader.js';
import { reentered, unexpectedPromise } from '../support/errors.js';
import { Queue } from '../support/queue.js';
import type { Claim } from '../support/spent.js';
import { isThenable, throwKept, type Failure } from '../support/values.js';
import { plainBudget } from './codegen/pass-loops.js';
import { apply, flow, type PlainHost } from './plain-loop.js';
import { ArrayReader } from './readers.js';
import { AGAIN, isMarker, takesNothing } from './stage.js';
import { stepBefore, type Step } from './step.js';

/** A `cut` beyond the last step, whose position is 0. */
const EVERYTHING = 1;

const LONGEST_BACKLOG = 10_000_000;

/** An item held at a step whose callback has already answered. */
export interface Pause {
  readonly step: Step;
  readonly item: unknown;
  answer: unknown;
}

/**
 * One run of a plan. It decides which frame feeds the steps next, flushes operators in order, and
 * closes what is finished. Frames form a stack of their own, so no chain is too long for it.
 */
export class Pass implements Reader, Sink, PlainHost {
  readonly last: Step;
  budget = 0;
  cut: number;
  failure: Failure | undefined = undefined;
  /** The first step that is not closed yet. */
  head: Step | undefined;
  private readonly canWait: boolean;
  private frame: Step | undefined = undefined;
  /** The frame, while its loop can simply be called again. */
  private steady: Step | undefined = undefined;
  private started = false;
  protected running = false;
  /** Set during `close`, which the clean-up that it runs may call again. */
  protected closing = false;
  protected paused: Pause | undefined = undefined;
  private sink: Sink | undefined = undefined;
  /** What a push source produced while this pass was being pulled. */
  private backlog: Queue | undefined = undefined;
  /** V8 cannot inline what each pass binds anew. Inlined, it leaves a `for…of` no room for the chain. */
  private readonly readOnApart = this.readOn.bind(this);

  /** A pass that takes a run over starts at `from`, and is given its steps' states by the caller. */
  constructor(
    plan: Plan,
    protected readonly scope: Scope,
    from?: Plan,
  ) {
    const opener = from === undefined ? scope : undefined;
    let step = (this.last = stepBefore(undefined, plan, opener));
    while (step.kind < Kind.Source && step.plan !== from && !takesNothing(step.plan)) {
      step = stepBefore(step, step.plan.upstream!, opener);
    }
    this.canWait = plan.runtime.canWait;
    this.head = step;
    this.cut = takesNothing(step.plan) ? step.position + 1 : step.position;
  }

  get isBuffering(): boolean {
    return !!(this.backlog ?? this.sink?.isBuffering);
  }

  get defers(): boolean | undefined {
    return this.sink?.defers;
  }

  read(sink?: Sink): unknown {
    this.checkIdle();
    this.sink = sink;
    let result: unknown = AGAIN;
    // Kept small, so that V8 inlines it into a `for…of` and each item costs one call.
    const { steady } = this;
    if (steady !== undefined) {
      this.running = true;
      try {
        result = this.feed(steady);
      } catch (error) {
        // On a full stack any call can throw, and a pass left running could never be closed.
        this.running = false;
        this.fail(error);
      }
      this.running = false;
    }
    // An asynchronous pass waits for each item of a generator, and the call would cost it 5 to 10%.
    return typeof result !== 'symbol' || (result === WAIT && this.canWait)
      ? result
      : this.readOnApart(result);
  }

  close(): boolean {
    if (this.closing) return true;
    this.checkIdle();
    this.closing = true;
    try {
      return this.closeSteps();
    } finally {
      this.closing = false;
    }
  }

  /** Makes `feeder` the first step's reader, before the first read. */
  start(feeder: Reader): void {
    this.started = true;
    this.enter(this.head!, feeder);
  }

  offer(item: unknown): boolean {
    const frame = this.frame!;
    this.interrupt();
    try {
      let result = flow(this, frame, frame.next, item, true);
      for (;;) {
        if (result !== AGAIN && result !== WAIT) this.deliver(result);
        if (this.paused !== undefined) result = this.resume(this.paused);
        else if (this.frame === frame || this.frame!.position < this.cut) break;
        else result = this.drain(this.frame!);
      }
    } catch (error) {
      // Kept from the producer and from any catch() upstream, which must not see it.
      this.fail(error);
    }
    const wantsMore = frame.position >= this.cut;
    // The producer cleans up as soon as it is refused, so the sources inside it close first.
    if (!wantsMore && !this.isBuffering) this.retire(frame);
    return wantsMore;
  }

  enter(step: Step, feeder: Reader): void {
    step.feeder = feeder;
    step.outer = this.frame;
    this.frame = step;
    this.interrupt();
  }

  leave(step: Step): void {
    // An inner source has closed itself; the other feeders close when their step retires.
    if (step.kind === Kind.Expand) step.feeder = undefined;
    this.frame = step.outer;
  }

  expand(step: Step, inner: unknown): void {
    const { name, argument } = step.plan;
    this.enter(step, this.scope.openInner(name, inner, argument as Claim | undefined));
  }

  stopAt(step: Step): void {
    this.cut = Math.max(this.cut, step.position + 1);
    this.interrupt();
  }

  pause(step: Step, item: unknown, answer: unknown): void {
    this.paused = { step, item, answer };
    this.interrupt();
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.cut = EVERYTHING;
  }

  /** Replaces a promised answer with its value, or returns `false` to wait for it. */
  protected settle({ step, answer }: Pause): boolean {
    throw unexpectedPromise(step.plan.name, answer);
  }

  protected closeSteps(): boolean {
    // A failure that lies beyond what the consumer read is not the consumer's concern.
    if (this.backlog) this.failure = undefined;
    this.backlog = this.steady = undefined;
    this.cut = EVERYTHING;
    if (this.head !== undefined && !this.retire()) return false;
    throwKept(this);
    return true;
  }

  /**
   * Closes the steps before the cut, inner before outer, and only those after `spared` if there is
   * one. Returns `false` while that goes on. Any after `step`, up to `final`, have closed already.
   */
  protected retire(spared?: Step, final = this.head!, step = final): boolean {
    while (final.next !== undefined && final.next.position < this.cut) step = final = final.next;
    for (; step !== spared; step = step.preceding!) {
      try {
        if (!this.release(step, final)) return false;
      } catch (error) {
        this.fail(error);
        // Whatever else the step holds still has to close.
        if (step.feeder !== undefined) {
          step.feeder = undefined;
          return this.retire(spared);
        }
      }
    }
    if (spared) return true;
    this.frame = this.paused = undefined;
    this.head = final.next;
    if (this.head !== undefined) this.head.preceding = undefined;
    return true;
  }

  /** If this gives `false`, `retire` can later go on from these arguments. */
  protected release(step: Step, _final?: Step): boolean {
    if (step.feeder?.close() === false) return false;
    step.feeder = undefined;
    if (step.kind !== Kind.State) return true;
    if ((step.state as Operator | undefined)?.close() === false) return false;
    // A cache or a cursor may keep the pass long after it has ended.
    step.state = undefined;
    return true;
  }

  private readOn(result: unknown): unknown {
    let hasFailed = false;
    this.running = true;
    try {
      // In a synchronous pass WAIT only unwinds a push source, up to the pass that is being pulled.
      while (result === AGAIN || (result === WAIT && !this.canWait && this.sink === undefined)) {
        try {
          result = this.proceed();
        } catch (error) {
          // Only closing was left, which throws only on a full stack, and would again if retried.
          if (hasFailed) throw error;
          hasFailed = true;
          this.fail(error);
          result = AGAIN;
        }
      }
    } finally {
      this.running = false;
    }
    if (result === END) throwKept(this);
    return result;
  }

  private proceed(): unknown {
    this.steady = undefined;
    if (this.backlog?.length) return this.backlog.shift();
    const { frame, head, paused } = this;
    if (paused !== undefined && paused.step.position >= this.cut) return this.resume(paused);
    if (frame !== undefined && frame.position >= this.cut) {
      this.steady = frame;
      return this.drain(frame);
    }
    if (head === undefined || this.closing) return END;
    if (this.started || head.position < this.cut) return this.flushNext(head);
    this.start((head.plan.argument as Blueprint<Reader>).open(this.scope));
    return AGAIN;
  }

  private resume(paused: Pause): unknown {
    if (paused.step.awaits && isThenable(paused.answer) && !this.settle(paused)) return WAIT;
    this.paused = undefined;
    const item = apply(this, paused.step, paused.item, paused.answer);
    this.budget = 0;
    return isMarker(item) ? item : flow(this, paused.step, paused.step.next, item, true);
  }

  /** Feeds the steps from `frame` until an item comes out or something changes. */
  private drain(frame: Step): unknown {
    if (!frame.loop) this.budget = plainBudget(frame);
    return this.feed(frame);
  }

  private feed(frame: Step): unknown {
    return frame.loop ? frame.loop(this, frame) : flow(this, frame, undefined, undefined, false);
  }

  private interrupt(): void {
    this.steady = undefined;
    this.budget = 0;
  }

  /** Closes the steps that are finished, and lets the next operator give what it held back. */
  private flushNext(head: Step): unknown {
    this.started = true;
    if (head.position >= this.cut) {
      // Steps that hold nothing finish together with the one before them.
      let step = head.next;
      while (step !== undefined && !hasOperator(step.kind)) step = step.next;
      this.cut = step === undefined ? EVERYTHING : step.position;
    }
    if (!this.retire()) return WAIT;
    const next = this.head;
    if (next === undefined) return END;
    if (next.position >= this.cut && hasOperator(next.kind)) {
      const feeder = (next.state as Operator).flush();
      // What a Gather flushes is its own array, which a Collect can take without copying it.
      const isWhole = next.kind === Kind.Gather && feeder instanceof ArrayReader;
      // Its keys and tables can go, while a terminal's state is its result.
      if (next.kind === Kind.Gather && feeder !== undefined) next.state = undefined;
      if (isWhole && next.next?.kind === Kind.Collect) next.next.state = feeder.items;
      else if (feeder !== undefined) this.enter(next, feeder);
    }
    return AGAIN;
  }

  private deliver(item: unknown): void {
    if (this.sink !== undefined) {
      if (!this.sink.offer(item)) this.cut = EVERYTHING;
    } else if ((this.backlog ??= new Queue()).length < LONGEST_BACKLOG) {
      this.backlog.push(item);
    } else {
      this.backlog = undefined;
      throw new RangeError(
        'fromPush(): a callback cannot be paused, so pulling from it buffers the output, and ' +
          'that passed 10 million items. Put take() straight after it, use a terminal such as ' +
          'forEach() with no stage between that pulls, or write the source as a generator.',
      );
    }
  }

  private checkIdle(): void {
    // V8 does not know that the field is a boolean, and would test for every falsy value.
    if (this.running !== false) throw reentered();
  }
}
