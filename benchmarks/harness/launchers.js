// Each launcher opens `url` in a headless browser, calls `onExit` if that ends, and gives
// `{ runtime, close }`.
import { execFileSync, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../inputs/folder.js';
import { findChromium, findFirefox } from './find-browser.cjs';

async function chromium(url, onExit) {
  const playwright = await import('playwright-core');
  const browser = await playwright.chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
  });
  browser.on('disconnected', onExit);
  const page = await browser.newPage();
  page.on('crash', onExit);
  await page.goto(url, { waitUntil: 'commit' });
  return { runtime: `Chromium ${browser.version()}`, close: () => browser.close() };
}

const FIREFOX_PREFERENCES = {
  'dom.max_script_run_time': 0,
  // Nothing in the background can then reach the network, and take time from the page.
  'network.dns.disabled': true,
  // Otherwise even an isolated page's clock ticks only every 20 µs.
  'privacy.reduceTimerPrecision': false,
  'privacy.reduceTimerPrecision.unconditional': false,
};

function killGroup(pid) {
  try {
    process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Playwright can drive only its own build of Firefox. */
function firefox(url, onExit) {
  const program = findFirefox();
  const version = execFileSync(program, ['--version'], { encoding: 'utf8' }).match(/\d\S*/)[0];
  const profile = temporaryFolder();
  const lines = Object.entries(FIREFOX_PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${value});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  // In a process group of its own, since `program` may be a script that passes no signal on.
  const options = { stdio: 'ignore', detached: true };
  const child = spawn(program, ['--headless', '--profile', profile, url], options);
  child.on('exit', onExit);
  const close = () => killGroup(child.pid);
  // Before the profile is removed.
  process.prependOnceListener('exit', close);
  for (const signal of ['SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));
  return { runtime: `Firefox ${version}`, close };
}

export const LAUNCHERS = { chromium, firefox };
