// The program of a fresh process: runs one probe, or one round of a cold workload, and prints JSON.
import { setTimeout as sleep } from 'node:timers/promises';
import { agreement } from './agreement.js';
import { rotated } from './timing.js';

const { module, name, rivals, round } = JSON.parse(process.argv[2]);
const { default: group } = await import(module);
const workload = group.workloads.find((candidate) => candidate.name === name);

/** The rivals share no code, so each one's first call is cold even after another's. */
async function timeFirstCalls() {
  const input = workload.input();
  const check = agreement({ ...workload, group: group.name });
  const times = [];
  globalThis.gc();
  for (const rival of rotated(rivals, round)) {
    await sleep(10); // Lets the background compiler finish with the previous rival.
    const start = performance.now();
    const answer = workload.rivals[rival](input);
    times.push([rival, performance.now() - start]);
    check(rival, answer);
  }
  return times;
}

console.log(JSON.stringify(await (workload.probe ?? timeFirstCalls)()));
