import { Iter } from '../../dist/index.js';
import { heldBy } from '../harness/heap.js';
import { probeWithin } from '../harness/targets.js';
import { rotated } from '../harness/timing.js';
import { freshLibrary } from '../inputs/library.js';
import { numbers } from '../inputs/numbers.js';
import { chainOf } from '../inputs/shapes.js';

const FOR_OF = { suffix: ', for…of', consumer: 'forOf' };
// About as many runs as the last shape needs to earn its code, which then has no time to pay.
const OFTEN = { suffix: ', 1,000 runs each', runs: 1000 };
const OFTEN_FOR_OF = { suffix: ', for…of, 4,000 runs each', runs: 4000, consumer: 'forOf' };
const OFTEN_IN_A_SET = { suffix: ' in a Set, 10,000 runs each', runs: 10_000, inSet: true };

/** Shares no code with the other side, so that each pays for its own cold start. */
async function sideWith(codegen, consumer) {
  const library = await freshLibrary();
  const program = await import(`../inputs/shapes.js?codegen=${codegen}`);
  library.configure({ codegen });
  return {
    ms: 0,
    run(shape, items) {
      const start = performance.now();
      const answer = program[consumer](program.chainOf(shape, library.Iter.from(items)));
      this.ms += performance.now() - start;
      return answer;
    },
  };
}

/** The worst case for a compiler: every shape is new, and is dropped after its `runs`. */
const compileCost = (shapes, size, { suffix = '', consumer = 'sum', runs = 1, inSet } = {}) => ({
  name: `${shapes.toLocaleString('en')} shapes of ${size.toLocaleString('en')} items${suffix}`,
  targets: [probeWithin(1.5, 'time with codegen ÷ without')],
  async probe() {
    const items = inSet ? new Set(numbers(size)) : numbers(size);
    const [generated, plain] = [await sideWith(true, consumer), await sideWith(false, consumer)];
    for (let index = 0; index < shapes * runs; index++) {
      // A prime step never repeats, and spreads a few shapes over all five digits.
      const shape = ((index % shapes) * 7919) % 100_000;
      const [a, b] = rotated([generated, plain], index).map((side) => side.run(shape, items));
      if (a !== b) throw new Error(`The loops differ on shape ${shape}`);
    }
    return generated.ms / plain.ms;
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
    compileCost(100, 200, OFTEN),
    compileCost(100, 10, OFTEN_IN_A_SET),
    compileCost(100, 100, OFTEN_FOR_OF),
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
            chainOf(shape, Iter.from(shape % 149 === 0 ? long : short)).sum();
            tick();
          }
        });
      },
    },
  ],
};
