import { GCProfiler, getHeapStatistics } from 'node:v8';

/** The bytes of JavaScript heap that `work` allocates: what it added, and what was collected. */
export async function allocatedBy(work) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  await work();
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return Math.max(bytes, 0);
}

function liveMegabytes() {
  // Buffers that one collection finds dead are counted as freed only after the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

/**
 * The most live memory that `work` holds, in megabytes. It calls `tick` for each of its `items`,
 * and the heap is weighed at every tenth of the way, while the pass is still open.
 */
export async function heldBy(items, work) {
  const before = liveMegabytes();
  const stride = Math.floor(items / 10);
  let peak = before;
  let ticks = 0;
  await work(() => {
    if (++ticks % stride === 0) peak = Math.max(peak, liveMegabytes());
  });
  if (ticks !== items) throw new Error(`Expected ${items} items to pass, but saw ${ticks}`);
  return peak - before;
}
