// Rule 2: lazy and exact.
import { inspect } from 'node:util';
import { nextTurn } from '../support/probe.js';
import { Trial, always, driversOf, hasPlainSources, isChain, testEveryRow } from './trial.js';

const sorted = (letters) => [...letters].sort().join('');

/** Forgets the order of pulls between two deliveries, or all order where a row reads ahead. */
const comparable = (row, pulls) =>
  row.readsAhead ? sorted(pulls.replaceAll('.', '')) : pulls.split('.').map(sorted).join('.');

const pullsUpTo = (row, items) => row.pulls.split('.').slice(0, items).join('.') + '.';

testEveryRow('nothing runs until a pass needs an item', isChain, async (row, flavour) => {
  const { chain, probe } = new Trial(row, flavour);
  expect(chain.explain()).toEqual(expect.any(String));
  inspect(chain);
  expect(await chain.take(0).toArray()).toEqual([]);
  for await (const item of chain.take(0)) throw new Error(`take(0) gave ${item}`);
  await nextTurn();
  expect(probe.steps).toEqual([]);
});

testEveryRow('a whole pass pulls exactly what it needs', always, async (row, flavour) => {
  for (const driver of driversOf(row)) {
    const trial = new Trial(row, flavour);
    expect(await trial.pass(driver)).toStrictEqual(row.gives);
    expect(comparable(row, trial.probe.trace)).toBe(comparable(row, row.pulls));
  }
});

testEveryRow(
  'a pass cut short at any position pulls no more',
  (row) => isChain(row) && !row.readsAhead && row.gives.length > 0,
  async (row, flavour) => {
    const cuts = [
      (trial, driver, items) => trial.pass(driver, { stopAfter: items }),
      (trial, driver, items) => trial.pass(driver, { chain: trial.chain.take(items) }),
    ];
    for (let items = 1; items <= row.gives.length; items++) {
      for (const cut of cuts) {
        for (const driver of driversOf(row)) {
          const trial = new Trial(row, flavour);
          expect(await cut(trial, driver, items)).toStrictEqual(row.gives.slice(0, items));
          expect(comparable(row, trial.probe.trace)).toBe(comparable(row, pullsUpTo(row, items)));
          expect(trial.probe.readers.filter(({ pulls }) => pulls === 0)).toEqual([]);
        }
      }
    }
  },
);

testEveryRow(
  'items pushed after the chain was built are seen',
  (row) => isChain(row) && hasPlainSources(row),
  async (row, flavour) => {
    for (const driver of driversOf(row)) {
      const fills = [];
      const makeSource = (items) => {
        const list = [];
        fills.push(() => list.push(...items));
        return list;
      };
      const trial = new Trial(row, flavour, { makeSource });
      const { chain } = trial;
      for (const fill of fills) fill();
      expect(await trial.pass(driver, { chain })).toStrictEqual(row.gives);
    }
  },
);
