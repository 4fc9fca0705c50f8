import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { fail } from './support/probes.js';
import { digits, returns, throws, yields } from './support/tables.js';

const three = Iter.items(3, 1, 2);

onEveryLoop(() => {
  describe('permutations', () => {
    yields(
      [() => three.permutations(), digits('312 321 132 123 231 213')],
      [() => three.permutations(2), digits('31 32 13 12 23 21')],
      [() => three.permutations(1), digits('3 1 2')],
      [() => three.permutations(0), [[]]],
      [() => three.permutations(4), []],
      [() => Iter.range(1, 30).permutations(31), []],
      [() => Iter.from(fail).permutations(0), [[]]],
      [() => Iter.items(1, 1).permutations(), digits('11 11')],
      [() => Iter.empty().permutations(), [[]]],
      [() => Iter.empty().permutations(0), [[]]],
      [() => Iter.empty().permutations(1), []],
    );
    returns(
      [() => Iter.range(1, 6).permutations(4).distinct().count(), 360],
      [() => Iter.range(1, 30).permutations().at(1).slice(-3), [28, 30, 29]],
      [
        () =>
          three
            .permutations()
            .map((order) => order.splice(0).length)
            .sum(),
        18,
      ],
    );
    throws([() => three.permutations(1.5), RangeError, 'permutations', '1.5']);
  });

  describe('combinations', () => {
    yields(
      [() => Iter.range(1, 4).combinations(2), digits('12 13 14 23 24 34')],
      [() => three.combinations(3), digits('312')],
      [() => three.combinations(1), digits('3 1 2')],
      [() => three.combinations(0), [[]]],
      [() => three.combinations(4), []],
      [() => Iter.from(fail).combinations(0), [[]]],
      [() => Iter.items(1, 1, 2).combinations(2), digits('11 12 12')],
      [() => Iter.empty().combinations(0), [[]]],
      [() => Iter.empty().combinations(1), []],
    );
    returns(
      [() => Iter.range(1, 10).combinations(4).distinct().count(), 210],
      [() => Iter.range(1, 100).combinations(50).at(1).slice(-2), [49, 51]],
      [
        () =>
          three
            .combinations(2)
            .map((choice) => choice.splice(0).length)
            .sum(),
        6,
      ],
    );
    throws([() => three.combinations(), TypeError, 'combinations', 'undefined']);
  });
});
