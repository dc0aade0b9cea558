import { execFileSync } from 'node:child_process';

/** The CPU time that an import takes in a new process. */
function cold(name) {
  const script = `const start = process.cpuUsage();
    await import('${name}');
    const { user, system } = process.cpuUsage(start);
    console.log(String(user + system));`;
  const cwd = new URL('..', import.meta.url);
  return {
    passes: 1,
    time: () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd })),
  };
}

export const workloads = {
  cold: {
    jobs: () => ({ fieldloom: cold('fieldloom'), zod: cold('zod') }),
    targets: [['A cold import', 'fieldloom', 'zod', 1.4]],
  },
};
