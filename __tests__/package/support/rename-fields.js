// Prints the TypeScript in its argument as the build's renaming of private fields leaves it, or fails
// if the build would refuse it.
import ts from 'typescript';
import { shortPrivateFields } from '../../../build/private-fields.mjs';
import { checkSharedFields } from '../../../build/shared-fields.mjs';

const PLATFORM =
  'declare function read(options?: { position: number } | string): { position: number };';

const options = { target: ts.ScriptTarget.ES2022, useDefineForClassFields: false, noLib: true };
const program = ts.createProgram(['platform.d.ts', 'input.ts'], options, {
  ...ts.createCompilerHost(options),
  getSourceFile: (name, target) =>
    ts.createSourceFile(name, name === 'input.ts' ? process.argv[2] : PLATFORM, target, true),
});
checkSharedFields(program);
program.emit(
  undefined,
  (_, code) => console.log(code),
  undefined,
  false,
  shortPrivateFields(program),
);
