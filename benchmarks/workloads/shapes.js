import { configure, Iter } from '../../dist/index.js';
import { heldBy } from '../harness/heap.js';
import { probeWithin } from '../harness/targets.js';
import { numbers } from '../inputs/numbers.js';

const STAGES = [
  (chain) => chain.map((n) => n + 1),
  (chain) => chain.map((n) => n ^ 5),
  (chain) => chain.map((n) => n & 1023),
  (chain) => chain.filter((n) => n !== 7),
  (chain) => chain.filter((n) => n % 97 !== 0),
  (chain) => chain.filter((n) => n < 990),
  (chain) => chain.skip(1),
  (chain) => chain.take(1e6),
  (chain) => chain.takeWhile((n) => n >= 0),
  (chain) => chain.skipWhile((n) => n < 10),
];

/** The chain whose five stages are the decimal digits of `shape`. */
function chainOf(shape, items) {
  const digits = [...String(shape).padStart(5, '0')];
  return digits.reduce((chain, digit) => STAGES[digit](chain), Iter.from(items));
}

const SUM = { suffix: '', run: (chain) => chain.sum() };
const FOR_OF = {
  suffix: ', for…of',
  run(chain) {
    let total = 0;
    for (const n of chain) total += n;
    return total;
  },
};

/** The worst case for a compiler: every shape is new, and is run once. */
const compileCost = (shapes, size, { suffix, run } = SUM) => ({
  name: `${shapes.toLocaleString('en')} shapes of ${size.toLocaleString('en')} items${suffix}`,
  targets: [probeWithin(1.5, 'time with codegen ÷ without')],
  probe() {
    const items = numbers(size);
    const time = (shape, codegen) => {
      configure({ codegen });
      const start = performance.now();
      const answer = run(chainOf(shape, items));
      return { answer, ms: performance.now() - start };
    };
    let [generatedMs, plainMs] = [0, 0];
    for (let index = 0; index < shapes; index++) {
      // A prime step never repeats, and spreads a few shapes over all five digits.
      const shape = (index * 7919) % 100_000;
      const [generated, plain] = [true, false].map((codegen) => time(shape, codegen));
      if (generated.answer !== plain.answer) throw new Error(`The loops differ on shape ${shape}`);
      generatedMs += generated.ms;
      plainMs += plain.ms;
    }
    return generatedMs / plainMs;
  },
});

// These flood the cache of generated loops, so each has a process to itself.
export default {
  name: 'shapes',
  module: import.meta.url,
  workloads: [
    compileCost(100_000, 100),
    compileCost(500, 20_000),
    compileCost(100, 100_000),
    compileCost(100, 300_000),
    compileCost(100, 5000, FOR_OF),
    compileCost(500, 20_000, FOR_OF),
    {
      name: '100,000 shapes, some long',
      targets: [probeWithin(16, 'MB held')],
      probe() {
        // Long enough to earn a loop, and often enough to overfill the cache.
        const [short, long] = [numbers(100), numbers(600_000)];
        return heldBy(100_000, (tick) => {
          for (let shape = 0; shape < 100_000; shape++) {
            chainOf(shape, shape % 149 === 0 ? long : short).sum();
            tick();
          }
        });
      },
    },
  ],
};
