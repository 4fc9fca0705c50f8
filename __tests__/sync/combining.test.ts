import { Iter, Iter2 } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { generate, PASSES, probe } from './support/probes.js';
import { digits, pairs, returns, throws, yields } from './support/tables.js';

const ab = Iter.from('ab');
const odd = Iter.items(1, 3, 5);
const repeats = Iter.items(3, 1, 3, 2, 1);
const initial = (word) => word[0];
const byLength = (a, b) => a.length - b.length;

onEveryLoop(() => {
  test('a side that is never read is not touched', () => {
    const { proxy, revoke } = Proxy.revocable(new Set([1, 2]), {});
    const chains = [Iter.empty().zip(proxy), Iter.items(1).interleave(proxy).take(1)];
    revoke();
    expect(chains.map((chain) => chain.count())).toEqual([0, 1]);
  });

  describe('one after another', () => {
    yields(
      [() => odd.concat(), [1, 3, 5]],
      [() => ab.concat([1], new Set([2]), () => generate([[3]])), ['a', 'b', 1, 2, [3]]],
      [() => ab.concat(ab).map((x, i) => x + i), ['a0', 'b1', 'a2', 'b3']],
      [() => odd.take(1).concat(odd.skip(2)).take(5), [1, 5]],
      [() => odd.take(0).concat([7]), [7]],
      [() => repeats.distinct().concat(repeats.dedupe().skipLast(3)), [3, 1, 2, 3, 1]],
      [() => ab.prepend('xy', [1]), ['xy', [1], 'a', 'b']],
      [() => ab.append('xy', [1]), ['a', 'b', 'xy', [1]]],
      [() => ab.prepend(1).append(2).prepend(3).append().prepend(), [3, 1, 'a', 'b', 2]],
      [() => ab.defaultIfEmpty('z'), ['a', 'b']],
      [() => Iter.items(undefined).defaultIfEmpty('z'), [undefined]],
      [() => Iter.empty().defaultIfEmpty(undefined), [undefined]],
      [() => ab.take(0).defaultIfEmpty('z'), ['z']],
    );
    throws([() => ab.concat('end'), TypeError, 'concat']);

    test('prepend opens its receiver only when it is reached', () => {
      const source = probe([1]);
      expect(Iter.from(source).prepend(0).first()).toBe(0);
      expect(source.opens).toBe(0);
    });
  });

  test('an early stop closes a source that is interleaved with a range', () => {
    const source = probe([1, 2]);
    expect(Iter.from(source).interleave(Iter.range(7, 9)).at(1)).toBe(7);
    expect(source.closes).toBe(1);
  });

  test('wherever an interleave stops, it closes the sources that have not ended, the last first', () => {
    const lengths = [1, 0, 4, 1, 1, 3, 2, 4];
    const turns = [0, 1, 2, 3].flatMap((round) => lengths.map((_, source) => ({ round, source })));
    const given = turns.filter(({ round, source }) => round < lengths[source]);
    given.forEach((stop, position) => {
      const log = [];
      const [first, ...others] = lengths.map((length, n) => probe(Array(length).fill(n), n, log));
      expect(
        Iter.from(first)
          .interleave(...others)
          .at(position),
      ).toBe(stop.source);
      const isOpen = (n) => {
        const pulls = stop.round + (n <= stop.source ? 1 : 0);
        return pulls > 0 && pulls <= lengths[n];
      };
      const open = [...lengths.keys()].filter(isOpen).reverse();
      expect(log.filter((line) => line.startsWith('close'))).toEqual(open.map((n) => `close ${n}`));
    });
  });

  describe('side by side', () => {
    yields(
      [() => ab.zip(odd), pairs('a1 b3')],
      [() => ab.zip([7]), pairs('a7')],
      [() => ab.zip([]), []],
      [() => odd.zip(odd), digits('11 33 55')],
      [() => ab.zipLongest(odd), [...pairs('a1 b3'), [undefined, 5]]],
      [() => ab.zipLongest(odd, 'z'), pairs('a1 b3 z5')],
      [() => ab.zipLongest([1], 0), pairs('a1 b0')],
      [() => ab.take(1).zipLongest([undefined], 0), [['a', undefined]]],
      [() => ab.zipWith(odd, (x, y, i) => `${x}${y}${i}`), ['a10', 'b31']],
    );
    returns(
      [() => ab.zip(odd) instanceof Iter2, true],
      [() => ab.zipLongest(odd) instanceof Iter2, true],
      [() => ab.zipWith(odd, (x) => x) instanceof Iter, true],
    );

    test.each(PASSES)('under %s zip pulls the left first, and no more once it ends', (_, run) => {
      const log = [];
      run(Iter.from(probe([1], 'left', log)).zip(probe([1, 2], 'right', log)));
      const steps = log.filter((step) => !step.startsWith('open'));
      expect(steps).toEqual(['pull left', 'pull right', 'pull left', 'close right']);
    });
  });

  describe('in turns', () => {
    yields(
      [() => ab.interleave(odd, [], [0]), ['a', 1, 0, 'b', 3, 5]],
      [() => ab.interleave(), ['a', 'b']],
      [() => Iter.empty().interleave(odd), [1, 3, 5]],
      [() => Iter.counter().interleave(ab).take(6), [0, 'a', 1, 'b', 2, 3]],
      [() => odd.intersperse('-'), [1, '-', 3, '-', 5]],
      [() => odd.take(2).intersperse([0]), [1, [0], 3]],
      [() => odd.take(1).intersperse('-'), [1]],
      [() => Iter.empty().intersperse('-'), []],
      [() => odd.intersperse(0).intersperse('-').take(6), [1, '-', 0, '-', 3, '-']],
    );

    test('two passes over one intersperse keep their items apart', () => {
      const spaced = odd.intersperse(0);
      expect(spaced.zip(spaced.skip(2)).toArray()).toEqual([
        [1, 3],
        [0, 0],
        [3, 5],
      ]);
    });
  });

  describe('mergeSorted', () => {
    yields(
      [() => odd.mergeSorted([0, 2, 6, 7]), [0, 1, 2, 3, 5, 6, 7]],
      [() => odd.mergeSorted([]), [1, 3, 5]],
      [() => Iter.empty().mergeSorted(odd), [1, 3, 5]],
      [() => odd.reverse().mergeSorted([4, 2], undefined, 'desc'), [5, 4, 3, 2, 1]],
      [() => Iter.items(1, null).mergeSorted([2, undefined]), [1, 2, null, undefined]],
      [() => Iter.items(1, null).mergeSorted([2, 0], (x) => x, 'desc'), [2, 1, 0, null]],
      [() => Iter.items('aL', 'bL').mergeSorted(['aR', 'bR'], initial), ['aL', 'aR', 'bL', 'bR']],
      [() => Iter.items('bL').mergeSorted(['bR', 'aR'], initial, 'desc'), ['bL', 'bR', 'aR']],
      [() => Iter.items('z', 'zzz').mergeSorted(['a', 'aa'], byLength), ['z', 'a', 'aa', 'zzz']],
      [() => Iter.items('zzz', 'z').mergeSorted(['aa'], byLength, 'desc'), ['zzz', 'aa', 'z']],
      [() => Iter.counter(0, 2).mergeSorted(Iter.counter(1, 2)).take(4), [0, 1, 2, 3]],
      [
        () => Iter.items({ length: 2 }).mergeSorted([{ length: 1 }], byLength),
        [{ length: 1 }, { length: 2 }],
      ],
    );
    throws(
      [() => odd.mergeSorted([], () => 1), TypeError, 'mergeSorted'],
      [() => odd.mergeSorted([], initial, 'up'), RangeError, 'mergeSorted', 'direction'],
      [() => odd.mergeSorted([2], (a, b) => a > b).toArray(), TypeError, 'comparator'],
      [() => Iter.items({}).mergeSorted([{}]).toArray(), TypeError],
      [() => odd.mergeSorted([2], async (x) => x).toArray(), TypeError, 'mergeSorted', 'promise'],
    );

    test('reads one item from each side for the first result', () => {
      const [left, right] = [probe([1, 3]), probe([2, 4])];
      expect(Iter.from(left).mergeSorted(right).first()).toBe(1);
      for (const side of [left, right]) expect(side).toMatchObject({ pulls: 1, closes: 1 });
    });

    test('computes the key of a pushed item while it is being pushed', () => {
      let current;
      const pushed = Iter.fromPush((emit) =>
        [1, 3, 5].every((time) => emit(`at ${(current = time)}`)),
      );
      const merged = pushed.mergeSorted(['other'], (item) => (item === 'other' ? 2 : current));
      expect(merged.toArray()).toEqual(['at 1', 'other', 'at 3', 'at 5']);
    });

    test('keeps each buffered item with its own key, beside a side that is pulled', () => {
      const rows = (...ranks) => ranks.map((rank) => [rank, 'row']);
      const pushed = (items) => Iter.fromPush((emit) => items.every(emit));
      const left = Iter.from(rows(1, 4)).concat(pushed(rows(5, 8, 9)));
      const merged = left.mergeSorted(rows(2, 3, 6, 7), ([rank]) => rank);
      expect(merged.toArray()).toEqual(rows(1, 2, 3, 4, 5, 6, 7, 8, 9));
    });

    test('a side whose item cannot be ordered closes first', () => {
      const log = [];
      const merged = Iter.from(probe([1, {}], 'left', log)).mergeSorted(probe([2], 'right', log));
      expect(() => merged.toArray()).toThrow(TypeError);
      expect(log.slice(-2)).toEqual(['close left', 'close right']);
    });

    test('computes each key at most once, with no index', () => {
      const key = jest.fn((x) => x);
      odd.mergeSorted([2, 4], key).toArray();
      expect(key.mock.calls.slice(0, 4)).toEqual([[1], [2], [3], [4]]);
      expect(key.mock.calls.length).toBeLessThanOrEqual(5);
    });
  });

  describe('set operations', () => {
    yields(
      [() => repeats.union([4, 2, 4, 0]), [3, 1, 2, 4, 0]],
      [() => repeats.intersect([1, 1, 3, 9]), [3, 1]],
      [() => repeats.except([1, 9]), [3, 2]],
      [() => repeats.intersect([]), []],
      [() => repeats.except([]), [3, 1, 2]],
      [() => Iter.items('a1', 'a2', 'b1').union(['b2', 'c1'], initial), ['a1', 'b1', 'c1']],
      [() => Iter.items('a1', 'a2', 'b1').intersect(['a3'], initial), ['a1']],
      [() => Iter.items('a1', 'a2', 'b1').except(['b3'], initial), ['a1']],
      [() => Iter.items(null, undefined).intersect([null]), [null]],
      [() => Iter.counter().union([1]).take(2), [0, 1]],
      [() => Iter.counter().intersect([4, 2]).take(2), [2, 4]],
      [() => Iter.counter().except([0, 2]).take(2), [1, 3]],
    );

    describe('a run of unions', () => {
      const first = Iter.items('a1', 'a1').union(['a2', 'b1']);
      yields(
        [() => first.union(['b1', 'c1']).union(['c1', 'a1', 'd1']), ['a1', 'a2', 'b1', 'c1', 'd1']],
        [() => first.union(['z']).concat(first), ['a1', 'a2', 'b1', 'z', 'a1', 'a2', 'b1']],
        [() => first.union(['b2', 'c1'], initial), ['a1', 'b1', 'c1']],
        [() => Iter.items('a1').union(['a2'], initial).union(['a3', 'a1']), ['a1', 'a3']],
        [() => Iter.items('b1', 'c1').union(first), ['b1', 'c1', 'a1', 'a2']],
        [() => Iter.items('b1').union(Iter.items('a1').union(['a2'], initial)), ['b1', 'a1']],
      );

      test('a key sees only the distinct items of a union on the right', () => {
        const key = jest.fn(initial);
        Iter.empty().union(first, key).count();
        expect(key.mock.calls.map(([item]) => item)).toEqual(['a1', 'a2', 'b1']);
      });

      test.each([
        ['left', (all, next) => all.union(next)],
        ['right', (all, next) => Iter.from(next).union(all)],
      ])('holds each key once, with the earlier ones on the %s', (_, add) => {
        const plan = [['c1'], ['d1']].reduce(add, first).explain();
        expect(plan.match(/holds each key/g)).toHaveLength(1);
      });

      test('opens a source only when it is reached, and closes it on an early stop', () => {
        const [reached, later] = [probe(['b1', 'c1', 'd1']), probe(['e1'])];
        expect(first.union(reached).union(later).at(3)).toBe('c1');
        expect(reached).toMatchObject({ pulls: 2, closes: 1 });
        expect(later).toMatchObject({ pulls: 0, closes: 0 });
      });
    });
  });

  describe('cycle', () => {
    yields(
      [() => ab.cycle().take(5), ['a', 'b', 'a', 'b', 'a']],
      [
        () =>
          ab
            .map((x, i) => x + i)
            .cycle()
            .take(3),
        ['a0', 'b1', 'a0'],
      ],
      [() => Iter.counter().cycle().take(2), [0, 1]],
      [() => Iter.empty().cycle(), []],
    );

    test.each(PASSES)('under %s the source is read once', (_, run) => {
      const source = probe([1, 2]);
      expect(run(Iter.from(source).cycle().take(7))).toEqual([1, 2, 1, 2, 1, 2, 1]);
      expect(source).toMatchObject({ opens: 1, pulls: 3, closes: 0 });
    });
  });
});
