// Rules 2 and 3 where operators meet: source × operator × operator × terminal.
import { isDeepStrictEqual } from 'node:util';
import { OUTER } from '../support/probe.js';
import { SYNC, collect, inEveryFlavour, outcomeOf } from './flavours.js';
import { Trial, rowsOf } from './trial.js';

const rowNamed = (title) => rowsOf(SYNC).find((row) => row.title === `Iter.${title}`);

/** One operator for each way of holding a source, a second source, an inner source or items. */
// prettier-ignore
const OPERATORS = [
  'map', 'filter', 'flatMap', 'take', 'takeWhile', 'skipLast', 'chunk', 'concat', 'zipWith',
  'interleave', 'except', 'reverse', 'orderBy', 'finally', 'once',
].map(rowNamed);

const INPUT = rowNamed('map').input;

const SOURCES = {
  iterable: (I, probe) => I.from(probe.source(OUTER, INPUT)),
  cursor: (I, probe) => I.fromCursor(() => probe.cursor(OUTER, INPUT)),
  chain: (I, probe) => I.concat([], I.from(probe.source(OUTER, INPUT)).skip(0)),
};

/** How each terminal runs a chain, and how many of its items it takes. */
const TERMINALS = {
  toArray: [Infinity, (_, chain) => chain.toArray()],
  'take(1)': [1, (_, chain) => chain.take(1).toArray()],
  every: [2, (trial, chain) => trial.pass('push', { chain, stopAfter: 2 })],
  'for…of': [Infinity, (trial, chain) => trial.pass('pull', { chain })],
  break: [3, (trial, chain) => trial.pass('pull', { chain, stopAfter: 3 })],
};

/** The result with the first operator run to its end before the second starts. */
async function resultInSteps(first, second) {
  const apply = (row, items) =>
    collect(new Trial(row, SYNC).call(row, SYNC.items.from(items)), 'push');
  return apply(second, await apply(first, INPUT));
}

async function run(flavour, { source, first, second, terminal }, options) {
  const trial = new Trial(first, flavour, options);
  const start = SOURCES[source](flavour.items, trial.probe);
  const chain = trial.call(second, trial.call(first, start));
  const outcome = await outcomeOf(() => TERMINALS[terminal][1](trial, chain));
  return { ...outcome, probe: trial.probe };
}

/** Runs a combination cleanly, then with every `stride`th step failing, from step `offset`. */
async function faultsOf(flavour, combination, expected, offset, stride) {
  const { value, probe } = await run(flavour, combination);
  const faults = probe.violations();
  if (!isDeepStrictEqual(value, expected)) faults.push(`gave ${JSON.stringify(value)}`);
  for (let failAt = offset % stride; failAt < probe.steps.length; failAt += stride) {
    const failed = await run(flavour, combination, { failAt, failToClose: failAt % 2 === 0 });
    const found = failed.probe.violations();
    if (failed.error !== failed.probe.errors[0]) found.push(`threw ${failed.error}`);
    faults.push(...found.map((fault) => `after the error ${failed.probe.errors[0]}: ${fault}`));
  }
  return faults;
}

inEveryFlavour((flavour) => {
  test.each(OPERATORS)('$label, then each operator', async (first) => {
    const faults = [];
    for (const second of OPERATORS) {
      const items = await resultInSteps(first, second);
      // The combinations take the steps in turn, so between them they fail at every position.
      let offset = 0;
      for (const [terminal, [taken]] of Object.entries(TERMINALS)) {
        for (const source of Object.keys(SOURCES)) {
          const combination = { source, first, second, terminal };
          const found = await faultsOf(flavour, combination, items.slice(0, taken), offset++, 7);
          faults.push(...found.map((it) => `${source} … ${second.label}, ${terminal}: ${it}`));
        }
      }
    }
    expect(faults).toEqual([]);
  });
});
