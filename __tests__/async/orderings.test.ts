import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import { boom, END, item, later, open, settle, upTo } from './support/probes.js';

const ABORTED = new Error('aborted');
const RUNS = { seed: 2026, numRuns: 60 };

jest.setTimeout(30_000);

const scenarios = fc.record({
  length: fc.nat(6),
  concurrency: fc.integer({ min: 1, max: 4 }),
  buffer: fc.nat(2),
  ordered: fc.boolean(),
  readFailsAt: fc.option(fc.nat(6), { freq: 2 }),
  callFailsAt: fc.option(fc.uniqueArray(fc.nat(5), { maxLength: 3 }), { freq: 2 }),
  interruptions: fc.subarray(['abort', 'return'], { maxLength: 2 }),
  // How many events pass before an interruption may come, or it would nearly always come first.
  calmEvents: fc.nat(12),
  take: fc.option(fc.nat(6), { freq: 2 }),
  // Events that come only a few microtasks apart find the races that a whole turn would hide.
  microtasksBetween: fc.option(fc.nat(8), { freq: 2 }),
});

/** Sources and callbacks whose every completion waits for the scheduler, and that note misuse. */
function createWorld(scheduler, scenario) {
  const world = { ...scenario, faults: [], handles: [], running: 0, hasFailed: false };
  const check = (isRight, fault) => isRight || world.faults.push(fault);
  const turn = (label) => scheduler.schedule(Promise.resolve(), label);
  const fail = (error) => {
    world.hasFailed = true;
    throw error;
  };
  world.turn = turn;
  const { concurrency, buffer, ordered } = scenario;
  world.options = { concurrency, buffer, ordered };

  world.openIterator = (items = upTo(world.length)) => {
    const handle = { pulls: 0, closes: 0, isReading: false, hasEnded: false };
    world.handles.push(handle);
    return {
      async next() {
        check(!handle.isReading, 'two reads at once');
        check(!handle.hasEnded && handle.closes === 0, 'a read after the end or the close');
        const position = handle.pulls++;
        handle.isReading = true;
        await turn(`read ${position}`);
        handle.isReading = false;
        handle.hasEnded = position === world.readFailsAt || position === items.length;
        if (position === world.readFailsAt) fail(boom);
        return handle.hasEnded ? END : item(items[position]);
      },
      async return() {
        // Within a few microtasks of the end, the pass cannot know of it yet.
        check(!handle.hasEnded || world.microtasksBetween !== null, 'a close after the end');
        handle.closes++;
        await turn('close');
        return END;
      },
    };
  };
  world.source = (items) => AsyncIter.from(() => world.openIterator(items));

  world.call = async (value) => {
    check(++world.running <= world.concurrency, 'more calls than the concurrency');
    await turn(`call ${value}`);
    world.running--;
    return world.callFailsAt?.includes(value) ? fail(later) : value;
  };
  return world;
}

const callEach = (world, chain = world.source()) => chain.map(world.call, world.options);
const halves = (world) => [0, 1].map((odd) => upTo(world.length).filter((n) => n % 2 === odd));

async function pageAt(world, offset) {
  await world.turn(`page ${offset}`);
  return upTo(world.length).slice(offset, offset + 2);
}

// Left alone, each chain yields the numbers below `length`.
const CHAINS = {
  map: callEach,
  filter: (world) => world.source().filter((n) => world.call(n).then(() => true), world.options),
  tap: (world) => world.source().tap(world.call, world.options),
  tryMap: (world) => world.source().tryMap(world.call, world.options).unwrap(),
  flatMap: (world) =>
    world.source().flatMap(async (n) => world.source([await world.call(n)]), world.options),
  'two concurrent stages': (world) =>
    callEach(world).tap((n) => world.turn(`tap ${n}`), { concurrency: 2 }),
  prefetch: (world) => callEach(world, world.source().prefetch(2)).prefetch(1),
  merge: (world) => callEach(world, AsyncIter.merge(...halves(world).map(world.source))),
  zip: (world) => AsyncIter.zip(callEach(world), world.source()).map(([n]) => n),
  concat: (world) => callEach(world, AsyncIter.concat(world.source([]), world.source())),
  'chunk by time': (world) => callEach(world).chunk(2, { maxWaitMs: 25 }).flat(),
  'rateLimit and timeout': (world) => callEach(world).rateLimit(2, 45).timeout(1e6),
  tee: (world) => {
    const branches = callEach(world).tee();
    return AsyncIter.zip(...branches)
      .map(([n]) => n)
      .finally(() => branches.close());
  },
  cache: (world) => {
    const cached = callEach(world).cache();
    return AsyncIter.merge(cached, cached)
      .distinct()
      .finally(() => cached.close());
  },
  finishOnce: (world) => {
    const queue = world.source().finishOnce();
    return callEach(world, AsyncIter.merge(queue, queue)).finally(() => queue.close());
  },
  fromPush: (world) =>
    AsyncIter.fromPush(async (emit) => {
      await callEach(world).every((n) => emit(n));
    }),
  fromCursor: (world) => {
    const openCursor = async () => {
      await world.turn('open');
      const handle = { closes: 0, hasEnded: false };
      world.handles.push(handle);
      let position = -1;
      return {
        advance: () => world.turn('advance').then(() => ++position < world.length),
        read: () => position,
        close: () => (handle.closes++, world.turn('close')),
      };
    };
    return callEach(world, AsyncIter.fromCursor(openCursor));
  },
  paginateOffset: (world) => {
    const options = { pageSize: 2, prefetch: world.buffer };
    const pages = AsyncIter.paginateOffset((offset) => pageAt(world, offset), options);
    return callEach(world, pages);
  },
};
const KEEPS_NO_ORDER = ['merge', 'finishOnce'];

/** Fires the scheduled events one by one, 10 ms apart, until nothing is left to happen. */
async function runEvents(scheduler, { microtasksBetween }, onEvent = () => {}) {
  await settle();
  for (let events = 0; scheduler.count() > 0 || jest.getTimerCount() > 0; events++) {
    onEvent(events);
    // Not waitNext(), which lets 50 microtasks pass before each event.
    if (scheduler.count() > 0) await scheduler.waitOne();
    for (let tick = 0; tick < microtasksBetween; tick++) await undefined;
    if (microtasksBetween === null || scheduler.count() === 0) await settle();
    jest.advanceTimersByTime(10);
    if (scheduler.count() === 0) await settle();
    if (events > 1000) throw new Error('The pass never came to rest');
  }
}

/** Runs one pass with its interruptions, and returns what the consumer saw. */
async function runPass(scheduler, world, chain) {
  const controller = new AbortController();
  const canAbort = world.interruptions.includes('abort');
  const taken = chain.take(world.take ?? Infinity);
  const iterator = open(canAbort ? taken.withSignal(controller.signal) : taken);
  const seen = { items: [], outcome: 'still waiting', wasInterrupted: false };

  async function consume() {
    for (let step = await iterator.next(); !step.done; step = await iterator.next()) {
      seen.items.push(step.value);
      await world.turn('consumer');
    }
  }
  const onError = (error) => (seen.outcome = error);
  consume().then(() => (seen.outcome = 'ended'), onError);

  const interrupt = {
    abort: () => controller.abort(ABORTED),
    // A pass that was already failing reports that here, since its pending read is now done.
    return: () => iterator.return().catch(onError),
  };
  await runEvents(scheduler, world, (events) => {
    const isOver = seen.outcome !== 'still waiting' && scheduler.count() === 0;
    if (isOver) expect(jest.getTimerCount()).toBe(0);
    if (events !== world.calmEvents) return;
    seen.wasInterrupted = world.interruptions.length > 0;
    for (const name of world.interruptions) world.turn(name).then(interrupt[name]);
  });
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  return seen;
}

function expectEverySourceClosedOnce(world) {
  expect(world.faults).toEqual([]);
  for (const { closes, hasEnded } of world.handles) {
    expect(hasEnded ? [0, 1] : [1]).toContain(closes);
  }
}

withoutLeaks(() => {
  test.each(Object.keys(CHAINS))('%s keeps the rules in any order of events', (name) =>
    fc.assert(
      fc.asyncProperty(fc.scheduler(), scenarios, async (scheduler, scenario) => {
        const world = createWorld(scheduler, scenario);
        const chain = CHAINS[name](world);
        const { items, outcome, wasInterrupted } = await runPass(scheduler, world, chain);

        expectEverySourceClosedOnce(world);
        expect(['ended', boom, later, ABORTED]).toContain(outcome);
        expect(new Set(items).size).toBe(items.length);
        if (world.ordered && !KEEPS_NO_ORDER.includes(name)) {
          expect(items).toEqual(upTo(items.length));
        }
        // A pass that ends by itself has lost no item, and so has hidden no failure before one.
        if (outcome === 'ended' && !wasInterrupted) {
          expect(items).toHaveLength(Math.min(world.length, world.take ?? Infinity));
          if (world.take === null) expect(world.hasFailed).toBe(false);
        }
      }),
      RUNS,
    ),
  );

  test('a concurrent stage never pulls more than concurrency + buffer items ahead', () =>
    fc.assert(
      fc.asyncProperty(fc.scheduler(), scenarios, async (scheduler, scenario) => {
        const world = createWorld(scheduler, { ...scenario, length: 20, microtasksBetween: null });
        let delivered = 0;
        let mostAhead = 0;
        callEach(world)
          .forEach(() => (delivered++, world.turn('consumer')))
          .catch(() => {});
        await runEvents(scheduler, world, () => {
          mostAhead = Math.max(mostAhead, world.handles[0].pulls - delivered);
        });
        expect(mostAhead).toBeLessThanOrEqual(world.concurrency + world.buffer);
      }),
      RUNS,
    ));

  test('forEach settles after its calls, and rejects exactly when something failed', () =>
    fc.assert(
      fc.asyncProperty(fc.scheduler(), scenarios, async (scheduler, scenario) => {
        const world = createWorld(scheduler, scenario);
        let settled;
        const record = (error) => (settled = { running: world.running, failed: Boolean(error) });
        world.source().forEach(world.call, world.options).then(record, record);
        await runEvents(scheduler, world);
        expect(settled).toEqual({ running: 0, failed: world.hasFailed });
        expectEverySourceClosedOnce(world);
      }),
      RUNS,
    ));
});
