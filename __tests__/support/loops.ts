import { settings } from '../../src/engine/settings.js';

export const LOOPS = {
  plain: { codegen: false },
  generated: { codegen: true, shortRun: 0, compileAfter: 0 },
  // Leaves the plain loop after two items, so that state has to survive the handover.
  switching: { codegen: true, shortRun: 2, compileAfter: 0 },
};

/** Declares the same tests once for each way that the engine can run a pass. */
export function onEveryLoop(declareTests) {
  describe.each(Object.keys(LOOPS))('%s loop', (loop) => {
    const defaults = { ...settings };
    beforeEach(() => void Object.assign(settings, LOOPS[loop]));
    afterEach(() => void Object.assign(settings, defaults));
    declareTests();
  });
}
