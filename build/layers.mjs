import { readdirSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';

const layerOf = (id) => relative('src', id).split(sep)[0];

/**
 * A bundler drops a file that nothing is imported from, so a program that uses only `Iter` ships no
 * async or text code. Both entry points import these files, and so hand out the same classes.
 */
export function chunkOf(id) {
  const top = layerOf(id);
  if (top === 'node' || top === 'index.ts') return undefined;
  if (top === 'text') return 'text';
  return top.startsWith('async') ? 'async' : 'sync';
}

/** The layers whose exports the loops use for each item. */
const HOT_LAYERS = ['support', 'engine', 'plan'];
/** The files of those layers whose shared exports run only for errors, inspection or set-up. */
const COLD_FILES = [
  'configure',
  'describe',
  'disposal',
  'errors',
  'explain',
  'nesting',
  'operator',
  'queue',
  'reader-stack',
  'roster',
  'spent',
];

const isHot = (id) => HOT_LAYERS.includes(layerOf(id)) && !COLD_FILES.includes(basename(id, '.ts'));

const filesOf = (layer) =>
  readdirSync(resolve('src', layer), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .sort()
    .map((file) => resolve('src', layer, file));

/** Puts those layers first, and then the operators. With like code together, gzip saves 0.4 kB more. */
export const hotLayersFirst = {
  name: 'hot-layers-first',
  transform(code, id) {
    if (layerOf(id) !== 'index.ts') return null;
    const imports = [...HOT_LAYERS, 'operators']
      .flatMap(filesOf)
      .map((file) => `import ${JSON.stringify(file)};`);
    return [...imports, code].join('\n');
  },
};

/**
 * V8 reads an exported binding through a cell on every use, which slows the plain loop by a quarter.
 * Exporting an alias leaves the original as a constant that it can fold, and costs a bundle 9 bytes.
 */
export const exportAliases = {
  name: 'export-aliases',
  renderChunk(code, { name, modules }, { format }) {
    if (name !== 'sync' || format !== 'es') return null;
    const hot = Object.entries(modules).flatMap(([id, { renderedExports }]) =>
      isHot(id) ? renderedExports : [],
    );
    return code.replace(/^export \{ (.*) \};$/m, (_, list) => {
      const entries = list.split(', ');
      const aliases = entries
        .filter((entry) => hot.includes(entry))
        .map((entry) => `const _${entry} = ${entry};\n`);
      const exported = entries.map((entry) =>
        hot.includes(entry) ? `_${entry} as ${entry}` : entry,
      );
      return `${aliases.join('')}export { ${exported.join(', ')} };`;
    });
  },
};
