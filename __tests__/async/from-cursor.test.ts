import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  isPending,
  later,
  open,
  settle,
  stopDuringRead,
  stuck,
} from './support/probes.js';

/** A cursor that keeps its state on `this`, as a database driver's does. */
function cursorOver(rows, overrides = {}) {
  return {
    position: -1,
    async advance() {
      return ++this.position < rows.length;
    },
    async read() {
      return rows[this.position];
    },
    close: jest.fn(async () => {}),
    ...overrides,
  };
}
const rejectWith = (error) => jest.fn(() => Promise.reject(error));

withoutLeaks(() => {
  test('opens a cursor for each pass, and needs no close', async () => {
    const openCursor = jest.fn(async () => cursorOver(['a', 'b'], { close: undefined }));
    const chain = AsyncIter.fromCursor(openCursor).map((row, index) => row + index);
    expect(openCursor).not.toHaveBeenCalled();
    expect(await chain.toArray()).toEqual(['a0', 'b1']);
    expect(await drain(chain)).toEqual(['a0', 'b1']);
    expect(openCursor).toHaveBeenCalledTimes(2);
  });

  test.each([
    ['the rows end', () => ({}), (chain) => chain, ['a', 'b']],
    ['the consumer stops', () => ({}), (chain) => chain.take(1), ['a']],
    ['a callback fails', () => ({}), (chain) => chain.map(rejectWith(boom)), [boom]],
    ['advance fails', () => ({ advance: rejectWith(boom) }), (chain) => chain, [boom]],
    ['read fails', () => ({ read: rejectWith(boom) }), (chain) => chain, [boom]],
    ['close fails', () => ({ close: rejectWith(boom) }), (chain) => chain, ['a', 'b', boom]],
    [
      'advance fails and then close does',
      () => ({ advance: rejectWith(boom), close: rejectWith(later) }),
      (chain) => chain,
      [boom],
    ],
  ])('closes exactly once when %s', async (_name, overrides, build, expected) => {
    const cursor = cursorOver(['a', 'b'], overrides());
    expect(await drain(build(AsyncIter.fromCursor(() => cursor)))).toEqual(expected);
    expect(cursor.close).toHaveBeenCalledTimes(1);
  });

  test.each(['first', 'last'])('%s() waits for the close', async (terminal) => {
    const closing = deferred();
    const cursor = cursorOver(['a'], { close: () => closing.promise });
    const result = AsyncIter.fromCursor(() => cursor)[terminal]();
    expect(await isPending(result)).toBe(true);
    closing.resolve();
    expect(await result).toBe('a');
  });

  test('closes a cursor whose advance is stuck', async () => {
    const cursor = cursorOver([], { advance: stuck });
    await stopDuringRead(open(AsyncIter.fromCursor(() => cursor)));
    expect(cursor.close).toHaveBeenCalledTimes(1);
  });

  test.each([true, false])('leaves a closed cursor alone when advance says %p', async (found) => {
    const advancing = deferred();
    const cursor = cursorOver([], { advance: () => advancing.promise, read: jest.fn() });
    await stopDuringRead(open(AsyncIter.fromCursor(() => cursor)));
    advancing.resolve(found);
    await settle();
    expect(cursor.read).not.toHaveBeenCalled();
    expect(cursor.close).toHaveBeenCalledTimes(1);
  });

  test('closes a cursor that finishes opening after the pass has stopped', async () => {
    const opening = deferred();
    await stopDuringRead(open(AsyncIter.fromCursor(() => opening.promise)));
    const cursor = cursorOver(['a']);
    opening.resolve(cursor);
    await settle();
    expect(cursor.close).toHaveBeenCalledTimes(1);
    expect(cursor.position).toBe(-1);
  });

  test('a row may fail, or go unread, without ending the pass', async () => {
    const rows = [jest.fn(), async () => 'b', rejectWith(boom), async () => 'd'];
    const results = AsyncIter.fromCursor(() => cursorOver(rows))
      .skip(1)
      .tryMap((scan) => scan());
    expect(await results.map((result) => result.value ?? result.error.message).join()).toBe(
      'b,boom,d',
    );
    expect(rows[0]).not.toHaveBeenCalled();
  });
});
