import { anchorOf } from '../anchor.js';
import { CHAINS, type Entry, type Page, type Section } from './catalogue.js';

const INTRODUCTION = `
Every method, by task. A name links to its signatures, its edge cases and an example. The
[guide](guide.md#the-rules) has the rules that they all keep.

- **Cost** is what a pass reads and keeps in memory. A method that _streams_ gives results as it
  reads, and holds only what its row says. One that _reads everything_ gives nothing until its input
  ends, so it never finishes on an endless source.
- **On** lists the classes that have the method: \`Iter\`, \`AsyncIter\`, and \`Iter2\` and
  \`AsyncIter2\` for [pairs](guide.md#pairs). A row describes the first of them, and the link says
  where the others differ.
- On the async classes, terminals return promises and callbacks other than comparators may be async.
  On the classes for pairs, callbacks get \`(key, value, index)\` in place of \`(item, index)\`.
`;

/** The page with one row for each method. */
export function indexPage(pages: readonly Page[]): string {
  const contents = pages
    .flatMap((page) => page.sections)
    .map(({ title }) => `[${title}](#${anchorOf(title)})`);
  const sections = pages.flatMap((page) => page.sections.map((it) => section(page, it)));
  return ['# Reference', INTRODUCTION, contents.join(' ·\n'), ...sections].join('\n\n');
}

function section({ file, holds }: Page, { title, entries }: Section): string {
  const link = (entry: Entry): string =>
    `[\`${entry.title}\`](reference/${file}#${anchorOf(entry.title)})`;
  if (holds === 'types') return `## ${title}\n\n${entries.map(link).join(',\n')}.`;

  const rows = entries.map((entry) => {
    const [{ description, cost = '' }] = entry.versions;
    return [link(entry), firstSentence(description), cost.replace(/\.$/, ''), owners(entry)];
  });
  const head = holds === 'methods' ? ['Method', 'On'] : ['Name', 'From'];
  return `## ${title}\n\n${table([head[0], 'What it does', 'Cost', head[1]], rows)}`;
}

function owners({ versions }: Entry): string {
  if (versions.length === CHAINS.length) return 'all four';
  return versions.map(({ owner }) => `\`${owner}\``).join(', ');
}

function firstSentence(text: string): string {
  return text.split(/\.(?:\s|$)/)[0];
}

function table(head: string[], rows: string[][]): string {
  const cell = (text: string): string => text.replaceAll('\n', ' ').replaceAll('|', '\\|');
  return [head, head.map(() => '-'), ...rows]
    .map((cells) => `| ${cells.map(cell).join(' | ')} |`)
    .join('\n');
}
