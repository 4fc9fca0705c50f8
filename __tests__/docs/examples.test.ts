import { runTool } from './support/tools.js';

test('every example compiles, runs and gives the results that it states', () => {
  const { status, output } = runTool('check-examples.ts');
  // Hundreds of each, so that finding none does not pass.
  expect(output).toMatch(/^\d{3,} examples, \d{3,} results, 0 problems$/m);
  expect(status).toBe(0);
});
