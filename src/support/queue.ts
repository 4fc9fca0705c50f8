import { blankArray } from './arrays.js';

/** Beyond this, built-in copying is faster: twice as fast for a window of 1,000. */
const MOST_COPIED_SINGLY = 128;

/** A first-in, first-out ring that grows as needed and lets go of what it hands out. */
export class Queue<T = unknown> {
  length = 0;
  private slots: (T | undefined)[] = [undefined, undefined, undefined, undefined];
  private head = 0;

  /** The item `offset` places behind the oldest. */
  at(offset: number): T {
    return this.slots[(this.head + offset) & (this.slots.length - 1)] as T;
  }

  push(item: T): void {
    if (this.length === this.slots.length) {
      // Two copies in a row keep every item in order from `head`, at a power-of-two size.
      this.slots = this.slots.concat(this.slots);
      this.slots.fill(undefined, 0, this.head).fill(undefined, this.head + this.length);
    }
    this.slots[(this.head + this.length++) & (this.slots.length - 1)] = item;
  }

  shift(): T {
    const item = this.slots[this.head] as T;
    this.slots[this.head] = undefined;
    this.head = (this.head + 1) & (this.slots.length - 1);
    this.length--;
    return item;
  }

  toArray(): T[] {
    const { slots, head, length } = this;
    if (length > MOST_COPIED_SINGLY) {
      const wrapped = slots.slice(0, Math.max(0, head + length - slots.length));
      return slots.slice(head, head + length).concat(wrapped) as T[];
    }
    const items = blankArray<T>(length);
    for (let offset = 0; offset < length; offset++) items[offset] = this.at(offset);
    return items;
  }
}
