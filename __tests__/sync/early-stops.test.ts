import { Iter } from 'iterloom';
import { settings } from '../../src/engine/settings.js';
import { LOOPS, withSettings } from '../support/loops.js';
import { loadLibrary, restoreFunction } from './support/fresh-library.js';

// A run that may stop early changes loops after 32 items, and a search straight on an array after 128.
const STOPS = [0, 30, 31, 32, 33, 127, 128, 129, 299, 1500, Infinity];

const upTo = (length) => Array.from({ length }, (_, n) => n);

const QUERIES = {
  find: (chain, spy, stop) => chain.find(spy((n) => n >= stop)),
  findIndex: (chain, spy, stop) => chain.findIndex(spy((n) => n >= stop && 'yes')),
  every: (chain, spy, stop) => chain.every(spy((n) => n < stop)),
  'a first match': (chain, spy, stop) => chain.filter(spy((n) => n >= stop)).first(),
  'a promised match': (chain, spy, stop) =>
    chain.filter(spy((n) => n >= stop && Promise.resolve())).first(),
  'a search after a filter': (chain, spy, stop) =>
    chain.filter(spy((n) => n % 2)).findIndex(spy((n) => n >= stop)),
  take: (chain, _, stop) => chain.take(stop).toArray(),
  'a page of matches': (chain, spy, stop) =>
    chain
      .filter(spy((n) => n % 3))
      .take(stop)
      .toArray(),
  'a take after a concat': (chain, spy, stop) =>
    Iter.from([1])
      .concat(chain)
      .map(spy((n) => n + 1))
      .take(stop)
      .sum(),
  'three filters, a take and a map': (chain, spy, stop) =>
    [2, 3, 5]
      .reduce((rest, divisor) => rest.filter(spy((n) => n % divisor)), chain)
      .take(stop)
      .map(spy((n, index) => n * index))
      .toArray(),
  'a fold with no seed that starts late': (chain, spy, stop) =>
    chain
      .filter(spy((n) => n > 40))
      .take(stop + 1)
      .reduce(spy((total, n) => total + n)),
  'a fold through undefined': (chain, spy, stop) =>
    chain.take(stop).reduce(
      spy((_, n) => (n % 2 ? undefined : n)),
      'seed',
    ),
  average: (chain, spy, stop) => chain.take(stop).average(spy((n) => n / 2)),
};

function outcome(source, query, stop) {
  const calls = [];
  const spy =
    (callback) =>
    (...args) => (calls.push(args.join()), callback(...args));
  try {
    return { result: query(Iter.from(source), spy, stop), calls: calls.join(' ') };
  } catch (error) {
    return { error: String(error), calls: calls.join(' ') };
  }
}

describe.each([
  ['no loop is to be had', LOOPS.plain],
  ['its shape has not earned a loop', { warmAfter: 0, compileAfter: Infinity }],
  ['its shape has a loop', LOOPS.wholeRuns],
])('a run over a long array that may stop early, when %s', (_, overrides) => {
  const defaults = { ...settings };
  beforeEach(() => void Object.assign(settings, overrides));
  afterEach(() => void Object.assign(settings, defaults));

  test.each(Object.entries(QUERIES))('%s gives the result and calls of a pass', (_, query) => {
    for (const items of [upTo(300), upTo(2000), new Uint16Array(upTo(300))]) {
      for (const stop of STOPS) {
        const iterated = withSettings(LOOPS.plain, () =>
          outcome(() => items.values(), query, stop),
        );
        expect(outcome(items, query, stop)).toEqual(iterated);
      }
    }
  });

  test.each([
    ['a search', (chain, visit) => chain.some(visit)],
    ['a take', (chain, visit) => chain.map(visit).take(5000).count()],
  ])('%s sees the array change on either side of the switch', (_, run) => {
    for (const moment of [31, 32, 127, 128]) {
      for (const length of [0, 5, moment + 1, moment + 2, 400, 3000]) {
        const items = upTo(300);
        let visits = 0;
        run(Iter.from(items), () => void (visits++ === moment && (items.length = length)));
        expect(visits).toBe(Math.max(length, moment + 1));
      }
    }
  });
});

describe('a loop is generated only for a run that outlasts its trial', () => {
  afterEach(restoreFunction);

  test.each([
    ['find', 127, 128],
    ['a first match', 127, 128],
    ['take', 32, 33],
  ])('%s', (name, last, beyond) => {
    const { Iter, texts } = loadLibrary();
    Object.assign(jest.requireActual('../../src/engine/settings.js').settings, LOOPS.wholeRuns);
    const compiledAfter = (stop) => {
      QUERIES[name](Iter.from(upTo(5000)), (callback) => callback, stop);
      return texts.length;
    };
    expect([last, beyond].map(compiledAfter)).toEqual([0, 1]);
  });
});
