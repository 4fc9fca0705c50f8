import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = { index: 'src/index.ts', node: 'src/node/index.ts' };
const external = /^node:/;

/** Both entry points import one shared chunk, so they hand out the same classes. */
const output = (format, extension, options) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared.${extension}`,
  ...options,
});

const declarations = { banner: '/// <reference lib="esnext.disposable" />' };

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external,
    output: [output('es', 'js'), output('cjs', 'cjs')],
    plugins: [typescript({ noEmit: false, outDir: 'dist' })],
  },
  {
    input,
    external,
    output: [output('es', 'd.ts', declarations), output('es', 'd.cts', declarations)],
    plugins: [dts()],
  },
];
