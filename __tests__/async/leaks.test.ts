import { CHILD_TIMEOUT_MS, startNode } from './support/child.js';
import { collectUnhandledRejections } from './support/leaks.js';
import { boom, later } from './support/probes.js';

jest.setTimeout(CHILD_TIMEOUT_MS);

test('the check that guards these suites sees an unhandled rejection, and only that', async () => {
  const report = collectUnhandledRejections();
  Promise.reject(boom);
  Promise.reject(later).catch(() => {});
  expect(await report()).toEqual([boom]);
});

describe('a real process', () => {
  const PRELUDE = `
    import { PassThrough } from 'node:stream';
    import { setImmediate as tick } from 'node:timers/promises';
    import { AsyncIter } from 'iterloom';
    const HOUR = 3_600_000;
    const fail = async (message) => { await tick(); throw new Error(message); };
    const report = (error) => console.log(error.message);
    async function* thenStuck() { yield 1; await new Promise(() => {}); }
  `;
  const run = (code) => startNode(['--input-type=module', '--eval', PRELUDE + code]).exited;

  test('dies of an unhandled rejection, so the cases below can fail', async () => {
    expect(await run(`fail('unhandled');`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Error: unhandled'),
    });
  });

  test('gets an error once a catch that calls itself fills the stack', async () => {
    const code = `
      async function* connect() { await tick(); yield 1; throw new Error('dropped'); }
      const feed = () => AsyncIter.from(connect).catch(() => feed());
      await feed().count().catch((error) => console.log(error.name));`;
    expect(await run(code)).toMatchObject({ code: 0, stdout: 'RangeError\n' });
  });

  test.each([
    [
      'two concurrent calls fail',
      `await AsyncIter.items('first', 'second').map(fail, { concurrency: 2 }).toArray().catch(report);`,
      'first\n',
    ],
    [
      'a page fetched ahead fails and is never read',
      `const fetchPage = (cursor) => (cursor ? fail('unread') : { items: [1], next: 'more' });
       console.log(await AsyncIter.paginate(fetchPage, { prefetch: 1 }).tap(() => tick()).first());`,
      '1\n',
    ],
    [
      'a stream fails between two reads',
      `const stream = new PassThrough({ objectMode: true });
       stream.write(1);
       const breakStream = async () => { stream.destroy(new Error('torn')); await tick(); await tick(); };
       await AsyncIter.from(stream).forEach(breakStream).catch(report);`,
      'torn\n',
    ],
    [
      'passes stop while timers of an hour are set',
      `const source = AsyncIter.from(thenStuck);
       for (const chain of [
         source.timeout(HOUR),
         source.chunk(2, { maxWaitMs: HOUR }),
         AsyncIter.items(1, 2).rateLimit(1, HOUR),
       ]) {
         await chain.withSignal(AbortSignal.timeout(10)).toArray().catch((e) => console.log(e.name));
       }`,
      'TimeoutError\n'.repeat(3),
    ],
  ])('exits cleanly when %s', async (_name, code, stdout) => {
    expect(await run(code)).toEqual({ code: 0, stdout, stderr: '' });
  });
});
