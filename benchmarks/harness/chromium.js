import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findChromium() {
  const found =
    process.env.CHROMIUM ??
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!found) throw new Error('No chromium on PATH: install it, or set CHROMIUM to its path');
  return found;
}

async function bundlePage() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('page.js', import.meta.url))],
    bundle: true,
    format: 'esm',
    write: false,
    // Lazy.js looks for Set and Map there.
    define: { global: 'globalThis' },
    // An optional dependency of fluent-iterable that no workload reaches.
    external: ['for-emit-of'],
  });
  return outputFiles[0].text;
}

async function serve(script) {
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      // Only a cross-origin isolated page gets a fine clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(
      isScript ? script : '<!doctype html><script type="module" src="page.js"></script>',
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.unref();
}

/** Times the core workloads in one page of headless Chromium. */
export async function runInChromium(options, progress) {
  const { chromium } = await import('playwright-core');
  const server = await serve(await bundlePage());
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
  });
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.exposeFunction('progress', progress);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const results = await page.evaluate((settings) => globalThis.runCore(settings), options);
    return { runtime: `Chromium ${browser.version()}`, results };
  } finally {
    await browser.close();
    server.close();
  }
}
