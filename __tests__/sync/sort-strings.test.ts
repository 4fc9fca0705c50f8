import fc from 'fast-check';
import { Iter } from 'iterloom';
import { countPartings, stringHeads } from '../../src/engine/shortcuts/string-heads.js';
import { countSorts } from './support/probes.js';

const SIGNS = { asc: 1, desc: -1 };
const compare = (a, b, sign) =>
  (a == null) - (b == null) || (a == null ? 0 : sign * ((a > b) - (a < b)));

/** `keyOf` of the numbers below `length`, in no order. */
function jumbled(length, keyOf) {
  const keys = Array.from({ length }, (_, n) => keyOf(n));
  return fc.sample(fc.shuffledSubarray(keys, { minLength: length }), { numRuns: 1, seed: 1 })[0];
}

/** Two of these may part after any of ten folders. */
const pathOf = (n) => `${'folder/'.repeat(n % 10)}${n}`;

function expectSorted(keys, direction = 'asc') {
  const ids = [...keys.keys()];
  const byKey = (a, b) => compare(keys[a], keys[b], SIGNS[direction]);
  const sorted = Iter.from(ids).orderBy((id) => keys[id], direction);
  expect(sorted.join()).toBe(ids.toSorted(byKey).join());
  expect(sorted.thenBy((id) => id, 'desc').join()).toBe(ids.toReversed().sort(byKey).join());
}

// The ends of a byte, of a code unit and of a surrogate pair, and the unit that pads a short string.
const alphabets = fc.subarray([...'\0abÿĀя\ue000\uffff😀'], { minLength: 2 });
const prefixes = fc.array(
  fc.constantFrom(0, 1, 5, 6, 7, 63, 64, 65, 300).map((length) => 'a'.repeat(length)),
  { minLength: 1, maxLength: 3 },
);
const columns = fc
  .tuple(
    alphabets,
    prefixes,
    fc.subarray([null, undefined]),
    fc.constantFrom(17, 31, 32, 65, 256, 257, 1500),
    fc.nat(),
  )
  .map(([alphabet, starts, missing, numRuns, seed]) => {
    const rest = fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 14, size: 'max' });
    const text = fc.tuple(fc.constantFrom(...starts), rest).map((parts) => parts.join(''));
    const key = fc.oneof({ weight: 20, arbitrary: text }, ...missing.map(fc.constant));
    return fc.sample(key, { numRuns, seed });
  });

test('a sort of 17 or more strings orders them by code unit, stably, with missing keys last', () => {
  fc.assert(fc.property(columns, fc.constantFrom('asc', 'desc'), expectSorted), {
    seed: 5,
    numRuns: 200,
    endOnFailure: true,
  });
});

test.each([
  ['each is the start of the next', (n) => 'a'.repeat(n)],
  ['they differ only in trailing zeros', (n) => `a${'\0'.repeat(n)}`],
  ['only one has a wide character', (n) => (n === 81 ? '1’' : `${n}`)],
  ['all start with the highest code unit', (n) => `\uffff\uffff${n}`],
  ['they overlap and repeat', (n) => pathOf(n % 60)],
  ['they overlap, and some are missing', (n) => (n % 4 > 1 ? pathOf(n) : [null, undefined][n % 4])],
  ['one long string comes among missing keys', (n) => (n % 3 ? 'a'.repeat(300) : null)],
])('strings sort if %s', (_, keyOf) => {
  for (const length of [20, 100, 1000]) {
    expectSorted(jumbled(length, keyOf));
    expectSorted(jumbled(length, keyOf), 'desc');
  }
});

test.each([
  [7, 0],
  [NaN, 1000],
  [['a'], 1000],
])('%p among many strings keeps its place', (odd, place) => {
  for (const keyOf of [String, pathOf]) {
    const sorted = Iter.from([...jumbled(1000, keyOf), odd]).order();
    expect(sorted.findIndex((key) => Object.is(key, odd))).toBe(place);
  }
});

const padded = (n) => `${n}`.padStart(4, '0');
const inOrder = Array.from({ length: 1000 }, (_, n) => padded(n));

describe('heads', () => {
  const headsOf = (keys) => stringHeads(keys, countPartings(keys));

  test('tell strings apart by what follows their shared start', () => {
    const keys = jumbled(1000, (n) => `https://example.com/${padded(n)}`);
    expect(new Set(headsOf(keys)).size).toBe(1000);
  });

  test('are made for strings that have one of two long starts', () => {
    const keys = jumbled(1000, (n) => (n % 2 ? 'catalogue/products/' : 'journal/entries/') + n);
    expect(new Set(headsOf(keys)).size).toBe(2);
  });

  test.each([0, 1, 2, 3])('are made for a short list whose shared start is %d longer', (extra) => {
    const keys = jumbled(100, (n) => `${'item'.padEnd(4 + extra, '-')}${n % 3}${n}`);
    expect(new Set(headsOf(keys)).size).toBe(100);
  });

  test('are made for a short list in which only a few strings are alike for longer', () => {
    const keys = jumbled(100, String).with(30, 'Springfield East').with(33, 'Springfield West');
    expect(new Set(headsOf(keys)).size).toBe(99);
  });

  test('spare a jumbled table the comparison sort', () => {
    const keys = jumbled(1000, padded);
    expect(countSorts(() => Iter.from(keys).order().toArray())).toEqual([inOrder, 0]);
  });

  test.each([
    ['strings that part at many depths', jumbled(1000, pathOf)],
    ['a very long shared start', jumbled(1000, (n) => 'a'.repeat(64) + padded(n))],
  ])('are not made for %s', (_, keys) => {
    expect(headsOf(keys)).toBeUndefined();
  });
});

test.each([
  ['a few strings', jumbled(20, padded), 0],
  ['strings that part at many depths', jumbled(1000, pathOf), 0],
  ['those among missing keys', jumbled(1000, (n) => (n % 3 ? pathOf(n) : null)), 0],
  ['those if they are long', jumbled(1000, (n) => pathOf(n).padEnd(201)), 1],
  ['two interleaved lists', inOrder.slice(0, 64).map((key, n) => `${n % 2}${key}`), 0],
  [
    'strings nearly in order that repeat',
    [...inOrder.slice(0, 200).map((key, n) => (n < 100 ? '0' : key)), '0005'],
    1,
  ],
  ['strings nearly in order', [...inOrder, '0005'], 1],
  ['strings nearly in reverse', [...inOrder, '0005'].reverse(), 1],
])("the built-in sort's share in ordering %s", (_, keys, calls) => {
  const sorted = keys.toSorted((a, b) => compare(a, b, 1));
  expect(countSorts(() => Iter.from(keys).order().toArray())).toEqual([sorted, calls]);
});
