// npm run test:mutation -- --mutate src/operators/cutting.ts

/** How long a mutant is tested before it counts as a survivor. All the tests take minutes. */
export const BUDGET_MS = 1000 * Number(process.env.SECONDS_PER_MUTANT ?? 3);

export default {
  mutate: ['src/{operators,terminals,engine,plan,sources,support}/**/*.ts'],
  // Left out: what runs in another process or a database, or measures memory.
  testFiles: ['__tests__/{sync,async,contract}/!(examples|http|leaks|memory|postgres|sql).test.ts'],
  ignorePatterns: ['/*', '!/src', '!/__tests__', '!/package.json'],
  plugins: ['./__tests__/mutation/runner.js'],
  testRunner: 'in-process',
  // A mutant that fills an array for ever should die young.
  testRunnerNodeArgs: ['--max-old-space-size=1536'],
  coverageAnalysis: 'perTest',
  // The runner times each test. This only ends an endless chain of promises.
  timeoutFactor: 0,
  timeoutMS: 2 * BUDGET_MS + 10_000,
  dryRunTimeoutMinutes: 15,
  disableTypeChecks: false,
  // Jest, ESLint, Prettier and git all pass over coverage/.
  tempDirName: 'coverage/mutation/sandboxes',
  reporters: ['progress', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: 'coverage/mutation/index.html' },
  jsonReporter: { fileName: 'coverage/mutation/report.json' },
};
