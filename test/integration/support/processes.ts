import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const suite = join(import.meta.dirname, '..');
export const apps = join(suite, 'apps');
export const bin = (name: string): string => join(suite, 'node_modules/.bin', name);

/** A new folder with no `node_modules` in it or above it. */
export const emptyFolder = (): string => mkdtempSync(join(tmpdir(), 'fieldloom-integration-'));

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

/** What starts a server. It also finds its address in HOST and PORT. */
export interface Command extends Options {
  command: string;
  args: string[];
}

export interface Server {
  url: string;
  /** All that it has printed. */
  output(): string;
  stop(): Promise<void>;
}

function start(command: string, args: string[], { cwd = suite, env }: Options) {
  // Vitest sets NODE_PATH, which would lead a bundle back to node_modules.
  const child = spawn(command, args, { cwd, env: { ...process.env, NODE_ENV: 'production', NODE_PATH: '', ...env } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return { child, output: () => output, ended: once(child, 'close') };
}

/** Runs a command to its end, and gives what it printed. */
export async function run(command: string, args: string[], options: Options = {}): Promise<string> {
  const { output, ended } = start(command, args, options);
  const [code] = await ended;
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${output()}`);
  return output();
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  const connected = await once(socket, 'connect').then(Boolean, () => false);
  socket.destroy();
  return connected;
}

/** Starts a server on a free port of the loopback interface, and waits until it listens. */
export async function serve(commandFor: (port: number) => Command): Promise<Server> {
  const port = await freePort();
  const { command, args, cwd, env } = commandFor(port);
  const { child, output, ended } = start(command, args, { cwd, env: { HOST: '127.0.0.1', PORT: `${port}`, ...env } });
  const stop = async () => {
    child.kill('SIGKILL');
    await ended;
  };
  for (const deadline = Date.now() + 60_000; !(await isListening(port)); await sleep(50)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${command} ${args.join(' ')} did not start:\n${output()}`);
  }
  return { url: `http://127.0.0.1:${port}`, output, stop };
}

/** Joins an application's own files into one that Node runs. Its packages stay where they are. */
export async function compile(entry: string, to: string): Promise<void> {
  const flags = ['--bundle', '--packages=external', '--platform=node', '--format=esm'];
  await run(bin('esbuild'), [entry, ...flags, `--outfile=${to}`], { cwd: apps });
}
