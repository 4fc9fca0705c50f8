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

test('explain shows the other chains that a stage reads', () => {
  const joined = Iter.counter().leftJoin(Iter.range(1, 9).stepBy(2), fail, fail);
  expect(joined.explain()).toMatch(/counter.*leftJoin.*range.*stepBy/s);
});

test('console.log names the class, inside other values too', () => {
  expect(inspect({ numbers: Iter.counter() })).toMatch(/numbers: Iter\b.*counter/);
  expect(inspect([Iter.counter().enumerate()])).toMatch(/Iter2\b.*enumerate/s);
});
