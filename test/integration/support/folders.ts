import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { emptyFolder, suite } from './processes.js';

function removedAfterAll(folder: string): string {
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A folder from which no package can be found. */
export const farFolder = (): string => removedAfterAll(emptyFolder());

/** A folder from which the suite's packages can be found. */
export function nearFolder(): string {
  mkdirSync(join(suite, '.scratch'), { recursive: true });
  return removedAfterAll(mkdtempSync(join(suite, '.scratch/build-')));
}
