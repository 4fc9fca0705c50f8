import { AsyncIter, AsyncIter2, Iter, Iter2 } from 'iterloom';
import { onEveryLoop } from '../support/loops.js';

// One test here covers hundreds of cases, which on a busy machine can outlast the default limit.
jest.setTimeout(60_000);

export const SYNC = { name: 'sync', side: 'sync', items: Iter, pairs: Iter2, promises: false };
export const ASYNC = {
  name: 'async',
  side: 'async',
  items: AsyncIter,
  pairs: AsyncIter2,
  promises: true,
};
// The async driver takes another path for as long as nothing returns a promise.
const ASYNC_WITHOUT_PROMISES = { ...ASYNC, name: 'async without promises', promises: false };

/** Declares the same tests on every loop, for the sync classes and for their async twins. */
export function inEveryFlavour(declareTests) {
  onEveryLoop(() => describe.each([SYNC, ASYNC, ASYNC_WITHOUT_PROMISES])('$name', declareTests));
}

const isPairs = (chain) => chain instanceof Iter2 || chain instanceof AsyncIter2;

/** The two ways to run a pass. Each hands `visit` the items until it returns `false`. */
export const DRIVERS = {
  async pull(chain, visit) {
    if (Symbol.iterator in chain) {
      for (const item of chain) if (!visit(item)) break;
    } else {
      for await (const item of chain) if (!visit(item)) break;
    }
  },
  async push(chain, visit) {
    await chain.every(isPairs(chain) ? (key, value) => visit([key, value]) : (item) => visit(item));
  },
};

export async function collect(chain, driver = 'pull') {
  const items = [];
  await DRIVERS[driver](chain, (item) => items.push(item));
  return items;
}

/** What `run` comes to, sync or async: `{ value }` or `{ error }`. */
export async function outcomeOf(run) {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}
