import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');

function nodesOf(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesOf(child, found));
  return found;
}

// In loose mode, Babel and SWC turn `[...set]` into `[].concat(set)`, which holds the Set itself.
test('the source spreads only arrays into an array', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const spreads = fileNames
    .flatMap((name) => nodesOf(program.getSourceFile(name)))
    .filter((node) => ts.isSpreadElement(node) && ts.isArrayLiteralExpression(node.parent));
  const others = spreads.filter(
    ({ expression }) => !checker.isArrayLikeType(checker.getTypeAtLocation(expression)),
  );
  expect(spreads).not.toHaveLength(0);
  expect(others.map((node) => node.getText())).toEqual([]);
});
