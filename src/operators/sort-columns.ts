import { FEWEST_KEYS, radixOrder } from '../engine/shortcuts/radix-sort.js';
import { stringHeads } from '../engine/shortcuts/string-heads.js';
import { compareKeys } from '../support/ordering.js';
import { compareBy, type Criterion } from './criteria.js';

/** A criterion, with the key of each slot. */
export interface Column {
  readonly criterion: Criterion;
  keys: unknown[];
}

/** No more are split from a key or sorted apart, since each is a copy that may go unused. */
const MOST_COLUMNS = 4;

export function pick(column: unknown[], slots: ArrayLike<number>, count: number): unknown[] {
  const picked = new Array<unknown>(count);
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

/** Sorts the slots of a long `run` as a table of its own, which may get a radix sort too. */
function sortApart(run: Uint32Array, columns: Column[]): void {
  const slots = run.slice();
  const order = sortSlots(
    columns.map(({ criterion, keys }) => ({ criterion, keys: pick(keys, run, run.length) })),
  );
  for (let rank = 0; rank < run.length; rank++) run[rank] = slots[order[rank]];
}

/** Sorts each run of slots that tie in the first column by the others. */
function breakTies(order: Uint32Array, { criterion, keys }: Column, others: Column[]): void {
  const byOthers = (a: number, b: number): number => compareSlots(others, a, b) || a - b;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const key = keys[order[start]];
    while (end < order.length && compareBy(criterion, key, keys[order[end]]) === 0) end++;
    if (end - start === 1) continue;
    const run = order.subarray(start, end);
    if (run.length < FEWEST_KEYS || others.length > MOST_COLUMNS) run.sort(byOthers);
    else sortApart(run, others);
  }
}

function sortByRadix(first: Column, others: Column[]): Uint32Array | undefined {
  const order = radixOrder(first.keys, first.criterion.sign);
  if (order && others.length > 0) breakTies(order, first, others);
  return order;
}

/** Sorts jumbled strings by their first few characters, in about half the time of comparing them. */
function sortByHeads(first: Column, others: Column[]): Uint32Array | undefined {
  const heads = stringHeads(first.keys);
  return heads && sortByRadix({ ...first, keys: heads as never }, [first, ...others]);
}

function slotsOf(keys: unknown[]): number[] {
  const slots = new Array<number>(keys.length);
  for (let slot = 0; slot < slots.length; slot++) slots[slot] = slot;
  return slots;
}

function sortByComparing({ criterion, keys }: Column, others: Column[]): number[] {
  const { comparator, sign } = criterion;
  // A function that does no more than one key needs saves a sixth of the time.
  return slotsOf(keys).sort(
    comparator || others.length > 0
      ? (a, b) => compareBy(criterion, keys[a], keys[b]) || compareSlots(others, a, b)
      : (a, b) => compareKeys(keys[a], keys[b], sign),
  );
}

/** Spares an ordered table its sort. Numbers in a typed array are left to the radix sort. */
function isInOrder(columns: Column[]): boolean {
  const { keys } = columns[0];
  return (
    Array.isArray(keys) &&
    keys.every((_, slot) => slot === 0 || compareSlots(columns, slot - 1, slot) <= 0)
  );
}

/** The slots of the first column, in stable sorted order. */
export function sortSlots(columns: Column[]): ArrayLike<number> {
  const [whole, ...later] = columns;
  if (whole.criterion.comparator || whole.keys.length < FEWEST_KEYS) {
    return sortByComparing(whole, later);
  }
  if (isInOrder(columns)) return slotsOf(whole.keys);
  const [first, ...others] = [...splitKeys(whole), ...later];
  return sortByRadix(first, others) ?? sortByHeads(first, others) ?? sortByComparing(first, others);
}
