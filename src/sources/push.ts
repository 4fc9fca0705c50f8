import { sourcePlan, type Plan, type Runtime } from '../plan/plan.js';
import { END, WAIT, type Reader, type Sink } from '../plan/reader.js';
import { checkFunction } from '../support/checks.js';
import { refusePromise } from '../support/errors.js';
import { throwKept, type Callback, type Failure } from '../support/values.js';

const enum State {
  Ready,
  Emitting,
  Over,
}

/** Runs the whole producer inside its first `read`, handing each item to the sink. */
class PushReader implements Reader {
  failure: Failure | undefined = undefined;
  private started = false;
  private refused = false;

  constructor(private readonly produce: Callback) {}

  read(sink?: Sink): unknown {
    if (this.started) {
      throwKept(this);
      return END;
    }
    if (sink!.defers) return WAIT;
    this.started = true;
    this.run(sink!);
    // The passes downstream may have stopped or buffered, and must look before anything follows.
    return WAIT;
  }

  close(): boolean {
    // What a producer throws after it was told to stop counts as a failure to close.
    if (this.refused) throwKept(this);
    return true;
  }

  private run(sink: Sink): void {
    let state = State.Ready;
    const emit = (item: unknown): boolean => {
      if (this.refused) throw misuse('after it returned false. Stop when it does.');
      if (state === State.Over)
        throw misuse('after the producer returned. Use AsyncIter.fromPush().');
      if (state === State.Emitting) throw misuse('while the chain was handling the item before.');
      state = State.Emitting;
      this.refused = !sink.offer(item);
      state = State.Ready;
      return !this.refused;
    };
    try {
      const { produce } = this;
      refusePromise('fromPush', produce(emit));
    } catch (error) {
      this.failure = { error };
    }
    state = State.Over;
  }
}

function misuse(when: string): Error {
  return new Error(`fromPush(): emit() was called ${when}`);
}

export function fromPush(runtime: Runtime, producer: unknown): Plan {
  const produce = checkFunction('fromPush', 'producer', producer);
  return sourcePlan(runtime, 'fromPush', {
    open: () => new PushReader(produce),
    pushes: true,
    note: 'streams to a terminal, buffers the output when pulled',
  });
}
