import { CHILD_TIMEOUT_MS, startNode } from './support/child.js';

// In a process of their own, since a fault here is a crash, and on the built code, which renames fields.

jest.setTimeout(CHILD_TIMEOUT_MS);

async function outputOf(handler, client) {
  const code = `
    import { once } from 'node:events';
    import { createServer, get, request } from 'node:http';
    import { setImmediate as tick } from 'node:timers/promises';
    import { AsyncIter, lines } from 'iterloom';
    const server = createServer(${handler});
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = 'http://127.0.0.1:' + server.address().port;
    const responseTo = async (sent) => (await once(sent, 'response'))[0];
    ${client}
    await tick();
    server.close().closeAllConnections();`;
  return startNode(['--input-type=module', '--eval', code]).exited;
}

test.each([
  ['a source function', 'lines((signal) => responseTo(get(url, { signal })))'],
  [
    'a flatMap',
    'lines(AsyncIter.items(url).flatMap((u, _, signal) => responseTo(get(u, { signal }))))',
  ],
  [
    'an inner chain',
    'AsyncIter.items(url).flatMap((u, _, signal) => lines(responseTo(get(u, { signal }))))',
  ],
])('stopping in the last chunk of a response from %s does not crash', async (_name, chain) => {
  const reply = `(_, response) => response.end('a\\nb\\n')`;
  expect(await outputOf(reply, `console.log(await ${chain}.first());`)).toEqual({
    code: 0,
    stdout: 'a\n',
    stderr: '',
  });
});

test.each([
  'forEach(async (line) => JSON.parse(await tick(line)), { concurrency: 4 })',
  'prefetch(8).forEach((line) => JSON.parse(line))',
  'chunk(9, { maxWaitMs: 1 }).forEach((batch) => JSON.parse(batch))',
  'timeout(5).count()',
  'withSignal(AbortSignal.timeout(5)).count()',
])('a handler can reply to an unfinished upload after %s fails', async (reading) => {
  const handler = `(upload, response) => lines(upload).${reading}.catch(() => {
    console.log(upload.destroyed, upload.socket?.remoteAddress);
    response.writeHead(400).end();
  })`;
  const client = `
    const upload = request(url, { method: 'POST' }).on('error', () => {});
    upload.write('not json\\n');
    console.log((await responseTo(upload)).resume().statusCode);`;
  expect(await outputOf(handler, client)).toEqual({
    code: 0,
    stdout: 'true 127.0.0.1\n400\n',
    stderr: '',
  });
});
