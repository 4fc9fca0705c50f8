import { rmSync } from 'node:fs';
import { relative, sep } from 'node:path';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'src/index.ts', node: 'src/node/index.ts' };
const external = /^node:/;

/**
 * A bundler drops a file that nothing is imported from, so a program that uses only `Iter` ships no
 * async or text code. Both entry points import these files, and so hand out the same classes.
 */
function chunkOf(id) {
  const [top] = relative('src', id).split(sep);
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

const code = { manualChunks: chunkOf, hoistTransitiveImports: false, minifyInternalExports: false };
const declarations = { banner: '/// <reference lib="esnext.disposable" />' };

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    output: [output('es', 'js', code), output('cjs', 'cjs', code)],
    plugins: [typescript({ noEmit: false, outDir: 'dist' })],
  },
  {
    input,
    external,
    output: [output('es', 'd.ts', declarations), output('es', 'd.cts', declarations)],
    plugins: [dts()],
  },
];
