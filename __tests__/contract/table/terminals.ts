import { a, b, c, d, e, f } from './arguments.js';
import { fn, key, options, predicate, size, source, text, whole } from './arguments.js';
import { FAILURE, RESULTS } from './stages.js';

/** The pulls of a terminal that reads all four items. */
const ALL = 'ssssS';
const NUMBERS = { input: [21, 12, 27, 12] };

const isSecond = (_, i) => i === 1;
const weighted = (_, i) => [10, null, 30, 20][i];
const rank = (_, i) => [2, 1, 3, 1][i];

async function drain(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

// prettier-ignore
export const TERMINALS = [
  ['toArray', [], [a, b, c, d], ALL],
  ['toSet', [], new Set([a, b, c]), ALL, { input: [a, b, a, c] }],
  ['toMap', [key((_, i) => [e, f, e, a][i]), fn((x) => x, { name: 'value' })], new Map([[e, c], [f, b], [a, d]]), ALL],
  ['toMap of pairs', [], new Map([[a, b], [c, d]]), 'ssS', { input: [[a, b], [c, d]] }],
  ['join', [text('separator', '-')], '21-12-27-12', ALL, NUMBERS],
  ['forEach', [fn(() => false)], undefined, ALL],
  ['forEach concurrently', [fn(() => false), options({ concurrency: size(2, 'concurrency') })], undefined, ALL, { only: 'async', readsAhead: true }],
  ['reduce', [fn((_, x) => x, { calls: [[f, a, 0], [a, b, 1], [b, c, 2], [c, d, 3]] }), f], d, ALL],
  ['reduce without a seed', [fn((acc) => acc, { calls: [[a, b, 1], [a, c, 2], [a, d, 3]] })], a, ALL],
  ['count', [], 4, ALL],
  ['count of matches', [predicate((_, i) => i > 0)], 3, ALL],
  ['sum', [], 72, ALL, NUMBERS],
  ['sum of a field', [fn(weighted)], 60, ALL],
  ['average', [], 18, ALL, NUMBERS],
  ['average of a field', [fn(weighted)], 20, ALL],
  ['min', [], 12, ALL, NUMBERS],
  ['max', [], 27, ALL, NUMBERS],
  ['minBy', [key(rank)], b, ALL],
  ['maxBy', [key(rank)], c, ALL],
  ['first', [], a, 's'],
  ['last', [], d, ALL],
  ['at', [whole('index', 2)], c, 'sss'],
  ['at a negative position', [-3], b, ALL],
  ['find', [predicate(isSecond)], b, 'ss'],
  ['findIndex', [predicate(isSecond)], 1, 'ss'],
  ['single', [], a, 'sS', { input: [a] }],
  ['single match', [predicate(isSecond)], b, ALL],
  ['some', [predicate(isSecond)], true, 'ss'],
  ['every', [predicate((_, i) => i < 2)], false, 'sss'],
  ['includes', [c], true, 'sss'],
  ['includes nothing like it', [e], false, ALL],
  ['isEmpty', [], false, 's'],
  ['equals', [source([a, b])], true, 'sosoSO', { input: [a, b] }],
  ['equals but for an item', [source([a, e, c])], false, 'soso'],
  ['equals but for the length', [source([a])], false, 'sosO'],
  ['partition', [predicate(isSecond)], [[b], [a, c, d]], ALL],
  ['collectResults', [], { ok: false, values: [a], error: FAILURE }, 'ss', { input: RESULTS }],
  ['cursor', [], [a, b, c, d], ALL, { then: (cursor) => cursor.rest() }],
  ['toReadableStream', [], [a, b, c, d], ALL, { only: 'async', then: drain }],
];
