import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, PASSES, probe } from './support/probes.js';
import { errorOf } from './support/tables.js';

const END = { value: undefined, done: true };
const open = (chain) => chain[Symbol.iterator]();
const readOnce = (chain) => (chain.count(), chain);

onEveryLoop(() => {
  describe.each([
    ['an array', () => Iter.items(1, 2, 3, 4)],
    ['a reversed array', () => Iter.items(4, 3, 2, 1).reverse()],
    ['an array less its end', () => Iter.items(1, 2, 3, 4, 5).reverse().skip(1).reverse()],
    ['a range', () => Iter.range(1, 4)],
    ['a range of bigints', () => Iter.range(1n, 4n).map(Number)],
    ['a Set', () => Iter.from(new Set([1, 2, 3, 4]))],
    ['a Map', () => Iter.from(new Map([1, 2, 3, 4].entries())).map(([, n]) => n)],
    ['a finished cache', () => Iter.items(1, 2, 3, 4).cache().pipe(readOnce)],
    ['an iterable', () => Iter.from(probe([1, 2, 3, 4]))],
  ])('the iterator over %s', (_, source) => {
    test('is iterable, and goes on from where it is', () => {
      const iterator = open(source().map((n) => n * 10));
      iterator.next();
      expect([...iterator]).toEqual([20, 30, 40]);
      expect(iterator.next()).toStrictEqual(END);
    });

    test('is done from return() on', () => {
      const iterator = open(source().map((n) => n * 10));
      iterator.next();
      expect([iterator.return(), iterator.next(), iterator.return()]).toStrictEqual([
        END,
        END,
        END,
      ]);
    });

    test('is done from throw() on', () => {
      const iterator = open(source().map((n) => n * 10));
      iterator.next();
      expect(errorOf(() => iterator.throw(boom))).toBe(boom);
      expect(iterator.next()).toStrictEqual(END);
    });

    test('is done after a failure', () => {
      const iterator = open(source().map(fail));
      expect(errorOf(() => iterator.next())).toBe(boom);
      expect(iterator.next()).toStrictEqual(END);
    });

    test.each(['next', 'return'])('refuses %s() from its own callback, and goes on', (method) => {
      const iterator = open(source().map((n) => (n === 3 ? errorOf(() => iterator[method]()) : n)));
      const refusal = new TypeError('A pass cannot be read or closed by its own callbacks.');
      expect([...iterator]).toStrictEqual([1, 2, refusal, 4]);
    });
  });

  describe('an iterator', () => {
    const thrown = new Error('thrown in');

    test.each([
      ['an error thrown into yield*', undefined, thrown],
      ['a failure to close in its place', fail, boom],
    ])('closes, and passes on %s', (_, onClose, expected) => {
      const cleanUp = jest.fn(onClose);
      const generator = (function* () {
        yield* Iter.items(1, 2).finally(cleanUp).map(String);
      })();
      generator.next();
      expect(errorOf(() => generator.throw(thrown))).toBe(expected);
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });

    test.each(['next', 'return'])('refuses %s() from its own callback, and then ends', (method) => {
      const iterator = open(Iter.items(1, 2, 3).tap((n) => n === 2 && iterator[method]()));
      expect(iterator.next()).toEqual({ value: 1, done: false });
      expect(() => iterator.next()).toThrow(/own callback/);
      expect(iterator.next()).toEqual({ value: undefined, done: true });
    });

    test('sees what is pushed onto its array and popped off it', () => {
      const items = [1, 2];
      const iterator = open(Iter.from(items).map(String));
      items[0] = 0;
      expect(iterator.next().value).toBe('0');
      items.push(3, 4);
      expect(iterator.next().value).toBe('2');
      items.pop();
      expect([...iterator]).toEqual(['3']);
      items.push(5);
      expect(iterator.next().done).toBe(true);
    });

    test('sees what is added to its Set and taken from it, before the first next() too', () => {
      const items = new Set([1, 2, 3]);
      const iterator = open(Iter.from(items).map(String));
      items.clear();
      items.add(4).add(5).add(6);
      expect(iterator.next().value).toBe('4');
      items.add(7).delete(5);
      expect([...iterator]).toEqual(['6', '7']);
      items.add(8);
      expect(iterator.next().done).toBe(true);
    });

    test('does not open a Set with another iterator before the first next()', () => {
      const iterate = jest.fn(() => [7].values());
      const items = Object.assign(new Set([1, 2, 3]), { [Symbol.iterator]: iterate });
      const iterator = open(Iter.from(items).map(String));
      expect(iterate).not.toHaveBeenCalled();
      expect([...iterator]).toEqual(['7']);
    });

    test('reads the length of a reversed array at the first next()', () => {
      const items = [1, 2, 3];
      const iterator = open(Iter.from(items).reverse());
      items.pop();
      expect([...iterator]).toEqual([2, 1]);
    });

    test.each([
      ['a bare source', (source) => source],
      ['the end of a concat', (source) => Iter.empty().concat(source)],
      ['the inner source of a flatMap', (source) => Iter.items(1).flatMap(() => source)],
    ])('over %s refuses next() from that source, and closes it once', (_, wrap) => {
      const closed = jest.fn();
      function* reenter() {
        try {
          for (;;) yield errorOf(() => iterator.next()).message;
        } finally {
          closed();
        }
      }
      const iterator = open(wrap(Iter.from(reenter)));
      for (let read = 0; read < 4; read++) expect(iterator.next().value).toMatch(/own callbacks/);
      expect([iterator.return(), iterator.next()]).toStrictEqual([END, END]);
      expect(closed).toHaveBeenCalledTimes(1);
    });

    test('shares nothing with another over the same chain', () => {
      const chain = Iter.range(1, 2).flatMap((n, index) => [n, index]);
      const [ahead, behind] = [open(chain), open(chain)];
      expect([ahead.next().value, ahead.next().value, ahead.next().value]).toEqual([1, 0, 2]);
      expect([[...behind], [...ahead]]).toEqual([[1, 0, 2, 1], [1]]);
    });
  });

  describe.each(PASSES)('under %s a source whose next() gives', (_, run) => {
    test.each([
      [undefined, "from(): the result of the source's next() must be an object, got undefined"],
      [7, 'must be an object, got 7'],
      [Promise.resolve(END), /must be { value, done }.*AsyncIter\.from/],
    ])('%p fails, and is not closed', (result, message) => {
      const results = [{ value: 1 }, { value: 2 }, { value: 3 }, result, END];
      const source = { next: () => results.shift(), return: jest.fn() };
      const error = errorOf(() => run(Iter.from(source).map(String)));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(message);
      expect(source.return).not.toHaveBeenCalled();
    });

    test('no done field goes on', () => {
      const endless = { next: () => ({ value: 1 }) };
      expect(run(Iter.from(endless).take(4))).toEqual([1, 1, 1, 1]);
    });
  });
});
