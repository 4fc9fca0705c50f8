// Random chains against plain array code: the results, and what each callback was called with.
import fc from 'fast-check';
import { settings } from '../../src/engine/settings.js';
import { STAGES, TERMINALS } from './array-model.js';
import { ASYNC, SYNC, collect, inEveryFlavour } from './flavours.js';

const USUAL_SHORT_RUN = settings.shortRun;

const stepOf = (models) =>
  fc
    .tuple(fc.constantFrom(...models), fc.nat(8))
    .map(([model, n]) => ({ ...model, n, [fc.toStringMethod]: () => `${model.name}(${n})` }));

const numbers = (minLength, maxLength) =>
  fc.array(fc.nat(20), { minLength, maxLength, size: 'max' });

const SOURCES = {
  array: (items) => items,
  'typed array': (items) => Int32Array.from(items),
  generator: (items, { promises }) =>
    promises
      ? async function* () {
          yield* items;
        }
      : function* () {
          yield* items;
        },
};

const queries = fc.record({
  items: fc.oneof(
    numbers(0, 6),
    numbers(USUAL_SHORT_RUN - 4, USUAL_SHORT_RUN + 4),
    numbers(100, 200),
  ),
  source: fc.constantFrom(...Object.keys(SOURCES)),
  stages: fc.array(stepOf(STAGES), { maxLength: 6 }),
  terminal: stepOf(TERMINALS),
});

/** Applies the steps, logging each call as `[position of its step, ...arguments]`. */
async function evaluate(start, steps, side, promises = false) {
  const log = [];
  const result = steps.reduce((input, step, position) => {
    const spy =
      (fn) =>
      (...args) => {
        log.push([position, ...args.filter((arg) => typeof arg === 'number')]);
        // Only some answers are promises, so the driver has to go both ways within a pass.
        return promises && log.length % 3 === 0 ? Promise.resolve(fn(...args)) : fn(...args);
      };
    return step[side](input, step.n, spy);
  }, start);
  return { result: await result, log };
}

const runChain = (flavour, { items, source }, steps) =>
  evaluate(flavour.items.from(SOURCES[source](items, flavour)), steps, 'chain', flavour.promises);

const callsOf = ({ log }, position) => log.filter(([step]) => step === position).map(String);

function check(seed, predicate) {
  return fc.assert(fc.asyncProperty(queries, predicate), { seed, numRuns: 400 });
}

function agreesWithArrays(flavour, seed) {
  return check(seed, async (query) => {
    const steps = [...query.stages, query.terminal];
    const expected = await evaluate(query.items, steps, 'array');
    const actual = await runChain(flavour, query, steps);
    expect(actual.result).toEqual(expected.result);
    for (const position of steps.keys()) {
      const [calls, all] = [callsOf(actual, position), callsOf(expected, position)];
      // Array code is eager, so it also makes the calls that a later stop spares a lazy chain.
      const mayStop = steps.slice(position + 1).some(({ stops }) => stops);
      expect(calls.join(' ')).toBe((mayStop ? all.slice(0, calls.length) : all).join(' '));
    }
  });
}

let seed = 0;

inEveryFlavour((flavour) => {
  const ownSeed = ++seed;
  test('a chain agrees with array code', () => agreesWithArrays(flavour, ownSeed));

  test('calls interleave alike however the pass is run', () =>
    check(-ownSeed, async (query) => {
      const logOf = async (by, consume) => {
        const { log } = await runChain(by, query, [...query.stages, { chain: consume }]);
        return log.join(' ');
      };
      const expected = await logOf(SYNC, (chain) => chain.toArray());
      expect(await logOf(flavour, (chain) => collect(chain))).toBe(expected);
      expect(await logOf(flavour, (chain) => chain.count())).toBe(expected);
    }));
});

describe.each([SYNC, ASYNC])('$name, leaving the plain loop at the usual length', (flavour) => {
  const defaults = { ...settings };
  beforeEach(() => void Object.assign(settings, { warmAfter: 0, compileAfter: 0 }));
  afterEach(() => void Object.assign(settings, defaults));
  test('a chain agrees with array code', () => agreesWithArrays(flavour, 0));
});
