import { once } from 'node:events';
import { createServer } from 'node:http';
import { AsyncIter } from 'iterloom';
import { failOnUnhandledRejections } from './support/leaks.js';
import { boom, deferred, drain, open, stopDuringRead } from './support/probes.js';

const PAGES = {
  '/first': { items: ['a', 'b'], next: '/empty' },
  '/empty': { items: [], next: '/last' },
  '/last': { items: ['c'], next: null },
};

let server;
let requested;
/** Handlers that answer a path in place of `PAGES`. */
let overrides;

const get = (path, signal) => fetch(`http://127.0.0.1:${server.address().port}${path}`, { signal });

async function fetchPage(path, signal) {
  const response = await get(path, signal);
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response.json();
}
const listItems = (options) => AsyncIter.paginate(fetchPage, { start: '/first', ...options });

/** Makes `path` hang, after `head` if given. Tells when it is asked for and when that is dropped. */
function hang(path, head) {
  const [arrival, drop] = [deferred(), deferred()];
  overrides[path] = (response) => {
    if (head) response.write(head);
    response.on('close', drop.resolve);
    arrival.resolve(response);
  };
  return { arrived: arrival.promise, dropped: drop.promise };
}

failOnUnhandledRejections();

beforeEach(async () => {
  requested = [];
  overrides = {};
  server = createServer(({ url }, response) => {
    requested.push(url);
    if (overrides[url]) overrides[url](response);
    else response.end(JSON.stringify(PAGES[url]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterEach(async () => {
  server.closeAllConnections();
  await once(server.close(), 'close');
});

test.each([0, 2])('follows cursors past an empty page, with prefetch %i', async (prefetch) => {
  expect(await listItems({ prefetch }).toArray()).toEqual(['a', 'b', 'c']);
  expect(requested).toEqual(['/first', '/empty', '/last']);
});

test('asks for no page beyond the items taken', async () => {
  expect(await listItems().take(2).toArray()).toEqual(['a', 'b']);
  expect(requested).toEqual(['/first']);
});

test('a 500 comes after the earlier items, and the saved cursor resumes', async () => {
  overrides['/last'] = (response) => response.writeHead(500).end('try later');
  let start;
  const onPage = (_items, cursor) => (start = cursor);
  const seen = await drain(listItems({ prefetch: 2, onPage }));
  expect(seen).toEqual(['a', 'b', new Error('500 try later')]);
  overrides = {};
  expect(await listItems({ start }).toArray()).toEqual(['c']);
});

describe.each([
  ['before its headers', undefined],
  ['within its body', '{"items":['],
])('a response that hangs %s', (_when, head) => {
  test('is aborted by an early stop, when it was fetched ahead', async () => {
    const { arrived, dropped } = hang('/empty', head);
    const items = listItems({ prefetch: 1 }).tap(() => arrived);
    expect(await items.first()).toBe('a');
    await dropped;
  });

  test('is aborted by withSignal', async () => {
    const { arrived, dropped } = hang('/empty', head);
    const controller = new AbortController();
    arrived.then(() => controller.abort(boom));
    expect(await drain(listItems().withSignal(controller.signal))).toEqual(['a', 'b', boom]);
    await dropped;
  });

  test('is aborted by timeout', async () => {
    const { arrived, dropped } = hang('/first', head);
    // The limit must not pass before the request is there, however slow the machine.
    jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
    const seen = drain(listItems().timeout(50));
    await arrived;
    jest.advanceTimersByTime(50);
    jest.useRealTimers();
    expect(await seen).toMatchObject([{ name: 'TimeoutError' }]);
    await dropped;
  });
});

test('a Response that reached the consumer keeps its body, while the others abort', async () => {
  const [wanted, unwanted] = [hang('/wanted', 'head, '), hang('/unwanted')];
  const response = await AsyncIter.items('/wanted', '/unwanted')
    .map((path, _index, signal) => get(path, signal), { concurrency: 2 })
    .tap(() => unwanted.arrived)
    .first();
  await unwanted.dropped;
  (await wanted.arrived).end('tail');
  expect(await response.text()).toBe('head, tail');
});

test('a Response that a generator gave keeps its body', async () => {
  const { arrived } = hang('/wanted', 'head, ');
  const response = await AsyncIter.from(async function* (signal) {
    yield await get('/wanted', signal);
  }).first();
  (await arrived).end('tail');
  expect(await response.text()).toBe('head, tail');
});

test('a failed request aborts those beside it', async () => {
  const { arrived, dropped } = hang('/first');
  overrides['/last'] = (response) => arrived.then(() => response.writeHead(500).end('no'));
  const pages = AsyncIter.items('/first', '/last', '/empty').map(
    (path, _index, signal) => fetchPage(path, signal),
    { concurrency: 2 },
  );
  expect(await drain(pages)).toEqual([new Error('500 no')]);
  await dropped;
  expect(requested).not.toContain('/empty');
});

test('a stop during a read of a body drops its connection', async () => {
  const { dropped } = hang('/feed', 'x');
  const iterator = open(AsyncIter.from(async () => (await get('/feed')).body));
  expect([...(await iterator.next()).value]).toEqual([...Buffer.from('x')]);
  await stopDuringRead(iterator);
  await dropped;
});
