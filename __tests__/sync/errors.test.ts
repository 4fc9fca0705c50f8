import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail, generate, PASSES, probe } from './support/probes.js';
import { errorOf, returns, throws, yields } from './support/tables.js';

const ok = (value) => ({ ok: true, value });
const results = Iter.items(1, 2, 3).tryMap((x, i) => (x === 2 ? fail() : x * 10 + i));
const failing = Iter.from(probe([1, boom]));

function throwUndefined() {
  throw undefined;
}

onEveryLoop(() => {
  describe('Result items', () => {
    yields(
      [() => results, [ok(10), { ok: false, error: boom, item: 2 }, ok(32)]],
      [() => Iter.items(1).tryMap(throwUndefined), [{ ok: false, error: undefined, item: 1 }]],
      [() => Iter.items(ok(undefined), ok(null)).unwrap(), [undefined, null]],
      [() => results.unwrap().take(1), [10]],
      [() => results.unwrap(() => 'ignored').map((x, i) => x + i), [10, 33]],
    );
    returns(
      [() => errorOf(() => results.unwrap().toArray()) === boom, true],
      [() => errorOf(() => results.unwrap(throwUndefined).toArray()), undefined],
      [() => errorOf(() => failing.tryMap(String).toArray()) === boom, true],
      [() => errorOf(() => results.tryMap(String).map(fail).toArray()) === boom, true],
      [() => results.collectResults(), { ok: false, values: [10], error: boom }],
      [
        () => results.filter((result) => result.ok).collectResults(),
        { ok: true, values: [10, 32] },
      ],
      [() => Iter.empty().collectResults(), { ok: true, values: [] }],
    );
    throws(
      [() => Iter.items(1).unwrap().toArray(), TypeError, 'unwrap', 'each item', '{ ok: true'],
      [() => Iter.items({ value: 1 }).unwrap().toArray(), TypeError, 'unwrap'],
      [() => Iter.items({ ok: 1, value: 1 }).collectResults(), TypeError, 'collectResults'],
      [() => Iter.items(null).collectResults(), TypeError, 'collectResults'],
    );

    test('unwrap hands each error to onError', () => {
      const onError = jest.fn();
      results.concat(results).unwrap(onError).toArray();
      expect(onError.mock.calls.map(([error]) => error)).toEqual([boom, boom]);
    });

    test('collectResults stops at the first failure', () => {
      const source = probe(results);
      Iter.from(source).collectResults();
      expect(source).toMatchObject({ pulls: 2, closes: 1 });
    });
  });

  test.each([
    ['the source', (unclosable) => unclosable.take(2)],
    ['the other source', (unclosable) => Iter.items(1, 2).zip(unclosable)],
  ])('nothing is sorted after %s has failed to close', (_, extend) => {
    const compare = jest.fn(() => 0);
    const chain = extend(Iter.items(1, 2, 3).finally(fail)).orderWith(compare);
    expect(errorOf(() => chain.toArray())).toBe(boom);
    expect(compare).not.toHaveBeenCalled();
  });

  describe('catch', () => {
    yields(
      [() => failing.catch((error) => [error === boom]), [1, true]],
      [() => failing.catch(() => generate([8, 9])).map((x, i) => x * i), [0, 8, 18]],
      [() => failing.catch(() => () => [8]), [1, 8]],
      [() => failing.catch(() => failing).catch(() => [9]), [1, 1, 9]],
      [() => failing.catch(fail).take(1), [1]],
      [() => Iter.from(fail).catch(() => [9]), [9]],
      [() => Iter.from(throwUndefined).catch((error) => [error]), [undefined]],
      [() => Iter.items(1).catch(fail), [1]],
    );
    throws([() => failing.catch(() => 'ab').toArray(), TypeError, 'catch']);

    describe.each(PASSES)('under %s', (_, run) => {
      test('never sees a downstream error', () => {
        const [source, recover] = [probe([1, 2]), jest.fn(() => [])];
        expect(errorOf(() => run(Iter.from(source).catch(recover).map(fail)))).toBe(boom);
        expect(recover).not.toHaveBeenCalled();
        expect(source.closes).toBe(1);
      });

      test('does not catch the failure of its own replacement', () => {
        const recover = jest.fn(() => failing);
        expect(errorOf(() => run(failing.catch(recover)))).toBe(boom);
        expect(recover).toHaveBeenCalledTimes(1);
      });

      test('closes upstream before it opens the replacement, and that on an early stop', () => {
        const log = [];
        const broken = Iter.from(probe([1], 'a', log)).map(fail);
        run(broken.catch(() => probe([8, 9], 'b', log)).take(1));
        expect(log).toEqual(['open a', 'pull a', 'close a', 'open b', 'pull b', 'close b']);
      });
    });
  });

  describe.each(PASSES)('finally under %s', (_, run) => {
    test.each([
      ['the end', [1], (chain) => chain, 'pull a'],
      ['an early stop', [1, 2], (chain) => chain.take(1), 'close a'],
      ['an upstream error', [boom], (chain) => chain.catch(() => []), 'pull a'],
      ['a downstream error', [1], (chain) => chain.map(fail).catch(() => []), 'close a'],
    ])('runs once for each pass, after %s', (_, items, extend, lastStep) => {
      const log = [];
      const chain = extend(Iter.from(probe(items, 'a', log)).finally(() => log.push('finally')));
      run(chain);
      expect(log.slice(-2)).toEqual([lastStep, 'finally']);
      run(chain);
      expect(log.filter((step) => step === 'finally')).toHaveLength(2);
    });

    test('does not run for a pass that never reached it', () => {
      const unreached = Iter.items(2).finally(fail);
      expect(run(unreached.take(0))).toEqual([]);
      expect(run(Iter.concat([1], unreached).take(1))).toEqual([1]);
    });

    test('runs when the source fails to open', () => {
      const cleanUp = jest.fn();
      expect(errorOf(() => run(Iter.from(fail).finally(cleanUp)))).toBe(boom);
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });

    test('runs upstream first, and before the items that follow it', () => {
      const log = [];
      const chain = Iter.items(1)
        .finally(() => log.push('a'))
        .finally(() => log.push('b'));
      run(chain.append(2).tap((x) => log.push(x)));
      expect(log).toEqual([1, 'a', 'b', 2]);
    });

    test('reports its own error, unless another came first', () => {
      expect(errorOf(() => run(Iter.items(1).finally(fail)))).toBe(boom);
      expect(errorOf(() => run(Iter.items(1, 2).finally(fail).take(1)))).toBe(boom);
      expect(errorOf(() => run(failing.finally(throwUndefined)))).toBe(boom);
      expect(errorOf(() => run(Iter.items(1).finally(throwUndefined).map(fail)))).toBe(boom);
    });
  });
});
