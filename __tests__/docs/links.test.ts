import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { anchorOf } from '../../docs/tools/anchor.js';
import { ROOT } from './support/tools.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const proseOf = (path) => readFileSync(path, 'utf8').replace(/^ *(`{3,})[^]*?^ *\1$/gm, '');

/** The targets of inline links, images and link definitions, but for those with a scheme. */
function relativeLinks(prose) {
  const links = prose.replace(/`[^`]*`/g, '').matchAll(/\]\(([^)\s]+)|^\[.+\]: (\S+)/gm);
  return [...links].map((link) => link[1] ?? link[2]).filter((link) => !/^[a-z]+:/.test(link));
}

function anchorsOf(path) {
  const anchors = [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, title]) => anchorOf(title));
  // A heading that repeats gets a number.
  return anchors.map((anchor, index) => {
    const earlier = anchors.slice(0, index).filter((other) => other === anchor).length;
    return earlier > 0 ? `${anchor}-${earlier}` : anchor;
  });
}

function resolves(link, page) {
  const [file, anchor] = decodeURI(link).split('#');
  const target = file ? resolve(dirname(page), file) : page;
  if (!existsSync(target)) return false;
  return anchor === undefined || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

test.each(PAGES)('the relative links in %s resolve', (name) => {
  const page = join(ROOT, name);
  expect(relativeLinks(proseOf(page)).filter((link) => !resolves(link, page))).toEqual([]);
});

test('a missing file or heading counts as broken', () => {
  const links = relativeLinks('[a](guide.md#pairs) [`b`](guide.md#nope) ![c](nope.svg) [d](#nope)');
  const page = join(ROOT, 'docs/async.md');
  expect(links.map((link) => resolves(link, page))).toEqual([true, false, false, false]);
});
