// Rule 8: arguments are checked at the call.
import { inspect } from 'node:util';
import { onEveryLoop } from '../support/loops.js';
import { ASYNC, SYNC, outcomeOf } from './flavours.js';
import { Trial, argumentsOf, driversOf, rowsOf, checkRows } from './trial.js';

const having = (trait) => (row) => argumentsOf(row).some((arg) => arg[trait]);
const replacing = (arg, value) => ({ replace: new Map([[arg, value]]) });

/** Unlike `outcomeOf` this does not wait, so a rejected promise does not count as a throw. */
function errorAtCall(trial) {
  try {
    Promise.resolve(trial.call()).catch(() => {});
  } catch (error) {
    return error;
  }
}

describe.each([SYNC, ASYNC])('$name', (flavour) => {
  for (const row of rowsOf(flavour)) {
    for (const arg of argumentsOf(row).filter(({ rejects }) => rejects.length > 0)) {
      const values = arg.rejects.map(([value]) => inspect(value)).join(', ');
      test(`${row.title} refuses ${values} as ${arg.name}`, () => {
        for (const [value, ErrorClass] of arg.rejects) {
          const trial = new Trial(row, flavour, replacing(arg, value));
          const error = errorAtCall(trial);
          expect({ value, error }).toEqual({ value, error: expect.any(ErrorClass) });
          expect(error.message).toMatch(new RegExp(`\\b${row.method}\\b.*\\b${arg.name}`));
          expect(error.message).toContain(String(value));
          expect(trial.probe.steps).toEqual([]);
        }
      });
    }
  }

  test('a negative count means 0, and Infinity means all', async () => {
    await checkRows(flavour, having('isCount'), async (row) => {
      for (const arg of argumentsOf(row).filter(({ isCount }) => isCount)) {
        const resultWith = async (count) =>
          inspect(
            await new Trial(row, flavour, replacing(arg, count)).pass('pull', { stopAfter: 50 }),
          );
        expect(await resultWith(-3)).toBe(await resultWith(0));
        expect(await resultWith(Infinity)).toBe(await resultWith(100));
      }
    });
  });
});

onEveryLoop(() => {
  test('a predicate or key that returns a promise, on any call, points to AsyncIter', async () => {
    const isCalled = (row) => row.input.length > 0 && having('refusesPromises')(row);
    await checkRows(SYNC, isCalled, async (row) => {
      const clean = new Trial(row, SYNC);
      await clean.pass();
      for (const [arg, { calls }] of clean.callbacks) {
        if (!arg.refusesPromises) continue;
        for (const promised of calls.keys()) {
          for (const driver of driversOf(row)) {
            let call = 0;
            const sometimesAsync = (first, ...rest) => {
              const answer = arg.value(first, ...rest);
              return call++ === promised ? Promise.resolve(answer) : answer;
            };
            const trial = new Trial(row, SYNC, replacing(arg, sometimesAsync));
            const { error } = await outcomeOf(() => trial.pass(driver));
            expect(error).toBeInstanceOf(TypeError);
            expect(error.message).toContain('AsyncIter');
            expect(await trial.violations()).toEqual([]);
          }
        }
      }
    });
  });
});
