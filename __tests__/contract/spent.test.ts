// Rule 4: never silently empty.
import { Readable } from 'node:stream';
import { SpentSourceError } from 'iterloom';
import { OUTER } from '../support/probe.js';
import { ASYNC, collect, inEveryFlavour, outcomeOf } from './flavours.js';
import { Trial, argumentsOf, driversOf, hasPlainSources, isChain, isShared } from './trial.js';
import { testEveryRow } from './trial.js';

function* generate(items) {
  yield* items;
}

async function* generateLater(items) {
  yield* items;
}

const bare = (iterator) => ({ next: () => iterator.next() });
const returning = (iterator) => () => iterator;

function oneShotKinds({ promises }) {
  const open = promises ? generateLater : generate;
  return [
    open,
    (items) => bare(open(items)),
    (items) => returning(open(items)),
    (items) => ({
      [promises ? Symbol.asyncIterator : Symbol.iterator]: returning(bare(open(items))),
    }),
  ];
}

/** The sources that a pass reads and that outlive it: a terminal's arguments do not. */
function reusedSources(row) {
  const given = isChain(row) ? argumentsOf(row).map(({ letter }) => letter) : [];
  const letters = row.role === 'factory' ? given : [OUTER, ...given];
  return letters.filter((letter) => letter && row.pulls.toLowerCase().includes(letter));
}

function expectSpent({ error }) {
  expect(error).toBeInstanceOf(SpentSourceError);
  expect(error.name).toBe('SpentSourceError');
  for (const cure of ['function', 'cache()', 'once()', 'finishOnce()']) {
    expect(error.message).toContain(cure);
  }
}

testEveryRow(
  'a second pass over a one-shot source throws',
  (row) => hasPlainSources(row) && !isShared(row) && reusedSources(row).length > 0,
  async (row, flavour) => {
    for (const letter of reusedSources(row)) {
      for (const oneShot of oneShotKinds(flavour)) {
        for (const driver of driversOf(row)) {
          const makeSource = (items, name) => (name === letter ? oneShot(items) : undefined);
          const trial = new Trial(row, flavour, { makeSource });
          expect(await trial.pass(driver)).toStrictEqual(row.gives);
          expectSpent(await outcomeOf(() => trial.pass(driver)));
          expect(await trial.violations()).toEqual([]);
        }
      }
    }
  },
);

testEveryRow('a sharing method decides what a second pass gets', isShared, async (row, flavour) => {
  for (const makeSource of oneShotKinds(flavour)) {
    for (const driver of driversOf(row)) {
      const trial = new Trial(row, flavour, { makeSource });
      expect(await trial.pass(driver)).toStrictEqual(row.gives);
      const second = await outcomeOf(() => trial.pass(driver));
      if (row.secondPass === 'spent') expect(second.error).toBeInstanceOf(SpentSourceError);
      else expect(second).toStrictEqual({ value: row.secondPass });
    }
  }
});

inEveryFlavour((flavour) => {
  const [open] = oneShotKinds(flavour);

  test('a pass that stopped early has spent the source', async () => {
    const chain = flavour.items.from(open([1, 2, 3]));
    expect(await chain.first()).toBe(1);
    expectSpent(await outcomeOf(() => chain.first()));
  });

  test('a pass that never opened the source has not', async () => {
    const chain = flavour.items.from(open([1, 2, 3]));
    await chain.take(0).toArray();
    expect(await collect(chain)).toEqual([1, 2, 3]);
  });

  test('two readers in one pass are two passes', async () => {
    const chain = flavour.items.from(open([1, 2, 3]));
    expectSpent(await outcomeOf(() => chain.zip(chain).toArray()));
  });

  test('a second wrapper may go on with the same iterator', async () => {
    const iterator = bare(open([1, 2, 3]));
    expect(await flavour.items.from(iterator).first()).toBe(1);
    expect(await collect(flavour.items.from(iterator))).toEqual([2, 3]);
  });

  test('an iterator is remembered though another was handed out since', async () => {
    const [first, second] = [open([1]), open([2])];
    const turns = [first, second, first];
    const chain = flavour.items.from(() => turns.shift());
    expect([await collect(chain), await collect(chain)]).toEqual([[1], [2]]);
    expectSpent(await outcomeOf(() => collect(chain)));
  });
});

test.each([
  ['a Node stream', () => Readable.from([1, 2])],
  ['a web stream', () => Readable.toWeb(Readable.from([1, 2]))],
  ['a function that returns one stream', () => returning(Readable.from([1, 2]))],
  ['a promise of a generator', async () => generateLater([1, 2])],
])('%s is spent after one pass', async (_, makeSource) => {
  for (const wrap of [(it) => ASYNC.items.from(it), (it) => ASYNC.items.empty().concat(it)]) {
    const chain = wrap(makeSource());
    expect(await chain.toArray()).toEqual([1, 2]);
    expectSpent(await outcomeOf(() => chain.toArray()));
  }
});
