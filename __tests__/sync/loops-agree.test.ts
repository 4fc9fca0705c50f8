// The generated loops and iterators against the plain loop, which defines what a chain does.
import fc from 'fast-check';
import { Iter } from 'iterloom';
import { LOOPS, withSettings } from '../support/loops.js';

const SOURCES = {
  array: (items) => Iter.from([...items]),
  'typed array': (items) => Iter.from(Int8Array.from(items)),
  set: (items) => Iter.from(new Set(items)),
  range: (items) => Iter.rangeExclusive(0, items.length),
  'falling range': (items) => Iter.rangeStep(items.length, 0, 2),
  'bigint range': (items) => Iter.range(0n, BigInt(items.length)).map(Number),
  'range that runs out': (items) =>
    Iter.range(Number.MAX_SAFE_INTEGER - items.length, Infinity).map((n) => n % 20),
  generator: (items, see) => Iter.from(logged(items, see)),
  'iterator that fails to close': (items, see) => Iter.from(failsToClose(items, see)),
  cache: (items, see) => Iter.from(logged(items, see)).cache(),
  interleave: (items, see) => Iter.from(items).interleave(logged(items, see)),
  tree: (items) => Iter.traverse(21, (n) => (n === 21 ? items : null)),
  'recovery that pushes': (items, see) =>
    Iter.from(logged(items, see)).catch(() => pushed(items, see)),
  'array, then a push': (items, see) =>
    Iter.from(items)
      .concat(pushed(items, see))
      .finally(() => see('closed')),
};

function* logged(items, see) {
  try {
    for (const item of items) yield see(item) === 13 ? item.fails() : item;
  } finally {
    see('closed', ...items);
  }
}

function failsToClose(items, see) {
  const iterator = items.values();
  return { next: () => iterator.next(), return: () => see('closing', ...items).fails() };
}

const pushed = (items, see) => Iter.fromPush((emit) => items.every((item) => see(emit(item))));

// prettier-ignore
const INNER_SOURCES = [
  (n, see) => logged([n, n + 1], see),
  (n) => [n, 2],
  (n, see) => failsToClose([n, 1], see),
  (n) => new Set([n, 3]),
  (n, see) => Iter.items(n, 4, 5).filter(see).take(2),
  (n, see) => Iter.items(n, 0, 8).filter((m, i) => see(m, i)).map((m, i) => (see(m, i) === 17 ? m.fails() : m)),
  (n) => Iter.items(n, 9).filter((m) => m !== 16 || Promise.resolve(true)),
  (n) => Iter.rangeExclusive(0, n % 3),
  (n, see) => Iter.fromPush((emit) => see(emit(n)) && see(emit(6))),
  (n) => (n === 20 ? null : Iter.items(n, 7).reverse()),
];

// A loop keeps no count for a callback that cannot see it, so these ask for the index in every way.
// prettier-ignore
const STAGES = {
  'no parameter': (chain, see) => chain.tap(() => see()),
  item: (chain, see) => chain.map((n) => see(n) + 1),
  index: (chain, see) => chain.map((n, index) => see(n, index) + index),
  'default index': (chain, see) => chain.filter((n, index = 0) => see(n, index) % 4),
  rest: (chain, see) => chain.filter((n, ...rest) => see(n, ...rest) % 3),
  destructured: (chain, see) => chain.map((n) => [n, 1]).map(([n, m], index) => see(n, m, index)),
  // eslint-disable-next-line prefer-rest-params
  arguments: (chain, see) => chain.map(function (n) { return see(n, this, ...arguments); }),
  bound: (chain, see) => chain.map(see.bind(undefined)),
  pair: (chain, see) => chain.enumerate().map((key, n) => see(n, key)),
  'index of a pair': (chain, see) => chain.keyBy((n) => -n).map((key, n, index) => see(n, key, index)),
  'index of a value': (chain, see) => chain.enumerate().mapValues((n, key, index) => see(n, key, index)).values(),
  scan: (chain, see) => chain.scan((total, n) => see(total + n) % 20, 0),
  'scan with index': (chain, see) => chain.scan((total, n, index) => see(total + n, index) % 20),
  'scan that changes type': (chain, see) => chain.scan((last, n) => (see(n, last) % 2 ? `${n}` : n), 0).map(Number),
  flatMap: (chain, see) => chain.flatMap((n) => Array(see(n) % 4 | 0).fill(n)),
  'flatMap with index': (chain, see) => chain.flatMap((n, index) => [see(n), index]),
  'flatMap of mixed sources': (chain, see) => chain.flatMap((n) => (n % 5 ? [n, 1] : Iter.items(n, 2).finally(() => see('closed')))),
  'flatMap of every kind': (chain, see) => chain.flatMap((n) => INNER_SOURCES[(n | 0) % INNER_SOURCES.length](n, see)),
  take: (chain, _, size) => chain.take(size),
  skip: (chain, _, size) => chain.skip(size),
  takeWhile: (chain, see, size) => chain.takeWhile((n) => see(n) !== size),
  takeUntil: (chain, see, size) => chain.takeUntil((n) => see(n) === size),
  stepBy: (chain) => chain.stepBy(2),
  chunk: (chain) => chain.chunk(3).map((chunk) => chunk.at(-1)),
  append: (chain) => chain.append(7),
  orderBy: (chain, see) => chain.orderBy((n) => see(n) % 3),
  'concat of a generator': (chain, see, size) => chain.concat(logged([size % 21, 2, 3], see)),
  'concat of a push': (chain, see) => chain.concat([1], pushed([4, 5, 6], see), logged([8], see)),
  zip: (chain, see, size) => chain.zipWith(logged([4, 5, 6, 7, size % 21, 9], see), (n, m) => n + m),
  'zip that fails to close': (chain, see) => chain.zipWith(failsToClose([1, 2, 3, 4], see), (n, m) => n + m),
  zipLongest: (chain, see) => chain.zipLongest(logged([1, 2, 3, 4], see), 0).map((n, m) => n + m),
  fullJoin: (chain, see) => chain.fullJoin(logged([1, 1, 8, 9], see), (n) => n, (n) => n).map((n, m) => n ?? m),
  finally: (chain, see) => chain.finally(() => see('closed')),
  failure: (chain, see, size) => chain.map((n) => (see(n) === size ? n.fails() : n)),
  promise: (chain, _, size) => chain.filter((n) => n !== size || Promise.resolve(true)),
};

/** Calls `next()` past any end or failure, and `return()` in place of one of the calls. */
function pull(chain, see, returnAt) {
  const iterator = chain[Symbol.iterator]();
  for (let call = 0; call < 40; call++) {
    see(attempt(() => (call === returnAt ? iterator.return() : iterator.next())));
  }
}

// prettier-ignore
const CONSUMERS = {
  next: (chain, see) => pull(chain, see),
  return: pull,
  spread: (chain) => [...chain],
  cursor: (chain) => chain.cursor().rest(),
  'zip with it': (chain, _, size) => Iter.range(0, size).zip(chain).toArray(),
  toArray: (chain) => chain.toArray(),
  sum: (chain) => chain.sum(),
  count: (chain) => chain.count(),
  reduce: (chain) => chain.reduce((total, n) => (total * 3 + n) % 101, 0),
  'reduce with index': (chain) => chain.reduce((total, n, index) => total + n * index, 0),
  findIndex: (chain, _, size) => chain.findIndex((n) => n === size),
};

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return String(error);
  }
}

function expectLoopsToAgree(run, handOverAt = 3) {
  const on = (loop) => withSettings(loop, run);
  const plain = on(LOOPS.plain);
  expect(on(LOOPS.generated)).toEqual(plain);
  expect(on(LOOPS.wholeRuns)).toEqual(plain);
  // Short inner chains then need no pass, and a trial comes before the loop.
  expect(on({ ...LOOPS.generated, shortRun: 4 })).toEqual(plain);
  // A generated run then leaves the rest to a pass, in its source, an inner source or a flush. A
  // chain that is pulled finds its loop by a fingerprint.
  expect(on({ ...LOOPS.wholeRuns, shortRun: 12, longRun: handOverAt })).toEqual(plain);
}

function outcome({ source, length, first, stages, consumer: [consumer, size] }) {
  const items = Array.from({ length }, (_, index) => (first + index * 8) % 21);
  const seen = [];
  const see = (...args) => (seen.push(args), args[0]);
  const add = (chain, [name, size]) => STAGES[name](chain, see, size);
  const chain = stages.reduce(add, SOURCES[source](items, see));
  return JSON.stringify([attempt(() => CONSUMERS[consumer](chain, see, size)), seen]);
}

const nameIn = (table) => fc.constantFrom(...Object.keys(table));

test.each([
  ['a few items', 0, 16, 20, 5200],
  ['more items than a loop reads in one turn', 2040, 4200, 3000, 140],
])('random chains over %s give the same results, errors and calls', (...row) => {
  const [, min, max, largestSize, numRuns] = row;
  const sized = (table) => fc.tuple(nameIn(table), fc.nat(largestSize));
  const queries = fc.record({
    source: nameIn(SOURCES),
    length: fc.integer({ min, max }),
    first: fc.nat(20),
    stages: fc.array(sized(STAGES), { maxLength: 4 }),
    consumer: sized(CONSUMERS),
    handOverAt: fc.nat(30),
  });
  const agree = (query) => expectLoopsToAgree(() => outcome(query), query.handOverAt);
  fc.assert(fc.property(queries, agree), { seed: 1, numRuns });
});

test('sum and count take nothing from an item that a filter dropped', () => {
  const values = [0, -0, 3, -7, 0.1, 1e308, Infinity, -Infinity, NaN, null, undefined, '1', 1n];
  const answers = [true, false, 0, 2, '', 'yes', null, {}, NaN];
  const rows = fc.array(fc.tuple(fc.constantFrom(...values), fc.constantFrom(...answers)));
  const agree = (rows) => {
    const kept = Iter.from(rows.map(([value]) => value)).filter((_, index) => rows[index][1]);
    expectLoopsToAgree(() => [attempt(() => kept.sum()), kept.count()]);
  };
  fc.assert(fc.property(rows, agree), { seed: 1, numRuns: 1000 });
});
