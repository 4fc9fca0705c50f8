import type { Documented, Export } from '../api.js';

/** The first of these that has a method is the one that describes it. */
export const CHAINS = ['Iter', 'AsyncIter', 'Iter2', 'AsyncIter2'];

/** The pages of methods. A task is a `// Section` comment in the classes. */
const METHOD_PAGES = [
  { file: 'factories.md', title: 'Factories', tasks: ['Factories'] },
  {
    file: 'stages.md',
    title: 'Stages',
    tasks: [
      'Transforming',
      'Filtering',
      'Cutting',
      'Combining',
      'Grouping',
      'Joining',
      'Sorting',
      'Combinatorics',
      'Comprehensions',
      'Errors',
      'Time and flow',
      'Sharing',
    ],
  },
  { file: 'pairs.md', title: 'To and from pairs', tasks: ['To pairs', 'To single items'] },
  { file: 'terminals.md', title: 'Terminals', tasks: ['Terminals', 'Inspecting'] },
];

export interface Version extends Documented {
  /** The class of a method, or the entry point of an export. */
  readonly owner: string;
}

/** One name, with a version for each class that has it. */
export interface Entry {
  readonly title: string;
  readonly versions: Version[];
}

export interface Section {
  readonly title: string;
  readonly entries: Entry[];
}

export interface Page {
  readonly file: string;
  readonly title: string;
  readonly holds: 'methods' | 'values' | 'types';
  readonly sections: Section[];
}

/** Sorts the API into the pages of the reference. */
export function catalogue(api: readonly Export[]): Page[] {
  const isType = ({ kind, methods }: Export): boolean => kind === 'type' || methods.length > 0;
  const values = api.filter((item) => !isType(item));
  return [
    ...methodPages(api),
    exportsPage('functions.md', 'Functions and values', 'values', values),
    exportsPage('types.md', 'Types', 'types', api.filter(isType)),
  ];
}

function methodPages(api: readonly Export[]): Page[] {
  const tasks = new Map(
    METHOD_PAGES.flatMap((page) => page.tasks).map((task) => [task, new Map<string, Entry>()]),
  );
  for (const owner of CHAINS) {
    const methodsOf = (name: string) => api.find((item) => item.name === name)!.methods;
    const tieBreakers = methodsOf(`Sorted${owner}`).map((it) => ({ ...it, task: 'Sorting' }));
    for (const method of [...methodsOf(owner), ...tieBreakers]) {
      const { name, isStatic, task = '' } = method;
      const entries = tasks.get(task);
      if (!entries) throw new Error(`${owner}.${name}: add the task "${task}" to METHOD_PAGES.`);
      const title = isStatic ? `${owner}.${name}` : name;
      if (!entries.has(name)) entries.set(name, { title, versions: [] });
      entries.get(name)!.versions.push({ ...method, owner });
    }
  }
  return METHOD_PAGES.map((page) => ({
    file: page.file,
    title: page.title,
    holds: 'methods',
    sections: page.tasks.map((title) => ({ title, entries: [...tasks.get(title)!.values()] })),
  }));
}

function exportsPage(file: string, title: string, holds: Page['holds'], items: Export[]): Page {
  const entries = items
    .map((item) => ({ title: item.name, versions: [{ ...item, owner: item.entryPoint }] }))
    .sort((a, b) => a.title.localeCompare(b.title, 'en'));
  return { file, title, holds, sections: [{ title, entries }] };
}
