// Writes the reference from the doc comments in src. With --check, only says what is out of date.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { readApi } from './api.js';
import { filesIn, ROOT } from './project.js';
import { catalogue } from './reference/catalogue.js';
import { detailPage } from './reference/detail-page.js';
import { indexPage } from './reference/index-page.js';

const NOTICE = '<!-- Made by `npm run docs` from the doc comments in src. Edit those instead. -->';
const DIRECTORY = join(ROOT, 'docs/reference');

const pages = catalogue(readApi(ROOT));
const wanted = new Map<string, string>();
for (const [path, text] of [
  [`${DIRECTORY}.md`, indexPage(pages)],
  ...pages.map((page) => [join(DIRECTORY, page.file), detailPage(page)]),
]) {
  const options = { ...(await resolveConfig(path)), filepath: path };
  wanted.set(path, await format(`${NOTICE}\n\n${text}`, options));
}

const present = existsSync(DIRECTORY) ? filesIn(DIRECTORY, '.md') : [];
const stale = [...new Set([...wanted.keys(), ...present])].filter(
  (path) => !existsSync(path) || readFileSync(path, 'utf8') !== wanted.get(path),
);

for (const path of stale) {
  if (process.argv.includes('--check')) {
    console.log(`${relative(ROOT, path)} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  } else if (wanted.has(path)) {
    mkdirSync(DIRECTORY, { recursive: true });
    writeFileSync(path, wanted.get(path)!);
  } else {
    rmSync(path);
  }
}
