import { bucketOrder } from '../engine/shortcuts/bucket-sort.js';
import { insertInOrder } from '../engine/shortcuts/insertion-sort.js';
import { numbersFor } from '../engine/shortcuts/key-numbers.js';
import { mergeOrder } from '../engine/shortcuts/merge-sort.js';
import { radixOrder } from '../engine/shortcuts/radix-sort.js';
import { strayOrder } from '../engine/shortcuts/stray-sort.js';
import { countPartings, stringHeads } from '../engine/shortcuts/string-heads.js';
import { compareKeys, type Sign } from '../support/ordering.js';
import { isPresent } from '../support/values.js';
import { compareBy, type Criterion } from './criteria.js';

/** A criterion, with the key of each slot. */
export interface Column {
  readonly criterion: Criterion;
  keys: unknown[];
}

/** Fewer keys are compared in less time than it takes to make numbers of them. */
export const FEWEST_KEYS = 17;
const FEWEST_STRINGS = 32;
/** No more are split from a key or sorted apart, since each is a copy that may go unused. */
const MOST_COLUMNS = 4;

export function pick<T>(column: ArrayLike<T>, slots: ArrayLike<number>, count = slots.length): T[] {
  const picked = new Array<T>(count);
  for (let rank = 0; rank < count; rank++) picked[rank] = column[slots[rank]];
  return picked;
}

export function compareSlots(columns: readonly Column[], a: number, b: number): number {
  for (let level = 0; level < columns.length; level++) {
    const { criterion, keys } = columns[level];
    const order = compareBy(criterion, keys[a], keys[b]);
    if (order !== 0) return order;
  }
  return 0;
}

/** Keys that are short arrays of one length sort as a column for each part does. */
function splitKeys(column: Column): Column[] {
  const { criterion, keys } = column;
  const width = Array.isArray(keys[0]) ? keys[0].length : 0;
  const fits = (key: unknown): key is unknown[] => Array.isArray(key) && key.length === width;
  if (width === 0 || width > MOST_COLUMNS || !keys.every(fits)) return [column];
  return Array.from(keys[0], (_, part) => ({ criterion, keys: keys.map((key) => key[part]) }));
}

/** Sorts the slots of a long `run` as a table of its own, which may be sorted by numbers too. */
function sortApart(run: Uint32Array, columns: Column[]): void {
  const order = sortSlots(
    columns.map(({ criterion, keys }) => ({ criterion, keys: pick(keys, run) })),
  );
  run.set(pick(run, order));
}

/** Sorts each run of slots whose `keys`, which are numbers or strings, tie by the `columns`. */
function breakTies(order: Uint32Array, keys: ArrayLike<unknown>, columns: Column[]): void {
  const byColumns = (a: number, b: number): number => compareSlots(columns, a, b);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const key = keys[order[start]];
    // Missing keys come last, so all that follow one tie with it.
    if (key !== key || !isPresent(key)) end = order.length;
    while (end < order.length && key === keys[order[end]]) end++;
    if (end - start < FEWEST_KEYS) insertInOrder(order, start, end, byColumns);
    else if (columns.length > MOST_COLUMNS) order.subarray(start, end).sort(byColumns);
    else sortApart(order.subarray(start, end), columns);
  }
}

/** Gives `undefined` if there are no `numbers`, or they all tie and so would separate nothing. */
function sortByNumbers(
  numbers: Float64Array | undefined,
  sign: Sign,
  tieBreakers: Column[],
): Uint32Array | undefined {
  const order =
    numbers &&
    (strayOrder(numbers, sign) ?? bucketOrder(numbers, sign) ?? radixOrder(numbers, sign));
  if (order && tieBreakers.length > 0) breakTies(order, numbers, tieBreakers);
  return order;
}

function slotsOf(keys: unknown[]): number[] {
  const slots = new Array<number>(keys.length);
  for (let slot = 0; slot < slots.length; slot++) slots[slot] = slot;
  return slots;
}

function sortByComparing({ criterion, keys }: Column, others: Column[]): number[] {
  const { compareItems, sign } = criterion;
  // A function that does no more than one key needs saves a sixth of the time.
  return slotsOf(keys).sort(
    compareItems || others.length > 0
      ? (a, b) => compareBy(criterion, keys[a], keys[b]) || compareSlots(others, a, b)
      : (a, b) => compareKeys(keys[a], keys[b], sign),
  );
}

/**
 * Spares a table its sort if it is in order or in reverse. `sort` takes several times as long on a
 * reversed one that has ties. Numbers in a typed array are left to the sorts for numbers.
 */
function orderIfMonotonic(columns: Column[]): number[] | undefined {
  const { keys } = columns[0];
  if (!Array.isArray(keys)) return undefined;
  const { length } = keys;
  const trend = compareSlots(columns, 0, length - 1) > 0 ? -1 : 1;
  const order = new Array<number>(length);
  for (let start = 0, end = 1; start < length; end++) {
    // Negative where a run of ties ends, as the last does with the table.
    const step = end < length ? compareSlots(columns, end - 1, end) * trend : -1;
    if (step > 0) return undefined;
    // The run keeps its own order wherever it goes, and the next starts at its end.
    if (step < 0)
      for (let place = trend > 0 ? start : length - end; start < end;) order[place++] = start++;
  }
  return order;
}

function sortByMerging({ criterion, keys }: Column, others: Column[]): Uint32Array | undefined {
  const order = mergeOrder(keys, criterion.sign);
  if (order && others.length > 0) breakTies(order, keys, others);
  return order;
}

/** Gives `undefined` unless the keys of `first` are jumbled strings. */
function sortStrings(first: Column, others: Column[]): Uint32Array | undefined {
  const partings = countPartings(first.keys);
  if (partings === 0) return undefined;
  return (
    sortByNumbers(stringHeads(first.keys, partings), first.criterion.sign, [first, ...others]) ??
    sortByMerging(first, others)
  );
}

/** The slots of the first column, in stable sorted order. */
export function sortSlots(columns: Column[]): ArrayLike<number> {
  const [whole, ...later] = columns;
  const { criterion, keys } = whole;
  if (criterion.compareItems || keys.length < FEWEST_KEYS) return sortByComparing(whole, later);
  const order = orderIfMonotonic(columns);
  if (order) return order;
  if (typeof keys[0] === 'string' && keys.length < FEWEST_STRINGS) {
    return sortByMerging(whole, later) ?? sortByComparing(whole, later);
  }
  const [first, ...others] = [...splitKeys(whole), ...later];
  const { sign } = criterion;
  return (
    sortByNumbers(numbersFor(first.keys, sign), sign, others) ??
    sortStrings(first, others) ??
    sortByComparing(first, others)
  );
}
