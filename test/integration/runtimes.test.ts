import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe } from 'vitest';
import { takesPosts } from './support/application.js';
import { farFolder } from './support/folders.js';
import { apps, bin, run } from './support/processes.js';

takesPosts('Bun', () => ({ command: bin('bun'), args: ['--no-install', 'bun.js'], cwd: apps }));

takesPosts('Deno', () => ({
  command: bin('deno'),
  args: [
    'run',
    '--no-lock',
    '--cached-only',
    '--allow-net=127.0.0.1',
    '--allow-env',
    '--allow-read',
    `--allow-write=${tmpdir()}`,
    'deno.js',
  ],
  cwd: apps,
}));

const cwd = join(apps, 'worker');
const wrangler = JSON.parse(readFileSync(join(cwd, 'wrangler.jsonc'), 'utf8'));

describe.each(['2025-04-01', wrangler.compatibility_date, '2026-12-01'])('workerd as of %s', (date) => {
  const far = farFolder();
  beforeAll(async () => {
    const args = ['deploy', '--dry-run', '--minify', '--compatibility-date', date, '--outdir', far];
    await run(bin('wrangler'), args, { cwd, env: { XDG_CONFIG_HOME: far } });
    writeFileSync(
      join(far, 'config.capnp'),
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")],
          bindings = [(name = "DOM_PURIFY", text = "off")],
          compatibilityDate = "${date}",
          compatibilityFlags = ${JSON.stringify(wrangler.compatibility_flags)},
        ))],
        sockets = [(name = "http", http = (), service = "main")],
      );`,
    );
  });

  takesPosts('built by Wrangler', (port) => ({
    command: bin('workerd'),
    args: ['serve', 'config.capnp', '--verbose', `--socket-addr=http=127.0.0.1:${port}`],
    cwd: far,
  }));
});
