/**
 * Stages and terminals on chains of small whole numbers, each beside plain array code that does
 * the same. Both sides are given `n`, a small random number, and `spy`, which wraps a callback to
 * record its calls. `stops` marks those that may leave some of their input unread.
 */
import { collect } from './flavours.js';

const mix = (x, i) => (x * 3 + i) % 17;
const keeps = (n) => (x, i) => (x + i) % (n + 2) !== 0;
const until = (n) => (x, i) => x + i < n * 12;
const bucket = (n) => (x, i) => (x + (i % 2)) % (n + 1);
const copies = (x, i) => Array(i % 3).fill(x);
const fold = (acc, x, i) => (acc * 7 + x + i) % 101;
const hash = (items) => items.reduce(fold, 1);
const rank = (n) => (x) => (x % (n + 2)) - 1.5;
const others = (n) => Array.from({ length: n * 9 }, (_, i) => (i * 5) % 13);
const amount = (n) => [0, 1, 2, 3, 5, 40, 63, 64, 70][n];

const firstFailing = (xs, test) => {
  const position = xs.findIndex((x, i) => !test(x, i));
  return position < 0 ? xs.length : position;
};
const unique = (xs) => [...new Set(xs)];
const groups = (xs, keys) => unique(keys).map((key) => xs.filter((_, i) => keys[i] === key));
const sortBy = (xs, key) => [...xs].sort((x, y) => key(x) - key(y));
const windows = (xs, size, step) => xs.flatMap((_, i) => (i % step ? [] : [xs.slice(i, i + size)]));
const allBut = (xs, count) => Math.max(xs.length - count, 0);

const STOPS = { stops: true };
const model = ([name, chain, array, traits]) => ({ name, chain, array, ...traits });

// prettier-ignore
export const STAGES = [
  ['map', (it, _, spy) => it.map(spy(mix)), (xs, _, spy) => xs.map(spy(mix))],
  ['tap', (it, _, spy) => it.tap(spy(mix)), (xs, _, spy) => (xs.forEach(spy(mix)), xs)],
  ['filter', (it, n, spy) => it.filter(spy(keeps(n))), (xs, n, spy) => xs.filter(spy(keeps(n)))],
  ['filterMap', (it, _, spy) => it.filterMap(spy((x, i) => (i % 3 ? x : null))), (xs, _, spy) => xs.map(spy((x, i) => (i % 3 ? x : null))).filter((x) => x !== null)],
  ['flatMap', (it, _, spy) => it.flatMap(spy(copies)), (xs, _, spy) => xs.flatMap(spy(copies))],
  ['scan', (it, n, spy) => it.scan(spy(fold), n), (xs, n, spy) => xs.map((x, i) => (n = spy(fold)(n, x, i)))],
  ['take', (it, n) => it.take(amount(n)), (xs, n) => xs.slice(0, amount(n)), STOPS],
  ['skip', (it, n) => it.skip(amount(n)), (xs, n) => xs.slice(amount(n))],
  ['takeLast', (it, n) => it.takeLast(amount(n)), (xs, n) => xs.slice(allBut(xs, amount(n))), STOPS],
  ['skipLast', (it, n) => it.skipLast(amount(n)), (xs, n) => xs.slice(0, allBut(xs, amount(n)))],
  ['takeWhile', (it, n, spy) => it.takeWhile(spy(until(n))), (xs, n, spy) => xs.slice(0, firstFailing(xs, spy(until(n)))), STOPS],
  ['skipWhile', (it, n, spy) => it.skipWhile(spy(until(n))), (xs, n, spy) => xs.slice(firstFailing(xs, spy(until(n))))],
  ['takeUntil', (it, n, spy) => it.takeUntil(spy(keeps(n))), (xs, n, spy) => xs.slice(0, xs.findIndex(spy(keeps(n))) + 1 || xs.length), STOPS],
  ['stepBy', (it, n) => it.stepBy(n + 1), (xs, n) => xs.filter((_, i) => i % (n + 1) === 0)],
  ['slice', (it, n) => it.slice(n - 4, 66 - n * 11), (xs, n) => xs.slice(n - 4, 66 - n * 11), STOPS],
  ['concat', (it, n) => it.concat(others(n), [n]), (xs, n) => [...xs, ...others(n), n]],
  ['prepend', (it, n) => it.prepend(n, 1), (xs, n) => [n, 1, ...xs]],
  ['defaultIfEmpty', (it, n) => it.defaultIfEmpty(n), (xs, n) => (xs.length ? xs : [n])],
  ['intersperse', (it, n) => it.intersperse(n), (xs, n) => xs.flatMap((x) => [n, x]).slice(1)],
  ['zipWith', (it, n, spy) => it.zipWith(others(n), spy(fold)), (xs, n, spy) => others(n).slice(0, xs.length).map((y, i) => spy(fold)(xs[i], y, i)), STOPS],
  ['distinct', (it) => it.distinct(), unique],
  ['distinctBy', (it, n, spy) => it.distinctBy(spy(bucket(n))), (xs, n, spy) => groups(xs, xs.map(spy(bucket(n)))).map(([x]) => x)],
  ['dedupe', (it) => it.dedupe(), (xs) => xs.filter((x, i) => x !== xs[i - 1])],
  ['union', (it, n) => it.union(others(n)), (xs, n) => unique([...xs, ...others(n)])],
  ['intersect', (it, n) => it.intersect(others(n + 1)), (xs, n) => unique(xs).filter((x) => others(n + 1).includes(x))],
  ['except', (it, n) => it.except([n, 7]), (xs, n) => unique(xs).filter((x) => x !== n && x !== 7)],
  ['chunk', (it, n) => it.chunk(n + 1).map(hash), (xs, n) => windows(xs, n + 1, n + 1).map(hash)],
  ['window', (it, n) => it.window(3, n + 1).map(hash), (xs, n) => windows(xs, 3, n + 1).filter((w) => w.length === 3).map(hash)],
  ['pairwise', (it, _, spy) => it.pairwise().map(spy(fold)), (xs, _, spy) => xs.slice(1).map((x, i) => spy(fold)(xs[i], x, i))],
  ['enumerate', (it, n, spy) => it.enumerate(n).swap().map(spy(fold)), (xs, n, spy) => xs.map((x, i) => spy(fold)(x, n + i, i))],
  ['groupBy', (it, n, spy) => it.groupBy(spy(bucket(n))).mapValues(hash).values(), (xs, n, spy) => groups(xs, xs.map(spy(bucket(n)))).map(hash)],
  ['countBy', (it, n, spy) => it.countBy(spy(bucket(n))).values(), (xs, n, spy) => groups(xs, xs.map(spy(bucket(n)))).map((group) => group.length)],
  ['order', (it) => it.order('desc'), (xs) => sortBy(xs, (x) => -x)],
  ['orderBy', (it, n) => it.orderBy(rank(n)), (xs, n) => sortBy(xs, rank(n))],
  ['thenBy', (it, n) => it.orderBy(rank(0), 'desc').thenBy(rank(n)), (xs, n) => sortBy(sortBy(xs, rank(n)), (x) => -rank(0)(x))],
  ['reverse', (it) => it.reverse(), (xs) => [...xs].reverse()],
  ['cache', (it) => it.cache(), (xs) => xs],
].map(model);

// prettier-ignore
export const TERMINALS = [
  ['toArray', (it) => it.toArray(), (xs) => xs],
  ['for…of', (it) => collect(it, 'pull'), (xs) => xs],
  ['forEach', (it, _, spy) => it.forEach(spy(mix)), (xs, _, spy) => xs.forEach(spy(mix))],
  ['reduce', (it, n, spy) => it.reduce(spy(fold), n), (xs, n, spy) => xs.reduce(spy(fold), n)],
  ['count', (it) => it.count(), (xs) => xs.length],
  ['sum', (it) => it.sum(), (xs) => xs.reduce((sum, x) => sum + x, 0)],
  ['max', (it) => it.max(), (xs) => sortBy(xs, Number).at(-1)],
  ['last', (it) => it.last(), (xs) => xs.at(-1)],
  ['first', (it) => it.first(), (xs) => xs[0], STOPS],
  ['at', (it, n) => it.at(n - 4), (xs, n) => xs.at(n - 4), STOPS],
  ['findIndex', (it, n, spy) => it.findIndex(spy(keeps(n))), (xs, n, spy) => xs.findIndex(spy(keeps(n))), STOPS],
  ['every', (it, n, spy) => it.every(spy(until(n))), (xs, n, spy) => xs.every(spy(until(n))), STOPS],
].map(model);
