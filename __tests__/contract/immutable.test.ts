// Rule 1: immutable.
import { collect, outcomeOf } from './flavours.js';
import { Trial, always, driversOf, hasPlainSources, isChain, isShared } from './trial.js';
import { testEveryRow } from './trial.js';

const isRepeatable = (row) => !isShared(row);
const iteratorOf = (chain) => (chain[Symbol.iterator] ?? chain[Symbol.asyncIterator]).call(chain);

/** The arrays in a result that the pass made. The sample data is frozen, which tells it apart. */
const arraysIn = (value) =>
  Array.isArray(value) && !Object.isFrozen(value) ? [value, ...value.flatMap(arraysIn)] : [];
const copyOf = (value) => (Array.isArray(value) ? value.map(copyOf) : value);

/** Wraps `value` and each object read from it in a proxy, as Vue does, that notes its `writes`. */
function watched(value, writes, proxies = new WeakMap()) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  if (!proxies.has(value)) {
    const proxy = new Proxy(value, {
      get: (...args) => watched(Reflect.get(...args), writes, proxies),
      set: (target, key, item) => writes.push(key) && Reflect.set(target, key, item),
    });
    proxies.set(value, proxy).set(proxy, proxy);
  }
  return proxies.get(value);
}

testEveryRow('each pass gives the result afresh', isRepeatable, async (row, flavour) => {
  const trial = new Trial(row, flavour);
  for (const driver of [...driversOf(row), ...driversOf(row)]) {
    expect(await trial.pass(driver)).toStrictEqual(row.gives);
  }
});

testEveryRow('every kind of source gives the same', hasPlainSources, async (row, flavour) => {
  // Arrays take shortcuts of their own, and being frozen they show any attempt to change them.
  const kinds = [(items) => items, (items) => () => items, (items) => () => items.values()];
  for (const makeSource of kinds) {
    for (const driver of driversOf(row)) {
      expect(await new Trial(row, flavour, { makeSource }).pass(driver)).toStrictEqual(row.gives);
    }
  }
});

// State libraries freeze or watch all that a stored value holds.
testEveryRow(
  'a pass writes to nothing that can be reached from its chain',
  isChain,
  async (row, flavour) => {
    const makeSource = (items) => () => items.values();
    for (const driver of driversOf(row)) {
      const trial = new Trial(row, flavour, hasPlainSources(row) ? { makeSource } : {});
      const writes = [];
      const chain = watched(trial.chain, writes);
      expect(await trial.pass(driver, { chain })).toStrictEqual(row.gives);
      expect(writes).toEqual([]);
    }
  },
);

testEveryRow(
  'passes may interleave',
  (row) => isChain(row) && isRepeatable(row),
  async (row, flavour) => {
    const { chain } = new Trial(row, flavour);
    const [ahead, behind] = [iteratorOf(chain), iteratorOf(chain)];
    const results = [...row.gives.map((value) => ({ value, done: false })), { done: true }];
    expect(await ahead.next()).toEqual(results[0]);
    for (const [position, result] of results.entries()) {
      expect(await ahead.next()).toEqual(results[position + 1] ?? { done: true });
      expect(await collect(chain, 'push')).toStrictEqual(row.gives);
      expect(await behind.next()).toEqual(result);
    }
  },
);

testEveryRow(
  'the receiver is left as it was',
  (row) => row.role !== 'factory',
  async (row, flavour) => {
    const trial = new Trial(row, flavour);
    const describeReceiver = async () => [
      trial.receiver.explain(),
      await outcomeOf(() => collect(trial.receiver)),
    ];
    const before = await describeReceiver();
    await trial.pass();
    expect(trial.returned).not.toBe(trial.receiver);
    expect(await describeReceiver()).toStrictEqual(before);
  },
);

testEveryRow(
  'arrays and pairs are the caller’s to keep and to change',
  (row) => isRepeatable(row) && Array.isArray(row.gives),
  async (row, flavour) => {
    const trial = new Trial(row, flavour);
    const passes = [];
    for (const driver of [...driversOf(row), ...driversOf(row)]) {
      passes.push(await trial.pass(driver));
    }
    if (isChain(row)) passes.push(await trial.chain.toArray());
    const arrays = passes.flatMap(arraysIn);
    expect(new Set(arrays).size).toBe(arrays.length);
    if (!isChain(row)) return;

    const seen = [];
    for await (const item of trial.chain) {
      seen.push(copyOf(item));
      for (const array of arraysIn(item)) array.fill('spoilt');
    }
    expect(seen).toStrictEqual(row.gives);
  },
);

testEveryRow('the result is of the right class', always, async (row, flavour) => {
  const result = new Trial(row, flavour).call();
  if (isChain(row)) expect(result).toBeInstanceOf(flavour[row.yields]);
  else expect(result instanceof Promise).toBe(flavour.side === 'async');
  await result;
});
