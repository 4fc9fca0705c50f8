import StandardIterator from 'core-js-pure/es/iterator';
import fc from 'fast-check';
import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, probe } from './support/probes.js';

/** Each step is `(n, { spy, inner }) => [method, ...arguments]`, for a small random `n`. */
const STAGES = {
  map: (n, { spy }) => ['map', spy((x, i) => x + i + n)],
  filter: (n, { spy }) => ['filter', spy((x, i) => (x + i + n) % 3)],
  flatMap: (n, { spy, inner }) => ['flatMap', spy((x, i) => inner([x, i].slice((x + n) % 3)))],
  take: (n) => ['take', n + 1],
  skip: (n) => ['skip', n],
};

const TERMINALS = {
  toArray: () => ['toArray'],
  forEach: (_, { spy }) => ['forEach', spy(() => false)],
  reduce: (_, { spy }) => ['reduce', spy((acc, x, i) => acc * 2 + x - i)],
  seededReduce: (n, { spy }) => ['reduce', spy((acc, x, i) => acc * 2 + x - i), n],
  find: (n, { spy }) => ['find', spy((x, i) => x + i > n * 3)],
  some: (n, { spy }) => ['some', spy((x, i) => x + i > n * 3)],
  every: (n, { spy }) => ['every', spy((x, i) => x + i < n * 3)],
  loop: (n, { spy }) => ['loop', spy((x) => x > n * 3)],
};

const stepFrom = (steps) => fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.nat(4));
const scenarios = fc.record({
  items: fc.array(fc.oneof({ arbitrary: fc.nat(9), weight: 25 }, fc.constant(boom))),
  stages: fc.array(stepFrom(STAGES), { minLength: 1, maxLength: 4 }),
  terminal: stepFrom(TERMINALS),
  failingCall: fc.nat(40),
});

function call(chain, [method, ...args]) {
  if (method !== 'loop') return (chain[method] ?? chain.drop).apply(chain, args);
  for (const item of chain) if (args[0](item)) return item;
}

/** The outcome of a scenario, with every pull, close and callback call in order. */
function observe(wrap, { items, stages, terminal, failingCall }) {
  const log = [];
  let calls = 0;
  let inners = 0;
  const tools = {
    inner: (values) => probe(values, `inner ${inners++}`, log),
    spy:
      (callback) =>
      (...args) => {
        log.push(`call ${args}`);
        if (calls++ === failingCall) throw boom;
        return callback(...args);
      },
  };
  const steps = stages.map(([name, n]) => STAGES[name](n, tools));
  steps.push(TERMINALS[terminal[0]](terminal[1], tools));
  try {
    return { log, result: steps.reduce(call, wrap(probe(items, 'source', log))) };
  } catch (error) {
    return { log, error: error.name };
  }
}

onEveryLoop(() => {
  test('random chains agree with the standard helpers on results, pulls, calls and closing', () => {
    fc.assert(
      fc.property(scenarios, (scenario) => {
        const expected = observe((source) => StandardIterator.from(source), scenario);
        expect(observe((source) => Iter.from(source), scenario)).toEqual(expected);
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
