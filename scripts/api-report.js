// Compares the public types with the reports in api/, or rewrites those when given --update.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = join(import.meta.dirname, '..');
const packageJsonFullPath = join(root, 'package.json');
const { exports } = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'));
const silent = { default: { logLevel: 'none' } };

for (const [entry, { types }] of Object.entries(exports)) {
  if (types === undefined) continue;
  const configObject = {
    projectFolder: root,
    mainEntryPointFilePath: join(root, types),
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: 'NodeNext', target: 'ES2023', strict: true, skipLibCheck: true },
        files: [types],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: entry.replace('.', 'fieldloom').replaceAll('/', '-'),
      reportFolder: join(root, 'api'),
      reportTempFolder: join(root, '.scratch/api'),
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: silent,
      tsdocMessageReporting: silent,
    },
  };
  const config = ExtractorConfig.prepare({ configObject, configObjectFullPath: undefined, packageJsonFullPath });
  if (Extractor.invoke(config, { localBuild: process.argv.includes('--update') }).succeeded) continue;
  console.error(`The public types of "${entry}" differ from api/. If nothing breaks, run: npm run api -- --update`);
  process.exitCode = 1;
}
