// Answers each costly request in a process of its own, with a small heap and the default limits.
// `node bench/cost.js rows` runs only the cases with that word in their name.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cases } from './cost-cases.js';

const MOST_MS = 1000;
const MOST_RICH_MS = 100;

function faultOf({ status, expected, isRich, hasManyRows, longest, html, view }) {
  if (status !== expected) return `status ${status}, not ${expected}`;
  if (isRich && !hasManyRows && longest >= MOST_RICH_MS) return `over ${MOST_RICH_MS} ms at a time`;
  // Rich text and uploads give way as they go, so their whole time is not a hold.
  return longest + Math.max(html, view) >= MOST_MS ? `over ${MOST_MS} ms` : undefined;
}

function run(name) {
  const child = join(import.meta.dirname, 'cost-child.js');
  const options = { encoding: 'utf8', timeout: 120_000 };
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', child, name],
    options,
  );
  if (status !== 0)
    return { cells: Array(6).fill(''), fault: `crashed: ${/^.*error.*$/im.exec(stderr)?.[0] ?? signal}` };
  const figures = JSON.parse(stdout);
  const times = [figures.handling, figures.longest, figures.html, figures.view].map(Math.round);
  return { cells: [figures.status, ...times, (figures.pageSize / 1e6).toFixed(1)], fault: faultOf(figures) };
}

console.log('| Request | Status | handle, ms | Longest hold, ms | HTML, ms | view(), ms | Page, MB | |');
console.log('|---|--:|--:|--:|--:|--:|--:|---|');
for (const name of Object.keys(cases).filter((each) => each.includes(process.argv[2] ?? ''))) {
  const { cells, fault } = run(name);
  console.log(`| ${[name, ...cells, fault ? `MISSED: ${fault}` : 'holds'].join(' | ')} |`);
  if (fault) process.exitCode = 1;
}
