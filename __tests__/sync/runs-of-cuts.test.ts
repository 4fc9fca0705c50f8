import fc from 'fast-check';
import { Iter } from 'iterloom';
import { PLAN } from '../../src/plan/plan.js';
import { countReads, probe } from './support/probes.js';

const itself = (item) => item;
/** A stage that changes nothing, and that no shortcut sees through. */
const barrier = (chain) => chain.filter(() => true);

describe.each([
  ['an array', () => Iter.from([...Array(200).keys()])],
  ['a range', () => Iter.range(0, 199)],
  ['a reversed range', () => Iter.range(199, 0).reverse()],
  ['a cache', () => Iter.range(0, 199).cache()],
  ['a map', () => Iter.range(0, 199).map(itself)],
])('taking the tail of %s again and again', (_, start) => {
  test.each([
    ['skip', (chain) => chain.skip(1)],
    ['slice', (chain) => chain.slice(1)],
  ])('by %s adds no stage after the first, and leaves each earlier tail as it was', (_, tailOf) => {
    const tails = [start()];
    while (tails.length < 101) tails.push(tailOf(tails.at(-1)));
    expect(tails[100].explain()).toBe(tails[1].explain().replace('skip(1)', 'skip(100)'));
    expect(tails[100].explain()).toContain('skip(100)');
    expect(tails.map((tail) => tail.first())).toEqual([...tails.keys()]);
  });
});

test('skips of a range stay exact where their sum is not', () => {
  const far = Iter.range(0n, Infinity).skip(2 ** 60);
  expect(far.skip(1).first()).toBe(2n ** 60n + 1n);
});

test('slice and then reverse reads the array whole before it gives an item', () => {
  const items = [0, 1, 2, 3, 4];
  const reversed = Iter.from(items).slice(1).reverse();
  reversed.forEach((item, index) => (items[index + 1] = item));
  expect(items).toEqual([0, 4, 3, 2, 1]);
});

test('runs of skips and takes give the same items and pulls as stages that are kept apart', () => {
  const cut = fc.tuple(
    fc.constantFrom('skip', 'take', 'slice'),
    fc.oneof(fc.nat(12), fc.constant(Infinity)),
  );
  const items = [...Array(20).keys()];
  const sources = fc.constantFrom(
    () => Iter.from(items),
    () => Iter.range(0, 19),
    (source) => Iter.from(source),
    (source) => Iter.from(source).cache(),
  );
  const property = fc.property(sources, fc.array(cut, { maxLength: 4 }), (start, cuts) => {
    const [fast, plain] = [itself, barrier].map((gap) => {
      const source = probe(items);
      const chain = cuts.reduce((rest, [name, n]) => gap(rest)[name](n), start(source));
      return [chain.toArray(), source.opens, source.pulls, source.closes];
    });
    expect(fast).toEqual(plain);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('at() on a slice of an array reads only that item', () => {
  const { array, counter } = countReads([...Array(100).keys()]);
  expect([Iter.from(array).slice(10, 90).at(50), counter.reads]).toEqual([60, 1]);
});

test.each([
  ['take', (chain) => chain.take(5)],
  ['slice', (chain) => chain.slice(0)],
])('a further %s does not look back through the maps before it', (_, cut) => {
  const mapped = Iter.counter().map(itself);
  const once = cut(mapped.map(itself));
  const upstream = jest.fn().mockReturnValue(mapped[PLAN].upstream);
  Object.defineProperty(mapped[PLAN], 'upstream', { get: upstream });
  const twice = cut(once);
  expect(upstream).not.toHaveBeenCalled();
  expect(twice.at(4)).toBe(4);
});

test('a take after an open slice still limits the sort', () => {
  const page = Iter.range(99, 0).order().slice(1).take(3);
  expect(page.explain()).toContain('holds only the top 4');
  expect(page.toArray()).toEqual([1, 2, 3]);
});
