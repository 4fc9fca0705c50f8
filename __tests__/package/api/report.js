// Compares the built declarations with the reports beside this file. --update rewrites the reports.
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const update = process.argv.includes('--update');
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function report(name, declarations, { includeForgottenExports }) {
  const entry = pathOf(`../../../dist/${declarations}`);
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: pathOf('../../../package.json'),
    configObject: {
      projectFolder: pathOf('../../..'),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [entry],
          compilerOptions: { module: 'node16', lib: ['es2022', 'dom'], types: [], strict: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: pathOf('.'),
        reportTempFolder: pathOf('../../../node_modules/.cache/api-report'),
        includeForgottenExports,
      },
    },
  });
  return Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update }).succeeded;
}

const outcomes = [
  report('iterloom', 'index.d.cts', { includeForgottenExports: true }),
  // The types that this entry uses without exporting them are in the main entry's report.
  report('iterloom-node', 'node.d.cts', { includeForgottenExports: false }),
];

if (outcomes.includes(false)) {
  console.error('If the public API was meant to change, run `npm run api:update` and commit that.');
  process.exitCode = 1;
}
