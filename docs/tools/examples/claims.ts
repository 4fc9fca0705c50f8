import ts from 'typescript';
import type { Report } from './extract.js';

/** What a comment says about the statement before it. */
export interface Claim {
  readonly kind: '=>' | 'throws' | 'prints:';
  readonly expected: string;
  readonly line: number;
  readonly statement: ts.Statement;
}

interface Comment {
  readonly text: string;
  readonly line: number;
}

const CLAIM = /^\/\/ (=>|throws|prints:)(?: (.*))?$/;
const NEAR_MISS = /^\/[/*]+\s*(=+>|-+>|→|⇒|throws\b|[Tt]hrows? \w*Error\b|[Pp]rints?:|prints\b)/;
const CONTINUED_VALUE = /^\/\/( {2,}| [\])}])/;
export const FAILURE = /^(\w+)(?:: (.+))?$/;

/** Finds the claims of an example, and reports each comment that only looks like one. */
export function findClaims(source: ts.SourceFile, report: Report): Claim[] {
  const lineOf = (position: number): number => source.getLineAndCharacterOfPosition(position).line;
  const claims: Claim[] = [];
  /** The statements that end at each position, outermost first. */
  const endingAt = new Map<number, ts.Statement[]>();

  function readCommentsAt(position: number): void {
    const ranges = [
      ...(position > 0 ? (ts.getTrailingCommentRanges(source.text, position) ?? []) : []),
      ...(ts.getLeadingCommentRanges(source.text, position) ?? []),
    ];
    const comments = ranges.map(({ pos, end }) => ({
      text: source.text.slice(pos, end),
      line: lineOf(pos),
    }));
    const statements = endingAt.get(position);
    if (statements && comments[0]?.line <= lineOf(position) + 1 && CLAIM.test(comments[0].text)) {
      const claim = takeClaim(comments, statements);
      const fault = faultOf(claim);
      if (fault) report(claim.line, `malformed result: ${fault}`);
      else claims.push(claim);
    }
    for (const { text, line } of comments.filter(({ text }) => NEAR_MISS.test(text))) {
      const fault = CLAIM.test(text) ? 'it must directly follow a statement' : text;
      report(line, `malformed result: ${fault}`);
    }
  }

  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node)) return;
    if (ts.isStatement(node)) endingAt.set(node.end, [...(endingAt.get(node.end) ?? []), node]);
    if (ts.isToken(node)) readCommentsAt(node.pos);
    else node.getChildren().forEach(visit);
  }

  visit(source);
  return claims;
}

/** Removes the lines of one claim from the front of `comments`. */
function takeClaim(comments: Comment[], statements: ts.Statement[]): Claim {
  const { text, line } = comments.shift()!;
  const [, marker, rest] = CLAIM.exec(text)!;
  const kind = marker as Claim['kind'];
  const lines = rest === undefined ? [] : [rest];
  for (let next = line + 1; comments[0]?.line === next; next++) {
    const isContinued =
      kind === '=>' ? CONTINUED_VALUE.test(comments[0].text) : kind === 'prints:' && !rest;
    if (!isContinued) break;
    lines.push(comments.shift()!.text.slice('// '.length));
  }
  // In `for (…) f(x);` a value is the body's, while a failure or output is the whole loop's.
  const statement = statements.at(kind === '=>' ? -1 : 0)!;
  return { kind, expected: lines.join('\n'), line, statement };
}

function faultOf({ kind, expected, statement }: Claim): string | undefined {
  if (kind === 'prints:') return undefined;
  if (kind === 'throws') return FAILURE.test(expected) ? undefined : 'expected an error name';
  if (!ts.isExpressionStatement(statement) && declaredName(statement) === undefined) {
    return 'the statement has no value';
  }
  try {
    // Compiled for its syntax alone. The brackets of the second form rule out `1, 2`.
    new Function(`(${expected}\n); ({ [${expected}\n]: 0 });`);
    return undefined;
  } catch {
    return `not an expression: ${expected}`;
  }
}

/** The name in `const name = …;`. */
export function declaredName(statement: ts.Statement): string | undefined {
  if (!ts.isVariableStatement(statement)) return undefined;
  const [{ name }, ...others] = statement.declarationList.declarations;
  return ts.isIdentifier(name) && others.length === 0 ? name.text : undefined;
}
