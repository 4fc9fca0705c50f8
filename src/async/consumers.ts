import { isMarker } from '../engine/stage.js';
import type { Plan } from '../plan/plan.js';
import { END, WAIT } from '../plan/reader.js';
import { withDisposal } from '../support/disposal.js';
import { Stepper } from '../terminals/stepper.js';
import { ASYNC, startAsyncPass } from './runtime.js';
import type { AsyncCursor } from './types.js';

const finished = (): IteratorResult<never, undefined> => ({ value: undefined, done: true });

/** Serves `for await`. */
export function openAsyncIterator<T>(plan: Plan): Required<AsyncIterableIterator<T>> {
  const { pass, driver } = startAsyncPass(plan);
  let returned = false;
  const read = (): unknown => {
    const item = returned ? END : pass.read();
    if (!isMarker(item)) return { value: item, done: false };
    return item === END ? finished() : WAIT;
  };
  const close = (): Promise<IteratorResult<T>> => {
    returned = true;
    return driver.request(() => (pass.close() ? finished() : WAIT));
  };
  return {
    next: () => driver.request(read),
    return: close,
    // Without this, `yield*` would replace the error with a TypeError.
    throw: (error) => close().finally(() => Promise.reject(error)),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

export function openAsyncCursor<T>(plan: Plan): AsyncCursor<T> {
  const { pass, driver } = startAsyncPass(plan);
  const stepper = new Stepper(pass);
  const cursor = {
    advance: () => driver.request(() => stepper.advance()),
    read: () => stepper.read(),
    peek: () => driver.request(() => stepper.peek()),
    rest: () => driver.request(() => stepper.rest()),
    close() {
      stepper.stop();
      return driver.request(() => stepper.close());
    },
  };
  return withDisposal(cursor, ASYNC.dispose());
}

export function toReadableStream<T>(plan: Plan): ReadableStream<T> {
  const iterator = openAsyncIterator<T>(plan);
  let cancelled = false;
  return new ReadableStream<T>(
    {
      async pull(controller) {
        const result = await iterator.next();
        if (cancelled) return;
        if (result.done) controller.close();
        else controller.enqueue(result.value);
      },
      async cancel() {
        cancelled = true;
        await iterator.return();
      },
    },
    // With no room of its own, the stream pulls an item only when its reader asks for one.
    { highWaterMark: 0 },
  );
}
