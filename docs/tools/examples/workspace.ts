import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import type { Export } from '../api.js';
import { ROOT } from '../project.js';
import type { Example } from './extract.js';

/** A user's project, with the built package installed. It is removed when the process exits. */
export function createWorkspace(): string {
  const outer = realpathSync(mkdtempSync(join(tmpdir(), 'iterloom-examples-')));
  process.on('exit', () => rmSync(outer, { recursive: true, force: true }));
  // Resolution climbs from the project to here, and finds the dev dependencies.
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'), 'junction');
  const project = join(outer, 'project');
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(project, 'node_modules/iterloom', name), { recursive: true });
  }
  return project;
}

/** Writes an example as a module. In a doc comment, the package's exports are in scope. */
export function writeModule(path: string, example: Example, api: readonly Export[]): void {
  const declared = declaredNames(example.code);
  const imports = (example.isInDocComment ? api : [])
    .filter(({ name }) => example.code.includes(name) && !declared.has(name))
    .map(({ name, entryPoint }) => `import { ${name} } from '${entryPoint}';`);
  // Imports are hoisted, so they can come last and leave the line numbers alone.
  writeFileSync(path, [example.code, '', ...imports].join('\n'));
}

function declaredNames(code: string): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    const declares = ts.isImportSpecifier(node) || ts.isVariableDeclaration(node);
    if (declares && ts.isIdentifier(node.name)) names.add(node.name.text);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest));
  return names;
}

/** One strict program for all the modules, as a user on Node would configure it. */
export function compile(paths: readonly string[]): ts.Program {
  const program = ts.createProgram(paths, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['es2023', 'dom', 'esnext.disposable'].map((name) => `lib.${name}.d.ts`),
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  });
  // Binding gives each node its parent, which reading a node's text needs.
  program.getTypeChecker();
  return program;
}
