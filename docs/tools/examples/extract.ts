import { readFileSync } from 'node:fs';

export interface Example {
  readonly file: string;
  /** The line of `file` that the code starts on, from 1. */
  readonly line: number;
  readonly code: string;
  /** False for a `ts no-run` block, which is only type-checked. */
  readonly runs: boolean;
  readonly isInDocComment: boolean;
}

/** Reports a problem at a line of an example's code, from 0. */
export type Report = (line: number, message: string) => void;

const OPENING_FENCE = /^( *)(`{3,}|~{3,}) *([^`]*)$/;

/** Blanks all but the inside of doc comments, which keeps the line numbers. */
function docCommentLines(lines: string[]): string[] {
  return lines.map((line) => /^ *\*(?: |$)(.*)/.exec(line)?.[1] ?? '');
}

/** The `ts` blocks of a Markdown page, or of the doc comments in a source file. */
export function extractExamples(file: string): Example[] {
  const isInDocComment = file.endsWith('.ts');
  const fileLines = readFileSync(file, 'utf8').split(/\r?\n/);
  const lines = isInDocComment ? docCommentLines(fileLines) : fileLines;
  const examples: Example[] = [];
  for (let at = 0; at < lines.length; at++) {
    const opening = OPENING_FENCE.exec(lines[at]);
    if (!opening) continue;
    const [, indent, fence, info] = opening;
    const start = ++at;
    while (at < lines.length && !lines[at].trim().startsWith(fence)) at++;
    const [language, ...flags] = info.split(' ');
    if (language !== 'ts' && language !== 'typescript') continue;
    const code = lines.slice(start, at).map((line) => line.slice(indent.length));
    const runs = !flags.includes('no-run');
    examples.push({ file, line: start + 1, code: code.join('\n'), runs, isInDocComment });
  }
  return examples;
}
