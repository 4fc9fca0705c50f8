import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { loadLibrary, restoreFunction } from './support/fresh-library.js';

const LONG = 50_000;

afterEach(() => {
  restoreFunction();
  jest.restoreAllMocks();
});

const countEvens = (Iter) =>
  Iter.range(1, LONG)
    .filter((n) => n % 2 === 0)
    .count();
const sumIndexes = (Iter) =>
  Iter.range(1, LONG)
    .map((_, i) => i)
    .sum();
const SUM_OF_INDEXES = (LONG * (LONG - 1)) / 2;

test('loading the library and running a short pass compile nothing', () => {
  const { Iter, texts } = loadLibrary();
  expect(Iter.items(1, 2).map(String).toArray()).toEqual(['1', '2']);
  expect(texts).toEqual([]);
});

test.each([
  ['an array', (Iter, length) => Iter.from(Array(length).fill(1))],
  ['a range', (Iter, length) => Iter.range(1, length)],
])('a script that reads %s compiles nothing until its items add up', (_, sourceOf) => {
  const { Iter, texts } = loadLibrary();
  const count = () => sourceOf(Iter, 30_000).filter(Boolean).count();
  expect([count(), count()]).toEqual([30_000, 30_000]);
  expect(texts).toEqual([]);
  expect(count()).toBe(30_000);
  expect(texts).toHaveLength(1);
});

test.each([
  ['distinct', true, (chain) => chain.distinct().count()],
  ['countBy', true, (chain) => chain.countBy(Boolean).take(1).count()],
  ['max', true, (chain) => chain.max()],
  ['zipLongest', true, (chain) => chain.zipLongest([]).count()],
  ['take', false, (chain) => chain.distinct().take(5000).count()],
  ['takeWhile', false, (chain) => chain.takeWhile(Boolean).count()],
  ['takeUntil', false, (chain) => chain.takeUntil(Number.isNaN).count()],
  ['find', false, (chain) => chain.find(Number.isNaN)],
  ['every', false, (chain) => chain.every(Boolean)],
  ['zip', false, (chain) => chain.zip(Array(5000)).count()],
  ['collectResults', false, (chain) => chain.map(() => ({ ok: true })).collectResults()],
])('before %s, a long source gets its loop within 100 items: %p', (_, compiles, run) => {
  const { Iter, texts } = loadLibrary();
  const failing = Iter.range(1, 100_000).map((n) => (n < 100 ? n : n.fails()));
  expect(() => run(failing)).toThrow('fails');
  expect(texts.length > 0).toBe(compiles);
});

describe('in a program that has warmed up', () => {
  /** Gives a function that says how many loops a piece of work compiles. */
  function warmLibrary() {
    const { Iter, texts } = loadLibrary();
    Iter.range(1, 100_000).sum();
    const compiledBy = (work) => {
      const before = texts.length;
      work();
      return texts.length - before;
    };
    return { Iter, compiledBy };
  }
  const open = (chain) => chain[Symbol.iterator]();

  test.each([
    ['for…of over 5,000 items', 1, (Iter) => open(Iter.range(1, 5000).map(String))],
    [
      'for…of over a Set of 5,000',
      1,
      (Iter) => open(Iter.from(new Set(Array(5000).keys())).skip(1)),
    ],
    ['for…of over 1,000 items', 0, (Iter) => [...Iter.range(1, 1000).map(String)]],
    ['for…of over 3 of endless items', 0, (Iter) => [...Iter.range(1, Infinity).take(3)]],
    ['a cursor over endless chunks', 0, (Iter) => Iter.range(1, Infinity).chunk(2).cursor().peek()],
    ['a cursor over 5,000 items', 1, (Iter) => Iter.range(1, 5000).map(String).cursor().rest()],
    ['a cache of 5,000 items', 0, (Iter) => Iter.range(1, 5000).map(String).cache().count()],
    [
      'a zip that reads 3 of endless distinct items',
      0,
      (Iter) => Iter.items(1, 2, 3).zip(Iter.range(1, Infinity).distinct()).count(),
    ],
    ['for…of over 5,000 sorted items', 0, (Iter) => open(Iter.range(1, 5000).order())],
    ['a terminal over 5,000 items', 0, (Iter) => Iter.range(1, 5000).map(String).toArray()],
  ])('the first run of %s compiles %i loops', (_, loops, run) => {
    const { Iter, compiledBy } = warmLibrary();
    expect(compiledBy(() => run(Iter))).toBe(loops);
  });

  test('each kind of source gets a loop of its own', () => {
    const { Iter, compiledBy } = warmLibrary();
    const numbers = Iter.range(1, 100_000);
    const sources = [numbers.interleave([0]), numbers.finally(Boolean), numbers.interleave([1])];
    const loops = sources.map((source) => compiledBy(() => source.map(Math.abs).sum()));
    expect(loops).toEqual([1, 1, 0]);
  });

  test('the pages of a reversed array share one loop', () => {
    const { Iter, compiledBy } = warmLibrary();
    const newestFirst = Iter.from(Array(100_000).fill(1)).reverse();
    const readPages = () => [1, 2, 3].map((page) => newestFirst.skip(page).map(Math.abs).sum());
    expect(compiledBy(readPages)).toBe(1);
  });

  test.each([
    ['take', (chain, end) => chain.take(end).count()],
    ['takeWhile', (chain, end) => chain.takeWhile((n) => n < end).count()],
    ['findIndex', (chain, end) => chain.findIndex((n) => n === end)],
    ['distinct and take', (chain, end) => chain.distinct().take(end).count()],
  ])('%s stops at the right item of a long source, whichever loop has it then', (_, stopAt) => {
    const { Iter, compiledBy } = warmLibrary();
    const indexes = Iter.range(1, 1e6).map((_, index) => index);
    expect(compiledBy(() => Iter.range(1, 300).forEach(() => stopAt(indexes, 40)))).toBe(1);
    const ends = [1, 31, 32, 33, 1055, 1056, 1057, 1058, 1059, 50_000];
    expect(ends.map((end) => stopAt(indexes, end))).toEqual(ends);
  });

  describe.each([
    ['a Set', (Iter, items) => Iter.from(new Set(items))],
    ['an iterator', (Iter, items) => Iter.from(items.values())],
    ['a reversed array', (Iter, items) => Iter.from(items.toReversed()).reverse()],
  ])('a few dozen items of %s', (_, sourceOf) => {
    const upTo = (length) => [...Array(length).keys()];
    const doubled = (Iter, length) =>
      sourceOf(Iter, upTo(length))
        .map((n, index) => n + index)
        .toArray();

    test('earn a loop between them, which hands a longer run on', () => {
      const { Iter, compiledBy } = warmLibrary();
      const repeat = (times) => () => upTo(times).forEach(() => doubled(Iter, 40));
      expect([100, 600].map((times) => compiledBy(repeat(times)))).toEqual([0, 1]);
      for (const length of [15, 16, 17, 1040, 1041, 1042, 20_000]) {
        expect(doubled(Iter, length)).toEqual(upTo(length).map((n) => 2 * n));
      }
    });
  });

  test('for…of over 1,000 items has its loop within seven runs', () => {
    const { Iter, compiledBy } = warmLibrary();
    const chain = Iter.range(1, 1000).map(String);
    expect(compiledBy(() => Array.from({ length: 7 }, () => [...chain]))).toBe(1);
  });

  test.each([
    ['long', [50_000], [true, true, false, false]],
    ['of middling length', [5000, 50_000], [true, true, true, true]],
    ['too short for a loop', [1000, 50_000], [true, true, true, true]],
    ['one of a few short ones', [10, 10, 50_000], [true, true, false, false]],
    ['one of many short ones', [...Array(64).fill(10), 50_000], [true, true, true, true]],
  ])('which iterators share next(), if their first run is %s', (_, lengths, shares) => {
    const { Iter } = warmLibrary();
    const shared = open(Iter.empty()).next;
    const lastIterators = [(n) => n + 1, (n) => 1 + n, (n) => n - -1, (n) => n - 1 + 2].map((add) =>
      lengths
        .map((length) => {
          const chain = Iter.range(1, length).map(add);
          expect([...chain].length).toBe(length);
          return open(chain);
        })
        .pop(),
    );
    expect(lastIterators.map(({ next }) => next === shared)).toEqual(shares);
    for (const iterator of lastIterators) {
      expect(iterator.next()).toStrictEqual({ value: 2, done: false });
      iterator.return();
      expect(iterator.next()).toStrictEqual({ value: undefined, done: true });
    }
  });

  test('after many loops that run once, one that comes back gets its loop, and so does the next', () => {
    const { Iter, compiledBy } = warmLibrary();
    let once = Iter.range(1, 5000);
    for (let n = 0; n < 10; n++) open((once = once.map(Number)));
    const [hot, next] = [Number, Boolean].map((test) => Iter.range(1, 5000).filter(test));
    expect([hot, hot, next].map((chain) => compiledBy(() => [...chain]))).toEqual([0, 1, 1]);
  });

  test.each([
    [1, 8],
    [2, 127],
  ])('for…of over ever new shapes, each opened %i times, gets %i loops early', (times, loops) => {
    const { Iter, compiledBy } = warmLibrary();
    const openShape = (number) => {
      const chain = [...number.toString(2)].reduce(
        (before, bit) => (bit === '1' ? before.map(Number) : before.filter(Boolean)),
        Iter.range(1, 5000),
      );
      for (let time = 0; time < times; time++) open(chain);
    };
    expect(compiledBy(() => Array.from({ length: 200 }, (_, n) => openShape(n)))).toBe(loops);
  });
});

test('a sequence that soon ends compiles nothing', () => {
  const { DONE, Iter, texts } = loadLibrary();
  expect(Iter.sequence((index) => (index < 500 ? index : DONE)).count()).toBe(500);
  expect(texts).toEqual([]);
});

test('a long pass compiles its loop, and later passes with fresh closures reuse it', () => {
  const { Iter, texts } = loadLibrary();
  const countMultiples = (of) =>
    Iter.range(1, LONG)
      .filter((n) => n % of === 0)
      .count();
  expect([countMultiples(2), countMultiples(4)]).toEqual([LONG / 2, LONG / 4]);
  const compiled = texts.length;
  expect(compiled).toBeGreaterThan(0);
  expect([countMultiples(5), countMultiples(10)]).toEqual([LONG / 5, LONG / 10]);
  expect(texts).toHaveLength(compiled);
});

test("no callback source, name or value of the user's enters the generated text", () => {
  const { Iter, texts } = loadLibrary();
  const chain = Iter.repeat('secret item', LONG)
    .map(function secretName(secretParameter) {
      return `${secretParameter} secret literal`;
    })
    .filter(Object.assign(() => true, { toString: () => 'secret text' }))
    .bindTo('secret field')
    .let('secret"; throw 1; "', () => 'secret value')
    .skip(4321)
    .take(43_210)
    .scan((secretSum) => secretSum, 'secret seed')
    .intersperse('secret separator');
  expect(chain.join('secret glue')).toContain('secret seed');
  expect([...chain]).toHaveLength(2 * 43_210 - 1);
  expect(texts).not.toEqual([]);
  expect(texts.join()).not.toMatch(/secret|4321/);
});

describe('where code generation is forbidden', () => {
  test('the library finds out once, says nothing, and gives the same results', () => {
    const logs = ['log', 'warn', 'error'].map((level) => jest.spyOn(console, level));
    const { Iter, texts } = loadLibrary({ forbidden: true });
    expect([countEvens(Iter), sumIndexes(Iter)]).toEqual([LONG / 2, SUM_OF_INDEXES]);
    expect([...Iter.range(1, LONG).map(String)]).toHaveLength(LONG);
    expect(texts).toHaveLength(1);
    for (const log of logs) expect(log).not.toHaveBeenCalled();
  });

  test('a long for…of tries once too', () => {
    const { Iter, texts } = loadLibrary({ forbidden: true });
    expect([...Iter.range(1, 100_000).map(String)]).toHaveLength(100_000);
    expect(texts).toHaveLength(1);
  });

  test('a Node process that really forbids it runs a long chain', () => {
    const contents = `import { Iter } from './index.ts';
      console.log(Iter.range(1, ${LONG}).map((_, i) => i).sum());`;
    const stdin = { contents, resolveDir: join(__dirname, '../../src') };
    const [bundle] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
    const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings'], {
      input: bundle.text,
      encoding: 'utf8',
    });
    expect(output).toContain(String(SUM_OF_INDEXES));
  }, 30_000);
});

test.each([
  ['takes let for var', (text) => text.replace(/\b(let|const)\b/g, 'var')],
  ['cannot parse the text', (text) => text.replace('return', 'return return')],
])('an engine that %s is given one loop, and runs none', (_, rewrite) => {
  const { Iter, texts } = loadLibrary({ rewrite });
  const numbers = Iter.range(1, 100_000);
  expect(numbers.map((n) => n % 2).sum()).toBe(50_000);
  expect([...numbers.map(() => 1)]).toHaveLength(100_000);
  expect(texts).toHaveLength(1);
});

test("an EvalError from a callback is the user's own, and leaves code generation on", () => {
  const { Iter, texts } = loadLibrary();
  const failAtLast = jest.fn((n) => {
    if (n === LONG) throw new EvalError('mine');
  });
  expect(() => Iter.range(1, LONG).forEach(failAtLast)).toThrow('mine');
  expect(failAtLast).toHaveBeenCalledTimes(LONG);
  const compiled = texts.length;
  countEvens(Iter);
  expect(texts.length).toBeGreaterThan(compiled);
});

describe('configure', () => {
  test('turns generated loops off without trying one, and on again', () => {
    const { Iter, configure, texts } = loadLibrary();
    configure({ codegen: false });
    configure({});
    expect(countEvens(Iter)).toBe(LONG / 2);
    expect(texts).toEqual([]);
    configure({ codegen: true });
    expect(countEvens(Iter)).toBe(LONG / 2);
    expect(texts).not.toEqual([]);
  });

  test.each([[{ codegen: 'no' }], [null], [false]])('rejects %j', (options) => {
    const { configure } = loadLibrary();
    expect(() => configure(options)).toThrow(TypeError);
    expect(() => configure(options)).toThrow(/configure/);
  });
});
