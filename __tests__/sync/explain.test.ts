import { format, inspect } from 'node:util';
import { Iter, Iter2 } from 'iterloom';
import { fail, generate, probe } from './support/probes.js';

const lineOf = (chain, stage) =>
  chain
    .explain()
    .split('\n')
    .find((line) => line.includes(stage));
const failingKey = (item) => fail(item);
const query = (source) =>
  Iter.from(source).filter(fail).groupBy(fail).mapValues(fail).orderByValue('desc').take(10);

describe.each([
  ['explain', (chain) => chain.explain()],
  ['console.log', (chain) => format(chain)],
])('%s', (_, show) => {
  test('names the source and each stage, in order, as they were written', () => {
    expect(show(query([]))).toMatch(/from.*filter.*groupBy.*mapValues.*orderByValue.*take\(10\)/s);
    expect(show(Iter.range(1, 9).orderBy(failingKey).thenBy(failingKey))).toMatch(
      /range.*orderBy.*thenBy/s,
    );
  });

  test('runs nothing', () => {
    const source = probe([1]);
    const shared = [query(source).cache(), query(fail).once(), ...Iter.from(source).tee()];
    for (const chain of [Iter.from(source).zip(source), Iter2.fromObject(fail), ...shared])
      show(chain);
    expect(source.opens).toBe(0);
  });

  test('does not spend a one-shot source', () => {
    const chain = Iter.from(generate([1]));
    show(chain);
    expect(chain.toArray()).toEqual([1]);
  });

  test.each([
    ['map', (chain) => chain.map(fail)],
    ['concat', (chain) => chain.concat([1])],
    ['zip', (chain) => Iter.zip(chain)],
  ])('survives 20,000 chained %s calls', (name, extend) => {
    expect(show(Iter.iterate(Iter.empty(), extend).at(20_000))).toContain(name);
  });
});

test.each([
  ['groupBy', (chain) => chain.groupBy(fail), /reads everything/],
  ['order', (chain) => chain.order(), /reads everything/],
  ['reverse', (chain) => chain.reverse(), /reads everything/],
  ['takeLast', (chain) => chain.takeLast(3), /3/],
  ['window', (chain) => chain.window(3), /3/],
  ['distinct', (chain) => chain.distinct(), /holds/],
  ['innerJoin', (chain) => chain.innerJoin([], fail, fail), /holds/],
  ['cache', (chain) => chain.cache(), /holds/],
])('explain says what %s buffers', (stage, extend, note) => {
  const chain = extend(Iter.counter().map(fail));
  expect(lineOf(chain, stage)).toMatch(note);
  expect(lineOf(chain, 'map')).not.toMatch(/holds|reads/);
});

test.each([
  ['tap', [fail], 'tap'],
  ['tryMap', [fail], 'tryMap'],
  ['scan', [fail], 'scan'],
  ['ofType', ['string'], 'ofType'],
  ['distinctBy', [fail], 'distinctBy: holds each key'],
  ['dedupe', [], 'dedupe'],
  ['skip', [2], 'skip(2)'],
  ['skipLast', [2], 'skipLast: holds 2 items'],
  ['takeWhile', [fail], 'takeWhile'],
  ['takeUntil', [fail], 'takeUntil'],
  ['skipWhile', [fail], 'skipWhile'],
  ['defaultIfEmpty', [0], 'defaultIfEmpty'],
  ['intersperse', [0], 'intersperse'],
  ['cycle', [], 'cycle: endless, holds every item'],
  ['chunk', [2], 'chunk: holds 2 items'],
  ['chunkBy', [fail], 'chunkBy: holds one run'],
  ['groupBy', [fail], 'groupBy: reads everything, holds every item'],
  ['countBy', [fail], 'countBy: reads everything, holds each key'],
  ['aggregateBy', [fail, fail, fail], 'aggregateBy: reads everything, holds each key'],
  ['reverse', [], 'reverse: reads everything, holds every item'],
  ['shuffle', [], 'shuffle: reads everything, holds every item'],
  ['permutations', [], 'permutations: reads everything, holds every item'],
  ['combinations', [2], 'combinations: reads everything, holds every item'],
  ['bindTo', ['x'], 'bindTo'],
  ['bind', ['x', fail], 'bind'],
  ['let', ['x', fail], 'let'],
  ['once', [], 'once'],
  ['finishOnce', [], 'finishOnce'],
  ['filterMap', [fail], 'filterMap'],
  ['takeLast', [0], 'takeLast(0)'],
  ['catch', [fail], 'catch'],
  ['finally', [fail], 'finally'],
  ['unwrap', [], 'unwrap'],
  ['orderWith', [fail], 'orderWith: reads everything, holds every item'],
])('explain gives %s one line', (method, args, line) => {
  const before = Iter.counter().map(fail);
  expect(before[method](...args).explain()).toBe(`${before.explain()}\n${line}`);
});

test.each([
  ['concat', (chain, other) => chain.concat(other)],
  ['zip', (chain, other) => chain.zip(other)],
  ['interleave', (chain, other) => chain.interleave(other)],
  ['mergeSorted', (chain, other) => chain.mergeSorted(other)],
  ['except', (chain, other) => chain.except(other)],
  ['product', (chain, other) => Iter.product(chain, other)],
])('explain indents the other source below %s', (method, combine) => {
  const combined = combine(Iter.counter(), Iter.range(1, 9));
  expect(combined.explain()).toMatch(new RegExp(`^${method}.*\n  range`, 'm'));
});

test.each([
  ['product', () => Iter.product([1], [2]), 'holds all of the other source'],
  ['product', () => Iter.product(), 'an array'],
  ['empty', () => Iter.concat(), 'an array'],
  ['prepend', () => Iter.counter().prepend(1), 'an array'],
  ['union', () => Iter.counter().union([1]), 'holds each key'],
  ['except', () => Iter.counter().except([1]), 'reads the other source whole, holds each key'],
  ['tee', () => Iter.counter().tee()[0], 'holds the gap between its readers'],
  ['groupByKey', () => Iter2.empty().groupByKey(), 'reads everything, holds every value'],
])('explain has a note for %s', (stage, build, note) => {
  expect(lineOf(build(), stage)).toBe(`${stage}: ${note}`);
});

test('explain shows a shortcut by index, and no top list for a take of everything', () => {
  expect(lineOf(Iter.items(1, 2).reverse(), 'reverse')).toMatch(/shortcut: by index/);
  expect(Iter.counter().order().take(Infinity).explain()).not.toMatch(/the top/);
  expect(Iter.counter().order().take(5000).explain()).toMatch(/holds 10000 to find the top 5000/);
});

test('explain lists the parts of a concatenation in order', () => {
  const chain = Iter.empty().concat(Iter.range(1, 9)).append(0).concat(Iter.counter());
  expect(chain.explain()).toMatch(/concat\n {2}range.*\n {2}append.*\n {2}counter/);
});

test('explain cuts deeply nested sources short', () => {
  const nested = Iter.iterate(Iter.empty(), (inner) => Iter.counter().zip(inner)).at(20_000);
  expect(nested.explain()).toMatch(/zip\n +…$/);
});

test('explain stays short for chains that share their parts over and over', () => {
  let seen = Iter.items(0).cache();
  for (let round = 0, edge = seen; round < 12; round++) {
    edge = edge.map(fail).except(seen).cache();
    seen = seen.concat(edge).cache();
  }
  expect(seen.explain().split('\n').length).toBeLessThan(2000);
});

test('explain lists a direct input each time, and a deeper one once', () => {
  const inner = Iter.counter().zip(Iter.range(1, 9));
  const lines = Iter.empty().concat(inner, inner).explain().split('\n');
  expect(lines.slice(2).map((line) => line.replace(/:.*/, ''))).toEqual([
    ...['  counter', '  zip', '    range'],
    ...['  counter', '  zip', '    …'],
  ]);
});

test('explain lists an input again where it has more room', () => {
  const shared = Iter.counter().zip(Iter.range(1, 9));
  const nestedBy = (depth) =>
    Iter.iterate(shared, (inner) => Iter.counter().concat(inner)).at(depth);
  expect(nestedBy(8).explain()).not.toContain('range');
  expect(nestedBy(8).zip(nestedBy(1)).explain()).toContain('range');
});

test('explain shows the other chains that a stage reads', () => {
  const joined = Iter.counter().leftJoin(Iter.range(1, 9).stepBy(2), fail, fail);
  expect(joined.explain()).toMatch(/counter.*leftJoin.*range.*stepBy/s);
});

test('console.log names the class, inside other values too', () => {
  expect(inspect({ numbers: Iter.counter() })).toMatch(/numbers: Iter\b.*counter/);
  expect(inspect([Iter.counter().enumerate()])).toMatch(/Iter2\b.*enumerate/s);
  expect(inspect(Iter2.fromObject({}).swap().keys())).toBe('Iter { fromObject → swap → keys }');
  expect(inspect(Iter2.items().mapKeys(fail).values())).toBe('Iter { items → mapKeys → values }');
});
