/** Moves `heap[position]` down until no child of it sorts after it. */
export function siftDown<T>(heap: T[], position: number, compare: (a: T, b: T) => number): void {
  const moving = heap[position];
  for (let child = 2 * position + 1; child < heap.length; child = 2 * position + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) > 0) child++;
    if (compare(heap[child], moving) <= 0) break;
    heap[position] = heap[child];
    position = child;
  }
  heap[position] = moving;
}

/** Rearranges `heap` so that its first element is the one that sorts last. */
export function heapify<T>(heap: T[], compare: (a: T, b: T) => number): void {
  for (let parent = (heap.length >> 1) - 1; parent >= 0; parent--) siftDown(heap, parent, compare);
}
