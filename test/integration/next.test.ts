import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { takesPosts } from './support/application.js';
import { farFolder } from './support/folders.js';
import { apps, bin, run } from './support/processes.js';

const cwd = join(apps, 'next');

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

describe.each(['turbopack', 'webpack'])('Next with %s', (bundler) => {
  const far = farFolder();
  beforeAll(async () => {
    await run(bin('next'), ['build', `--${bundler}`], { cwd });
    cpSync(join(cwd, '.next/standalone'), far, { recursive: true, verbatimSymlinks: true });
  });
  afterAll(() => rmSync(join(cwd, '.next'), { recursive: true, force: true }));

  takesPosts('next start', () => ({ command: bin('next'), args: ['start', '--hostname', '127.0.0.1'], cwd }));
  takesPosts('standalone', () => ({
    command: process.execPath,
    // The output holds the paths of the build, which must not be what finds a package.
    args: [PERMISSION, `--allow-fs-read=${far}`, `--allow-fs-write=${far}`, 'apps/next/server.js'],
    cwd: far,
    env: { HOSTNAME: '127.0.0.1', TMPDIR: far },
  }));
});
