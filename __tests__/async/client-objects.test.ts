// Sources that bend the protocols as those of well-known client libraries do.
import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { AsyncIter, Iter, lines } from 'iterloom';
import { failOnUnhandledRejections } from './support/leaks.js';
import { boom, settle } from './support/probes.js';

failOnUnhandledRejections();

test('a next() that gives rows is refused, and one that leaves out a field is not', async () => {
  const giving = (...results) => AsyncIter.from({ next: async () => results.shift() }).toArray();
  await expect(giving({ id: 1 })).rejects.toThrow('next() must be { value, done }');
  expect(await giving({ value: 1 }, {}, { done: undefined }, { done: true })).toEqual([
    1,
    undefined,
    undefined,
  ]);
});

test.each([
  ['a row', () => ({ id: 1 })],
  ['a promise of a row', async () => ({ id: 1 })],
])('a cursor whose next() gives %s is closed before it is refused', async (_, next) => {
  let closes = 0;
  async function close() {
    await settle();
    closes++;
    throw boom;
  }
  const rows = AsyncIter.from({ next, return: close }).toArray();
  await expect(rows).rejects.toThrow('next() must be { value, done }');
  expect(closes).toBe(1);
});

describe('a stream that is its own iterator, with no return()', () => {
  function cursorOf(...rows) {
    const stream = Object.assign(new Readable({ destroy: (_, done) => done(boom) }), {
      next: async () => ({ done: stream.destroyed, value: rows.shift() }),
      [Symbol.asyncIterator]: () => stream,
    });
    return stream;
  }

  test('is destroyed if the pass got it from a query', async () => {
    const cursor = cursorOf('a', 'b');
    expect(await AsyncIter.from({ [Symbol.asyncIterator]: () => cursor }).first()).toBe('a');
    await settle();
    expect(cursor.destroyed).toBe(true);
  });

  test('can be read in batches if it was given', async () => {
    const cursor = cursorOf('a', 'b');
    expect(await AsyncIter.from(cursor).first()).toBe('a');
    expect(await AsyncIter.from(cursor).first()).toBe('b');
  });
});

describe('a source that fails to close once its signal has aborted', () => {
  const failingWith = (causeOf) =>
    AsyncIter.from(async function* (signal) {
      try {
        yield 'line';
      } finally {
        await settle();
        await Promise.reject(new Error('cancelled', { cause: causeOf(signal) }));
      }
    });

  test('is forgiven if the abort is the cause', async () => {
    expect(await failingWith((signal) => signal.reason).first()).toBe('line');
  });

  test.each([boom, AbortSignal.abort().reason, undefined])(
    'fails the pass if %s is',
    async (cause) => {
      await expect(failingWith(() => cause).first()).rejects.toThrow('cancelled');
    },
  );
});

test('a stream that cannot be iterated is refused, with a cure that works', async () => {
  const stream = Object.assign(Readable.from(['a', 'b']), { [Symbol.asyncIterator]: undefined });
  expect(() => AsyncIter.from(stream)).toThrow('use new Readable().wrap(stream)');
  expect(await AsyncIter.from(new Readable().wrap(stream)).join('')).toBe('ab');
});

test('a child process is refused, with a cure that works', async () => {
  const child = spawn(process.execPath, ['--print', 'String(6 * 7)']);
  expect(() => lines(child)).toThrow('read its stdout');
  expect(await lines(child.stdout).toArray()).toEqual(['42']);
});

test.each([Iter, AsyncIter])('%p tells an emitter from a table of functions', (Chain) => {
  expect(() => Chain.from(new EventEmitter())).toThrow('use AsyncIter.fromPush()');
  expect(() => Chain.from({ on() {}, kill() {} })).toThrow('fromObject()');
});
