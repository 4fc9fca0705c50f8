import fc from 'fast-check';
import { Iter } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';
import { boom, fail } from './support/probes.js';
import { errorOf, pairs, returns, throws, yields } from './support/tables.js';

/** Pushes 0, 1, 2… below `end`, and logs what each `emit` answered. */
const pushing = (end, log = []) =>
  Iter.fromPush((emit) => {
    try {
      for (let item = 0, wanted = true; wanted && item < end; item++) {
        wanted = emit(item);
        log.push(wanted);
      }
    } finally {
      log.push('finished');
    }
  });

const STAGES = [
  (chain, n) => chain.map((x, i) => x + i + n),
  (chain, n) => chain.filter((x, i) => (x + i + n) % 3),
  (chain, n) => chain.map((x, i) => (i > n ? fail() : x)).catch(() => pushing(n)),
  (chain, n) => chain.take(n),
  (chain, n) => chain.skipLast(n),
  (chain, n) => chain.takeUntil((x) => x > n),
  (chain, n) => chain.chunk(n + 1).flat(),
  (chain, n) => chain.flatMap(() => pushing(n)),
  (chain, n) => chain.concat(pushing(n)),
  (chain, n) => chain.interleave(pushing(n)),
  (chain, n) => chain.zipWith(pushing(n + 3), (x, y) => x - y),
  (chain, n) => chain.defaultIfEmpty(n).cycle().take(7),
  (chain) => chain.finally(() => {}),
  (chain) => chain.order('desc'),
];

onEveryLoop(() => {
  test('random chains give what they give over an array', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...STAGES), fc.nat(3)), { maxLength: 5 });
    const property = fc.property(fc.nat(6), steps, (length, stages) => {
      const extend = (source) => stages.reduce((chain, [add, n]) => add(chain, n), source);
      const expected = extend(Iter.from([...Array(length).keys()])).join();
      const pushed = extend(pushing(length));
      expect([pushed.join(), [...pushed].join()]).toEqual([expected, expected]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  yields(
    [() => pushing(0), []],
    [() => pushing(4).map((x, i) => x + i), [0, 2, 4, 6]],
    [() => pushing(5).chunk(2), [[0, 1], [2, 3], [4]]],
    [() => pushing(3).order('desc'), [2, 1, 0]],
    [
      () =>
        pushing(Infinity)
          .filter((x) => x % 2)
          .take(3),
      [1, 3, 5],
    ],
    [
      () =>
        pushing(Infinity)
          .flatMap((x) => [x, x])
          .take(3),
      [0, 0, 1],
    ],
    [() => pushing(Infinity).take(2).concat(pushing(1)), [0, 1, 0]],
    [() => Iter.from(pushing(Infinity)).take(2), [0, 1]],
    [() => Iter.from('ab').zip(pushing(3)), pairs('a0 b1')],
    [() => Iter.fromPush(fail).take(0), []],
    [() => Iter.fromPush((emit) => emit(1) && fail()).catch(() => [2]), [1, 2]],
  );
  returns(
    [() => pushing(Infinity).take(3).cursor().rest(), [0, 1, 2]],
    [() => errorOf(() => Iter.fromPush(fail).count()) === boom, true],
  );
  throws(
    [() => Iter.fromPush([]), TypeError, 'fromPush'],
    [() => Iter.fromPush((emit) => [1, 2].forEach(emit)).first(), Error, 'emit'],
    [() => Iter.fromPush(async () => {}).toArray(), TypeError, 'AsyncIter'],
  );

  test('a terminal streams it, and emit answers false once the consumer has stopped', () => {
    const log = [];
    pushing(9, log)
      .take(3)
      .forEach((x) => log.push(x));
    expect(log).toEqual([0, true, 1, true, 2, false, 'finished']);
  });

  test.each([
    ['append', (chain) => chain.append(9)],
    ['prepend', (chain) => chain.prepend(-1).skip(1)],
    ['Iter.concat', (chain) => Iter.concat([], chain)],
    ['Iter.product', (chain) => Iter.product(chain, ['x']).map(([x]) => x)],
    ['finally', (chain) => chain.finally(() => {})],
    ['catch', (chain) => chain.catch(fail)],
    ['once', (chain) => chain.once()],
    ['union', (chain) => chain.union([9])],
    ['flatMap', (chain) => Iter.items(1).flatMap(() => chain)],
    ['leftJoin', (chain) => chain.leftJoin([], String, String).keys()],
    ['enumerate', (chain) => chain.enumerate().values()],
  ])('a terminal still streams it through %s', (_, extend) => {
    const log = [];
    expect(extend(pushing(9, log)).find((x) => x === 1)).toBe(1);
    expect(log).toEqual([true, false, 'finished']);
  });

  test('emit answers only once all that came of its item has been handled', () => {
    const log = [];
    pushing(9, log)
      .take(4)
      .flatMap((x) => new Set([`${x}a`, `${x}b`]))
      .forEach((x) => log.push(x));
    expect(log.join(' ')).toBe('0a 0b true 1a 1b true 2a 2b true 3a 3b false finished');
  });

  describe.each([
    ['flatMap', (chain, open) => chain.flatMap(open)],
    ['flat', (chain, open) => chain.map(open).flat()],
    ['deep flat', (chain, open) => chain.map(() => [open()]).flat(2)],
    ['flatMap after concat', (chain, open) => Iter.concat([], chain).flatMap(open)],
    ['flatMap after finally', (chain, open) => chain.finally(() => {}).flatMap(open)],
    ['flatMap in a flatMap', (chain, open) => chain.flatMap(() => pushing(1).flatMap(open))],
    ['zip', (chain, open) => chain.zip(open).values()],
  ])('a source opened by %s', (_, nest) => {
    function* open(log, close = () => {}) {
      try {
        yield* ['a', 'b'];
      } finally {
        log.push('closed');
        close();
      }
    }

    test('closes after its item is handled, and before the producer is refused', () => {
      const log = [];
      nest(pushing(9, log), () => open(log))
        .take(1)
        .forEach((x) => log.push(x));
      expect(log).toEqual(['a', 'closed', false, 'finished']);
    });

    test('closes first on a failure, which wins over one from closing', () => {
      const log = [];
      const chain = nest(pushing(9, log), () => open(log, () => JSON.parse('')));
      expect(errorOf(() => chain.forEach(fail))).toBe(boom);
      expect(log).toEqual(['closed', false, 'finished']);
    });

    test('fails the pass if it cannot close, and the producer still finishes', () => {
      const log = [];
      const chain = nest(pushing(9, log), () => open(log, fail));
      expect(errorOf(() => chain.first())).toBe(boom);
      expect(log).toEqual(['closed', false, 'finished']);
    });
  });

  test.each([
    ['directly', (chain) => chain],
    ['through finally and catch', (chain) => chain.finally(() => {}).catch(fail)],
    ['through prepend', (chain) => chain.prepend()],
    ['through flatMap', (chain) => Iter.items(1).flatMap(() => chain)],
  ])('pulled %s, the last inner source stays open until its item is handled', (_, wrap) => {
    const log = [];
    const inner = Iter.items('a', 'b').finally(() => log.push('closed'));
    const chain = pushing(9, log).flatMap(() => inner);
    for (const x of wrap(chain.take(1))) log.push(x);
    expect(log).toEqual([false, 'finished', 'a', 'closed']);
  });

  test('an async predicate stops the producer at its first item', () => {
    const log = [];
    expect(() =>
      pushing(9, log)
        .filter(async () => true)
        .count(),
    ).toThrow(/AsyncIter/);
    expect(log).toEqual([false, 'finished']);
  });

  test('pulling runs the whole chain first', () => {
    const log = [];
    for (const x of pushing(9, log).take(2)) log.push(x);
    expect(log).toEqual([true, false, 'finished', 0, 1]);
  });

  test('a downstream error unwinds the producer', () => {
    const log = [];
    expect(errorOf(() => pushing(9, log).forEach(fail))).toBe(boom);
    expect(log.at(-1)).toBe('finished');
    expect(log).not.toContain(true);
  });

  test('a producer cannot swallow a downstream error', () => {
    const careless = Iter.fromPush((emit) => void Iter.items(1).tryMap(emit).count());
    expect(errorOf(() => careless.forEach(fail))).toBe(boom);
  });

  test('emitting after the producer has returned throws', () => {
    let emitLater;
    const items = Iter.fromPush((emit) => void (emitLater = emit)).toArray();
    expect(() => emitLater(1)).toThrow(/emit/);
    expect(items).toEqual([]);
  });
});

describe('past 10 million items', () => {
  const zeros = Iter.fromPush((emit) => {
    while (emit(0));
  });

  throws([() => zeros.cursor().advance(), RangeError, 'take', 'terminal', 'generator']);
  returns(
    [() => zeros.take(10_000_000).cursor().advance(), true],
    [() => zeros.take(10_000_001).count(), 10_000_001],
  );
});

test.each([2, 3, 4])('stopping just before a failure at item %d does not throw it', (failing) => {
  const chain = Iter.fromPush((emit) => [1, 2, 3, 4].every((n) => emit(n))).map((n) => {
    if (n === failing) throw new Error('unread');
    return n;
  });
  const zipped = Iter.range(1, failing - 1).zip(chain);
  expect(zipped.count()).toBe(failing - 1);
  expect(() => [...chain]).toThrow('unread');
});

test.each([
  ['intersect', (chain, other) => chain.intersect(other), [[1], [2]]],
  ['except', (chain, other) => chain.except(other), [[3]]],
  [
    'innerJoin',
    (chain, other) =>
      chain
        .innerJoin(
          other,
          (l) => l,
          (r) => r,
        )
        .keys(),
    [[1], [2]],
  ],
])('%s takes each key of a pushed source as it comes, with no buffer', (_, query, expected) => {
  const reusedRow = Iter.fromPush((emit) => {
    for (const row = [1]; row[0] < 3; row[0]++) emit(row);
  });
  expect(query(Iter.items([1], [2], [3]), reusedRow).toArray()).toEqual(expected);
});
