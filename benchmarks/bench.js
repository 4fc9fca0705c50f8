import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { runInBrowser } from './harness/browser.js';
import { drawChart } from './harness/chart.js';
import { LAUNCHERS } from './harness/launchers.js';
import { runInNode } from './harness/node.js';
import { endProgress, showProgress } from './harness/progress.js';
import { report } from './harness/report.js';
import { fullName, select } from './harness/select.js';
import { judge } from './harness/targets.js';
import { core } from './workloads/core.js';
import { all } from './workloads/index.js';
import longChains from './workloads/long-chains.js';

const USAGE = `Usage: npm run bench -- [options] [filter...]

Runs the workloads whose "group/name" contains any filter, or all of them.

  --list        print the names and run nothing
  --solo        only iterloom and the hand loop, for quick tuning
  --rounds <n>  how often each rival is timed (default 7)
  --markdown    print the report as Markdown
  --chart       draw the long chains to docs/benchmark.svg
  --chromium    run the core in Chromium, found on PATH or at $CHROMIUM
  --firefox     run the core in Firefox, found on PATH or at $FIREFOX
  --help        print this`;

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: 'boolean', default: false };
  const names = ['list', 'solo', 'markdown', 'chart', 'help', ...Object.keys(LAUNCHERS)];
  const flags = Object.fromEntries(names.map((name) => [name, flag]));
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { ...flags, rounds: { type: 'string', default: '7' } },
    });
    return { ...values, rounds: Number(values.rounds), filters: positionals };
  } catch (error) {
    refuse(error.message);
  }
}

const options = readArguments();
const [browser, otherBrowser] = Object.keys(LAUNCHERS).filter((name) => options[name]);
const groups = browser ? core : all;
const workloads = select(groups, options);

if (otherBrowser) refuse('A run takes one browser.');
if (!Number.isInteger(options.rounds) || options.rounds < 1) refuse('--rounds takes 1 or more.');
if (workloads.length === 0) refuse(`Nothing matches ${options.filters.join(', ')}: see --list.`);
if (options.chart) {
  const charted = workloads.filter(({ group }) => group === longChains.name);
  if (options.solo || charted.length < longChains.workloads.length) {
    refuse('--chart needs every long chain and every rival.');
  }
}

if (options.help) {
  console.log(USAGE);
} else if (options.list) {
  console.log(workloads.map(fullName).join('\n'));
} else {
  const run = await (browser
    ? runInBrowser(browser, options, showProgress)
    : runInNode(workloads, options, showProgress));
  endProgress();
  console.log(report(run, judge(groups, run.results), options));
  if (options.chart) {
    const results = run.results.filter(({ group }) => group === longChains.name);
    writeFileSync(
      new URL('../docs/benchmark.svg', import.meta.url),
      drawChart(results, run.runtime),
    );
  }
}
