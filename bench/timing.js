import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 40;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The last result, kept so that no call can be optimised away. */
export let sink;

/** Microseconds that this process has had of the processor. Unlike the clock, it stands still while others run. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** A job is a function, or `{ time(calls) }` if it runs in another process. Both give microseconds a call. */
export async function timerOf(job) {
  if (job.time) return job.time;
  const first = job();
  await first;
  return async (calls) => {
    const start = cpuTime();
    if (first instanceof Promise) for (let call = 0; call < calls; call++) sink = await job();
    else for (let call = 0; call < calls; call++) sink = job();
    // What a job has left to the event loop, such as the weak references of its requests, is its own cost.
    await nextTurn();
    return (cpuTime() - start) / calls;
  };
}

/** Warms a job up, and gives the number of calls that fill a slice. */
async function calibrate(time, passes) {
  let calls = 1;
  for (let pass = 0; pass < passes; pass++) {
    calls = Math.min(Math.ceil((SLICE_MS * 1000) / (await time(calls))), calls * 20);
  }
  return calls;
}

/** Times named jobs in interleaved rounds, and gives each one's microseconds a call, round by round. */
export async function race(jobs, rounds) {
  const runners = [];
  for (const [name, job] of Object.entries(jobs)) {
    const time = await timerOf(job);
    runners.push({ name, time, calls: await calibrate(time, job.passes ?? 16), times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    // A different one goes first each round, so that none always inherits another's garbage.
    for (let turn = 0; turn < runners.length; turn++) {
      const { time, calls, times } = runners[(round + turn) % runners.length];
      times.push(await time(calls));
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, times]));
}

/** Ratios are taken within each round, because machines drift between them. */
export const ratio = (times, to) => median(times.map((micros, round) => micros / to[round]));
