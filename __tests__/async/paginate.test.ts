import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  isPending,
  item,
  later,
  open,
  settle,
  stopDuringRead,
  upTo,
} from './support/probes.js';

// Both page through whatever `fetchItems(offset, signal)` gives, so that they can share tests.
const PAGINATORS = {
  paginate: (fetchItems, options) =>
    AsyncIter.paginate(
      async (offset, signal) => {
        const items = await fetchItems(offset, signal);
        return { items, next: items.length > 0 ? offset + items.length : undefined };
      },
      { start: 0, ...options },
    ),
  paginateOffset: (fetchItems, options) =>
    AsyncIter.paginateOffset((offset, _limit, signal) => fetchItems(offset, signal), {
      pageSize: 2,
      ...options,
    }),
};

/** Serves the numbers below `count` two at a time, unless `overrides` has that offset. */
const serve = (count, overrides = {}) =>
  jest.fn((offset) => overrides[offset]?.() ?? upTo(count).slice(offset, offset + 2));
const firstArguments = (mock) => mock.mock.calls.map(([first]) => first);

/** Answers with the pages in turn, whatever it is asked. */
function replay(...pages) {
  return jest.fn(async () => pages.shift());
}

withoutLeaks(() => {
  describe.each(Object.entries(PAGINATORS))('%s', (_name, paginate) => {
    test.each([0, 1, 9])('yields every item with prefetch %p', async (prefetch) => {
      const fetchItems = serve(5);
      const chain = paginate(fetchItems, { prefetch }).map((value, index) => value + index);
      expect(await chain.toArray()).toEqual([0, 2, 4, 6, 8]);
      expect(await drain(chain)).toEqual([0, 2, 4, 6, 8]);
      expect(firstArguments(fetchItems)).toEqual([0, 2, 4, 5, 0, 2, 4, 5]);
    });

    test.each([
      [0, []],
      [1, [0]],
      [2, [0]],
      [3, [0, 2]],
    ])('take(%i) fetches only the pages at %j', async (count, offsets) => {
      const fetchItems = serve(100);
      await paginate(fetchItems).take(count).toArray();
      await settle();
      expect(firstArguments(fetchItems)).toEqual(offsets);
    });

    test('holding a page is not running callbacks on it', async () => {
      const seen = [];
      const chain = paginate(() => upTo(500)).tap((value) => void seen.push(value));
      const iterator = open(chain);
      await iterator.next();
      await settle();
      expect(seen).toEqual([0]);
      await iterator.return();
      expect(await chain.find((value) => value === 99)).toBe(99);
      expect(seen).toEqual([0, ...upTo(100)]);
    });

    test('leaves the arrays of its pages as they were', async () => {
      const page = Object.freeze([1, 2]);
      expect(await paginate((offset) => (offset ? [] : page)).toArray()).toEqual([1, 2]);
    });

    test.each([1, 3])('stays %i pages ahead of the page being read', async (prefetch) => {
      const fetchItems = serve(100);
      const iterator = open(paginate(fetchItems, { prefetch }));
      for (const pagesReached of [1, 1, 2, 2, 3]) {
        await iterator.next();
        await settle();
        expect(fetchItems).toHaveBeenCalledTimes(pagesReached + prefetch);
      }
      await iterator.return();
      await settle();
      expect(fetchItems).toHaveBeenCalledTimes(3 + prefetch);
    });

    describe.each([0, 2])('with prefetch %i', (prefetch) => {
      test('a failed fetch comes after the items of all earlier pages', async () => {
        const fetchItems = serve(100, { 4: () => Promise.reject(boom) });
        const slowly = paginate(fetchItems, { prefetch }).tap(settle);
        expect(await drain(slowly)).toEqual([0, 1, 2, 3, boom]);
        expect(firstArguments(fetchItems)).toEqual([0, 2, 4]);
      });

      test('onPage runs just before the first item of its page', async () => {
        const log = [];
        const onPage = (items, offset) => void log.push(`${offset}: [${items}]`);
        await paginate(serve(3), { prefetch, onPage })
          .tap(settle)
          .forEach((value) => log.push(value));
        expect(log).toEqual(['0: [0,1]', 0, 1, '2: [2]', 2, '3: []']);
      });

      test.each(upTo(7))('a pass stopped at item %i resumes at that page', async (stop) => {
        let start;
        const onPage = (_items, offset) => (start = offset);
        await paginate(serve(7), { prefetch, onPage })
          .tap(settle)
          .find((value) => value === stop);
        const resumed = await paginate(serve(7), { prefetch, start }).toArray();
        expect(resumed).toEqual(upTo(7).slice(stop - (stop % 2)));
      });

      test('a stop aborts only the fetch in flight, and fetches no more', async () => {
        const slow = deferred();
        const onPage = jest.fn();
        const fetchItems = serve(100, { 2: () => slow.promise });
        const iterator = open(paginate(fetchItems, { prefetch, onPage }));
        await Promise.all([iterator.next(), iterator.next()]);
        await stopDuringRead(iterator);
        slow.resolve([2, 3]);
        await settle();
        expect(fetchItems.mock.calls.map(([, signal]) => signal.aborted)).toEqual([false, true]);
        expect(onPage).toHaveBeenCalledTimes(1);
      });
    });

    test('a stop abandons a page being fetched ahead, whose failure is not unhandled', async () => {
      const slow = deferred();
      const fetchItems = serve(100, { 2: () => slow.promise });
      expect(await paginate(fetchItems, { prefetch: 1 }).tap(settle).first()).toBe(0);
      expect(fetchItems.mock.lastCall[1].aborted).toBe(true);
      slow.reject(later);
    });

    test('the failure of a page that nobody reaches is not reported', async () => {
      const fetchItems = serve(100, { 2: () => Promise.reject(boom) });
      expect(await drain(paginate(fetchItems, { prefetch: 1 }).tap(settle).take(2))).toEqual([
        0, 1,
      ]);
    });

    test('an async onPage is awaited', async () => {
      const saving = deferred();
      const read = open(paginate(serve(2), { onPage: () => saving.promise })).next();
      expect(await isPending(read)).toBe(true);
      saving.resolve();
      expect(await read).toEqual(item(0));
    });

    test('a failure of onPage fails the pass, and aborts the fetch ahead', async () => {
      const fetchItems = serve(100, { 4: () => deferred().promise });
      const onPage = (_items, offset) => offset === 2 && Promise.reject(boom);
      const chain = paginate(fetchItems, { prefetch: 2, onPage }).tap(settle);
      expect(await drain(chain)).toEqual([0, 1, boom]);
      expect(fetchItems.mock.lastCall[1].aborted).toBe(true);
    });
  });

  describe('the cursor of paginate', () => {
    test.each([undefined, null, ''])('a next of %p ends the pass', async (next) => {
      const fetchPage = replay({ items: ['a'], next }, { items: ['never'] });
      expect(await AsyncIter.paginate(fetchPage).toArray()).toEqual(['a']);
      expect(firstArguments(fetchPage)).toEqual([undefined]);
    });

    test.each([0, false, '0'])('a next of %p goes on', async (next) => {
      const fetchPage = replay({ items: ['a'], next }, { items: ['b'] });
      expect(await AsyncIter.paginate(fetchPage).toArray()).toEqual(['a', 'b']);
      expect(firstArguments(fetchPage)).toEqual([undefined, next]);
    });

    test.each([null, '', 'saved'])('the first cursor is a start of %p', async (start) => {
      const fetchPage = replay({ items: ['a'], next: null });
      expect(await AsyncIter.paginate(fetchPage, { start }).toArray()).toEqual(['a']);
      expect(firstArguments(fetchPage)).toEqual([start]);
    });

    test('an empty page with a next goes on, and is shown to onPage', async () => {
      const onPage = jest.fn();
      const fetchPage = replay({ items: [], next: 'b' }, { items: [], next: 'c' }, { items: [1] });
      expect(await AsyncIter.paginate(fetchPage, { start: 'a', onPage }).toArray()).toEqual([1]);
      expect(onPage.mock.calls.map(([items, cursor]) => cursor + items)).toEqual(['a', 'b', 'c1']);
    });

    test('a long run of empty pages does not overflow the stack', async () => {
      const fetchPage = (n) => (n < 20_000 ? { items: [], next: n + 1 } : { items: ['end'] });
      expect(await AsyncIter.paginate(fetchPage, { start: 0 }).toArray()).toEqual(['end']);
    });

    test.each([
      ['a string', () => 'same', 0],
      ['a string, with prefetch', () => 'same', 2],
      ['a Date', () => new Date(5), 0],
      ['an array', () => ['day', 7], 0],
    ])('%s that repeats fails after the items of its page', async (_name, token, prefetch) => {
      const fetchPage = replay({ items: [1], next: token() }, { items: [2], next: token() });
      const [first, second, error] = await drain(AsyncIter.paginate(fetchPage, { prefetch }));
      expect([first, second]).toEqual([1, 2]);
      expect(error.message).toMatch(/paginate.*wrap.*object/is);
      expect(fetchPage).toHaveBeenCalledTimes(2);
    });

    test('a next of false that repeats says what ends the pages', async () => {
      const [error] = await drain(AsyncIter.paginate(() => ({ items: [], next: false })));
      expect(error.message).toMatch(/\(false\).*Only undefined, null and '' end them\.$/);
    });

    test('a token wrapped in an object may repeat', async () => {
      const pages = [1, 2, 3].map((n) => ({ items: [n], next: n < 3 ? { token: 'same' } : null }));
      expect(await AsyncIter.paginate(replay(...pages)).toArray()).toEqual([1, 2, 3]);
    });

    test.each([[undefined], [[1, 2]], [{ rows: [1] }], [{ items: 'text' }]])(
      'a page of %j is a TypeError, not an empty pass',
      async (page) => {
        const [error] = await drain(AsyncIter.paginate(replay(page)));
        expect(error).toBeInstanceOf(TypeError);
        expect(error.message).toContain('paginate');
      },
    );
  });

  describe('the offset of paginateOffset', () => {
    test.each([0, 2])('a capped page size loses nothing, with prefetch %i', async (prefetch) => {
      const fetchItems = serve(7);
      const chain = AsyncIter.paginateOffset(fetchItems, { pageSize: 5, start: 2, prefetch });
      expect(await chain.toArray()).toEqual([2, 3, 4, 5, 6]);
      const requests = fetchItems.mock.calls.map(([offset, limit]) => `${offset}+${limit}`);
      expect(requests).toEqual(['2+5', '4+5', '6+5', '7+5']);
    });

    test.each([undefined, { rows: [1] }])('a page of %j is a TypeError', async (page) => {
      const [error] = await drain(AsyncIter.paginateOffset(replay(page), { pageSize: 2 }));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toContain('paginateOffset');
    });
  });
});
