import { Iter, SpentSourceError } from 'iterloom';
import { Recording } from '../../src/operators/shared-pass.js';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, generate, PASSES, probe, readUntilError } from './support/probes.js';
import { errorOf, throws } from './support/tables.js';

const open = (chain) => chain[Symbol.iterator]();
const pull = (...readers) => readers.map((reader) => reader.next().value);

onEveryLoop(() => {
  let source;
  let four;
  beforeEach(() => {
    source = probe([1, 2, 3, 4]);
    four = Iter.from(source);
  });

  describe.each(PASSES)('under %s', (_, run) => {
    test('cache pulls each item once, when first needed, and stays open between readers', () => {
      const cached = four.map((x, i) => x * 10 + i).cache();
      expect(source.opens).toBe(0);
      expect(run(cached.take(2))).toEqual([10, 21]);
      expect(run(cached.take(1))).toEqual([10]);
      expect(source).toMatchObject({ pulls: 2, closes: 0 });
      expect([run(cached), run(cached)]).toEqual(Array(2).fill([10, 21, 32, 43]));
      expect(source).toMatchObject({ opens: 1, pulls: 5, closes: 0 });
    });

    test('a finished cache shares no array with its readers', () => {
      const cached = four.cache();
      run(cached).fill(0);
      run(cached).fill(0);
      cached.reverse().toArray().fill(0);
      expect(run(cached)).toEqual([1, 2, 3, 4]);
    });

    test("cache survives a reader's failure", () => {
      const cached = four.cache();
      expect(() => run(cached.map(fail))).toThrow(boom);
      expect(run(cached)).toEqual([1, 2, 3, 4]);
    });

    test('once gives the items to the first pass that reads', () => {
      const once = four.once();
      const idle = open(once);
      expect(run(once.take(0))).toEqual([]);
      expect(run(once)).toEqual([1, 2, 3, 4]);
      expect(run(once)).toEqual([]);
      expect(idle.next().done).toBe(true);
      expect(source).toMatchObject({ opens: 1, closes: 0 });
    });

    test('once closes the source when its pass stops early', () => {
      const once = four.once();
      expect([run(once.take(1)), run(once)]).toEqual([[1], []]);
      expect(source).toMatchObject({ pulls: 1, closes: 1 });
    });

    test('finishOnce resumes where the last pass stopped, then stays empty', () => {
      const batch = four
        .finishOnce()
        .map((x, i) => x * 10 + i)
        .take(3);
      expect(run(batch)).toEqual([10, 21, 32]);
      expect(source).toMatchObject({ pulls: 3, closes: 0 });
      expect([run(batch), run(batch)]).toEqual([[40], []]);
      expect(source).toMatchObject({ opens: 1, pulls: 5, closes: 0 });
    });

    test('tee gives every reader all the items of one pass', () => {
      const readers = four.tee(3);
      expect(source.opens).toBe(0);
      expect(readers.map(run)).toEqual(Array(3).fill([1, 2, 3, 4]));
      expect(source).toMatchObject({ opens: 1, pulls: 5, closes: 0 });
      expect(() => run(readers[0])).toThrow(SpentSourceError);
      expect(() => run(readers[0])).toThrow(/^tee\(\)/);
    });

    test('tee closes the source when the last reader stops', () => {
      const [a, b] = four.tee();
      expect(run(a.take(2))).toEqual([1, 2]);
      expect(source.closes).toBe(0);
      expect(run(b.take(3))).toEqual([1, 2, 3]);
      expect(source).toMatchObject({ pulls: 3, closes: 1 });
    });
  });

  test.each([
    ['cache', [1, 1, 2, 2, 3]],
    ['once', [1, undefined, undefined, 2, 3]],
    ['finishOnce', [1, 2, 3, 4, undefined]],
  ])('%s under interleaved readers', (share, expected) => {
    const shared = four[share]();
    const [a, b] = [open(shared), open(shared)];
    expect(pull(a, b, b, a, a)).toEqual(expected);
  });

  test.each([
    ['cache', [1, 2]],
    ['once', []],
    ['finishOnce', []],
  ])('%s cures a source that can be read only once', (share, secondPass) => {
    const shared = Iter.from(generate([1, 2]))[share]();
    expect([[...shared], [...shared]]).toEqual([[1, 2], secondPass]);
  });

  test('finishOnce zipped with itself pairs neighbours', () => {
    const shared = four.finishOnce();
    expect(
      shared
        .zip(shared)
        .map((a, b) => `${a}${b}`)
        .toArray(),
    ).toEqual(['12', '34']);
  });

  describe.each([0, 2, 4, 5])('a skip on a cache that was asked for %i of four items', (asked) => {
    function startedCache() {
      const source = probe([0, 1, 2, 3]);
      const cache = Iter.from(source).cache();
      cache.take(asked).count();
      return { cache, source };
    }

    test.each([0, 1, 2, 3, 4, 5, Infinity])('drops %p, also in two goes', (count) => {
      const { cache } = startedCache();
      const rest = [0, 1, 2, 3].slice(count);
      const [once, twice] = [cache.skip(count), cache.skip(1).skip(count)];
      const indexed = once.map((n, index) => [n, index]).toArray();
      expect(indexed).toEqual(rest.map((n, index) => [n, index]));
      expect([[...once], [...twice]]).toEqual([rest, rest.slice(1)]);
    });

    test('pulls only as far as it must', () => {
      const { cache, source } = startedCache();
      const before = source.pulls;
      const tail = cache.skip(2);
      expect(source.pulls).toBe(before);
      expect([tail.first(), source.pulls]).toEqual([2, Math.max(before, 3)]);
    });

    test('is explained as it was written', () => {
      const { cache } = startedCache();
      expect(cache.skip(3).explain()).toBe(`${cache.explain()}\nskip(3)`);
    });
  });

  test('at() on a cache visits no earlier item', () => {
    const cache = Iter.counter().cache();
    cache.at(99);
    const visits = jest.spyOn(Recording.prototype, 'at');
    expect([cache.at(50), cache.at(101)]).toEqual([50, 101]);
    expect(visits.mock.calls.map(([position]) => position)).toEqual([50, 101]);
    visits.mockRestore();
  });

  test.each([
    ['skip', (cache) => cache.skip(1).skip(9)],
    ['slice', (cache) => cache.slice(1).slice(9)],
  ])('a %s that was built on an empty cache jumps over what it holds later', (_, drop) => {
    const cache = Iter.counter().cache();
    const rest = drop(cache);
    cache.at(99);
    const visits = jest.spyOn(Recording.prototype, 'at');
    expect([rest.first(), rest.at(40)]).toEqual([10, 50]);
    expect(visits.mock.calls.map(([position]) => position)).toEqual([10, 50]);
    visits.mockRestore();
  });

  test('a skip on a cache does not pass over its failure, or its being closed', () => {
    const failing = Iter.items(0, 1).concat(fail).cache().skip(5);
    expect([errorOf(() => failing.first()), errorOf(() => failing.count())]).toEqual([boom, boom]);
    const closed = Iter.counter().cache();
    closed.at(2);
    closed.close();
    expect(() => closed.skip(5).first()).toThrow('close() was called before all items were read');
  });

  test('a cache may be defined by its own earlier items', () => {
    const sums = () => fibonacci.zipWith(fibonacci.skip(1), (a, b) => a + b);
    const fibonacci = Iter.concat([0, 1], sums).cache();
    expect(fibonacci.take(8).toArray()).toEqual([0, 1, 1, 2, 3, 5, 8, 13]);
  });

  test('tee keeps its readers right across a gap that grows and shrinks', () => {
    const [a, b] = Iter.counter().tee().map(open);
    const seen = new Map([
      [a, []],
      [b, []],
    ]);
    for (const [reader, steps] of [
      [a, 3],
      [b, 40],
      [a, 100],
      [b, 5],
      [b, 58],
    ]) {
      seen.get(reader).push(...pull(...Array(steps).fill(reader)));
    }
    expect([...seen.values()]).toEqual(Array(2).fill([...Array(103).keys()]));
  });

  describe('an upstream error', () => {
    test('is replayed by cache without another pull', () => {
      const broken = probe([1, boom]);
      const cached = Iter.from(broken).cache();
      expect(errorOf(() => cached.count())).toBe(boom);
      expect(cached.first()).toBe(1);
      expect(errorOf(() => cached.count())).toBe(boom);
      expect(broken).toMatchObject({ opens: 1, pulls: 2, closes: 0 });
    });

    test('is replayed by cache when it came from opening', () => {
      const connect = jest.fn(fail);
      const cached = Iter.from(connect).cache();
      expect([errorOf(() => cached.first()), errorOf(() => cached.first())]).toEqual([boom, boom]);
      expect(connect).toHaveBeenCalledTimes(1);
    });

    test('reaches each reader of tee at the same position', () => {
      const readers = Iter.from(probe([1, boom])).tee();
      expect(readers.map(readUntilError)).toEqual(Array(2).fill({ items: [1], error: boom }));
    });
  });

  describe.each([
    ['close()', 'close'],
    ['Symbol.dispose', Symbol.dispose],
  ])('%s', (_, close) => {
    test('makes a cache replay what it holds, then throw', () => {
      const cached = four.cache();
      cached.at(1);
      cached[close]();
      cached[close]();
      const { items, error } = readUntilError(cached);
      expect(items).toEqual([1, 2]);
      expect(error.message).toMatch(/close/);
      expect(source).toMatchObject({ pulls: 2, closes: 1 });
    });

    test('leaves a cache unfinished, though its source then ends', () => {
      const cached = Iter.from(function* () {
        yield 1;
        expect(() => cached[close]()).toThrow(TypeError);
      }).cache();
      const closedEarly = { items: [1], error: expect.objectContaining({ name: 'Error' }) };
      expect([readUntilError(cached), readUntilError(cached)]).toEqual([closedEarly, closedEarly]);
    });

    test('leaves a finished cache whole', () => {
      const cached = four.cache();
      cached.count();
      cached[close]();
      expect(cached.toArray()).toEqual([1, 2, 3, 4]);
      expect(source.closes).toBe(0);
    });

    test('empties a finishOnce, for a reader in mid-pass too', () => {
      const shared = four.finishOnce();
      const reader = open(shared);
      reader.next();
      shared[close]();
      expect([reader.next().done, shared.toArray()]).toEqual([true, []]);
      expect(source).toMatchObject({ pulls: 1, closes: 1 });
    });

    test('never opens a source that nobody read', () => {
      const [cached, shared] = [four.cache(), four.finishOnce()];
      cached[close]();
      shared[close]();
      expect(() => cached.first()).toThrow(/close/);
      expect(shared.toArray()).toEqual([]);
      expect(source.opens).toBe(0);
    });

    test('on one reader of a tee makes it throw, and takes nothing from the other', () => {
      const [closed, other] = four.tee();
      closed[close]();
      expect(() => closed.toArray()).toThrow(/tee.*close/);
      expect(source.pulls).toBe(0);
      expect(other.toArray()).toEqual([1, 2, 3, 4]);
    });

    test('on a tee closes the source under an unread reader', () => {
      const readers = four.tee();
      readers[0].first();
      readers[close]();
      readers[close]();
      expect(source).toMatchObject({ pulls: 1, closes: 1 });
    });
  });
});

throws([() => Iter.empty().tee(0), RangeError, 'tee', 'size']);

test('finishOnce stays empty after its end, even if its array grows', () => {
  const items = [1];
  const shared = Iter.from(items).finishOnce();
  expect(shared.toArray()).toEqual([1]);
  items.push(2);
  expect(shared.toArray()).toEqual([]);
});

test('close can be replaced, as a spy does, and is not among the items of a tee', () => {
  const readers = Iter.items(1).tee();
  expect(Object.getOwnPropertyDescriptor(readers, 'close')).toMatchObject({
    writable: true,
    configurable: true,
    enumerable: false,
  });
});

test('a cache goes on after a callback has caught the refusal to read ahead in it', () => {
  const cells = Iter.items(1, 2, 3)
    .tryMap((n) => (n === 2 ? cells.at(2) : n))
    .cache();
  const outcomes = cells.map(({ ok }) => ok);
  expect([outcomes.toArray(), outcomes.toArray()]).toEqual(Array(2).fill([true, false, true]));
});
