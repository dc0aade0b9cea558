import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const BUILT = new URL('../../dist/src/index.js', import.meta.url).href;

/** Runs a module in another process, with the built package in scope, and gives what it printed. */
export async function inAnotherProcess(code, ...flags) {
  const script = `import { Form, FormElementManager } from ${JSON.stringify(BUILT)};\n${code}`;
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--input-type=module', '-e', script]);
  return stdout.trim();
}
