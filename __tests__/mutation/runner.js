// Stryker's Jest runner takes two seconds to start each mutant. This one stays in one process.
import { readFileSync, writeFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import { relative } from 'node:path';
import { clearTimeout, setTimeout } from 'node:timers';
import { Script, createContext } from 'node:vm';
import { PluginKind, declareValuePlugin } from '@stryker-mutator/api/plugin';
import { toMutantRunResult, TestStatus } from '@stryker-mutator/api/test-runner';
import { loadTests } from './shim.js';
import { BUDGET_MS } from './stryker.config.js';

// In the sandbox, because Stryker replaces a worker that hangs.
const SCHEDULE = 'schedule.json';
const TOO_SLOW = /past 10 million items/;

const stryker = (globalThis.__stryker__ ??= {});
const context = createContext();
const call = new Script('step()');
const HUNG = Object.assign(new Error('Never settled'), { code: 'ERR_SCRIPT_EXECUTION_TIMEOUT' });

/** Runs `step`, and gives up on a loop that never ends or a promise that never settles. */
async function within(timeout, step) {
  let timer;
  const hung = new Promise((_, reject) => (timer = setTimeout(reject, timeout, HUNG)));
  try {
    return await Promise.race([
      call.runInContext(Object.assign(context, { step }), { timeout }),
      hung,
    ]);
  } finally {
    clearTimeout(timer);
  }
}

async function run(test, timeout) {
  try {
    for (const step of test.steps()) await within(timeout, step);
  } finally {
    for (const step of test.cleanUps()) await step();
  }
}

const failure = (error) => ({
  status: TestStatus.Failed,
  failureMessage: String(error).slice(0, 500),
});

async function dryRun({ testFiles, timeout }) {
  const tests = [];
  for (const file of testFiles.map((path) => relative('.', path))) {
    for (const [index, test] of loadTests(file).entries()) {
      if (TOO_SLOW.test(test.name)) continue;
      const id = (stryker.currentTestId = String(tests.length));
      const start = performance.now();
      const outcome = await run(test, timeout).then(
        () => ({ status: TestStatus.Success }),
        failure,
      );
      tests.push({
        id,
        name: `${test.name} #${index}`,
        file,
        index,
        timeSpentMs: performance.now() - start,
        ...outcome,
      });
    }
    stryker.currentTestId = undefined;
  }

  const { mutantCoverage = { static: {}, perTest: {} } } = stryker;
  const repeats = new Map();
  for (const test of tests) {
    const reached = Object.keys(mutantCoverage.perTest[test.id] ?? {});
    // Stryker would try every test on code that also runs while a file loads.
    for (const mutant of reached) delete mutantCoverage.static[mutant];
    // Cheap tests go first, but not many in a row that reach the very same code.
    const key = reached.join();
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    test.cost = test.timeSpentMs * Math.sqrt(repeats.get(key));
  }
  writeFileSync(SCHEDULE, JSON.stringify(tests.toSorted((a, b) => a.cost - b.cost)));
  return { status: 'complete', tests, mutantCoverage };
}

let schedule;

async function mutantRun({ activeMutant, testFilter, hitLimit, reloadEnvironment: isStatic }) {
  schedule ??= JSON.parse(readFileSync(SCHEDULE, 'utf8'));
  Object.assign(stryker, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
  const covering = new Set(testFilter);
  const chosen = schedule.filter(({ id }) => isStatic || covering.has(id));
  const deadline = performance.now() + BUDGET_MS;
  const loaded = {};
  const tests = [];
  for (const test of chosen) {
    const { file, index, timeSpentMs } = test;
    if (performance.now() + timeSpentMs > deadline) continue;
    try {
      loaded[file] ??= await within(5000, () => loadTests(file));
      await run(loaded[file][index], Math.ceil(1000 + 5 * timeSpentMs));
      tests.push({ ...test, status: TestStatus.Success });
    } catch (error) {
      if (error?.code === HUNG.code || stryker.hitCount > hitLimit) {
        return { status: 'timeout', reason: `${test.name}: ${String(error).slice(0, 100)}` };
      }
      // The next mutant is a neighbour of this one, so the same test is likely to catch it.
      if (timeSpentMs < 100) schedule = [test, ...schedule.filter((other) => other !== test)];
      tests.push({ ...test, ...failure(error) });
      break;
    }
  }
  return toMutantRunResult({ status: 'complete', tests });
}

export const strykerPlugins = [
  declareValuePlugin(PluginKind.TestRunner, 'in-process', {
    capabilities: () => ({ reloadEnvironment: true }),
    dryRun,
    mutantRun,
  }),
];
