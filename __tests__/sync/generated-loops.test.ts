import { configure, Iter } from 'iterloom';
import { plainBudget } from '../../src/engine/codegen/pass-loops.js';
import { Kind } from '../../src/plan/plan.js';
import { LOOPS, onEveryLoop } from '../support/loops.js';
import { loadLibrary, RealFunction, restoreFunction } from './support/fresh-library.js';
import { fail, generate, PASSES } from './support/probes.js';
import { throws } from './support/tables.js';

/** A callback with exactly this source, which the compiler and Prettier would respace. */
const callbackOf = (source) => RealFunction(`return ${source}`)();

onEveryLoop(() => {
  describe.each(PASSES)('under %s', (_, run) => {
    test.each([
      '(n,i)=>i',
      '(...all)=>all[1]',
      '(n,i=0)=>i',
      'function(n,i){return [n].map(m=>i)[0]}',
      'function(n){return arguments[1]}',
      `function(n){/*${' '.repeat(200)}*/return arguments[1]}`,
      '(function(n,i){return i}).bind()',
      '({length},i)=>i',
      '({method(n,i){return (()=>i)()}}).method',
    ])('%s sees its index', (source) => {
      expect(run(Iter.range(5, 9).map(callbackOf(source)))).toEqual([0, 1, 2, 3, 4]);
    });

    test('the inner sources of one flatMap may be of every kind', () => {
      const items = [1, 2, 3, 4];
      const inners = [new Set(items), Iter.range(1, 4), generate(items), items, Iter.range(1, 4)];
      const chain = Iter.from(inners).flatMap((inner) => inner);
      expect(run(chain.map((n) => -n))).toEqual(inners.flatMap(() => [-1, -2, -3, -4]));
    });

    test('only an object is taken for a promise, in any round', () => {
      const numbers = Iter.range(1, 6);
      const touchy = Object.defineProperty(() => {}, 'then', { get: fail });
      const answers = [touchy, 0, null, true, touchy, false];
      expect(run(numbers.filter((_, i) => answers[i]))).toEqual([1, 4, 5]);
      for (const at of [1, 4]) {
        const chain = numbers.filter((n) => n !== at || Promise.resolve(true));
        expect(() => run(chain)).toThrow('the callback returned a promise');
      }
    });

    test('a Set may give its size as a bigint', () => {
      const set = Object.defineProperty(new Set(Iter.range(1, 300)), 'size', { value: 300n });
      expect(run(Iter.from(set).flatMap((n) => [n]))).toEqual([...set]);
    });

    test('a running total may stop being a number between two inner sources', () => {
      const totals = Iter.items([1, 2, 3, 'a'], [4, 5])
        .flatMap((items) => new Set(items))
        .scan((total, item) => total + item, 0);
      expect(run(totals)).toEqual([1, 3, 6, '6a', '6a4', '6a45']);
    });

    test('an endless range fails where integers stop being safe', () => {
      const chain = Iter.range(Number.MAX_SAFE_INTEGER - 4, Infinity).map(String);
      expect(() => run(chain)).toThrow(RangeError);
    });
  });
});

describe('what is remembered of past chains is bounded', () => {
  afterEach(restoreFunction);

  /** Gives a test of whether a run compiles, in a fresh library with these settings. */
  function watchCompiles(overrides) {
    const { Iter, texts } = loadLibrary();
    const { settings } = jest.requireActual('../../src/engine/settings.js');
    Object.assign(settings, { longRun: 2, warmAfter: overrides.compileAfter }, overrides);
    return (run) => {
      texts.length = 0;
      run(Iter.range(1, 4), Iter);
      return texts.length > 0;
    };
  }

  const shape = (id) => (chain) => chain.map(callbackOf(`(n) => n + ${id}`));
  const runOf = (id) => (chain) => shape(id)(chain).toArray();

  test('512 loops are kept, and the oldest makes way', () => {
    const compiles = watchCompiles({ shortRun: 2, compileAfter: 0 });
    expect(Iter.range(1, 512).every((id) => compiles(runOf(id)))).toBe(true);
    expect([1, 513, 2, 1].map(runOf).map(compiles)).toEqual([false, true, false, true]);
  });

  test('each loop raises the work that the next has to show, up to a limit', () => {
    const compiles = watchCompiles({ shortRun: 3, compileAfter: 3 });
    const runsBeforeLoop = (id) => Iter.range(1, 50).find(() => compiles(runOf(id)));
    const runs = Iter.range(1, 40).map(runsBeforeLoop).toArray();
    expect([runs[0], runs[9], runs[31], runs[39]]).toEqual([1, 10, 32, 32]);
  });

  test('the more a stage costs the plain loop, the sooner its shape earns a loop', () => {
    const runsBeforeLoop = (addStage) => {
      const compiles = watchCompiles({ shortRun: 2, compileAfter: 80 });
      return Iter.range(1, 99).find(() => compiles((chain) => addStage(chain).toArray()));
    };
    const map = runsBeforeLoop((chain) => chain.map((n) => n));
    const dedupe = runsBeforeLoop((chain) => chain.dedupe());
    const flatMap = runsBeforeLoop((chain) => chain.flatMap(() => []));
    expect(dedupe).toBeLessThan(map);
    expect(flatMap).toBeLessThan(dedupe);
  });

  test.each([
    ['flatMap', (chain) => chain.flatMap((n) => [n]), true],
    ['flatMap and distinct', (chain) => chain.flatMap((n) => [n]).distinct(), true],
    ['map', (chain) => chain.map((n) => n), false],
  ])('runs of a sixteenth of the usual length, through %s', (_, addStages, earnsLoop) => {
    const compiles = watchCompiles({ shortRun: 64, compileAfter: 80 });
    const run = (chain) => addStages(chain).toArray();
    expect(Iter.range(1, 99).some(() => compiles(run))).toBe(earnsLoop);
  });

  test.each([
    [
      'a Set of 100, towards a generated run',
      116,
      100,
      (Iter, items) => Iter.from(new Set(items)).map(String).last(),
    ],
    [
      'an interleave of 100, towards a generated run',
      64,
      50,
      (Iter, items) => Iter.from(items).interleave(items).map(String).last(),
    ],
    [
      'a generator of 200, towards its own',
      128,
      200,
      (Iter, items) => [...Iter.from(generate(items)).map(String)],
    ],
  ])('a middling run of %s, counts for %i', (_, weight, length, run) => {
    const compiles = watchCompiles({ warmAfter: 0, longRun: 1024, compileAfter: 20 * weight });
    const items = Iter.range(1, length).toArray();
    const runsBeforeLoop = Iter.range(0, 99).find(() => compiles((_, Iter) => run(Iter, items)));
    expect(runsBeforeLoop).toBe(19);
  });

  test.each([
    ['an array of 900', 900, (Iter, items) => Iter.from(items).distinct()],
    ['a Set of 900', 900, (Iter, items) => Iter.from(new Set(items)).distinct()],
    ['a flatMap of 30', 30, (Iter, items) => Iter.from(generate(items)).flatMap((n) => [n])],
  ])('%s earns a generated run, and no loop besides', (_, length, build) => {
    const compiles = watchCompiles({ warmAfter: 1024, longRun: 1024, compileAfter: 8192 });
    const items = Iter.range(1, length).toArray();
    const run = (_, Iter) => build(Iter, items).sum();
    expect(Iter.range(1, 300).count(() => compiles(run))).toBe(1);
  });

  test.each([
    ['Set', (Iter, keys) => Iter.from(new Set(keys))],
    ['Map', (Iter, keys) => Iter.from(new Map(keys.entries()))],
  ])('a long %s gets its loop before the first item, unless a take may cut it short', (_, from) => {
    const keys = Iter.range(1, 70_000).toArray();
    const loopsAtFirstItem = (addStage) => {
      const { Iter, texts } = loadLibrary();
      return addStage(from(Iter, keys).map(() => texts.length)).toArray()[0];
    };
    expect(loopsAtFirstItem((chain) => chain)).toBe(1);
    expect(loopsAtFirstItem((chain) => chain.take(69_000))).toBe(0);
  });

  test('each method that makes a source has generated runs of its own', () => {
    const compiles = watchCompiles({ warmAfter: 0, compileAfter: 0 });
    const sources = [
      (items) => items.cache(),
      (items) => items.catch(() => []),
      (items) => items.finally(() => {}),
      (items) => items.interleave([]),
    ];
    const sumOf = (source) => (_, Iter) => expect(source(Iter.range(1, 40)).sum()).toBe(820);
    expect(sources.map(sumOf).map(compiles)).toEqual([true, true, true, true]);
    expect(sources.map(sumOf).map(compiles)).toEqual([false, false, false, false]);
  });

  test('a few items before a flatMap get a generated run, until their inner sources turn out long', () => {
    const { Iter, texts } = loadLibrary();
    Object.assign(jest.requireActual('../../src/engine/settings.js').settings, LOOPS.wholeRuns);
    const loopsAfter = (length) => {
      const chain = Iter.range(1, 10).flatMap((n) => Array(length).fill(n));
      expect(chain.sum()).toBe(55 * length);
      return texts.length;
    };
    // The inner source that it was reading gets a loop, and so does the rest of the range.
    expect([2, 100, 110, 110].map(loopsAfter)).toEqual([1, 1, 3, 3]);
  });

  test('a frame with few items looks at no more steps than a loop can have', () => {
    const step = (next, position) => ({ next, position, kind: Kind.Map, count: 0, lookAt: 0 });
    const beyondReach = new Proxy(step(undefined, 0), {
      get: (target, key) => (key === 'position' ? target[key] : fail()),
    });
    const frame = Iter.range(-1, -65).reduce(step, beyondReach);
    expect(plainBudget(frame)).toBe(128);
  });

  test('short runs of one chain earn a loop between them, and another chain has to earn its own', () => {
    const compiles = watchCompiles({ longRun: 100, compileAfter: 72 });
    const items = Array(24).fill(1);
    const runsBeforeLoop = (id) =>
      Iter.range(1, 50).find(() => compiles((_, Iter) => runOf(id)(Iter.from(items))));
    // The first two runs only warm the library up.
    expect([1, 1, 2].map(runsBeforeLoop)).toEqual([5, undefined, 6]);
  });

  test.each([
    [1, 20, false],
    [1, 21, true],
    [4, 5, false],
    [4, 6, true],
  ])('%i callbacks on %i items get a run of their own: %s', (callbacks, length, isOwn) => {
    const compiles = watchCompiles({ longRun: 100, compileAfter: 0 });
    const run = (id) => (_, Iter) => {
      const chain = Array(callbacks)
        .fill(shape(id))
        .reduce((items, add) => add(items), Iter.range(1, length));
      expect(chain.toArray().at(-1)).toBe(length + callbacks * id);
    };
    expect([1, 2].map(run).map(compiles)).toEqual([true, isOwn]);
  });

  test('a generated run has at most 64 steps', () => {
    const compiles = watchCompiles({ longRun: 100, compileAfter: 0 });
    const steps = (count) => (chain) => Iter.iterate(chain, shape(1)).at(count).toArray();
    expect([compiles(steps(64)), compiles(steps(63))]).toEqual([false, true]);
  });

  test('a generated run has at most 15 operators', () => {
    const compiles = watchCompiles({ longRun: 100, compileAfter: 0 });
    const dedupes = (count) => (chain) =>
      Iter.iterate(chain, (rest) => rest.dedupe())
        .at(count)
        .toArray();
    expect([compiles(dedupes(16)), compiles(dedupes(15))]).toEqual([false, true]);
  });

  test('looking for loops does not make a long chain of flushes quadratic', () => {
    const compiles = watchCompiles({ longRun: 100, compileAfter: 1 });
    const sourceOf = jest.spyOn(RealFunction.prototype, 'toString');
    const addBatch = (chain) => chain.concat(Iter.range(1, 40).toArray()).filter(() => false);
    const textsRead = (batches) => {
      sourceOf.mockClear();
      compiles((chain) => Iter.iterate(chain, addBatch).at(batches).count());
      return sourceOf.mock.calls.length;
    };
    const [few, many] = [200, 800].map(textsRead);
    sourceOf.mockRestore();
    expect(few).toBeGreaterThan(0);
    expect(many).toBeLessThan(5 * few);
  });

  test('a loop has at most 64 steps', () => {
    const compiles = watchCompiles({ shortRun: 2, compileAfter: 0 });
    const steps = (count) => (chain) => [...Iter.iterate(chain, shape(1)).at(count)];
    expect([compiles(steps(65)), compiles(steps(64))]).toEqual([false, true]);
  });

  test.each([
    [10, true],
    [2048, false],
  ])('after %d other shapes, the earlier runs of one still count: %p', (others, counts) => {
    // One run is not enough for a loop, and two are.
    const compiles = watchCompiles({ shortRun: 3, compileAfter: 4 });
    expect(compiles(runOf(0))).toBe(false);
    expect(Iter.range(1, others).some((id) => compiles(runOf(id)))).toBe(false);
    expect(compiles(runOf(0))).toBe(counts);
  });
});

throws([() => configure({ codegen: 'no' }), TypeError, 'configure(): codegen']);
