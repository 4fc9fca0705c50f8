import { Throws } from '../../support/probe.js';
import { a, b, c, d, e, f } from './arguments.js';
import { bare, checked, comparator, count, direction, duration, expander } from './arguments.js';
import { fn, key, nested, options, predicate, size, sortKey, source } from './arguments.js';
import { sources, text, whole } from './arguments.js';

export const FAILURE = new Error('a sample failure');
export const RESULTS = [
  { ok: true, value: a },
  { ok: false, error: FAILURE, item: b },
  { ok: true, value: c },
];

/** The pulls of a stage that gives one item for each of its four. */
const STREAMS = 's.s.s.s.S';
const SYNC = { only: 'sync' };
const ASYNC = { only: 'async' };
const AHEAD = { ...ASYNC, readsAhead: true };
const PAIRS = { yields: 'pairs' };
const NUMBERS = { input: [21, 12, 23, 14] };
const SCOPES = { ...SYNC, input: [{ x: a }, { x: b }] };

const isEven = (_, i) => i % 2 === 0;
const parity = (_, i) => i % 2;
const shifted = (_, i) => [c, d, e, f][i];
const twice = (x, i) => (i === 1 ? [] : [x, x]);
const tens = (n) => Math.floor(n / 10);
const byTens = { ...NUMBERS, after: (chain) => chain.orderBy(tens) };
const minus = (m, n) => m - n;
const concurrently = options({
  concurrency: size(2, 'concurrency'),
  ordered: checked('ordered', true, [77]),
  buffer: count(1, 'buffer'),
});

function failOnSecond(x, i) {
  if (i === 1) throw FAILURE;
  return x;
}

// a and c match both e and f, b matches nothing, and neither does d on the right.
const JOINED = { ...PAIRS, input: [a, b, c] };
const JOIN = [
  source([e, d, f]),
  key(parity, { name: 'leftKey' }),
  key((_, i) => (i % 2) * 2, { name: 'rightKey', reads: 'o' }),
];

// prettier-ignore
export const STAGES = [
  ['map', [fn(shifted)], [c, d, e, f], STREAMS],
  ['tap', [fn(() => 'ignored')], [a, b, c, d], STREAMS],
  ['filterMap', [fn((_, i) => [0, null, undefined, ''][i])], [0, ''], 's.sss.S'],
  ['flatMap', [expander(twice)], [a, a, c, c], 'si.i.IsIsi.i.IS', { input: [a, b, c] }],
  ['flat', [count(2, 'depth')], [a, b, c, d], 's.si.ii.IIs.S', { input: [a, nested([b, nested([c])]), d] }],
  ['scan', [fn((_, x) => x, { calls: [[f, a, 0], [a, b, 1], [b, c, 2], [c, d, 3]] }), f], [a, b, c, d], STREAMS],
  ['scan without a seed', [fn((acc) => acc, { calls: [[a, b, 1], [a, c, 2], [a, d, 3]] })], [a, a, a, a], STREAMS],
  ['pipe', [bare('fn', (chain) => chain.skip(3))], [d], 'ssss.S'],

  ['mapToPairs', [fn((x, i) => [x, i])], [[a, 0], [b, 1], [c, 2], [d, 3]], STREAMS, PAIRS],
  ['keyBy', [key(shifted, { name: 'fn' })], [[c, a], [d, b], [e, c], [f, d]], STREAMS, PAIRS],
  ['enumerate', [whole('start', 5)], [[5, a], [6, b], [7, c], [8, d]], STREAMS, PAIRS],

  ['filter', [predicate(isEven)], [a, c], 's.ss.sS'],
  ['ofType', [checked('type', 'number', [77], ['integer'])], [0, 2], 's.sss.S', { input: [0, '1', null, 2] }],
  ['distinct', [], [a, b, c], 's.s.ss.S', { input: [a, b, a, c] }],
  ['distinctBy', [key((_, i) => [e, f, e, a][i])], [a, b, d], 's.s.ss.S'],
  ['dedupe', [], [a, b, a], 's.ss.s.S', { input: [a, a, b, a] }],
  ['dedupe by a key', [key((_, i) => [e, e, f, e][i])], [a, c, d], 's.ss.s.S'],
  ['compress', [source([1, 0, 1])], [a, c], 'so.soso.sO'],

  ['take', [count(3)], [a, b, c], 's.s.s.'],
  ['take of nothing', [count(0)], [], ''],
  ['skip', [count(2)], [c, d], 'sss.s.S'],
  ['takeLast', [count(3)], [b, c, d], 'ssssS...'],
  ['skipLast', [count(2)], [a, b], 'sss.s.S'],
  ['takeWhile', [predicate((_, i) => i < 2)], [a, b], 's.s.s'],
  ['skipWhile', [predicate((_, i) => i !== 1, { calls: [[a, 0], [b, 1]] })], [b, c, d], 'ss.s.s.S'],
  ['takeUntil', [predicate((_, i) => i === 2)], [a, b, c], 's.s.s.'],
  ['stepBy', [size(3)], [a, d], 's.sss.S'],
  ['slice', [whole('start', 1), whole('end', 3)], [b, c], 'ss.s.'],
  ['slice short of the end', [1, -1], [b, c], 'sss.s.S'],
  ['slice from the end', [-3, 3], [b, c], 'ssssS..'],

  ['concat', sources([e], [f]), [a, b, c, d, e, f], 's.s.s.s.So.Op.P'],
  ['prepend', [e, f], [e, f, a, b, c, d], '..s.s.s.s.S'],
  ['append', [e, f], [a, b, c, d, e, f], 's.s.s.s.S..'],
  ['defaultIfEmpty', [e], [a, b, c, d], STREAMS],
  ['defaultIfEmpty of nothing', [e], [e], 'S.', { input: [] }],
  ['zip', [source([e, f])], [[a, e], [b, f]], 'so.so.sO', PAIRS],
  ['zip with a shorter left', [source([e, f])], [[a, e]], 'so.S', { ...PAIRS, input: [a] }],
  ['zipLongest', [source([e]), f], [[a, e], [b, f], [c, f], [d, f]], 'so.sO.s.s.S', PAIRS],
  ['zipLongest with a shorter left', [source([c, d, e]), f], [[a, c], [f, d], [f, e]], 'so.So.o.O', { ...PAIRS, input: [a] }],
  ['zipWith', [source([e, f]), fn((_, y) => y, { calls: [[a, e, 0], [b, f, 1]] })], [e, f], 'so.so.sO'],
  ['interleave', sources([e], [f, f]), [a, e, f, b, f, c, d], 's.o.p.s.Op.s.Ps.S'],
  ['intersperse', [e], [a, e, b, e, c], 's.s..s..S', { input: [a, b, c] }],
  ['mergeSorted', [source([35, 25]), sortKey(tens), direction('desc')], [31, 35, 25, 11], 'so.s.o.O.S', { input: [31, 11] }],
  ['union', [source([a, e])], [a, b, e], 's.s.sSoo.O', { input: [a, b, a] }],
  ['union by a key', [source([25, 35]), key(tens, { calls: [[21, 0], [12, 1], [25, 2], [35, 3]] })], [21, 12, 35], 's.s.Soo.O', { input: [21, 12] }],
  ['intersect', [source([c, a])], [a, c], 'sooO.sss.S', { input: [a, b, a, c] }],
  ['intersect by a key', [source([15]), key(tens, { calls: [[21, 0], [15, 0], [12, 1]] })], [12], 'soOs.S', { input: [21, 12] }],
  ['except', [source([b])], [a, c], 'soO.sss.S', { input: [a, b, a, c] }],
  ['except by a key', [source([15]), key(tens, { calls: [[21, 0], [15, 0], [12, 1]] })], [21], 'soO.sS', { input: [21, 12] }],
  ['cycle', [], [a, b, a, b, a], 's.s.S...', { input: [a, b], then: (chain) => chain.take(5) }],

  ['chunk', [size(3)], [[a, b, c], [d]], 'sss.sS.'],
  ['window', [size(2), size(1, 'step')], [[a, b], [b, c], [c, d]], 'ss.s.s.S'],
  ['window with gaps', [1, 2], [[a], [c]], 's.ss.sS'],
  ['pairwise', [], [[a, b], [b, c], [c, d]], 'ss.s.s.S', PAIRS],
  ['chunkBy', [key((_, i) => [e, e, f, e][i])], [[e, [a, b]], [f, [c]], [e, [d]]], 'sss.s.S.', PAIRS],
  ['groupBy', [key((_, i) => [e, f, e, e][i])], [[e, [a, c, d]], [f, [b]]], 'ssssS..', PAIRS],
  ['countBy', [key((_, i) => [e, f, e, e][i])], [[e, 3], [f, 1]], 'ssssS..', PAIRS],
  ['aggregateBy', [
    key((_, i) => [e, f, e, e][i]),
    fn((k) => k, { name: 'seed', calls: [[e], [f]] }),
    fn((_, x) => x, { calls: [[e, a, 0], [f, b, 1], [a, c, 2], [c, d, 3]] }),
  ], [[e, d], [f, b]], 'ssssS..', PAIRS],

  ['innerJoin', JOIN, [[a, e], [a, f], [c, e], [c, f]], 'soooO..ss..S', JOINED],
  ['leftJoin', JOIN, [[a, e], [a, f], [b, undefined], [c, e], [c, f]], 'soooO..s.s..S', JOINED],
  ['rightJoin', JOIN, [[a, e], [a, f], [c, e], [c, f], [undefined, d]], 'soooO..ss..S.', JOINED],
  ['fullJoin', JOIN, [[a, e], [a, f], [b, undefined], [c, e], [c, f], [undefined, d]], 'soooO..s.s..S.', JOINED],
  ['groupJoin', JOIN, [[a, [e, f]], [b, []], [c, [e, f]]], 'soooO.s.s.S', JOINED],
  ['innerJoin of nothing', JOIN, [], 'S', { ...PAIRS, input: [] }],

  ['order', [direction('desc')], [23, 21, 14, 12], 'ssssS....', NUMBERS],
  ['orderBy', [sortKey((x) => x === a || x === c), direction('asc')], [b, d, a, c], 'ssssS....'],
  ['orderBy a comparator', [comparator(minus, { name: 'by' })], [12, 14, 21, 23], 'ssssS....', NUMBERS],
  ['orderWith', [comparator(minus), direction('desc')], [23, 21, 14, 12], 'ssssS....', NUMBERS],
  ['thenBy', [sortKey((n) => n), direction('desc')], [14, 12, 23, 21], 'ssssS....', byTens],
  ['thenWith', [comparator(minus), direction('desc')], [14, 12, 23, 21], 'ssssS....', byTens],
  ['reverse', [], [d, c, b, a], 'ssssS....'],
  ['shuffle', [bare('random', () => 0.5)], [a, a, a], 'sssS...', { ...SYNC, input: [a, a, a] }],

  ['permutations', [count(2, 'k')], [[a, b], [a, c], [b, a], [b, c], [c, a], [c, b]], 'sssS......', { ...SYNC, input: [a, b, c] }],
  ['combinations', [count(2, 'k')], [[a, b], [a, c], [b, c]], 'sssS...', { ...SYNC, input: [a, b, c] }],

  ['bindTo', [text('name', 'x')], [{ x: a }, { x: b }, { x: c }, { x: d }], STREAMS, SYNC],
  ['bind', [text('name', 'y'), expander((_, i) => (i ? [e] : [c, d]))], [{ x: a, y: c }, { x: a, y: d }, { x: b, y: e }], 'si.i.Isi.IS', SCOPES],
  ['let', [text('name', 'y'), fn(shifted)], [{ x: a, y: c }, { x: b, y: d }], 's.s.S', SCOPES],

  ['tryMap', [fn(failOnSecond)], RESULTS, 's.s.s.S', { input: [a, b, c], absorbs: ['call fn'] }],
  ['unwrap', [], [a, c], 's.s.S', { input: [RESULTS[0], RESULTS[2]] }],
  ['unwrap with a handler', [fn(() => {}, { name: 'onError', calls: [[FAILURE]] })], [a, c], 's.ss.S', { input: RESULTS }],
  ['catch', [expander(() => [e, f], { name: 'handler', calls: [[FAILURE]] })], [a, e, f], 's.Si.i.I', { input: [a, new Throws(FAILURE)], absorbs: ['open s', 'pull s'] }],
  ['finally', [fn(() => {}, { calls: [[]], cleansUp: true })], [a, b, c, d], STREAMS],

  ['cache', [], [a, b, c, d], STREAMS, { secondPass: [a, b, c, d], holdsOpen: true }],
  ['once', [], [a, b, c, d], STREAMS, { secondPass: [] }],
  ['finishOnce', [], [a, b, c, d], STREAMS, { secondPass: [], holdsOpen: true }],
  ['tee', [size(2)], [a, b, c, d], STREAMS, { secondPass: 'spent', holdsOpen: true, then: ([first]) => first }],

  ['map concurrently', [fn(shifted), concurrently], [c, d, e, f], 'ssssS', AHEAD],
  ['tap concurrently', [fn(() => 'ignored'), concurrently], [a, b, c, d], 'ssssS', AHEAD],
  ['filter concurrently', [predicate(isEven), concurrently], [a, c], 'ssssS', AHEAD],
  ['filterMap concurrently', [fn((_, i) => [0, null, undefined, ''][i]), concurrently], [0, ''], 'ssssS', AHEAD],
  ['flatMap concurrently', [expander(twice), concurrently], [a, a, c, c], 'sssSiiIIiiI', { ...AHEAD, input: [a, b, c] }],
  ['tryMap concurrently', [fn(failOnSecond), concurrently], RESULTS, 'sssS', { ...AHEAD, input: [a, b, c], absorbs: ['call fn'] }],
  ['prefetch', [size(2)], [a, b, c, d], 'ssssS', AHEAD],
  ['chunk by time', [size(3), options({ maxWaitMs: duration('maxWaitMs', 60_000) })], [[a, b, c], [d]], 'sss.sS.', ASYNC],
  ['rateLimit', [size(100), duration('perMs', 60_000)], [a, b, c, d], STREAMS, ASYNC],
  ['timeout', [duration('ms', 60_000)], [a, b, c, d], STREAMS, ASYNC],
  ['withSignal', [checked('signal', new AbortController().signal, [77, null])], [a, b, c, d], STREAMS, ASYNC],
];
