import { openAsBlob, rmSync } from 'node:fs';
import { type FileHandle, lstat, mkdtemp, open, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bytes } from './bytes.js';

const PREFIX = 'fieldloom-upload-';
/** workerd has no disk: its temporary folder, where it has one, is memory too. */
const HAS_DISK = globalThis.navigator?.userAgent !== 'Cloudflare-Workers';
/** A file up to this size never touches the disk. */
const MEMORY_SIZE = HAS_DISK ? 256 * 1024 : Infinity;
const LIFETIME_MS = 15 * 60 * 1000;
const ORPHAN_AGE_MS = 24 * 60 * 60 * 1000;
const WHOLE = { recursive: true, force: true };

const folders = new Set<string>();
const spooled = new WeakMap<File, { readonly path: string; readonly spool: Spool }>();
let unreachable: FinalizationRegistry<Spool> | undefined;
let started = false;

/** A file's bytes, waiting for a name that can be decoded only once the whole body is read. */
export type UnnamedFile = (name: string, type: string) => File;

/** Where an upload lies on disk, if it does. */
export const spooledPath = (file: File): string | undefined => spooled.get(file)?.path;

/** Keeps an upload that lies on disk there until the work has settled, even if the response ends first. */
export const keepUntil = (file: File, work: Promise<unknown>): void => spooled.get(file)?.spool.waitFor(work);

function removeAtExit(): void {
  for (const folder of folders) {
    try {
      rmSync(folder, WHOLE);
    } catch {
      // A later process sweeps it up.
    }
  }
}

/** A process that is killed runs no exit handler, so the next one clears up after it. */
async function sweepOrphans(): Promise<void> {
  for (const name of await readdir(tmpdir())) {
    if (!name.startsWith(PREFIX)) continue;
    const path = join(tmpdir(), name);
    const stats = await lstat(path).catch(() => undefined);
    const isOurs = stats?.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
    if (stats && isOurs && Date.now() - stats.mtimeMs > ORPHAN_AGE_MS) await rm(path, WHOLE);
  }
}

async function makeFolder(): Promise<string> {
  if (!started) {
    started = true;
    process.once('exit', removeAtExit);
    sweepOrphans().catch(() => {});
  }
  // Only its owner can enter a folder from mkdtemp.
  const folder = await mkdtemp(join(tmpdir(), PREFIX));
  folders.add(folder);
  return folder;
}

/** Takes one request's files, one after another, and owns those that go to disk. It holds no `File` itself. */
export class Spool {
  #folder: string | undefined;
  #made = 0;
  #reachable = 0;
  #bytes = new Bytes();
  #disk: { path: string; handle: FileHandle } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #disposal: Promise<void> | undefined;
  readonly #users: Promise<unknown>[] = [];

  get usesDisk(): boolean {
    return this.#folder !== undefined && this.#disposal === undefined;
  }

  /** Adds bytes to the current file. */
  async write(chunk: Buffer): Promise<void> {
    if (this.#disk) return this.#disk.handle.appendFile(chunk);
    this.#bytes.add(chunk);
    if (this.#bytes.length <= MEMORY_SIZE) return;
    this.#folder ??= await makeFolder();
    const path = join(this.#folder, String(this.#made++));
    this.#disk = { path, handle: await open(path, 'ax') };
    await this.#disk.handle.appendFile(this.#bytes.all);
  }

  /** Ends the current file. */
  async finish(): Promise<UnnamedFile> {
    const bytes = this.#bytes.all as Buffer<ArrayBuffer>;
    const path = await this.#close();
    const content = path === undefined ? bytes : await openAsBlob(path);
    return (name, type) => {
      const file = new File([content], name, { type });
      if (path === undefined) return file;
      spooled.set(file, { path, spool: this });
      this.#reachable++;
      unreachable ??= new FinalizationRegistry((spool) => spool.release());
      unreachable.register(file, this);
      return file;
    };
  }

  /** Throws the current file away. */
  async drop(): Promise<void> {
    const path = await this.#close();
    if (path !== undefined) await rm(path, WHOLE);
  }

  /** Starts the time after which the files go, should nobody dispose of them. */
  expire(): void {
    this.#timer = setTimeout(() => this.dispose(), LIFETIME_MS).unref();
  }

  /** Notes that the program can no longer reach one of the files. */
  release(): void {
    if (--this.#reachable === 0) void this.dispose();
  }

  waitFor(work: Promise<unknown>): void {
    this.#users.push(Promise.allSettled([work]));
  }

  dispose(): Promise<void> {
    this.#disposal ??= this.#remove().catch(() => {});
    return this.#disposal;
  }

  async #remove(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#close().catch(() => {});
    if (this.#folder === undefined) return;
    for (const user of this.#users) await user;
    await rm(this.#folder, { ...WHOLE, maxRetries: 2 });
    folders.delete(this.#folder);
  }

  async #close(): Promise<string | undefined> {
    const disk = this.#disk;
    this.#disk = undefined;
    this.#bytes = new Bytes();
    await disk?.handle.close();
    return disk?.path;
  }
}
