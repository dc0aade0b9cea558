const ROUNDS = Number(process.env.ROUNDS ?? 21);
const SLICE_MS = 40;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The last result, kept so that no call can be optimised away. */
export let sink;

/** Microseconds a call. */
async function time(job, calls, isAsync) {
  const start = performance.now();
  if (isAsync) for (let call = 0; call < calls; call++) sink = await job();
  else for (let call = 0; call < calls; call++) sink = job();
  return ((performance.now() - start) * 1000) / calls;
}

/** Times named jobs in interleaved rounds. Ratios are taken within each round, because machines drift between them. */
export async function race(jobs) {
  const runners = [];
  for (const [name, job] of Object.entries(jobs)) {
    const first = job();
    await first;
    const isAsync = first instanceof Promise;
    let calls = 1;
    for (let pass = 0; pass < 8; pass++) calls = Math.ceil((SLICE_MS * 1000) / (await time(job, calls, isAsync)));
    runners.push({ name, rounds: [], run: () => time(job, calls, isAsync) });
  }
  for (let round = 0; round < ROUNDS; round++) {
    // A different one goes first each round, so that none always inherits another's garbage.
    for (let turn = 0; turn < runners.length; turn++) {
      const runner = runners[(round + turn) % runners.length];
      runner.rounds.push(await runner.run());
    }
  }
  const roundsOf = (name) => runners.find((runner) => runner.name === name).rounds;
  return {
    roundsOf,
    micros: (name) => median(roundsOf(name)),
    ratio: (name, to) => median(roundsOf(name).map((micros, round) => micros / roundsOf(to)[round])),
  };
}
