// Prints the TypeScript in its argument as the build's renaming of private fields leaves it.
import ts from 'typescript';
import { shortPrivateFields } from '../../../build/private-fields.mjs';

const options = { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false, noLib: true };
const program = ts.createProgram(['input.ts'], options, {
  ...ts.createCompilerHost(options),
  getSourceFile: (name, target) => ts.createSourceFile(name, process.argv[2], target, true),
});
program.emit(
  undefined,
  (_, code) => console.log(code),
  undefined,
  false,
  shortPrivateFields(program),
);
