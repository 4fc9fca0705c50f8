// Rule 3: closes what it opens.
import { outcomeOf } from './flavours.js';
import { Trial, always, argumentsOf, driversOf, isChain, testEveryRow } from './trial.js';

/** Runs a pass, then closes what a sharing method holds. The first error wins. */
async function run(trial, driver, stopAfter) {
  const outcome = await outcomeOf(() => trial.pass(driver, { stopAfter }));
  if (!trial.row.holdsOpen) return outcome;
  expect(trial.probe.readers.filter(({ closes }) => closes > 0)).toEqual([]);
  const closed = await outcomeOf(() => trial.returned.close());
  return 'error' in outcome || !('error' in closed) ? outcome : closed;
}

/** Every number of items after which a consumer can stop, and never. */
const stopsOf = (row) => [...(isChain(row) ? row.gives.map((_, i) => i + 1) : []), Infinity];

/** Names the case in the failure message, since one test tries many. */
async function expectClosed(trial, when) {
  expect({ ...when, violations: await trial.violations() }).toEqual({ ...when, violations: [] });
}

function expectFirstError({ probe }, outcome) {
  expect(outcome.error).toBe(probe.errors[0]);
}

testEveryRow('when a pass stops at any position', always, async (row, flavour) => {
  for (const driver of driversOf(row)) {
    for (const stopAfter of stopsOf(row)) {
      const trial = new Trial(row, flavour);
      expect(await run(trial, driver, stopAfter)).not.toHaveProperty('error');
      await expectClosed(trial, { driver, stopAfter });
    }
  }
});

testEveryRow(
  'when a pass stops and closing throws',
  (row) => row.pulls.match(/\w/),
  async (row, flavour) => {
    for (const driver of driversOf(row)) {
      for (const stopAfter of stopsOf(row)) {
        const trial = new Trial(row, flavour, { failToClose: true });
        const outcome = await run(trial, driver, stopAfter);
        await expectClosed(trial, { driver, stopAfter });
        // A close that overlaps a read is not waited for, so its error has nowhere to go.
        if (!row.readsAhead) expectFirstError(trial, outcome);
      }
    }
  },
);

testEveryRow('when any step of a pass throws', always, async (row, flavour) => {
  const cleanUps = argumentsOf(row).flatMap(({ cleansUp, name }) => (cleansUp ? [name] : []));
  for (const driver of driversOf(row)) {
    const clean = new Trial(row, flavour);
    await run(clean, driver);
    for (const [failAt, { type, name }] of clean.probe.steps.entries()) {
      for (const failToClose of [false, true]) {
        const trial = new Trial(row, flavour, { failAt, failToClose });
        const outcome = await run(trial, driver);
        await expectClosed(trial, { driver, failAt, step: `${type} ${name}`, failToClose });
        if (row.absorbs?.includes(`${type} ${name}`)) {
          expect(outcome).not.toHaveProperty('error');
          continue;
        }
        expectFirstError(trial, outcome);
        if (row.readsAhead) continue;
        const laterSteps = trial.probe.steps.slice(failAt + 1);
        expect(laterSteps.filter((step) => !cleanUps.includes(step.name))).toEqual([]);
      }
    }
  }
});

testEveryRow(
  'not while the last item is being handled',
  (row) => isChain(row) && !row.readsAhead && row.pulls.includes('s.'),
  async (row, flavour) => {
    for (const driver of driversOf(row)) {
      for (let items = 1; items <= row.gives.length; items++) {
        const trial = new Trial(row, flavour);
        const expectOpen = () =>
          expect(trial.probe.readers.filter(({ closes }) => closes > 0)).toEqual([]);
        await trial.pass(driver, { chain: trial.chain.take(items), onItem: expectOpen });
      }
    }
  },
);
