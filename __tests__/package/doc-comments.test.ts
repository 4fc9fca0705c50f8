import { join } from 'node:path';
import ts from 'typescript';
import { createProject, TARBALL } from './support/projects.js';

let installed;
beforeAll(() => void (installed = join(createProject(TARBALL), 'node_modules/iterloom')));

const isPublic = ({ name, declarations }) =>
  // The compiler's own names, for members under a symbol, start with __@.
  !name.startsWith('__@') &&
  declarations?.some(
    (declaration) =>
      declaration.getSourceFile().fileName.startsWith(installed) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );

/** What an editor shows for each export of a declaration file, and for each method of those. */
function hoversOf(file) {
  const path = join(installed, file);
  const program = ts.createProgram([path], {
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const hover = (name, symbol) => ({
    name,
    text: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    isCallable: Boolean(symbol.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Function)),
    hasExample: symbol.getJsDocTags(checker).some((tag) => tag.name === 'example'),
  });
  const entry = checker.getSymbolAtLocation(program.getSourceFile(path));
  return checker.getExportsOfModule(entry).flatMap((exported) => {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const sides =
      symbol.flags & ts.SymbolFlags.Class
        ? [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]
        : [];
    const methods = sides
      .flatMap((side) => side.getProperties())
      .filter((member) => member.flags & ts.SymbolFlags.Method && isPublic(member));
    return [
      hover(exported.name, symbol),
      ...methods.map((method) => hover(`${exported.name}.${method.name}`, method)),
    ];
  });
}

describe.each([
  ['dist/index.d.ts', 'Iter.map'],
  ['dist/index.d.cts', 'AsyncIter.paginate'],
  ['dist/node.d.ts', 'walk'],
  ['dist/node.d.cts', 'readLines'],
])('%s', (file, sample) => {
  let hovers;
  const namesWhere = (predicate) => hovers.filter(predicate).map(({ name }) => name);
  beforeAll(() => void (hovers = hoversOf(file)));

  test('describes every export and every method', () => {
    expect(namesWhere(({ text }) => !text)).toEqual([]);
    expect(namesWhere(({ text }) => text)).toContain(sample);
  });

  test('has an example for every function and method', () => {
    expect(namesWhere(({ isCallable, hasExample }) => isCallable && !hasExample)).toEqual([]);
    expect(namesWhere(({ isCallable }) => isCallable)).toContain(sample);
  });
});
