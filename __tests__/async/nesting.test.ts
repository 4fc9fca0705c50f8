import { AsyncIter } from 'iterloom';
import { AsyncPass } from '../../src/async/pass.js';
import { spySource, upTo } from './support/probes.js';

const options = { concurrency: 2 };

afterEach(() => jest.restoreAllMocks());

test.each([
  ['concurrent map', (chain) => chain.map(async (n) => n, options)],
  ['concurrent flatMap', (chain) => chain.flatMap(async (n) => [n], options)],
  ['prefetch', (chain) => chain.map(async (n) => n).prefetch(2)],
  ['merge', (chain) => AsyncIter.merge(chain.map(async (n) => n))],
])('the work of chained %s stages grows with their number', async (_name, extend) => {
  const reads = jest.spyOn(AsyncPass.prototype, 'read');
  async function readsFor(stages) {
    reads.mockClear();
    const chain = upTo(stages).reduce(extend, AsyncIter.from(upTo(10)));
    expect(await chain.toArray()).toEqual(upTo(10));
    return reads.mock.calls.length;
  }
  expect(await readsFor(40)).toBeLessThan(5 * (await readsFor(10)));
});

test.each([
  ['a zip', (sources) => AsyncIter.zip(...sources)],
  [
    'chained flatMaps',
    (sources) => sources.reduce((chain, source) => chain.flatMap(() => source), AsyncIter.items(0)),
  ],
])('the work of closing %s grows with the number of sources', async (_name, combine) => {
  const releases = jest.spyOn(AsyncPass.prototype, 'release');
  async function releasesFor(count) {
    releases.mockClear();
    const closed = [];
    await combine(upTo(count).map((n) => spySource(upTo(2), () => closed.push(n)))).first();
    expect(closed).toEqual(upTo(count).reverse());
    return releases.mock.calls.length;
  }
  expect(await releasesFor(80)).toBeLessThan(5 * (await releasesFor(20)));
});

test('a pass with no stack left to close on gives up, and is not left running', async () => {
  const overflow = new RangeError('the stack is full');
  const proceed = jest.spyOn(AsyncPass.prototype, 'proceed');
  for (let call = 0; call < 100; call++)
    proceed.mockImplementationOnce(() => {
      throw overflow;
    });
  const iterator = AsyncIter.items(1)[Symbol.asyncIterator]();
  await expect(iterator.next()).rejects.toBe(overflow);
  expect(proceed).toHaveBeenCalledTimes(2);
  expect(proceed.mock.contexts[0]).toMatchObject({ running: false });
});
