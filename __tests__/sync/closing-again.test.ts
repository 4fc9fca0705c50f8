import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom } from './support/probes.js';

/** Each reads an item of a chain, and gives the function that then closes it. */
const HOLDERS = {
  'an iterator'(chain) {
    const iterator = chain[Symbol.iterator]();
    iterator.next();
    return () => iterator.return();
  },
  'a cursor'(chain) {
    const cursor = chain.cursor();
    cursor.advance();
    return cursor.close;
  },
  'a cache'(chain) {
    const cache = chain.cache();
    cache.first();
    return cache.close;
  },
  'a tee'(chain) {
    const branches = chain.tee();
    branches[0].first();
    return branches.close;
  },
};

onEveryLoop(() => {
  describe.each(Object.entries(HOLDERS))('%s that its own clean-up closes again', (_, hold) => {
    test('runs each clean-up once, in order', () => {
      const log = [];
      const close = hold(
        Iter.range(1, 9)
          .finally(() => (close(), log.push('first')))
          .finally(() => log.push('second')),
      );
      close();
      expect(log).toEqual(['first', 'second']);
    });

    test('still reports a failure to close', () => {
      const close = hold(
        Iter.range(1, 9).finally(() => {
          close();
          throw boom;
        }),
      );
      expect(close).toThrow(boom);
    });
  });

  test('an iterator is done for its own clean-up', () => {
    const seen = [];
    const chain = Iter.range(1, 9).finally(() => seen.push(iterator.next()));
    const iterator = chain[Symbol.iterator]();
    iterator.next();
    iterator.return();
    expect(seen).toEqual([{ value: undefined, done: true }]);
  });
});
