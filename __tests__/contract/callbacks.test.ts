// Rule 5: callbacks are never skipped, added or reordered.
import { Trial, argumentsOf, driversOf, hasFailingSource, isChain, testEveryRow } from './trial.js';

const hasCallbacks = (row) => argumentsOf(row).some(({ kind }) => kind === 'callback');
const withoutSignal = (args) => args.filter((arg) => !(arg instanceof AbortSignal));

/** The items that the pass took from a source, each as the arguments that it stands for. */
function itemArguments({ probe, row }, letters) {
  const items = probe.readers.flatMap(({ name, given }) => (letters.includes(name) ? given : []));
  return items.map((item) => (row.family === 'pairs' ? [...item] : [item]));
}

function expectCalls(trial) {
  for (const [arg, callback] of trial.callbacks) {
    const calls = callback.calls.map(withoutSignal);
    if (arg.compares) continue;
    if (arg.sorts) {
      const unused = itemArguments(trial, 'so');
      for (const args of calls) {
        expect(unused).toContainEqual(args);
        unused.splice(unused.map(String).indexOf(String(args)), 1);
      }
    } else {
      const indexed = itemArguments(trial, arg.reads).map((args, index) => [...args, index]);
      expect({ [arg.name]: calls }).toStrictEqual({ [arg.name]: arg.calls ?? indexed });
    }
  }
}

function forget({ probe, callbacks }) {
  probe.readers.length = 0;
  for (const { calls } of callbacks.values()) calls.length = 0;
}

testEveryRow(
  'each pass calls back with the items and indexes',
  hasCallbacks,
  async (row, flavour) => {
    const trial = new Trial(row, flavour);
    for (const driver of [...driversOf(row), ...driversOf(row)]) {
      await trial.pass(driver);
      expectCalls(trial);
      forget(trial);
    }
  },
);

testEveryRow(
  'a consumer that needs few of the results still causes every call',
  (row) => isChain(row) && hasCallbacks(row) && !hasFailingSource(row),
  async (row, flavour) => {
    const consumers = [
      (chain) => chain.count(),
      (chain) => chain.last(),
      (chain) => chain.skip(100).first(),
      (chain) => chain.takeLast(1).toArray(),
      (chain) => chain.reverse().take(1).toArray(),
    ];
    for (const consume of consumers) {
      // Arrays invite shortcuts, so the probed pass says what the calls should be.
      const [probed, onArrays] = [{}, { makeSource: (items) => items }].map(
        (options) => new Trial(row, flavour, options),
      );
      await consume(probed.chain);
      await consume(onArrays.chain);
      expectCalls(probed);
      for (const [arg, { calls }] of probed.callbacks) {
        if (arg.sorts || arg.compares) continue;
        expect(onArrays.callbacks.get(arg).calls.map(withoutSignal)).toEqual(
          calls.map(withoutSignal),
        );
      }
    }
  },
);

testEveryRow(
  'an index counts the items that reached the stage, not the source’s',
  (row) => row.role !== 'factory' && !row.after && argumentsOf(row).some(isIndexed),
  async (row, flavour) => {
    const trial = new Trial(row, flavour);
    const padding = [['dropped', 1], ['dropped', 2], ['dropped', 3]]; // prettier-ignore
    const padded = flavour[row.family].from(padding).concat(trial.receiver);
    trial.receiver = padded.skip(1).filter((...args) => withoutSignal(args).at(-1) > 1);
    expect(await trial.pass()).toStrictEqual(row.gives);
    expectCalls(trial);
  },
);

function isIndexed(arg) {
  return arg.kind === 'callback' && !arg.sorts && !arg.compares;
}
