// Finds the uses of a field that renaming it would break.
import ts from 'typescript';
import { propertiesIn, writesLoops } from './loop-text.mjs';

export function nodesUnder(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesUnder(child, found));
  return found;
}

export const sourceNodes = (program) =>
  program.getSourceFiles().flatMap((file) => (file.isDeclarationFile ? [] : nodesUnder(file)));

/** The object and the name of `object.name`, or of `{ name } = object`. */
export function propertyUse(node) {
  if (ts.isPropertyAccessExpression(node)) return [node.expression, node.name.text];
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return [];
  return [node.parent.parent.initializer, (node.propertyName ?? node.name).text];
}

const isText = (node) =>
  ts.isTemplateLiteralToken(node) ||
  (ts.isStringLiteral(node) && !ts.isImportDeclaration(node.parent));

const REFLECTION = /^(Reflect|Object)\b|\.(hasOwnProperty|propertyIsEnumerable)\b/;

/** What may be a key: in `object[key]`, `{ [key]: value }`, `key in object`, or a reflection. */
function computedKeys(node) {
  if (ts.isElementAccessExpression(node)) return [node.argumentExpression];
  if (ts.isComputedPropertyName(node)) return [node.expression];
  if (node.operatorToken?.kind === ts.SyntaxKind.InKeyword) return [node.left];
  return ts.isCallExpression(node) && REFLECTION.test(node.expression.getText())
    ? node.arguments
    : [];
}

const literalsOf = (type) =>
  (type.types ?? [type]).filter((member) => member.isStringLiteral()).map(({ value }) => value);

/** The properties that strings name: as computed keys, or in the text of a loop. */
export function namesInStrings(program) {
  const checker = program.getTypeChecker();
  const namesIn = (node) =>
    isText(node) && writesLoops(node.getSourceFile().fileName)
      ? propertiesIn(node.text)
      : computedKeys(node).flatMap((key) => literalsOf(checker.getTypeAtLocation(key)));
  return new Set(sourceNodes(program).flatMap(namesIn));
}

/** The type that has the property in `object.name`, `{ name } = object` or `{ name: value }`. */
function ownerOf(node, checker) {
  if (ts.isPropertyAccessExpression(node)) return checker.getTypeAtLocation(node.expression);
  if (ts.isBindingElement(node)) return checker.getTypeAtLocation(node.parent);
  return ts.isObjectLiteralElement(node) ? checker.getContextualType(node.parent) : undefined;
}

/** Whether `node` uses a property called `name` that the platform declares. */
export function usesPlatformProperty(node, name, checker) {
  if ((node.propertyName ?? node.name)?.text !== name) return false;
  const owner = ownerOf(node, checker);
  return (owner?.types ?? [owner])
    .flatMap((type) => type?.getProperty(name)?.declarations ?? [])
    .some((declaration) => declaration.getSourceFile().isDeclarationFile);
}
