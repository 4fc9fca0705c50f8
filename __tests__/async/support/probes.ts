import { setImmediate } from 'node:timers/promises';
import { DONE } from 'iterloom';

export const boom = new Error('boom');
export const later = new Error('a later failure');
export const END = { done: true, value: undefined };
export const item = (value) => ({ done: false, value });
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** A promise that never settles. */
export const stuck = () => new Promise(() => {});

/** Waits until every promise reaction that can run has run. Fake timers do not affect it. */
export const settle = () => setImmediate();

export function deferred() {
  const gate = {};
  gate.promise = new Promise((resolve, reject) => Object.assign(gate, { resolve, reject }));
  return gate;
}

export async function isPending(promise) {
  let pending = true;
  const onSettled = () => (pending = false);
  promise.then(onSettled, onSettled);
  await settle();
  return pending;
}

export const open = (iterable) => iterable[Symbol.asyncIterator]();

/** Reads to the end, and returns the items followed by the error, if there was one. */
export async function drain(iterable) {
  const seen = [];
  try {
    for await (const value of iterable) seen.push(value);
  } catch (error) {
    seen.push(error);
  }
  return seen;
}

/** Starts a read, and stops the pass while that read is pending. */
export async function stopDuringRead(iterator) {
  const read = iterator.next();
  expect(await isPending(read)).toBe(true);
  expect(await iterator.return()).toEqual(END);
  expect(await read).toEqual(END);
  await settle();
}

/**
 * An async iterable that counts what is done to it. Each read takes the next step and awaits it:
 * an error is thrown, `DONE` ends the source, and anything else is an item.
 */
export function spySource(steps, onClose = () => {}) {
  const source = {
    opens: 0,
    pulls: 0,
    closes: 0,
    reading: 0,
    mostReading: 0,
    [Symbol.asyncIterator]() {
      source.opens++;
      let position = 0;
      return {
        async next() {
          source.pulls++;
          source.mostReading = Math.max(source.mostReading, ++source.reading);
          try {
            const step = await (position < steps.length ? steps[position++] : DONE);
            if (step instanceof Error) throw step;
            return step === DONE ? END : item(step);
          } finally {
            source.reading--;
          }
        },
        async return() {
          source.closes++;
          await onClose();
          return END;
        },
      };
    },
  };
  return source;
}

/** An `(item, index, signal)` callback whose calls stay pending until the test settles them. */
export function manualCalls() {
  const calls = [];
  const callback = (value, index, signal) => {
    const gate = deferred();
    calls.push({ value, index, signal, ...gate });
    return gate.promise;
  };
  return { calls, callback, aborted: () => calls.map((call) => call.signal.aborted) };
}
