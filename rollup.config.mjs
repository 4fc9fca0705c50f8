import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { constantDeclarations, numbersFirst, unnamedMarkers } from './build/constants.mjs';
import { chunkOf, exportAliases, hotLayersFirst } from './build/layers.mjs';
import { compactLoopText } from './build/loop-text.mjs';
import { shortPrivateFields } from './build/private-fields.mjs';
import { checkSharedFields, shortSharedFields } from './build/shared-fields.mjs';
import { fixedThresholds } from './build/thresholds.mjs';

const input = { index: 'src/index.ts', node: 'src/node/index.ts' };
const external = /^node:/;

const output = (format, extension, options) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `[name].${extension}`,
  ...options,
});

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
      typescript({
        noEmit: false,
        outDir: 'dist',
        isolatedModules: false,
        removeComments: true,
        transformers(program) {
          checkSharedFields(program);
          return shortPrivateFields(program);
        },
      }),
      hotLayersFirst,
      fixedThresholds,
      unnamedMarkers,
      compactLoopText,
      exportAliases,
      constantDeclarations,
      numbersFirst,
      shortSharedFields,
    ],
  },
  {
    input,
    external,
    output: output('es', 'd.cts', declarations),
    plugins: [dts(), sortedAsTypes, esmDeclarations],
  },
];
