// Values from an iframe or a sandbox, which `instanceof` does not know.
import { runInNewContext } from 'node:vm';
import { AsyncIter, Iter } from 'iterloom';

describe.each([Iter, AsyncIter])('%p', (Chain) => {
  const text = runInNewContext('new String("ab")');

  test('flat opens lists and Sets, and keeps a Map and a boxed string whole', async () => {
    const [list, set, map] = runInNewContext('[[1], new Set([2]), new Map([[3, 4]])]');
    const items = await Chain.items(list, set, map, text).flat().toArray();
    expect(items).toEqual([1, 2, map, text]);
  });
});
