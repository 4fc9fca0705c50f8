// Type-checks and runs the examples in the given files, or by default in all the documentation.
// README.md beside this file has the conventions.
import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { readApi } from './api.js';
import { findClaims } from './examples/claims.js';
import { extractExamples, type Report } from './examples/extract.js';
import { runExample } from './examples/run.js';
import { compile, createWorkspace, writeModule } from './examples/workspace.js';
import { filesIn, ROOT } from './project.js';

function allDocumentation(): string[] {
  // The reference repeats the doc comments.
  const isGenerated = (page: string): boolean => page.startsWith(join(ROOT, 'docs/reference'));
  const pages = filesIn(join(ROOT, 'docs'), '.md').filter((page) => !isGenerated(page));
  return [join(ROOT, 'README.md'), ...pages, ...filesIn(join(ROOT, 'src'), '.ts')];
}

const given = process.argv.slice(2).map((file) => resolve(file));
const examples = (given.length > 0 ? given : allDocumentation()).flatMap(extractExamples);

const workspace = createWorkspace();
const api = readApi(ROOT);
const paths = examples.map((_, index) => join(workspace, `example-${index}.mts`));
examples.forEach((example, index) => writeModule(paths[index], example, api));
const program = compile(paths);

const problems: string[] = [];
let results = 0;
for (const [index, example] of examples.entries()) {
  const file = relative('.', example.file);
  const report: Report = (line, message) => {
    problems.push(`${file}:${example.line + line}: ${message}`);
  };
  const source = program.getSourceFile(paths[index])!;
  const errors = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ];
  for (const { start = 0, code, messageText } of errors) {
    const { line } = source.getLineAndCharacterOfPosition(start);
    report(line, `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  }
  if (errors.length > 0) continue;
  const claims = findClaims(source, report);
  results += claims.length;
  if (example.runs) await runExample(source, claims, report);
  else for (const { line } of claims) report(line, 'a no-run example cannot state a result');
}

const summary = `${examples.length} examples, ${results} results, ${problems.length} problems`;
// An example that failed may have left a server open, which would keep the process alive.
process.stdout.write([...problems, summary, ''].join('\n'), () =>
  process.exit(problems.length > 0 ? 1 : 0),
);
