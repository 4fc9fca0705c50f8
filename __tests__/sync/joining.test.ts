import { AsyncIter, Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { PASSES, probe } from './support/probes.js';
import { throws, yields } from './support/tables.js';

const left = Iter.items('b1', 'x1', 'a1', 'b2');
const right = ['y8', 'a8', 'b8', 'z8', 'b9', 'y9'];
const initial = (word) => word[0];
const itself = (item) => item;
const show = (joined) => joined.map((l, r) => `${l ?? '_'}${r ?? '_'}`).join(' ');
const JOINS = ['innerJoin', 'leftJoin', 'rightJoin', 'fullJoin', 'groupJoin'];

onEveryLoop(() => {
  test.each([
    ['innerJoin', 'b1b8 b1b9 a1a8 b2b8 b2b9'],
    ['leftJoin', 'b1b8 b1b9 x1_ a1a8 b2b8 b2b9'],
    ['rightJoin', 'b1b8 b1b9 a1a8 b2b8 b2b9 _y8 _z8 _y9'],
    ['fullJoin', 'b1b8 b1b9 x1_ a1a8 b2b8 b2b9 _y8 _z8 _y9'],
    ['groupJoin', 'b1b8,b9 x1 a1a8 b2b8,b9'],
  ])("%s keeps the left's order, and unmatched right items follow in theirs", (join, expected) => {
    const joined = left[join](right, initial, initial);
    for (const [, run] of PASSES)
      expect(show(Iter.from(run(joined)).mapToPairs(itself))).toBe(expected);
  });

  describe('edges', () => {
    yields(
      [() => Iter.items(1).leftJoin([], itself, itself), [[1, undefined]]],
      [() => Iter.empty().rightJoin([1], itself, itself), [[undefined, 1]]],
      [() => Iter.items(1).take(0).fullJoin([1], itself, itself), [[undefined, 1]]],
      [() => Iter.items(1).groupJoin([], itself, itself), [[1, []]]],
      [
        () => Iter.items(0, '', false, NaN).innerJoin([NaN, false, '', 0], itself, itself).values(),
        [0, '', false, NaN],
      ],
      [
        () =>
          Iter.items(7).leftJoin(
            [undefined],
            () => 1,
            () => 1,
          ),
        [[7, undefined]],
      ],
      [
        () =>
          Iter.from('ab')
            .innerJoin(
              ['x', 'y'],
              (_, i) => i,
              (_, i) => 1 - i,
            )
            .values(),
        ['y', 'x'],
      ],
    );
    throws(
      [() => left.innerJoin('abc', initial, initial), TypeError, 'innerJoin', 'other'],
      [() => left.leftJoin(right, 'id', initial), TypeError, 'leftJoin', 'leftKey'],
      [() => left.groupJoin(right, initial), TypeError, 'groupJoin', 'rightKey'],
      [() => left.fullJoin(right, initial, async () => 1).toArray(), TypeError, 'AsyncIter'],
    );
  });

  test.each([[null], [undefined], [[1, null]], [[undefined]], [[1, [2, null]]]])(
    'the key %j matches nothing',
    (key) => {
      const join = (kind) =>
        show(
          Iter.items('L')[kind](
            ['R'],
            () => key,
            () => key,
          ),
        );
      expect(JOINS.map(join)).toEqual(['', 'L_', '_R', 'L_ _R', 'L']);
    },
  );

  test('a key with tens of thousands of partners gives every pair, in order', async () => {
    const rights = Array.from({ length: 16_001 }, (_, n) => n);
    const expected = [
      ...['a', 'b'].flatMap((left) => rights.map((n) => [left, n])),
      ['', undefined],
    ].join();
    const join = (Chain) => Chain.items('a', 'b', '').leftJoin(rights, Boolean, () => true);
    for (const [, run] of PASSES) expect(run(join(Iter)).join()).toBe(expected);
    expect((await join(AsyncIter).toArray()).join()).toBe(expected);
  });

  test('groupJoin gives each left item an array of its own', () => {
    const groups = Iter.items('b', 'b', 'x', 'x').groupJoin(right, initial, initial);
    expect(groups.map((_, group) => group.push('extra')).toArray()).toEqual([3, 3, 1, 1]);
  });

  describe.each(JOINS)('%s', (join) => {
    test.each(PASSES)('under %s streams the left and reads the right once', (_, run) => {
      const [endless, other] = [probe(Iter.counter()), probe([0, 1, 2])];
      expect(run(Iter.from(endless)[join](other, itself, itself).take(2))).toHaveLength(2);
      expect(endless).toMatchObject({ pulls: 2, closes: 1 });
      expect(other).toMatchObject({ opens: 1, pulls: 4, closes: 0 });
    });

    test('computes each key once', () => {
      const [leftKey, rightKey] = [jest.fn(initial), jest.fn(initial)];
      left[join](right, leftKey, rightKey).toArray();
      expect(leftKey.mock.calls).toEqual(left.map((item, i) => [item, i]).toArray());
      expect(rightKey.mock.calls).toEqual(right.map((item, i) => [item, i]));
    });
  });

  test.each(['innerJoin', 'leftJoin', 'groupJoin'])(
    '%s of nothing never needs the right',
    (join) => {
      const other = probe([1]);
      Iter.empty()[join](other, itself, itself).toArray();
      expect(other.opens).toBe(0);
    },
  );
});
