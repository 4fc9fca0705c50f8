import { Iter } from '../../dist/index.js';
import { noLazyPeerAhead } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';
import { zipCodes } from '../inputs/zip-codes.js';
import { _, Enumerable, Lazy } from './peers.js';
import { withEachList } from './sorts.js';

const SIZE = 10_000;

const byKey = (a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
const byBoth = (a, b) => byKey(a, b) || a.rank - b.rank;

const ONE_KEY = withEachList({
  hand: (rows) => rows.slice().sort(byKey),
  iterloom: (rows) =>
    Iter.from(rows)
      .orderBy((row) => row.key)
      .toArray(),
  lazy: (rows) =>
    Lazy(rows)
      .sortBy((row) => row.key)
      .toArray(),
  linq: (rows) =>
    Enumerable.from(rows)
      .orderBy((row) => row.key)
      .toArray(),
});

const TWO_KEYS = withEachList({
  hand: (rows) => rows.slice().sort(byBoth),
  iterloom: (rows) =>
    Iter.from(rows)
      .orderBy((row) => row.key)
      .thenBy((row) => row.rank)
      .toArray(),
  linq: (rows) =>
    Enumerable.from(rows)
      .orderBy((row) => row.key)
      .thenBy((row) => row.rank)
      .toArray(),
});

const places = zipCodes.slice(0, SIZE);
const sortedNames = () => places.map(({ city, zip_code }) => `${city} ${zip_code}`).sort();

const FOLDERS = ['packages', 'server', 'src', 'features', 'billing', 'components', 'forms'];
const deepPaths = () =>
  numbers(SIZE).map((n, index) => [...FOLDERS.slice(0, n % 8), places[index].city].join('/'));

/** Each case gives its rivals, the keys, and how many of them make one list. */
const CASES = {
  'in order, two keys': [TWO_KEYS, () => numbers(SIZE).sort((a, b) => a - b)],
  'timestamps in reverse': [
    ONE_KEY,
    () => numbers(SIZE).map((n, index) => 1.7e12 - index * 1e6 - n),
  ],
  'names nearly in order': [
    ONE_KEY,
    () => sortedNames().map((name, index, all) => (index % 100 ? name : all[SIZE - 1 - index])),
  ],
  'names in reverse': [ONE_KEY, () => sortedNames().reverse()],
  'names in reverse, with ties': [
    ONE_KEY,
    () =>
      places
        .map(({ city }) => city)
        .sort()
        .reverse(),
  ],
  'paths by folder': [
    ONE_KEY,
    () => places.map(({ state, county, city }) => `places/${state}/${county}/${city}`),
  ],
  'deep paths': [ONE_KEY, deepPaths],
  'deep paths, lists of 100': [ONE_KEY, deepPaths, 100],
  'starts of one string': [ONE_KEY, () => numbers(SIZE).map((n) => 'na'.repeat(n % 150))],
  'lists of 20': [ONE_KEY, () => numbers(SIZE), 20],
  'lists of 20, two keys': [TWO_KEYS, () => numbers(SIZE).map((n) => n % 5), 20],
  'lists of 150, one outlier': [
    ONE_KEY,
    () => numbers(SIZE).map((n, index) => (index % 150 ? n / 7 : 1e9)),
    150,
  ],
  'lists of 150, shrinking': [ONE_KEY, () => _.times(SIZE, (n) => 0.9 ** (n % 150)), 150],
};

/** Inputs on which the shortcuts for sorting gain least. */
export default {
  name: 'awkward sorts',
  eachTargets: [noLazyPeerAhead],
  workloads: Object.entries(CASES).map(([name, [rivals, keys, length = SIZE]]) => ({
    name,
    items: SIZE,
    input: () =>
      _.chunk(
        keys().map((key, rank) => ({ key, rank })),
        length,
      ),
    comparable: (lists) => lists.flat().map((row) => (rivals === ONE_KEY ? row.key : row.rank)),
    rivals,
  })),
};
