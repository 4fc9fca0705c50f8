import { DONE } from 'iterloom';
import { a, b, c, d, e, f } from './arguments.js';
import { bare, checked, comparator, count, direction, expander, fn, key } from './arguments.js';
import { origin, predicate, sortKey, sources } from './arguments.js';

const [ad, be, cf] = [[a, d], [b, e], [c, f]]; // prettier-ignore
export const PAIRS = [ad, be, cf];

const STREAMS = 's.s.s.S';
const BUFFERS = 'sssS...';
const ALL = 'sssS';
const ITEMS = { yields: 'items' };
const NUMBERS = { input: [[2, 10], [1, 30], [2, 20]] }; // prettier-ignore
const BY_KEY = { ...NUMBERS, after: (chain) => chain.orderByKey() };

const isSecond = (_k, _v, i) => i === 1;
const second = (_, other) => other;
const byValue = ([, m], [, n]) => m - n;

// prettier-ignore
export const PAIR_FACTORIES = [
  ['from', [origin(PAIRS)], PAIRS, STREAMS],
  ['fromObject', [checked('object', { x: a, y: b }, [77, 'text', null])], [['x', a], ['y', b]], '..'],
  ['items', PAIRS, PAIRS, '...'],
  ['empty', [], [], ''],
  ['sequence', [fn((i) => (i < 3 ? [...PAIRS[i]] : DONE), { calls: [[0], [1], [2], [3]] })], PAIRS, '...'],
];

// prettier-ignore
export const PAIR_STAGES = [
  ['map', [fn(second)], [d, e, f], STREAMS, ITEMS],
  ['flatMap', [expander((k, v, i) => (i === 1 ? [] : [k, v]))], [a, d, c, f], 'si.i.IsIsi.i.IS', ITEMS],
  ['keys', [], [a, b, c], STREAMS, ITEMS],
  ['values', [], [d, e, f], STREAMS, ITEMS],
  ['entries', [], PAIRS, STREAMS, ITEMS],
  ['mapEntries', [fn((k, _, i) => [i, k])], [[0, a], [1, b], [2, c]], STREAMS],
  ['mapKeys', [fn(second)], [[d, d], [e, e], [f, f]], STREAMS],
  ['mapValues', [fn(second, { calls: [[d, a, 0], [e, b, 1], [f, c, 2]] })], [[a, a], [b, b], [c, c]], STREAMS],
  ['swap', [], [[d, a], [e, b], [f, c]], STREAMS],
  ['groupByKey', [], [[a, [d, f]], [b, [e]]], 'sssS..', { input: [ad, be, [a, f]] }],

  ['filter', [predicate(isSecond)], [be], 'ss.sS'],
  ['tap', [fn(() => 'ignored')], PAIRS, STREAMS],
  ['pipe', [bare('fn', (chain) => chain.skip(2))], [cf], 'sss.S'],
  ['take', [count(2)], [ad, be], 's.s.'],
  ['skip', [count(1)], [be, cf], 'ss.s.S'],
  ['takeWhile', [predicate((_k, _v, i) => i < 1)], [ad], 's.s'],
  ['skipWhile', [predicate((_k, _v, i) => i !== 1, { calls: [[a, d, 0], [b, e, 1]] })], [be, cf], 'ss.s.S'],
  ['takeLast', [count(2)], [be, cf], 'sssS..'],
  ['skipLast', [count(1)], [ad, be], 'ss.s.S'],
  ['distinct', [], [ad, [a, e]], 's.ss.S', { input: [ad, [a, d], [a, e]] }],
  ['distinctBy', [key((_k, _v, i) => [e, e, f][i])], [ad, cf], 's.ss.S'],
  ['concat', sources([[f, a]]), [...PAIRS, [f, a]], 's.s.s.So.O'],
  ['reverse', [], [cf, be, ad], BUFFERS],
  ['cache', [], PAIRS, STREAMS, { secondPass: PAIRS, holdsOpen: true }],
  ['once', [], PAIRS, STREAMS, { secondPass: [] }],
  ['finishOnce', [], PAIRS, STREAMS, { secondPass: [], holdsOpen: true }],

  ['orderByKey', [direction('desc')], [[2, 10], [2, 20], [1, 30]], BUFFERS, NUMBERS],
  ['orderByValue', [direction('desc')], [[1, 30], [2, 20], [2, 10]], BUFFERS, NUMBERS],
  ['orderBy', [sortKey((k, v) => k * v), direction('desc')], [[2, 20], [1, 30], [2, 10]], BUFFERS, NUMBERS],
  ['orderWith', [comparator(byValue), direction('asc')], [[2, 10], [2, 20], [1, 30]], BUFFERS, NUMBERS],
  ['thenBy', [sortKey(second), direction('desc')], [[1, 30], [2, 20], [2, 10]], BUFFERS, BY_KEY],
  ['thenWith', [comparator(byValue), direction('desc')], [[1, 30], [2, 20], [2, 10]], BUFFERS, BY_KEY],
];

// prettier-ignore
export const PAIR_TERMINALS = [
  ['toArray', [], PAIRS, ALL],
  ['toMap', [], new Map(PAIRS), ALL],
  ['toObject', [], { x: c, y: b }, ALL, { input: [['x', a], ['y', b], ['x', c]] }],
  ['unzip', [], [[a, b, c], [d, e, f]], ALL],
  ['forEach', [fn(() => false)], undefined, ALL],
  ['reduce', [fn(second, { calls: [[f, a, d, 0], [a, b, e, 1], [b, c, f, 2]] }), f], c, ALL],
  ['count', [], 3, ALL],
  ['count of matches', [predicate(isSecond)], 1, ALL],
  ['first', [], ad, 's'],
  ['last', [], cf, ALL],
  ['find', [predicate(isSecond)], be, 'ss'],
  ['some', [predicate(isSecond)], true, 'ss'],
  ['every', [predicate((_k, _v, i) => i < 1)], false, 'ss'],
  ['isEmpty', [], false, 's'],
];
