import type { Entry, Page, Version } from './catalogue.js';

const INTRODUCTIONS: Record<Page['holds'], string> = {
  methods: `
Part of the [reference](../reference.md), which explains the costs. A method is shown once, and
again only for a class on which it differs. \`AsyncIter2\` differs from \`Iter2\` as \`AsyncIter\`
does from \`Iter\`. The examples leave out their imports.`,
  values: 'Part of the [reference](../reference.md). The examples leave out their imports.',
  types: 'Part of the [reference](../reference.md).',
};

/** A page with the signatures, description and example of each entry. */
export function detailPage({ title, holds, sections }: Page): string {
  const hasTasks = sections.length > 1;
  const body = sections.flatMap((section) => [
    ...(hasTasks ? [`## ${section.title}`] : []),
    ...section.entries.flatMap((entry) => [
      `${hasTasks ? '###' : '##'} \`${entry.title}\``,
      ...describe(entry, holds),
    ]),
  ]);
  return [`# ${title}`, INTRODUCTIONS[holds], ...body].join('\n\n');
}

function describe({ versions }: Entry, holds: Page['holds']): string[] {
  const [main, ...others] = versions;
  const owners = versions.map(({ owner }) => `\`${owner}\``).join(', ');
  if (holds === 'types') return [signatures(main), main.description, `From ${owners}.`];
  const where = `${holds === 'methods' ? 'On' : 'From'} ${owners}.`;
  return [
    signatures(main),
    main.description,
    main.cost ? `${where} **Cost:** ${main.cost}` : where,
    main.example ?? '',
    ...others.filter(({ owner }) => owner !== 'AsyncIter2').flatMap((it) => differences(it, main)),
  ];
}

function differences(version: Version, main: Version): string[] {
  const { owner, description, cost = '', example = '' } = version;
  const hasOwnCost = gist(cost) !== gist(main.cost ?? '');
  if (gist(main.description).includes(gist(description))) {
    return hasOwnCost ? [`**Cost on \`${owner}\`:** ${cost}`] : [];
  }
  const costs = hasOwnCost ? [`**Cost:** ${cost}`] : [];
  return [`**On \`${owner}\`:**\n${description}`, ...costs, signatures(version), example];
}

/** Evens out the wording in which the classes differ though they do the same. */
function gist(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/\bpair(?=s?\b)|\bkey and value\b/g, 'item')
    .replace(/\.$/, '');
}

function signatures(version: Version): string {
  return ['```ts', ...version.signatures, '```'].join('\n');
}
