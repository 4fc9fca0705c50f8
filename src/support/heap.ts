// A heap here is an array whose first element is the one that sorts last.

type Compare<T> = (a: T, b: T) => number;

export function addToHeap<T>(heap: T[], added: T, compare: Compare<T>): void {
  let position = heap.length;
  while (position > 0) {
    const parent = (position - 1) >> 1;
    if (compare(heap[parent], added) >= 0) break;
    heap[position] = heap[parent];
    position = parent;
  }
  heap[position] = added;
}

/** Removes the first element of a heap that has one. */
export function removeTop<T>(heap: T[], compare: Compare<T>): void {
  const moving = heap.pop()!;
  if (heap.length === 0) return;
  let position = 0;
  for (let child = 1; child < heap.length; child = 2 * position + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) > 0) child++;
    if (compare(heap[child], moving) <= 0) break;
    heap[position] = heap[child];
    position = child;
  }
  heap[position] = moving;
}
