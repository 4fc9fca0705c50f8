import { readdirSync, rmSync } from 'node:fs';
import { basename, relative, resolve, sep } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'src/index.ts', node: 'src/node/index.ts' };
const external = /^node:/;

const layerOf = (id) => relative('src', id).split(sep)[0];

/**
 * A bundler drops a file that nothing is imported from, so a program that uses only `Iter` ships no
 * async or text code. Both entry points import these files, and so hand out the same classes.
 */
function chunkOf(id) {
  const top = layerOf(id);
  if (top === 'node' || top === 'index.ts') return undefined;
  if (top === 'text') return 'text';
  return top.startsWith('async') ? 'async' : 'sync';
}

const output = (format, extension, options) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `[name].${extension}`,
  ...options,
});

/** The layers whose exports the loops use for each item. */
const HOT_LAYERS = ['engine', 'plan', 'support'];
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

/** Puts those layers before the others. With like code together, gzip saves 0.4 kB more. */
const hotLayersFirst = {
  name: 'hot-layers-first',
  transform(code, id) {
    if (layerOf(id) !== 'index.ts') return null;
    const imports = HOT_LAYERS.flatMap(filesOf).map((file) => `import ${JSON.stringify(file)};`);
    return [...imports, code].join('\n');
  },
};

/**
 * V8 reads an exported binding through a cell on every use, which slows the plain loop by a quarter.
 * Exporting an alias leaves the original as a constant that it can fold, and costs a bundle 9 bytes.
 */
const exportAliases = {
  name: 'export-aliases',
  renderChunk(code, { name, modules }, { format }) {
    if (name !== 'sync' || format !== 'es') return null;
    const hot = Object.entries(modules).flatMap(([id, { renderedExports }]) =>
      isHot(id) ? renderedExports : [],
    );
    return code.replace(/^export \{ (.*) \};$/m, (_, list) =>
      list
        .split(', ')
        .map((entry) =>
          hot.includes(entry)
            ? `const _${entry} = ${entry};\nexport { _${entry} as ${entry} };`
            : `export { ${entry} };`,
        )
        .join('\n'),
    );
  },
};

/** An arrow minifies to less, but V8 parses it whole on import, so only a short function becomes one. */
function asExpression({ type, start, end, id, body, async, generator }, text) {
  const isPlainFunction = type === 'FunctionDeclaration' && !async && !generator;
  return isPlainFunction && body.body.length <= 10
    ? `${text.slice(id.end, body.start)}=> ${text.slice(body.start, end)}`
    : text.slice(start, id.start) + text.slice(id.end, end);
}

/**
 * V8 takes a module's functions and classes for variables, and loads and checks one at each use,
 * even inlined. As constants it folds them, which saves a short chain 5 to 15%. Public ones stay
 * declarations, since a minifier that is told to keep names keeps only theirs.
 */
const constantDeclarations = {
  name: 'constant-declarations',
  renderChunk(code, _, { format }, { chunks }) {
    if (format !== 'es') return null;
    const exported = Object.values(chunks).flatMap((chunk) => (chunk.isEntry ? chunk.exports : []));
    const isPublic = (name) => exported.includes(name.replace(/^Sorted/, ''));
    return this.parse(code)
      .body.filter(({ type }) => type === 'FunctionDeclaration' || type === 'ClassDeclaration')
      .filter(({ id }) => !isPublic(id.name))
      .reduceRight((text, node) => {
        const constant = `const ${node.id.name} = ${asExpression(node, text)};`;
        return text.slice(0, node.start) + constant + text.slice(node.end);
      }, code);
  },
};

/** The declarations of constants that are made only of numbers and of earlier such constants. */
function numberConstants(statements) {
  const names = new Set();
  const isNumber = (node) => {
    if (node.type === 'UnaryExpression') return node.operator === '-' && isNumber(node.argument);
    if (node.type === 'BinaryExpression') return isNumber(node.left) && isNumber(node.right);
    return typeof node.value === 'number' || names.has(node.name);
  };
  return statements.filter(
    ({ kind, declarations }) =>
      kind === 'const' &&
      declarations.every(({ id, init }) => isNumber(init) && names.add(id.name)),
  );
}

/** esbuild inlines a constant only if no other code comes before it. This saves a bundle 0.2 kB. */
const numbersFirst = {
  name: 'numbers-first',
  renderChunk(code, _, { format }) {
    if (format !== 'es') return null;
    const numbers = numberConstants(this.parse(code).body);
    const rest = numbers.reduceRight(
      (text, { start, end }) => text.slice(0, start) + text.slice(end).replace(/^\n/, ''),
      code,
    );
    return [...numbers.map(({ start, end }) => code.slice(start, end)), rest].join('\n');
  },
};

/** Every string, and the literal parts of every template, under a syntax node. */
const fragmentsOf = (node) =>
  node?.type === 'TemplateElement' || (node?.type === 'Literal' && typeof node.value === 'string')
    ? [node]
    : Object.values(typeof node === 'object' && node ? node : {}).flatMap(fragmentsOf);

/**
 * Names that a loop's text declares or imports, each of which becomes a capital. None may also be a
 * property that the text reads from an object of the library, since that would be renamed too.
 */
const LOOP_NAMES = `END WAIT AGAIN ARRAY_ITERATOR ZERO_OR_ITEM ArrayReader PassIterator
  checkIteratorResult refusePromise settings allowance answer chain error exit handOver inner item
  link result stopped turn verdict warm`.split(/\s+/);
if (LOOP_NAMES.length > 26)
  throw new RangeError('LOOP_NAMES has more names than there are capitals');

const SHORT_FORMS = new Map([
  ['undefined', 'void 0'],
  ['true', '!0'],
  ['false', '!1'],
  ...LOOP_NAMES.map((name, index) => [name, String.fromCharCode(65 + index)]),
]);

const compact = (fragment) =>
  fragment
    .replace(/\s+/g, ' ')
    .replace(/ ?([{}();,=<>?:&|!+-]) ?/g, '$1')
    .replaceAll(';}', '}')
    .replace(/\w+/g, (word) => SHORT_FORMS.get(word) ?? word);

/**
 * No minifier looks inside the text that loops are made from. This saves a bundle 0.3 kB. It takes
 * every string under `codegen/` for such text, so no message belongs there.
 */
const compactLoopText = {
  name: 'compact-loop-text',
  transform(code, id) {
    if (!relative('src', id).split(sep).includes('codegen')) return null;
    const statements = this.parse(code).body.filter(({ type }) => type !== 'ImportDeclaration');
    return fragmentsOf(statements)
      .sort((a, b) => b.start - a.start)
      .reduce((text, { start, end }) => {
        return text.slice(0, start) + compact(text.slice(start, end)) + text.slice(end);
      }, code);
  },
};

const code = { manualChunks: chunkOf, hoistTransitiveImports: false, minifyInternalExports: false };
const declarations = {
  banner: '/// <reference lib="esnext.disposable" />',
  chunkFileNames: 'shared.d.cts',
  minifyInternalExports: false,
};

/** Both builds have one set of declarations, so that their `Iter` and `DONE` are the same types. */
const esmDeclarations = {
  name: 'esm-declarations',
  generateBundle() {
    for (const name of Object.keys(input)) {
      const source = `export * from './${name}.cjs';\n`;
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source });
    }
  },
};

/** The Sorted classes are exported as types only, which `dts` forgets across its chunks. */
const sortedAsTypes = {
  name: 'sorted-as-types',
  renderChunk: (code) =>
    code.replace(/^export \{.*\} from .*$/gm, (line) => line.replaceAll(' Sorted', ' type Sorted')),
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    output: [output('es', 'js', code), output('cjs', 'cjs', code)],
    // Without isolatedModules the enums become literals, and the engine's switches jump tables.
    // The doc comments ship in the declarations, and would only slow an import down.
    plugins: [
      typescript({ noEmit: false, outDir: 'dist', isolatedModules: false, removeComments: true }),
      hotLayersFirst,
      compactLoopText,
      exportAliases,
      constantDeclarations,
      numbersFirst,
    ],
  },
  {
    input,
    external,
    output: output('es', 'd.cts', declarations),
    plugins: [dts(), sortedAsTypes, esmDeclarations],
  },
];
