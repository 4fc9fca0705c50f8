import { sourcePlan, type Plan, type Scope } from '../plan/plan.js';
import { END, WAIT, type Reader } from '../plan/reader.js';
import { checkFunction } from '../support/checks.js';
import { Queue } from '../support/queue.js';
import { ignore, isThenable, silence, type Callback, type Failure } from '../support/values.js';
import { ASYNC } from './runtime.js';
import { Signals, signalUse } from './signals.js';
import { alarmFor, Task, type Alarm } from './task.js';

/** Past this, a producer is looping without looking at the answer, and would starve the process. */
const MOST_IGNORED_REFUSALS = 10_000;

interface Offer {
  readonly item: unknown;
  readonly answer: (wantsMore: boolean) => void;
}

class AsyncPushReader implements Reader {
  /** More than one only if the producer does not await `emit`. */
  private readonly offers = new Queue<Offer>();
  private readonly producer: Task;
  private readonly signals: Signals;
  private inHand: Offer | undefined = undefined;
  /** Set if the last read found no item. */
  private alarm: Alarm | undefined = undefined;
  private finished = false;
  private failure: Failure | undefined = undefined;
  private stopped = false;
  private refusals = 0;

  constructor(
    private readonly produce: Callback,
    private readonly scope: Scope,
  ) {
    this.producer = new Task(scope);
    this.signals = new Signals(signalUse(produce, 1));
  }

  read(): unknown {
    this.inHand?.answer(true);
    this.inHand = undefined;
    try {
      this.#pollProducer();
    } catch (error) {
      this.failure = { error };
    }
    this.alarm = this.offers.length === 0 ? alarmFor(this.scope.wake) : undefined;
    if (!this.alarm) return (this.inHand = this.offers.shift()).item;
    if (this.failure) throw this.failure.error;
    return this.finished ? END : WAIT;
  }

  close(): boolean {
    this.stopped = true;
    // A producer may keep `emit`, and the alarm would keep the pass's async context.
    this.alarm &&= ignore;
    this.inHand?.answer(false);
    while (this.offers.length > 0) this.offers.shift().answer(false);
    // A producer that is parked in emit() can clean up now. One that is busy elsewhere may be stuck.
    const close = (): boolean => !!this.alarm || this.#pollProducer();
    return this.finished || this.signals.abandon({ close });
  }

  #pollProducer(): boolean {
    if (this.finished) return true;
    // Left set if the producer throws.
    this.finished = true;
    return (this.finished = this.producer.poll(this.start) !== WAIT);
  }

  private readonly start = (): unknown =>
    this.produce.call(undefined, this.emit, this.signals.next());

  private readonly emit = (item: unknown): Promise<boolean> => {
    // It may fail while it waits its turn, or never get one. A subclass may start only when asked.
    if (isThenable(item) && item.constructor?.name === 'Promise') silence(item);
    if (this.stopped) return this.#refuse();
    this.alarm?.();
    return new Promise((answer) => this.offers.push({ item, answer }));
  };

  #refuse(): Promise<boolean> {
    if (++this.refusals <= MOST_IGNORED_REFUSALS) return Promise.resolve(false);
    const refusal = Promise.reject(
      new Error('fromPush(): emit() keeps being called after it gave false. Stop when it does.'),
    );
    silence(refusal);
    return refusal;
  }
}

export function fromPush(producer: unknown): Plan {
  const produce = checkFunction('fromPush', 'producer', producer);
  const open = (scope: Scope): Reader => new AsyncPushReader(produce, scope);
  return ASYNC.settle(sourcePlan(ASYNC, 'fromPush', { open }));
}
