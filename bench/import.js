import { execFileSync } from 'node:child_process';
import { median } from './timing.js';

const ROUNDS = 21;

/** Milliseconds that the import takes in a new process. */
function cold(name) {
  const script = `const start = performance.now(); await import('${name}'); console.log(String(performance.now() - start));`;
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: new URL('..', import.meta.url) }),
  );
}

export function importing() {
  const rounds = Array.from({ length: ROUNDS }, () => [cold('fieldloom'), cold('zod')]);
  const [ours, zod] = [0, 1].map((which) => median(rounds.map((round) => round[which])).toFixed(0));
  console.log(`\ncold import: ${ours} ms, zod ${zod} ms`);
  return [['cold import ÷ zod', median(rounds.map(([fieldloom, peer]) => fieldloom / peer)), 2]];
}
