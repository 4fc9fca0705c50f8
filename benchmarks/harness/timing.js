import { Bench } from 'tinybench';
import { agreement } from './agreement.js';
import { timedResult } from './results.js';
import { PEERS } from './rivals.js';
import { fullName } from './select.js';

const PRIMING_CALLS = 2000;
const WARM_UP_ROUNDS = 3;
/** How long a rival runs in each round. */
const TURN_MS = 20;
/** Quicker calls are timed in batches this long, so that reading the clock costs nothing. */
const SAMPLE_MS = 0.5;
/** A peer with a slower call warms up within it, and is timed in every third round only. */
const SLOW_MS = 100;

/** One rival on one workload. */
class Entrant {
  calls = 1;
  samples = 1;
  rounds = [];
  /** Kept so that the compiler cannot drop the work. */
  answer;

  constructor(rival, run, input) {
    Object.assign(this, { rival, run, input });
  }

  async firstCall() {
    const start = performance.now();
    const answer = this.run(this.input);
    this.isAsync = answer instanceof Promise;
    await answer;
    this.isSlowPeer = performance.now() - start > SLOW_MS && PEERS.includes(this.rival);
    return answer;
  }

  /** An async workload is always long enough to time in one call. */
  batch = () => {
    if (this.isAsync) return this.run(this.input);
    for (let call = 0; call < this.calls; call++) this.answer = this.run(this.input);
  };

  /** Runs for one turn, and returns the median milliseconds of a call. */
  async turn() {
    const bench = new Bench({
      time: TURN_MS,
      iterations: this.samples,
      warmup: false,
      throws: true,
    });
    bench.add(this.rival, this.batch, { async: this.isAsync });
    const [task] = this.isAsync ? await bench.run() : bench.runSync();
    this.answer = undefined;
    return task.result.latency.p50 / this.calls;
  }

  async warmUp() {
    const ms = await this.turn();
    this.isSlowPeer &&= ms > SLOW_MS;
    // The median of three survives one interruption.
    if (ms < TURN_MS) this.samples = 3;
    // A coarse clock can read 0, so a batch grows by steps.
    if (!this.isAsync) this.calls = Math.min(Math.ceil(SAMPLE_MS / ms), this.calls * 100);
  }
}

/**
 * Many short calls get a function compiled whole. After long calls only, V8 may keep entering code
 * compiled for the loop alone, in which `for…of` allocates for each item: an unfairly slow rival.
 */
function prime(run, input) {
  for (let call = 0; call < PRIMING_CALLS; call++) run(input);
}

/** Starts each round with another rival, so that none always inherits the same one's garbage. */
export const rotated = (list, by) => list.map((_, index) => list[(index + by) % list.length]);

/**
 * Checks every workload, then warms every workload, then times them in interleaved rounds, so a
 * busy moment spoils one round of a rival and not its median. `allocatedBy` is optional.
 */
export async function timeTogether(workloads, { rounds, allocatedBy }, progress) {
  const contests = workloads.map((workload) => ({ workload, entrants: [], bytesPerItem: {} }));

  async function phase(title, visit) {
    for (const [index, contest] of contests.entries()) {
      await progress(title, `${index + 1}/${contests.length} ${fullName(contest.workload)}`);
      await visit(contest);
    }
  }

  await phase('checking', async ({ workload, entrants }) => {
    const input = workload.input();
    const check = agreement(workload);
    for (const [rival, run] of Object.entries(workload.rivals)) {
      if (workload.primer) prime(run, workload.primer());
      const entrant = new Entrant(rival, run, input);
      check(rival, await entrant.firstCall());
      entrants.push(entrant);
    }
  });

  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    await phase(`warm-up ${round + 1}/${WARM_UP_ROUNDS}`, async ({ entrants }) => {
      for (const entrant of entrants) {
        if (round === 0 || !entrant.isSlowPeer) await entrant.warmUp();
      }
    });
  }

  for (let round = 0; round < rounds; round++) {
    await phase(`round ${round + 1}/${rounds}`, async ({ entrants }) => {
      for (const entrant of rotated(entrants, round)) {
        if (round % 3 === 0 || !entrant.isSlowPeer) entrant.rounds[round] = await entrant.turn();
      }
    });
  }

  if (allocatedBy) {
    await phase('allocation', async ({ workload: { items }, entrants, bytesPerItem }) => {
      for (const { rival, batch, calls } of items ? entrants : []) {
        bytesPerItem[rival] = (await allocatedBy(batch)) / calls / items;
      }
    });
  }

  return contests.map(({ workload, entrants, bytesPerItem }) => {
    const times = Object.fromEntries(entrants.map((entrant) => [entrant.rival, entrant.rounds]));
    return timedResult(workload, times, bytesPerItem);
  });
}
