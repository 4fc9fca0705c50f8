import { DONE } from 'iterloom';
import { a, b, c, d, e, f } from './arguments.js';
import { bare, checked, count, cursorOver, expander, fn, number, options } from './arguments.js';
import { origin, size, sources, whole } from './arguments.js';

const SYNC = { only: 'sync' };
const ASYNC = { only: 'async' };
const firstThree = { then: (chain) => chain.take(3) };

const each = (...values) => ({ calls: values.map((value) => [value]) });
const childrenOf = (node) => ({ 1: [2, 4], 2: [3] })[node];
const children = (...order) => expander(childrenOf, { name: 'children', ...each(...order) });
const PAGES = [{ items: [a, b], next: 1 }, { items: [], next: 2 }, { items: [c] }];

function emitThree(emit) {
  for (const item of [1, 2, 3]) if (!emit(item)) return;
}

async function emitThreeInTurn(emit) {
  for (const item of [1, 2, 3]) if (!(await emit(item))) return;
}

// prettier-ignore
export const FACTORIES = [
  ['from', [origin([a, b, c])], [a, b, c], 's.s.s.S'],
  ['items', [a, b, c], [a, b, c], '...'],
  ['empty', [], [], ''],
  ['range', [whole('start', 3), whole('end', -1)], [3, 2, 1, 0, -1], '.....', SYNC],
  ['rangeStep', [whole('start', 5), whole('end', -2), whole('step', 2)], [5, 3, 1, -1], '....', SYNC],
  ['rangeExclusive', [whole('start', 0), whole('end', 6), checked('step', 2, ['77'], [0, NaN])], [0, 2, 4], '...', SYNC],
  ['counter', [number('start', 1), number('step', 0.5)], [1, 1.5, 2], '...', { ...SYNC, ...firstThree }],
  ['sequence', [fn((i) => (i < 3 ? [a, b, c][i] : DONE), each(0, 1, 2, 3))], [a, b, c], '...'],
  ['unfold', [1, fn((n) => (n < 4 ? [[a, b, c][n - 1], n + 1] : DONE), each(1, 2, 3, 4))], [a, b, c], '...'],
  ['iterate', [a, fn((x) => (x === a ? b : c), each(a, b))], [a, b, c], '...', { ...SYNC, ...firstThree }],
  ['repeat', [a, count(3)], [a, a, a], '...', SYNC],
  ['fromPush', [bare('producer', emitThree)], [1, 2, 3], '...', SYNC],
  ['fromPush', [bare('producer', emitThreeInTurn)], [1, 2, 3], '...', ASYNC],
  ['fromCursor', [cursorOver([a, b, c])], [a, b, c], 's.s.s.S'],
  ['traverse', [1, children(1, 2, 3, 4)], [1, 2, 3, 4], '.i.i.Ii.I'],
  ['traverse breadth first', [1, children(1, 2, 4, 3), checked('order', 'breadth', [77], ['upward'])], [1, 2, 4, 3], '.i.i.Ii.I'],
  ['concat', sources([a, b], [c]), [a, b, c], 'o.o.Op.P'],
  ['zip', sources([a, b, c], [e, f]), [[a, e], [b, f]], 'op.op.oP'],
  ['zipLongest', sources([a, b, c], [e]), [[a, e], [b, undefined], [c, undefined]], 'op.oP.o.O'],
  ['zip of three', sources([a, b, c], [e, f], [d, c, b]), [[a, e, d], [b, f, c]], 'opq.opq.oP'],
  ['zipLongest of three', sources([a], [e], [b, c]), [[a, e, b], [undefined, undefined, c]], 'opq.OPq.Q'],
  ['product', sources([a, b], [e, f]), [[a, e], [a, f], [b, e], [b, f]], 'op.p.Po..O', SYNC],
  ['merge', sources([a, a], [a]), [a, a, a], 'ooOpP', { ...ASYNC, readsAhead: true }],
  ['paginate', [
    fn((cursor) => PAGES[cursor], { name: 'fetchPage', ...each(0, 1, 2) }),
    options({ start: 0, prefetch: whole('prefetch', 0), onPage: fn(() => {}, { name: 'onPage', calls: [[[a, b], 0], [[], 1], [[c], 2]] }) }),
  ], [a, b, c], '...', ASYNC],
  ['paginateOffset', [
    fn((offset, limit) => [a, b, c, d].slice(offset, offset + limit), { name: 'fetchPage', calls: [[1, 2], [3, 2], [4, 2]] }),
    options({ pageSize: size(2, 'pageSize'), start: whole('start', 1) }),
  ], [b, c, d], '...', ASYNC],
];
