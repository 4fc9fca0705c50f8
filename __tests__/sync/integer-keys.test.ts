import fc from 'fast-check';
import { Iter } from 'iterloom';

/** Throws unless the set operations give what they would with a native `Set`. */
function expectAsWithSet(left, right) {
  const others = new Set(right);
  const isFirst = (seen) => (key) => !seen.has(key) && seen.add(key);
  const unique = left.filter(isFirst(new Set()));
  const chain = Iter.from(left);
  expect(chain.distinct().toArray()).toEqual(unique);
  expect(chain.union(right).toArray()).toEqual([...left, ...right].filter(isFirst(new Set())));
  expect(chain.intersect(right).toArray()).toEqual(unique.filter((key) => others.has(key)));
  expect(chain.except(right).toArray()).toEqual(unique.filter((key) => !others.has(key)));
}

const EDGES = [0, 2 ** 5, 2 ** 30, 2 ** 31, 2 ** 32, 2 ** 53]
  .flatMap((edge) => [-32, -1, -0.5, 0, 0.5, 1, 31].map((offset) => edge + offset))
  .flatMap((number) => [number, -number]);

test('numbers at the edges of a block and of 32 bits stay apart', () => {
  for (const edge of EDGES) expectAsWithSet([...EDGES, ...EDGES], [edge]);
});

test('integers mix with keys of other kinds', () => {
  const key = fc.oneof(
    fc.integer({ min: -70, max: 70 }),
    fc.integer(),
    fc.constantFrom(...EDGES, NaN, Infinity, '1', 1n, true, null, undefined),
  );
  const keys = fc.array(key, { maxLength: 300, size: 'max' });
  fc.assert(fc.property(keys, keys, expectAsWithSet), { seed: 1, numRuns: 60 });
});

test.each([1, -1, 3, 32, -33, 86_400, 2 ** 18])(
  'no key is lost as the table grows, in steps of %d',
  (step) => {
    const keys = Array.from({ length: 8000 }, (_, n) => (n - 100) * step);
    const others = keys.filter((_, n) => n % 3 === 0).reverse();
    expectAsWithSet([...keys, ...keys], others);
  },
);

test('runs of integers that start at the same entries stay apart', () => {
  const keys = Array.from({ length: 9000 }, (_, n) => ((n % 3) - 1) * 2 ** 24 + Math.floor(n / 3));
  expectAsWithSet([...keys, ...keys], keys.slice(0, 4000));
});

test('a block whose keys intersect has used up hides no other', () => {
  const keys = Array.from({ length: 3000 }, (_, n) => Math.imul(n, n * 7919));
  expectAsWithSet([...keys, ...keys], keys);
});

test('integers take no entry of a Set, which holds only so many', () => {
  const add = jest.spyOn(Set.prototype, 'add');
  const count = Iter.range(-500, 499).union(Iter.range(0, 999)).count();
  const entries = add.mock.calls.length;
  add.mockRestore();
  expect(count).toBe(1500);
  expect(entries).toBeLessThan(10);
});
