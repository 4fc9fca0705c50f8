import { join } from 'node:path';
import ts from 'typescript';

const ENTRY_POINTS = { iterloom: 'src/index.ts', 'iterloom/node': 'src/node/index.ts' };

/** A declaration and its doc comments, with all of its overloads. */
export interface Documented {
  readonly name: string;
  readonly signatures: string[];
  readonly description: string;
  readonly cost: string | undefined;
  /** Markdown, with its fences. */
  readonly example: string | undefined;
  /** Whether each overload has a comment for an editor to show. */
  readonly isFullyCommented: boolean;
}

export interface Method extends Documented {
  readonly isStatic: boolean;
  /** The `// Section` comment that it comes under. */
  readonly task: string | undefined;
}

export interface Export extends Documented {
  readonly entryPoint: string;
  readonly kind: 'class' | 'function' | 'constant' | 'type';
  readonly methods: Method[];
}

/** The exports of the package at `root`, in the order that the compiler lists them. */
export function readApi(root: string): Export[] {
  const files = Object.values(ENTRY_POINTS).map((file) => join(root, file));
  const program = ts.createProgram(files, {
    noLib: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const exports = new Map<string, Export>();
  for (const [entryPoint, file] of Object.entries(ENTRY_POINTS)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, file))!)!;
    for (const symbol of checker.getExportsOfModule(module)) {
      if (exports.has(symbol.name)) continue;
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      const { declarations = [] } = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
      exports.set(symbol.name, {
        ...documented(symbol.name, declarations),
        entryPoint,
        kind: kindOf(declarations[0]),
        methods: declarations.filter(ts.isClassDeclaration).flatMap(methodsOf),
      });
    }
  }
  return [...exports.values()];
}

function kindOf(node: ts.Node): Export['kind'] {
  if (ts.isClassDeclaration(node)) return 'class';
  if (ts.isFunctionDeclaration(node)) return 'function';
  return ts.isVariableDeclaration(node) ? 'constant' : 'type';
}

function methodsOf({ members }: ts.ClassDeclaration): Method[] {
  const groups = new Map<string, { overloads: ts.MethodDeclaration[]; task?: string }>();
  let task: string | undefined;
  for (const member of members) {
    // A section comment stands apart, with a blank line on each side.
    const trivia = member.getFullText().slice(0, member.getLeadingTriviaWidth());
    task = /\n\s*\n *\/\/ (.+)\r?\n\s*\n/.exec(trivia)?.[1] ?? task;
    if (!ts.isMethodDeclaration(member) || !isPublic(member)) continue;
    const key = `${isStatic(member)} ${member.name.getText()}`;
    if (!groups.has(key)) groups.set(key, { overloads: [], task });
    groups.get(key)!.overloads.push(member);
  }
  return [...groups.values()].map(({ overloads, task }) => ({
    ...documented(overloads[0].name.getText(), overloads),
    isStatic: isStatic(overloads[0]),
    task,
  }));
}

function isStatic(method: ts.MethodDeclaration): boolean {
  return (ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static) !== 0;
}

function isPublic(method: ts.MethodDeclaration): boolean {
  return (
    !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !ts.isPrivateIdentifier(method.name) &&
    !commentOf(method).includes('@internal')
  );
}

function documented(name: string, declarations: readonly ts.Node[]): Documented {
  // Users cannot call the implementation that follows overloads.
  const visible =
    declarations.length > 1 ? declarations.filter((node) => !bodyOf(node)) : declarations;
  const comments = visible.map(commentOf);
  const main = comments.find((comment) => comment.includes('@example')) ?? comments[0];
  const [prose, example] = main.split(/^@example\n/m);
  const paragraphs = prose.trim().split('\n\n');
  const isCost = (paragraph: string): boolean => paragraph.startsWith('Cost: ');
  return {
    name,
    signatures: visible.map(signatureOf),
    description: paragraphs.filter((paragraph) => !isCost(paragraph)).join('\n\n'),
    cost: paragraphs.find(isCost)?.slice('Cost: '.length),
    example: example?.trim(),
    isFullyCommented: comments.every((comment) => comment !== ''),
  };
}

function bodyOf(node: ts.Node): ts.Node | undefined {
  return ts.isMethodDeclaration(node) || ts.isFunctionDeclaration(node) ? node.body : undefined;
}

function commentOf(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1)?.getText() ?? '';
  return comment
    .replace(/^\/\*\*|\*\/$|\r/g, '')
    .replace(/^ *\* ?/gm, '')
    .replace(/\{@link (\S+)\}/g, '`$1`')
    .trim();
}

function signatureOf(node: ts.Node): string {
  const source = node.getSourceFile();
  let end = bodyOf(node)?.pos ?? node.end;
  if (ts.isClassDeclaration(node)) end = node.members.pos - '{'.length;
  if (ts.isVariableDeclaration(node)) end = (node.type ?? node.name).end;
  const indent = source.getLineAndCharacterOfPosition(node.getStart()).character;
  const text = source.text
    .slice(node.getStart(), end)
    .replace(new RegExp(`\r?\n {${indent}}`, 'g'), '\n')
    .replace(/^export |;$/g, '')
    .trim();
  return ts.isVariableDeclaration(node) ? `const ${text}` : text;
}
