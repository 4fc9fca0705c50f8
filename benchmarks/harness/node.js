import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { allocatedBy } from './heap.js';
import { timedResult } from './results.js';
import { fullName } from './select.js';
import { timeTogether } from './timing.js';

const CHILD = fileURLToPath(new URL('child.js', import.meta.url));

async function inFreshProcess({ module, name, rivals }, round) {
  const request = JSON.stringify({ module, name, rivals: Object.keys(rivals), round });
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', CHILD, request]);
  return JSON.parse(stdout);
}

async function timeCold(workload, rounds) {
  const times = {};
  for (let round = 0; round < rounds; round++) {
    for (const [rival, ms] of await inFreshProcess(workload, round)) (times[rival] ??= []).push(ms);
  }
  return timedResult(workload, times);
}

/** Times the warm workloads in this process, then gives the others fresh processes. */
export async function runInNode(workloads, { rounds }, progress) {
  const isWarm = ({ cold, probe }) => !cold && !probe;
  const results = await timeTogether(workloads.filter(isWarm), { rounds, allocatedBy }, progress);

  for (const workload of workloads.filter((workload) => !isWarm(workload))) {
    await progress('fresh processes', fullName(workload));
    const { group, name, cold } = workload;
    results.push(
      cold
        ? await timeCold(workload, rounds)
        : { group, name, value: await inFreshProcess(workload) },
    );
  }
  return { runtime: `Node ${process.versions.node}`, results };
}
