import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { LAUNCHERS } from './launchers.js';

/** Firefox gives no other sign that its page has crashed. */
const LONGEST_SILENCE_MS = 120_000;

// The script is imported, so that an error in loading it is reported too.
const PAGE = `<!doctype html><script type="module">
  globalThis.post = (path, value) => fetch(path, { method: 'POST', body: JSON.stringify(value) });
  const outcome = await import('./page.js').then(
    ({ results }) => ({ results }),
    (error) => ({ error: error + '\\n' + error.stack }),
  );
  await post('/outcome', outcome);
</script>`;

async function bundlePage(options) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('page.js', import.meta.url))],
    bundle: true,
    format: 'esm',
    write: false,
    // Lazy.js looks for Set and Map on `global`.
    define: { global: 'globalThis', 'globalThis.OPTIONS': JSON.stringify(options) },
    // An optional dependency of fluent-iterable that no workload reaches.
    external: ['for-emit-of'],
  });
  return outputFiles[0].text;
}

/** Serves the page, and emits what it posts as an event that is named after the path. */
async function serve(script) {
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit(request.url, await json(request));
    const isScript = request.url === '/page.js';
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      // Only a cross-origin isolated page gets a fine clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(isScript ? script : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.unref();
}

/** Times the core workloads in one page of a headless browser. */
export async function runInBrowser(name, options, progress) {
  const server = await serve(await bundlePage(options));
  const fail = (error) => server.emit('/outcome', { error });
  const watchdog = setTimeout(fail, LONGEST_SILENCE_MS, 'the page stopped answering').unref();
  server.on('/progress', (words) => {
    watchdog.refresh();
    progress(...words);
  });
  const outcome = once(server, '/outcome');
  const onExit = () => fail('it ended before the benchmark did');
  const browser = await LAUNCHERS[name](`http://127.0.0.1:${server.address().port}/`, onExit);
  try {
    const [{ results, error }] = await outcome;
    if (error) throw new Error(`${browser.runtime}: ${error}`);
    return { runtime: browser.runtime, results };
  } finally {
    await browser.close();
    server.close();
  }
}
