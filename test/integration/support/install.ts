import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { emptyFolder, run, suite } from './processes.js';

/** Packs the checkout and installs the tarball, so that every test gets the package as its users do. */
export default async function install(): Promise<void> {
  const folder = emptyFolder();
  try {
    await run('npm', ['pack', '--pack-destination', folder], { cwd: join(suite, '../..') });
    const [tarball] = readdirSync(folder);
    // Its version is always the same, so npm would keep an earlier copy.
    rmSync(join(suite, 'node_modules/fieldloom'), { recursive: true, force: true });
    const flags = ['--no-save', '--include=dev', '--no-audit', '--no-fund', '--prefer-offline'];
    await run('npm', ['install', ...flags, join(folder, tarball)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
