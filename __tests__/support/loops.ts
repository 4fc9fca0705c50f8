import { canGenerate } from '../../src/engine/codegen/loop-cache.js';
import { settings } from '../../src/engine/settings.js';

const EAGER = { codegen: true, lightRun: 0, warmAfter: 0, compileAfter: 0 };

export const LOOPS = {
  plain: { codegen: false },
  generated: { ...EAGER, shortRun: 0, longRun: 0 },
  // Leaves the plain loop after two items, so that state has to survive the handover.
  switching: { ...EAGER, shortRun: 2, longRun: 2 },
  // Gives every short synchronous terminal a generated run, which needs no pass.
  wholeRuns: EAGER,
};

/** A loop that fails to compile gives way to the plain one, which would pass every test. */
function restore(defaults) {
  Object.assign(settings, defaults);
  if (settings.codegen && !canGenerate()) throw new Error('A generated loop did not compile.');
}

/** Gives what `run` does with these settings. */
export function withSettings(overrides, run) {
  const defaults = { ...settings };
  Object.assign(settings, overrides);
  try {
    return run();
  } finally {
    restore(defaults);
  }
}

/** Declares the same tests once for each way that the engine can run a pass. */
export function onEveryLoop(declareTests) {
  describe.each(Object.keys(LOOPS))('%s loop', (loop) => {
    const defaults = { ...settings };
    beforeEach(() => void Object.assign(settings, LOOPS[loop]));
    afterEach(() => restore(defaults));
    declareTests();
  });
}
