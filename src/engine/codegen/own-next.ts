import { settings } from '../settings.js';

// V8 compiles a long `for…of` while it runs, and then knows the iterator's class only by what its
// `next` has met. Once the shared `next` has met several, one of the class's own halves the cost of
// an item. But a loop that is also handed short inputs then meets two, and allocates for each item.

/** V8 has room to inline this many chains behind the shared `next`, or one more if all are short. */
const FEW_CLASSES = 2;
/** In a program with this many short runs, any loop may get some. */
const MANY_PLAIN_ITERATORS = 64;

let classes = 0;
let plainIterators = 0;

export function countPlainIterator(): void {
  plainIterators++;
}

/** Counts a class that is made for a `for…of` or a cursor, whose chain's first run has `length` items. */
export const getsOwnNext = (length: number): boolean =>
  ++classes > FEW_CLASSES &&
  plainIterators < MANY_PLAIN_ITERATORS &&
  length >= 4 * settings.compileAfter;
