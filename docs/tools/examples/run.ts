import { mkdirSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import type { Claim } from './claims.js';
import type { Report } from './extract.js';
import { instrument, REFEREE } from './instrument.js';
import { Referee } from './referee.js';

const TIME_LIMIT_MS = 30_000;

/** Runs an example as a module, in an empty directory beside its source. One at a time only. */
export async function runExample(
  source: ts.SourceFile,
  claims: readonly Claim[],
  report: Report,
): Promise<void> {
  const directory = source.fileName.replace(/\.mts$/, '');
  // Under the source's own name, tsx would load the source in its place.
  const script = `${directory}.instrumented.mjs`;
  mkdirSync(directory);
  writeFileSync(script, instrument(source, claims));

  const referee = new Referee(claims, report);
  const fail = (error: unknown): void => report(0, `the example failed: ${String(error)}`);
  const { log } = console;
  const startedIn = process.cwd();
  Object.assign(globalThis, { [REFEREE]: referee });
  console.log = referee.log;
  process.chdir(directory);
  process.on('uncaughtException', fail);

  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise((_, reject) => {
    timer = setTimeout(reject, TIME_LIMIT_MS, `it did not end in ${TIME_LIMIT_MS} ms`);
  });
  await Promise.race([import(pathToFileURL(script).href), deadline]).catch(fail);
  // A rejection that nothing handled surfaces only after this turn of the event loop.
  await setImmediate();
  referee.finish();

  clearTimeout(timer);
  process.off('uncaughtException', fail);
  process.chdir(startedIn);
  console.log = log;
}
