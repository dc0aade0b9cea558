import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { importing } from './import.js';
import { rendering } from './render.js';
import { validation } from './validation.js';

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const rows = [...(await validation()), ...(await rendering())];
// jsdom's heap would slow the collection of garbage in the workloads above.
rows.push(...(await (await import('./purify.js')).purifying()), ...importing());

console.log();
execFileSync(process.execPath, ['--expose-gc', join(import.meta.dirname, 'memory.js')], { stdio: 'inherit' });

console.log('\n| Measure | Ratio | Target | |\n|---|--:|--:|---|');
for (const [measure, ratio, target] of rows) {
  console.log(`| ${measure} | ${ratio.toFixed(2)} | ${target} | ${ratio <= target ? 'holds' : 'MISSED'} |`);
}
