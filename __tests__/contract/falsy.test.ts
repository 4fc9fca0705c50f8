// No operator may mistake a falsy item, key or seed for the absence of one.
import { Argument, LETTERS } from './table/arguments.js';
import { Trial, driversOf, testEveryRow } from './trial.js';

const FALSY = [undefined, null, 0, '', false, NaN];

/** Copies sample data with each letter replaced by `swap(letter)`. */
function substitute(value, swap) {
  const inside = (it) => substitute(it, swap);
  if (LETTERS.includes(value)) return swap(value);
  if (Array.isArray(value)) return value.map(inside);
  if (value instanceof Set || value instanceof Map)
    return new value.constructor(inside([...value]));
  if (value instanceof Argument) {
    return new Argument(value.name, undefined, { ...value, value: inside(value.value) });
  }
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, inside(it)]));
}

/** The row on other items. Its callbacks answer as they did in `original`, which has run. */
function withItems(row, original, swap) {
  const replay = (arg) => {
    const { calls } = original.callbacks.get(arg);
    let call = 0;
    const value = (..._) => substitute(arg.value(...calls[call++]), swap);
    Object.defineProperty(value, 'length', { value: arg.value.length });
    return new Argument(arg.name, undefined, { ...arg, value });
  };
  const args = row.args.map((arg) => (arg?.kind === 'callback' ? replay(arg) : arg));
  return { ...row, ...substitute({ args, input: row.input, gives: row.gives }, swap) };
}

function usesLetters(row) {
  let found = false;
  substitute([row.input, row.args, row.gives], () => (found = true));
  return found;
}

testEveryRow('falsy items are items', usesLetters, async (row, flavour) => {
  const original = new Trial(row, flavour);
  await original.pass();
  for (const shift of FALSY.keys()) {
    const swap = (letter) => FALSY[(LETTERS.indexOf(letter) + shift) % FALSY.length];
    for (const driver of driversOf(row)) {
      const falsy = withItems(row, original, swap);
      expect(await new Trial(falsy, flavour).pass(driver)).toStrictEqual(falsy.gives);
    }
  }
});
