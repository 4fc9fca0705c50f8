import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../benchmarks/harness/find-browser.cjs';
import { QUERY_RESULTS } from './support/expected.js';
import { createProject, TARBALL } from './support/projects.js';

const NO_EVAL = "default-src 'self'";

let project;
let browser;

beforeAll(async () => {
  project = createProject(TARBALL);
  // Playwright's own flags turn off first-run work, updates and background networking.
  const args = ['--disable-gpu', '--disable-quic', '--disable-sync'];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});

afterAll(() => browser?.close());

async function serveProject(policy) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const body = await readFile(join(project, pathname)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      'content-type': pathname.endsWith('.html') ? 'text/html' : 'text/javascript',
      ...(policy && { 'content-security-policy': policy }),
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Opens a page that loads the installed ES modules as they are, with no bundler. */
async function visit({ policy, search = '' } = {}) {
  const server = await serveProject(policy);
  const page = await browser.newPage();
  try {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`http://127.0.0.1:${server.address().port}/page/index.html${search}`);
    const outcome = await page.evaluate('outcome');
    expect(errors).toEqual([]);
    return outcome;
  } finally {
    await page.close();
    server.close();
  }
}

test('sync and async chains run, the long ones in generated loops', async () => {
  const { compiled, ...outcome } = await visit();
  expect(outcome).toEqual({ queries: QUERY_RESULTS, refused: 0 });
  expect(compiled).toBeGreaterThan(0);
});

test('without unsafe-eval they give the same results, after one refused attempt', async () => {
  const outcome = await visit({ policy: NO_EVAL });
  expect(outcome).toEqual({ queries: QUERY_RESULTS, compiled: 0, refused: 1 });
});

test('configure({ codegen: false }) spares that attempt', async () => {
  const outcome = await visit({ policy: NO_EVAL, search: '?codegen=off' });
  expect(outcome).toEqual({ queries: QUERY_RESULTS, compiled: 0, refused: 0 });
});
