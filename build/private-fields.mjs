import ts from 'typescript';
import { namesInStrings, nodesUnder, propertyUse, sourceNodes } from './field-uses.mjs';

/** The rest of the alphabet goes to shared fields. */
const LETTERS = [...'abcdefghijklmnop'];

const isThis = (node) => node?.kind === ts.SyntaxKind.ThisKeyword;

const hasModifier = ({ valueDeclaration: member }, flags) =>
  member !== undefined && (ts.getCombinedModifierFlags(member) & flags) !== 0;

const isHiddenField = (member) =>
  hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
  (ts.isPropertyDeclaration(member.valueDeclaration) || ts.isParameter(member.valueDeclaration));

/** The private and protected fields that a class adds, after those of the classes that it extends. */
function hiddenFieldsOf({ target: type }) {
  const bases = type?.getBaseTypes() ?? [];
  const own = [...(type?.symbol.members.values() ?? [])]
    .filter(isHiddenField)
    .filter(({ name }) => !bases.some((base) => base.getProperty(name)));
  return [...bases.flatMap(hiddenFieldsOf), ...own];
}

/** Whether `this` at `node` belongs to a class, and not to a plain function or an object's method. */
function isInMember(node) {
  const bindsThis = (outer) => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer);
  const owner = ts.findAncestor(node, (outer) => bindsThis(outer) || ts.isClassElement(outer));
  return owner !== undefined && ts.isClassLike(owner.parent);
}

/** The name of a property that may be another object's, or be assigned by `({ name } = this)`. */
function foreignName(node) {
  if (ts.isObjectLiteralExpression(node.parent)) return node.name?.text;
  const [object, name] = propertyUse(node);
  return isThis(object) && isInMember(node) ? undefined : name;
}

/** The fields that a class exposes, or may use other than as a property of `this`. */
function fieldsKeptBy(declaration, checker) {
  const type = checker.getTypeAtLocation(declaration);
  const foreign = new Set(nodesUnder(declaration).map(foreignName));
  return hiddenFieldsOf(type)
    .filter(
      (field) => field.parent === type.symbol || hasModifier(field, ts.ModifierFlags.Protected),
    )
    .filter(({ name }) => foreign.has(name) || !isHiddenField(type.getProperty(name)));
}

/** The new name of each field of a class, unless it `isKept`. */
function shortNamesIn(type, isKept) {
  const clash = LETTERS.find((letter) => type.getProperty(letter));
  if (clash) throw new Error(`${type.symbol.name}.${clash} needs a name of more than one letter`);
  const fields = hiddenFieldsOf(type).filter((field) => !isKept(field));
  return new Map(fields.slice(0, LETTERS.length).map(({ name }, index) => [name, LETTERS[index]]));
}

/**
 * Shortens private and protected fields to one letter, which a minifier may not. This saves a bundle
 * 0.8 to 1 kB. `#fields` would too, but a bundler for an older target turns those into slow `WeakMap`s.
 * Methods keep their names for stack traces. This cannot see through a cast, a mixin or a function
 * that is handed a field's name, so use none of them to reach or to add such a field.
 */
export function shortPrivateFields(program) {
  const checker = program.getTypeChecker();
  const namedInStrings = namesInStrings(program);
  const classes = sourceNodes(program).filter(ts.isClassLike);
  const kept = new Set(classes.flatMap((declaration) => fieldsKeptBy(declaration, checker)));
  const isKept = (field) => kept.has(field) || namedInStrings.has(field.name);

  const visitorFor = (context, shortNames) =>
    function visit(node) {
      const source = ts.getOriginalNode(node);
      if (ts.isClassLike(node)) {
        const names = shortNamesIn(checker.getTypeAtLocation(source), isKept);
        return ts.visitEachChild(node, visitorFor(context, names), context);
      }
      // Only the source's nodes know their parents.
      const [object, name] = propertyUse(ts.isBindingElement(node) ? source : node);
      const short = isThis(object) && shortNames.get(name);
      const visited = ts.visitEachChild(node, visit, context);
      if (!short) return visited;
      return ts.isBindingElement(node)
        ? ts.factory.createBindingElement(undefined, short, visited.name, visited.initializer)
        : ts.factory.createPropertyAccessExpression(object, short);
    };

  return { after: [(context) => visitorFor(context, new Map())] };
}
