import { runInThisContext } from 'node:vm';
import { onEveryLoop } from '../../support/loops.js';
import { settle } from './probes.js';

// A test's own `process` is a copy on which Node emits nothing.
const realProcess = runInThisContext('process');

/** Collects unhandled rejections, in place of jest, until the returned function reports them. */
export function collectUnhandledRejections() {
  const reasons = [];
  const collect = (reason) => reasons.push(reason);
  const displaced = realProcess.listeners('unhandledRejection');
  realProcess.removeAllListeners('unhandledRejection').on('unhandledRejection', collect);
  return async () => {
    await settle();
    realProcess.off('unhandledRejection', collect);
    for (const listener of displaced) realProcess.on('unhandledRejection', listener);
    return reasons;
  };
}

export function failOnUnhandledRejections() {
  let report;
  beforeEach(() => void (report = collectUnhandledRejections()));
  afterEach(async () => expect(await report()).toEqual([]));
}

/** Runs the tests on every loop and on fake timers. A timer or rejection left behind fails them. */
export function withoutLeaks(declareTests) {
  onEveryLoop(() => {
    failOnUnhandledRejections();
    beforeEach(() => {
      jest.useFakeTimers({ now: 0, doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
    });
    afterEach(async () => {
      await settle();
      const timersLeft = jest.getTimerCount();
      jest.useRealTimers();
      expect(timersLeft).toBe(0);
    });
    declareTests();
  });
}
