import { AsyncIter, Iter } from 'iterloom';
import { Subject } from 'rxjs';
import { collect, inEveryFlavour } from './flavours.js';

class Colour {
  static *[Symbol.iterator]() {
    yield* ['red', 'green'];
  }
}

function transferred() {
  const bytes = Uint8Array.of(1, 2, 3);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

inEveryFlavour(({ items }) => {
  const USES = Object.entries({
    from: (source) => items.from(source),
    'a function': (source) => items.from(() => source),
    concat: (source) => items.empty().concat(source),
    flatMap: (source) => items.items(0).flatMap(() => source),
  });

  test.each(USES)('%s reads a class that is iterable, and does not call it', async (_, use) => {
    expect(await collect(use(Colour))).toEqual(['red', 'green']);
  });

  test('a function that answers to every name is still called', async () => {
    const stub = new Proxy(() => ['row'], { get: (fn, name) => fn[name] ?? stub });
    expect(await collect(items.from(stub))).toEqual(['row']);
  });

  describe.each([...USES, ['flat', (source) => items.items(source).flat()]])('%s', (_, use) => {
    test('refuses a typed array that has lost its buffer', async () => {
      await expect(async () => use(transferred()).count()).rejects.toThrow(/detached/);
    });

    test('reads an empty typed array any number of times', async () => {
      const chain = use(new Uint8Array(0));
      expect([await chain.count(), await chain.count()]).toEqual([0, 0]);
    });
  });

  test('a function finds a buffer that is lost between passes', async () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const chain = items.from(() => bytes);
    expect(await chain.sum()).toBe(6);
    structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
    await expect(async () => chain.sum()).rejects.toThrow(/detached/);
  });
});

test('a class may be async iterable', async () => {
  class Feed {
    static async *[Symbol.asyncIterator]() {
      yield 1;
    }
  }
  expect(await AsyncIter.from(Feed).toArray()).toEqual([1]);
  expect(() => Iter.from(Feed)).toThrow('Start the chain with AsyncIter.from()');
});

describe.each([Iter, AsyncIter])('%p', (Chain) => {
  test.each([
    ['from', (source) => Chain.from(source)],
    ['a function', (source) => Chain.from(() => source)],
    ['zip', (source) => Chain.items(1).zip(source)],
    ['flatMap', (source) => Chain.items(1).flatMap(() => source)],
  ])('%s refuses an Observable or a Subject, and sends it nothing', async (_, use) => {
    const sent = [];
    const subject = new Subject();
    subject.subscribe((value) => sent.push(value));
    for (const source of [subject.asObservable(), subject]) {
      await expect(async () => use(source).count()).rejects.toThrow('AsyncIter.fromPush()');
    }
    expect(sent).toEqual([]);
  });

  test('reads an iterator that can also be subscribed to', async () => {
    const items = [1, 2].values();
    const jobs = { subscribe() {}, complete() {}, next: () => items.next() };
    expect(await Chain.from(jobs).toArray()).toEqual([1, 2]);
  });
});
