// Sources that bend the protocols as those of well-known client libraries do.
import { Readable } from 'node:stream';
import { AsyncIter, SpentSourceError } from 'iterloom';
import { failOnUnhandledRejections } from './support/leaks.js';
import { boom, settle } from './support/probes.js';

failOnUnhandledRejections();

/** Its `next` gives a row, and each iterator is new but shares the position. */
class MongoCursor {
  fetched = undefined;

  get closed() {
    return this.fetched?.length === 0;
  }

  bufferedCount() {
    return this.fetched?.length ?? 0;
  }

  async next() {
    return (this.fetched ??= [{ id: 1 }, { id: 2 }]).shift() ?? null;
  }

  rewind() {
    this.fetched = undefined;
  }

  async *[Symbol.asyncIterator]() {
    for (let row; (row = await this.next());) yield row;
  }
}

describe('a cursor that makes a new iterator each time', () => {
  test.each(['count', 'first'])('is spent after %s', async (terminal) => {
    const cursor = new MongoCursor();
    for (const chain of [AsyncIter.from(cursor), AsyncIter.items(1).zip(new MongoCursor())]) {
      await chain[terminal]();
      await expect(chain.count()).rejects.toThrow(SpentSourceError);
    }
    expect(await AsyncIter.from(cursor).count()).toBe(terminal === 'first' ? 1 : 0);
  });

  test('is read again once it has been rewound', async () => {
    const cursor = new MongoCursor();
    const chain = AsyncIter.from(cursor);
    expect(await chain.count()).toBe(2);
    cursor.rewind();
    expect(await chain.count()).toBe(2);
  });
});

test('an iterable that opens again for each pass is not taken for such a cursor', async () => {
  const chain = AsyncIter.from({
    closed: true,
    next() {},
    async *[Symbol.asyncIterator]() {
      yield 1;
    },
  });
  expect([await chain.count(), await chain.count()]).toEqual([1, 1]);
});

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
  ['given', (stream) => stream],
  ['made by a query', (stream) => ({ [Symbol.asyncIterator]: () => stream })],
])('a stream that is its own iterator, with no return(), is destroyed: %s', async (_, wrap) => {
  const stream = Object.assign(new Readable({ destroy: (_, done) => done(boom) }), {
    next: async () => ({ value: 'row', done: false }),
    [Symbol.asyncIterator]: () => stream,
  });
  expect(await AsyncIter.from(wrap(stream)).first()).toBe('row');
  await settle();
  expect(stream.destroyed).toBe(true);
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
