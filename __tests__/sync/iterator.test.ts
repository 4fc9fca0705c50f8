import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, PASSES, probe } from './support/probes.js';
import { errorOf } from './support/tables.js';

const END = { value: undefined, done: true };
const open = (chain) => chain[Symbol.iterator]();

onEveryLoop(() => {
  describe.each([
    ['an array', () => Iter.items(1, 2, 3, 4)],
    ['a range', () => Iter.range(1, 4)],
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
