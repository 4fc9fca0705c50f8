import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { formatNumber, formatTable, formatTime } from './format.js';
import { LABELS, rivalsIn } from './rivals.js';

const cell = (value) => (Number.isFinite(value) ? formatNumber(value) : '–');

function conditions(runtime, { rounds, filters, solo }) {
  const machine = [
    cpus()[0]?.model.trim(),
    `${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${process.platform} ${process.arch}`,
  ];
  const [, load] = loadavg();
  return [
    `${runtime} on ${machine.filter(Boolean).join(', ')}.`,
    `Medians of ${rounds} interleaved rounds.`,
    (filters.length > 0 || solo) &&
      'A partial run warms fewer chains, which flatters every library.',
    // A short call fits between interruptions and a long one does not, which no median mends.
    load > availableParallelism() &&
      `The machine was busy (load ${load.toFixed(1)}): ratios are unreliable.`,
  ]
    .filter(Boolean)
    .join('\n');
}

function timeTable(group, results) {
  const rivals = rivalsIn(results).filter((rival) => rival !== 'hand');
  return {
    title: `${group}: time ÷ hand loop`,
    header: ['workload', LABELS.hand, ...rivals.map((rival) => LABELS[rival]), 'noise'],
    rows: results.map(({ name, ms, noise }) => [
      name,
      formatTime(ms.hand),
      ...rivals.map((rival) => cell(ms[rival] / ms.hand)),
      `±${Math.round(noise * 100)}%`,
    ]),
  };
}

function allocationTable(group, results) {
  const weighed = results.filter(({ bytesPerItem }) => 'iterloom' in bytesPerItem);
  const rivals = rivalsIn(weighed);
  return {
    title: `${group}: bytes allocated per item`,
    header: ['workload', ...rivals.map((rival) => LABELS[rival])],
    rows: weighed.map(({ name, bytesPerItem }) => [
      name,
      ...rivals.map((rival) => cell(bytesPerItem[rival])),
    ]),
  };
}

const targetTable = (verdicts) => ({
  title: `Targets: ${verdicts.filter(({ met }) => met).length} of ${verdicts.length} met`,
  header: ['workload', 'measure', 'target', 'measured', 'verdict'],
  textColumns: 2,
  rows: verdicts.map(({ subject, text, atMost, atLeast, value, met }) => [
    subject,
    text,
    atMost === undefined ? `≥ ${atLeast}` : `≤ ${atMost}`,
    cell(value),
    met ? 'met' : 'MISSED',
  ]),
});

/** The conditions of a run, then its allocation, its times and its targets. */
export function report({ runtime, results }, verdicts, options) {
  const timed = results.filter(({ ms }) => ms);
  const groups = [...new Set(timed.map(({ group }) => group))];
  const forEachGroup = (table) =>
    groups.map((name) =>
      table(
        name,
        timed.filter(({ group }) => group === name),
      ),
    );
  const tables = [
    ...forEachGroup(allocationTable),
    ...forEachGroup(timeTable),
    targetTable(verdicts),
  ]
    .filter(({ rows }) => rows.length > 0)
    .map((table) => formatTable(table, options.markdown));
  return [conditions(runtime, options), ...tables].join('\n\n');
}
