/** Stably sorts the positions in `order` from `start` up to `end`, which are few or nearly in order. */
export function insertInOrder(
  order: Uint32Array,
  start: number,
  end: number,
  compare: (a: number, b: number) => number,
): void {
  for (let index = start + 1; index < end; index++) {
    const position = order[index];
    let place = index;
    for (; place > start && compare(order[place - 1], position) > 0; place--) {
      order[place] = order[place - 1];
    }
    order[place] = position;
  }
}
