import ts from 'typescript';
import { writesLoops } from './loop-text.mjs';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

function nodesUnder(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesUnder(child, found));
  return found;
}

/** The object and the name of `object.name`, or of `{ name } = object`. */
function propertyUse(node) {
  if (ts.isPropertyAccessExpression(node)) return [node.expression, node.name.text];
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return [];
  return [node.parent.parent.initializer, (node.propertyName ?? node.name).text];
}

const isThis = (node) => node?.kind === ts.SyntaxKind.ThisKeyword;

const isPrivateField = ({ valueDeclaration: field }) =>
  field !== undefined &&
  (ts.isPropertyDeclaration(field) || ts.isParameter(field)) &&
  ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Private;

/** The private fields of a class, after those of the classes that it extends. */
function privateFieldsOf({ target: type }) {
  const own = [...(type?.symbol.members.values() ?? [])].filter(isPrivateField);
  return [...(type?.getBaseTypes() ?? []).flatMap(privateFieldsOf), ...own];
}

/** The compiler does not check the text that loops are made from, so that may read any field. */
const wordsOfLoops = (program) =>
  program
    .getSourceFiles()
    .filter(({ fileName }) => writesLoops(fileName))
    .flatMap((file) => nodesUnder(file))
    .filter((node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node))
    .flatMap(({ text }) => text.split(/\W+/));

/** The new name of each field of a class that is only ever reached through `this`. */
function shortNamesIn(declaration, checker, keptNames) {
  const onOthers = nodesUnder(declaration)
    .map(propertyUse)
    .flatMap(([object, name]) => (isThis(object) ? [] : name));
  const kept = new Set([...keptNames, ...onOthers]);
  const names = privateFieldsOf(checker.getTypeAtLocation(declaration))
    .slice(0, LETTERS.length)
    .map(({ name }, index) => [name, LETTERS[index]]);
  return new Map(names.filter(([name]) => !kept.has(name)));
}

/**
 * Shortens private fields to one letter, which a minifier may not. This saves a bundle 0.6 to 0.8 kB.
 * `#fields` would too, but a bundler for an older target turns those into slow `WeakMap`s. Methods
 * keep their names for stack traces.
 */
export function shortPrivateFields(program) {
  const checker = program.getTypeChecker();
  const keptNames = new Set(wordsOfLoops(program));

  const visitorFor = (context, shortNames) =>
    function visit(node) {
      const source = ts.getOriginalNode(node);
      if (ts.isClassLike(node)) {
        const inClass = visitorFor(context, shortNamesIn(source, checker, keptNames));
        return ts.visitEachChild(node, inClass, context);
      }
      // Only the source's nodes know their parents.
      const [object, name] = propertyUse(ts.isBindingElement(node) ? source : node);
      const short = isThis(object) && shortNames.get(name);
      if (!short) return ts.visitEachChild(node, visit, context);
      return ts.isBindingElement(node)
        ? ts.factory.createBindingElement(undefined, short, node.name, node.initializer)
        : ts.factory.createPropertyAccessExpression(object, short);
    };

  return { after: [(context) => visitorFor(context, new Map())] };
}
