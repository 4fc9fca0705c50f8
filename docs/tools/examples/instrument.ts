import { transformSync } from 'esbuild';
import ts from 'typescript';
import { declaredName, type Claim } from './claims.js';

/** The global through which a running example reaches its `Referee`. */
export const REFEREE = '__referee';

interface Edit {
  readonly at: number;
  readonly insert: string;
  readonly remove?: number;
}

/** JavaScript for an example, in which each claim's statement reports to the referee. */
export function instrument(source: ts.SourceFile, claims: readonly Claim[]): string {
  let code = source.text;
  // Edited from the end, so that positions stay true. The sort is stable for edits that touch.
  const edits = claims.flatMap(editsFor).sort((a, b) => a.at - b.at);
  for (const { at, insert, remove = 0 } of edits.reverse()) {
    code = code.slice(0, at) + insert + code.slice(at + remove);
  }
  return transformSync(code, { loader: 'ts', target: 'es2022' }).code;
}

function editsFor({ kind, expected, statement }: Claim, index: number): Edit[] {
  const around = (node: ts.Node, before: string, after: string): Edit[] => [
    { at: node.getStart(), insert: before },
    { at: node.end, insert: after },
  ];
  if (kind === 'prints:') {
    return around(statement, `${REFEREE}.listen();`, `;${REFEREE}.printed(${index});`);
  }
  if (kind === 'throws') {
    const after = `;${REFEREE}.returned(${index}) } catch (error) { ${REFEREE}.threw(${index}, error) }`;
    return around(statement, 'try {', after);
  }
  const [open, close] = [`${REFEREE}.compare(${index}, (`, `), (${expected}\n))`];
  if (!ts.isExpressionStatement(statement)) {
    return [{ at: statement.end, insert: `;${open}${declaredName(statement)}${close};` }];
  }
  const { expression } = statement;
  const [start, end] = around(expression, open, close);
  return [isLogOfOneValue(expression) ? { ...start, remove: 'console.log'.length } : start, end];
}

function isLogOfOneValue(node: ts.Expression): boolean {
  return (
    ts.isCallExpression(node) &&
    node.expression.getText() === 'console.log' &&
    node.arguments.length === 1
  );
}
