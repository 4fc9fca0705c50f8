import { AsyncLocalStorage } from 'node:async_hooks';
import { AsyncIter, AsyncIter2 } from 'iterloom';
import { deferred, drain, settle, stuck } from './support/probes.js';

const storage = new AsyncLocalStorage();
const owner = () => storage.getStore();
const OWNERS = ['first', 'second', 'third'];

async function* slowPairs() {
  for (let n = 0; n < 6; n++) yield await settle().then(() => [n, n]);
}

const copies = (chain) => OWNERS.map(() => chain);

const SHARED = {
  cache: () => copies(AsyncIter.from(slowPairs).cache()),
  'cache of pairs': () => copies(AsyncIter2.from(slowPairs).cache()),
  'cache of a prefetch': () => copies(AsyncIter.from(slowPairs).prefetch(2).cache()),
  finishOnce: () => copies(AsyncIter.from(slowPairs).finishOnce()),
  'finishOnce of a prefetch': () => copies(AsyncIter.from(slowPairs).prefetch(2).finishOnce()),
  tee: () => AsyncIter.from(slowPairs).tee(OWNERS.length),
};

const READS = {
  'a terminal': (chain) => chain.map(owner).toArray(),
  'for await': (chain) => drain(chain.map(owner)),
  'a concurrent stage': (chain) => chain.map(owner, { concurrency: 2 }).toArray(),
  'a stage that is read ahead': (chain) => chain.map(owner).prefetch(2).toArray(),
};

describe.each(Object.entries(SHARED))('each reader of a %s keeps its context', (_name, share) => {
  test.each(Object.entries(READS))('in %s', async (_how, read) => {
    const passes = share().map((chain, n) => storage.run(OWNERS[n], () => read(chain)));
    const seen = (await Promise.all(passes)).map((owners) => [...new Set(owners)]);
    expect(seen).toEqual(OWNERS.map((name) => [name]));
  });
});

test('a reader keeps its context when another closes the source', async () => {
  const shared = AsyncIter.from(stuck).finishOnce();
  const read = storage.run('reader', () => shared.append(0).map(owner).toArray());
  await storage.run('closer', () => shared.close());
  expect(await read).toEqual(['reader']);
});

test('the stages after fromPush keep their context, whoever emits', async () => {
  const finished = deferred();
  let emit;
  const pushed = AsyncIter.fromPush((given) => {
    emit = given;
    return finished.promise;
  });
  const read = storage.run('reader', () => pushed.map(owner).toArray());
  for (const name of OWNERS) await storage.run(name, () => emit(0));
  finished.resolve();
  expect(await read).toEqual(['reader', 'reader', 'reader']);
});

test('passes that one signal stops keep their contexts', async () => {
  const controller = new AbortController();
  const recovered = AsyncIter.from(stuck)
    .withSignal(controller.signal)
    .catch(() => [owner()]);
  const passes = OWNERS.map((name) => storage.run(name, () => recovered.first()));
  storage.run('aborter', () => controller.abort());
  expect(await Promise.all(passes)).toEqual(OWNERS);
});
