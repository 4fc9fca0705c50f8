import { INNER, OUTER, Probe, Throws, nextTurn } from '../support/probe.js';
import { DRIVERS, inEveryFlavour, outcomeOf } from './flavours.js';
import { Argument } from './table/arguments.js';
import { TABLE } from './table/index.js';

/** The rows that a flavour has, each titled `Class.label`. */
export const rowsOf = (flavour) =>
  TABLE.filter(({ only }) => !only || only === flavour.side).map((row) => ({
    ...row,
    title: `${flavour[row.family].name}.${row.label}`,
  }));

/**
 * Runs `check(row, flavour)` on each row that it `applies` to, and fails with a list of the rows
 * that broke it. A test for each row would spend most of its time in the test runner.
 */
export async function checkRows(flavour, applies, check) {
  const rows = rowsOf(flavour).filter(applies);
  expect(rows).not.toHaveLength(0);
  const failures = [];
  for (const row of rows) {
    const outcome = await outcomeOf(() => check(row, flavour));
    if ('error' in outcome) failures.push(`${row.title}: ${outcome.error?.message}`);
  }
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}

/** Declares that check as a test of all four classes, on every loop. */
export function testEveryRow(claim, applies, check) {
  inEveryFlavour((flavour) => test(claim, () => checkRows(flavour, applies, check)));
}

export const always = () => true;
export const isChain = (row) => row.role !== 'terminal';
export const isShared = (row) => 'secondPass' in row;
export const driversOf = (row) => (isChain(row) ? Object.keys(DRIVERS) : ['push']);

/** A row's declared arguments, with those inside an options object. */
export const argumentsOf = (row) =>
  row.args
    .flatMap((arg) => (arg?.kind === 'options' ? [arg, ...Object.values(arg.value)] : [arg]))
    .filter((arg) => arg instanceof Argument);

export const hasFailingSource = (row) => row.input.some((item) => item instanceof Throws);

/** Whether the row has plain items to read, so that any kind of source can stand in. */
export const hasPlainSources = (row) =>
  !hasFailingSource(row) &&
  (row.role !== 'factory' || argumentsOf(row).some(({ kind }) => kind === 'source'));

/** Freezes sample data, so that a pass which changes what it was given throws. */
function frozen(value) {
  const isData = Array.isArray(value) || value?.constructor === Object;
  if (isData && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/**
 * One row's sample call on a probe. Besides the probe's options it takes `makeSource(items,
 * letter)`, which may return a source to use instead of a probed one, and `replace`, a map from
 * arguments to the values to pass instead.
 */
export class Trial {
  /** The probed callback for each callback argument. */
  callbacks = new Map();

  constructor(
    readonly row,
    readonly flavour,
    private readonly options = {},
  ) {
    this.probe = new Probe({ async: flavour.promises, ...options });
    const Class = flavour[row.family];
    if (row.role === 'factory') this.receiver = Class;
    else this.receiver = Class.from(this.source(row.input, OUTER));
    if (row.after) this.receiver = row.after(this.receiver);
  }

  /** Calls a row's method: builds the chain, or runs the terminal. */
  call(row = this.row, receiver = this.receiver) {
    this.returned = receiver[row.method](...row.args.map((arg) => this.resolve(arg)));
    return row.then ? row.then(this.returned) : this.returned;
  }

  /** The row's chain, built on first use. */
  get chain() {
    return (this.built ??= this.call());
  }

  /** Runs one more pass, to its end or until the consumer has had `stopAfter` items. */
  async pass(driver = 'pull', { stopAfter = Infinity, chain, onItem } = {}) {
    if (!chain && !isChain(this.row)) return this.call();
    const items = [];
    await DRIVERS[driver](chain ?? this.chain, (item) => {
      this.probe.deliver();
      onItem?.();
      return items.push(item) < stopAfter;
    });
    return items;
  }

  /** The breaches of rule 3, once work that the pass need not wait for has settled. */
  async violations() {
    if (this.row.readsAhead) for (let turn = 0; turn < 4; turn++) await nextTurn();
    return this.probe.violations(this.row);
  }

  private source(items, letter) {
    const resolved = frozen(items.map((item) => this.resolve(item)));
    return this.options.makeSource?.(resolved, letter) ?? this.probe.source(letter, resolved);
  }

  private resolve(arg) {
    if (!(arg instanceof Argument)) return frozen(arg);
    if (this.options.replace?.has(arg)) return this.options.replace.get(arg);
    switch (arg.kind) {
      case 'source':
        return this.source(arg.value, arg.letter);
      case 'nested':
        return this.inner(arg.value);
      case 'cursor':
        return () => this.probe.cursor(OUTER, arg.value);
      case 'callback':
        return this.callback(arg);
      case 'options':
        return frozen(
          Object.fromEntries(Object.entries(arg.value).map(([k, v]) => [k, this.resolve(v)])),
        );
      default:
        return frozen(arg.value);
    }
  }

  private inner(items) {
    const resolved = items?.map((item) => this.resolve(item));
    return resolved && this.probe.source(INNER, resolved);
  }

  private callback(arg) {
    const fn = arg.expands ? (...args) => this.inner(arg.value(...args)) : arg.value;
    const callback = this.probe.callback(arg.name, fn, arg.compares ? { async: false } : {});
    this.callbacks.set(arg, callback);
    return callback;
  }
}
