import { AsyncIter } from 'iterloom';
import { withoutLeaks } from './support/leaks.js';
import {
  boom,
  deferred,
  drain,
  END,
  isPending,
  item,
  later,
  manualCalls,
  open,
  settle,
  spySource,
  stopDuringRead,
  stuck,
  upTo,
} from './support/probes.js';

// For each stage, what its callback must answer for an item to come out as `output(item)`.
const same = (value) => value;
const STAGES = [
  { method: 'map', answer: same, output: same },
  { method: 'filter', answer: () => true, output: same },
  { method: 'filterMap', answer: same, output: same },
  { method: 'flatMap', answer: (value) => [value], output: same },
  { method: 'tap', answer: () => 'ignored', output: same },
  { method: 'tryMap', answer: same, output: (value) => ({ ok: true, value }) },
];

withoutLeaks(() => {
  describe.each(STAGES)('$method', ({ method, answer, output }) => {
    function setUp(steps, options) {
      const source = spySource(steps);
      const { calls, callback, aborted } = manualCalls();
      const chain = AsyncIter.from(source)[method](callback, options);
      async function finish(...indexes) {
        for (const index of indexes) {
          await settle();
          calls[index].resolve(answer(calls[index].value));
        }
        await settle();
      }
      return { source, calls, aborted, chain, finish };
    }
    const answerAtOnce = async (value) => answer(value);

    test.each([undefined, {}, { concurrency: 1 }])('with %j pulls exactly', async (options) => {
      const source = spySource(upTo(9));
      const iterator = open(AsyncIter.from(source)[method](answerAtOnce, options));
      for (const value of upTo(3)) {
        expect(await iterator.next()).toEqual(item(output(value)));
        await settle();
        expect(source.pulls).toBe(value + 1);
      }
    });

    test('starts a call whenever fewer than `concurrency` are running', async () => {
      const { source, calls, chain, finish } = setUp([...'abcde'], { concurrency: 3 });
      const result = chain.toArray();
      await settle();
      expect(calls).toHaveLength(3);
      await finish(0);
      expect(calls).toHaveLength(4);
      await finish(1, 2, 3, 4);
      expect(await result).toEqual([...'abcde'].map(output));
      expect(calls.map(({ value, index }) => value + index).join()).toBe('a0,b1,c2,d3,e4');
      expect(source).toMatchObject({ mostReading: 1, closes: 0 });
    });

    test.each([
      [{ concurrency: 3 }, [0, 1, 2]],
      [{ concurrency: Infinity }, [0, 1, 2]],
      [{ concurrency: 3, ordered: false }, [2, 0, 1]],
      [{ concurrency: Infinity, ordered: false }, [2, 0, 1]],
    ])('with %p, calls that finish as 2 0 1 yield %j', async (options, expected) => {
      const { aborted, chain, finish } = setUp(upTo(3), options);
      const result = chain.toArray();
      await finish(2, 0, 1);
      expect(await result).toEqual(expected.map(output));
      expect(aborted()).toEqual([false, false, false]);
    });

    test('takes answers that are not promises', async () => {
      const mixed = (value, index) => (index % 3 ? answer(value) : answerAtOnce(value));
      const chain = AsyncIter.from(upTo(200))[method](mixed, { concurrency: 4 });
      expect(await chain.toArray()).toEqual(upTo(200).map(output));
    });

    test.each([
      [{ concurrency: 2 }, 3],
      [{ concurrency: 4 }, 7],
      [{ concurrency: 2, buffer: 0 }, 2],
      [{ concurrency: 2, buffer: 5 }, 7],
    ])('with %j, work goes on behind a slow item up to %i pulls', async (options, pulls) => {
      const source = spySource(upTo(99));
      const callback = jest.fn((value) => (value === 0 ? stuck() : answerAtOnce(value)));
      await stopDuringRead(open(AsyncIter.from(source)[method](callback, options)));
      expect(source).toMatchObject({ pulls, closes: 1 });
      // Inner sources that are waiting their turn are still open, so they count as running.
      if (method !== 'flatMap') expect(callback).toHaveBeenCalledTimes(pulls);
    });

    test.each([
      [{ concurrency: 3 }, 5],
      [{ concurrency: 3, ordered: false }, 5],
      [{ concurrency: 3, ordered: false, buffer: 0 }, 3],
      [{ concurrency: 1, buffer: 4 }, 5],
    ])('with %j, a paused consumer is at most %i pulls behind', async (options, bound) => {
      const source = spySource(upTo(99));
      const iterator = open(AsyncIter.from(source)[method](answerAtOnce, options));
      await iterator.next();
      await settle();
      expect(source.pulls).toBeGreaterThanOrEqual(bound);
      expect(source.pulls).toBeLessThanOrEqual(1 + bound);
    });

    test('delivers a result while the source is stuck', async () => {
      const { source, chain, finish } = setUp([0, stuck()], { concurrency: 2 });
      const first = chain.first();
      await finish(0);
      expect(await first).toEqual(output(0));
      expect(source.closes).toBe(1);
    });

    test.each([true, false])('a source error follows its items, ordered %p', async (ordered) => {
      const { source, aborted, chain, finish } = setUp([0, 1, boom], { concurrency: 4, ordered });
      const seen = drain(chain);
      await finish(0, 1);
      expect(await seen).toEqual([output(0), output(1), boom]);
      expect(aborted()).toEqual([false, false]);
      expect(source.closes).toBe(0);
    });

    test.each([undefined, { concurrency: 2 }])(
      'with %j, a stop aborts the running calls and does not wait for them',
      async (options) => {
        const { source, calls, aborted, chain } = setUp(upTo(9), options);
        await stopDuringRead(open(chain));
        for (const call of calls) call.reject(later);
        await settle();
        expect(aborted()).toEqual(options ? [true, true] : [true]);
        expect(source.closes).toBe(1);
      },
    );

    if (method !== 'flatMap') {
      test.each([undefined, { concurrency: 2, buffer: 0 }])(
        'with %j, the signal of a delivered result never aborts',
        async (options) => {
          const { aborted, chain, finish } = setUp(upTo(9), options);
          const first = chain.first();
          await finish(0);
          expect(await first).toEqual(output(0));
          const [delivered, ...abandoned] = aborted();
          expect(delivered).toBe(false);
          expect(abandoned).not.toContain(false);
        },
      );
    }

    if (method === 'tryMap') return;

    test.each([true, false])('a failed call ends all at once, ordered %p', async (ordered) => {
      const { source, calls, chain } = setUp(upTo(9), { concurrency: 3, ordered });
      const seen = drain(chain);
      await settle();
      calls[1].reject(boom);
      expect((await seen)[0]).toBe(boom);
      expect([calls[0].signal.aborted, calls[2].signal.aborted]).toEqual([true, true]);
      calls[0].resolve(answer(0));
      calls[2].reject(later);
      await settle();
      expect(calls).toHaveLength(3);
      expect(source).toMatchObject({ pulls: 3, closes: 1 });
    });

    test('a call that fails between reads stops the work, and the next read rejects', async () => {
      const { source, calls, chain, finish } = setUp(upTo(9), { concurrency: 3 });
      const iterator = open(chain);
      const first = iterator.next();
      await finish(0, 1);
      await first;
      calls[2].reject(boom);
      await settle();
      expect(source.closes).toBe(1);
      expect(calls[3].signal.aborted).toBe(true);
      await expect(iterator.next()).rejects.toBe(boom);
      expect(await iterator.next()).toEqual(END);
    });

    test('a call that throws at once starts no other, and wins over a failed close', async () => {
      const source = spySource(upTo(9), () => Promise.reject(later));
      const callback = jest.fn(() => {
        throw boom;
      });
      const chain = AsyncIter.from(source)[method](callback, { concurrency: 3 });
      expect(await drain(chain)).toEqual([boom]);
      expect(callback).toHaveBeenCalledTimes(1);
      expect(source.closes).toBe(1);
    });
  });

  test.each([
    ['filter', async (value) => value % 50 === 0],
    ['filterMap', async (value) => (value % 50 === 0 ? value : null)],
    ['flatMap', async (value) => (value % 50 === 0 ? [value] : [])],
  ])('items that %s drops free their places', async (method, callback) => {
    const chain = AsyncIter.from(upTo(101))[method](callback, { concurrency: 2 });
    expect(await chain.map((value, index) => value + index).toArray()).toEqual([0, 51, 102]);
  });

  test('map keeps falsy results, and a failure with a falsy reason', async () => {
    const falsy = [0, '', false, null, undefined, NaN];
    const options = { concurrency: 2 };
    const chain = AsyncIter.from(falsy);
    expect(await chain.map(async (value) => value, options).toArray()).toEqual(falsy);
    await expect(chain.map(() => Promise.reject(), options).toArray()).rejects.toBeUndefined();
  });

  test('a result that is ready but never delivered is abandoned too', async () => {
    const { calls, callback, aborted } = manualCalls();
    const first = AsyncIter.items(0, 1).map(callback, { concurrency: 2 }).first();
    await settle();
    calls[1].resolve('unread');
    await settle();
    calls[0].resolve('read');
    expect(await first).toBe('read');
    expect(aborted()).toEqual([false, true]);
  });

  test('a stop aborts the running calls in the order that they started', async () => {
    const { calls, callback } = manualCalls();
    const iterator = open(
      AsyncIter.from(upTo(5)).map(callback, { concurrency: 5, ordered: false }),
    );
    const first = iterator.next();
    await settle();
    const order = [];
    for (const { index, signal } of calls) signal.onabort = () => order.push(index);
    calls[1].resolve('read');
    await first;
    await iterator.return();
    expect(order).toEqual([0, 2, 3, 4]);
  });

  test('a stop reaches the calls of every stage in the chain', async () => {
    const [upstream, downstream] = [manualCalls(), manualCalls()];
    const options = { concurrency: 2 };
    const chain = AsyncIter.items(0, 1).map(upstream.callback, options);
    const iterator = open(chain.map(downstream.callback, options));
    iterator.next();
    await settle();
    upstream.calls[0].resolve('a');
    await stopDuringRead(iterator);
    expect([upstream.calls[1].signal.aborted, ...downstream.aborted()]).toEqual([true, true]);
  });

  describe('the inner sources of flatMap', () => {
    const flatten = (inners, options) => AsyncIter.from(inners).flatMap(same, options);

    test.each([true, false])('are open `concurrency` at a time, ordered %p', async (ordered) => {
      const inners = upTo(5).map(() => spySource([stuck()]));
      await stopDuringRead(open(flatten(inners, { concurrency: 3, ordered })));
      expect(inners.map((inner) => inner.opens)).toEqual([1, 1, 1, 0, 0]);
      expect(inners.map((inner) => inner.closes)).toEqual([1, 1, 1, 0, 0]);
    });

    test.each([true, false])('are read a bounded way ahead, ordered %p', async (ordered) => {
      const inners = upTo(2).map(() => spySource(upTo(10_000)));
      await open(flatten(inners, { concurrency: 2, ordered })).next();
      await settle();
      for (const inner of inners) {
        expect(inner.pulls).toBeGreaterThan(0);
        expect(inner.pulls).toBeLessThan(100);
      }
    });

    test.each([
      [true, 'a1,a2,b1,b2'],
      [false, 'a1,b1,b2,a2'],
    ])('with ordered %p come out as %s', async (ordered, expected) => {
      const [a2, b1] = [deferred(), deferred()];
      const inners = [spySource(['a1', a2.promise]), spySource([b1.promise, 'b2'])];
      const result = flatten(inners, { concurrency: 2, ordered }).join();
      await settle();
      b1.resolve('b1');
      await settle();
      a2.resolve('a2');
      expect(await result).toBe(expected);
    });

    test('all close before the outer source when one of them fails', async () => {
      const closed = [];
      const inners = [spySource([stuck()], () => closed.push('inner')), spySource([boom]), []];
      const outer = spySource([...inners, [], []], () => closed.push('outer'));
      expect(await drain(flatten(outer, { concurrency: 2 }))).toEqual([boom]);
      expect(closed).toEqual(['inner', 'outer']);
    });

    test('all abort and start to close at once when a call fails', async () => {
      const { calls, callback, aborted } = manualCalls();
      const inners = upTo(2).map(() => spySource(upTo(99), stuck));
      const chain = AsyncIter.from(upTo(3)).flatMap(callback, { concurrency: 3 });
      await Promise.all([open(chain).next(), ...inners.map((inner, i) => calls[i].resolve(inner))]);
      await settle();
      calls[2].reject(boom);
      await settle();
      expect(aborted()).toEqual([true, true, false]);
      expect(inners.map((inner) => inner.closes)).toEqual([1, 1]);
    });

    test.each([1, 2])('keep a live signal until abandoned, concurrency %i', async (concurrency) => {
      const signals = [];
      const inners = AsyncIter.items(['a'], ['b', stuck()]);
      const openInner = (steps, _index, signal) => (signals.push(signal), spySource(steps));
      const iterator = open(inners.flatMap(openInner, { concurrency }));
      await Promise.all([iterator.next(), iterator.next()]);
      expect(signals.map((signal) => signal.aborted)).toEqual([false, false]);
      await stopDuringRead(iterator);
      expect(signals.map((signal) => signal.aborted)).toEqual([false, true]);
    });
  });

  describe('forEach', () => {
    function setUp(steps, options) {
      const source = spySource(steps);
      const manual = manualCalls();
      return { source, ...manual, done: AsyncIter.from(source).forEach(manual.callback, options) };
    }

    test.each([
      [undefined, 1],
      [{ concurrency: 3 }, 3],
      [{ concurrency: 3, ordered: false }, 3],
      [{ concurrency: Infinity }, 5],
    ])('with %p runs %i calls at once, and resolves after the last', async (options, running) => {
      const { calls, aborted, done } = setUp([...'abcde'], options);
      for (const index of upTo(5)) {
        expect(await isPending(done)).toBe(true);
        expect(calls).toHaveLength(Math.min(5, index + running));
        calls[index].resolve(false);
      }
      expect(await done).toBeUndefined();
      expect(calls.map(({ value, index }) => value + index).join()).toBe('a0,b1,c2,d3,e4');
      expect(aborted()).not.toContain(true);
    });

    test('after a failed call, aborts the others and rejects when they have settled', async () => {
      const { source, calls, done } = setUp(upTo(9), { concurrency: 3 });
      await settle();
      calls[1].reject(boom);
      expect(await isPending(done)).toBe(true);
      expect([calls[0].signal.aborted, calls[2].signal.aborted]).toEqual([true, true]);
      calls[0].reject(later);
      expect(await isPending(done)).toBe(true);
      calls[2].resolve();
      await expect(done).rejects.toBe(boom);
      expect(calls).toHaveLength(3);
      expect(source.closes).toBe(1);
    });

    test('after a failed source, lets the running calls finish', async () => {
      const { calls, aborted, done } = setUp([0, boom], { concurrency: 3 });
      expect(await isPending(done)).toBe(true);
      calls[0].resolve();
      await expect(done).rejects.toBe(boom);
      expect(aborted()).toEqual([false]);
    });
  });
});
