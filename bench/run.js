// node bench/run.js [group or workload…] [--lean] [--rounds 21] [--alone seconds]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median, race, ratio, timerOf } from './timing.js';

/**
 * Each is a module that exports `workloads`. jsdom's heap would slow the collection of garbage, so `purify` comes late.
 *
 * A workload has `jobs()`, which checks the contenders' answers and gives them by name, and `targets`, each of them
 * `[measure, job, job that it is divided by, highest ratio]`. It may have `adjust(times)` and `stop()`.
 */
const GROUPS = ['forms', 'rows', 'edit', 'render', 'json', 'request', 'purify', 'import'];

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { lean: { type: 'boolean' }, rounds: { type: 'string', default: '21' }, alone: { type: 'string' } },
});

const wants = (name) => names.length === 0 || names.includes(name);
const shown = (micros) => (micros < 1000 ? `${micros.toFixed(1)} µs` : `${(micros / 1000).toFixed(1)} ms`);

function refuse(name, known) {
  console.error(`There is no "${name}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

async function chosenIn(group) {
  const asked = names.filter((name) => name.startsWith(`${group}:`));
  if (!wants(group) && asked.length === 0) return [];
  const { workloads } = await import(`./${group}.js`);
  const all = new Map(Object.entries(workloads).map(([name, workload]) => [`${group}:${name}`, workload]));
  for (const name of asked) if (!all.has(name)) refuse(name, [...all.keys()]);
  return [...all].filter(([name]) => wants(group) || asked.includes(name));
}

/** Runs nothing but one job, for a profiler to watch. */
async function runAlone(name, job) {
  const time = await timerOf(job);
  const times = [];
  for (const end = Date.now() + options.alone * 1000; Date.now() < end; ) times.push(await time(200));
  console.log(`${name}: ${shown(median(times))}`);
  return [];
}

async function measure(name, { jobs: prepare, targets, adjust }) {
  const jobs = Object.entries(await prepare());
  if (options.alone) return runAlone(name, jobs[0][1]);
  const isTargeted = ([job]) => adjust || targets.some((target) => target.includes(job));
  const times = await race(Object.fromEntries(options.lean ? jobs.filter(isTargeted) : jobs), Number(options.rounds));
  adjust?.(times);
  const peer = targets[0][2];
  console.log(`\n| ${name} | CPU time | × ${peer} |\n|---|--:|--:|`);
  for (const [job, own] of Object.entries(times)) {
    console.log(`| ${job} | ${shown(median(own))} | ${ratio(own, times[peer]).toFixed(2)} |`);
  }
  return targets.map(([title, job, to, most]) => {
    const found = ratio(times[job], times[to]).toFixed(2);
    return [title, shown(median(times[job])), to, found, found <= most ? most : `${most}, missed`];
  });
}

for (const name of names) if (![...GROUPS, 'memory'].includes(name.split(':')[0])) refuse(name, [...GROUPS, 'memory']);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const rows = [];
for (const group of GROUPS) {
  for (const [name, workload] of await chosenIn(group)) {
    try {
      rows.push(...(await measure(name, workload)));
    } finally {
      workload.stop?.();
    }
  }
}

if (wants('memory')) {
  console.log();
  execFileSync(process.execPath, ['--expose-gc', join(import.meta.dirname, 'memory.js')], { stdio: 'inherit' });
}

if (rows.length > 0) console.log('\n| Measure | Time | Divided by | Ratio | Target |\n|---|--:|---|--:|--:|');
for (const row of rows) console.log(`| ${row.join(' | ')} |`);
