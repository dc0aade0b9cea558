import { createHash } from 'node:crypto';
import { openAsBlob } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { DefinitionError } from '../support/mistake.js';
import { type Cap, capOf, keepSwept, refuseAsFull, type StoreOptions, type SweptStore } from './store.js';

/**
 * Format 1 has three files for an upload. An empty claim comes first and goes last, and its name says all that the cap
 * and the sweep need. Then come the bytes (`.data`), and the description (`.json`) that makes the upload visible.
 */
const CLAIM = /^(upload1-[\da-f]{32})\.(\d+)\.(\d+)\.claim$/;
const PRIVATE = { mode: 0o600 };

interface Claim {
  readonly id: string;
  readonly expires: number;
  readonly size: number;
}

/** No key can lead out of the folder, or meet another on a disk that ignores case. */
const idOf = (key: string): string => `upload1-${createHash('sha256').update(key).digest('hex').slice(0, 32)}`;

const claimName = ({ id, expires, size }: Claim): string => `${id}.${expires}.${size}.claim`;

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

class DiskStore implements SweptStore {
  readonly lifetime: number;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly cap: Cap,
  ) {
    this.lifetime = cap.lifetime;
    keepSwept(new WeakRef(this));
  }

  async put(key: string, file: File, expires: Date): Promise<void> {
    const claim = { id: idOf(key), expires: Math.ceil(Number(expires)), size: file.size };
    const path = join(this.folder, claim.id);
    // In turn, so that two which would each fit do not both give way.
    const claimed = this.#turn.then(() => this.#claim(claim));
    this.#turn = claimed.catch(() => {});
    try {
      await claimed;
      await writeFile(`${path}.data`, file.stream(), PRIVATE);
      const { name, type, lastModified } = file;
      await writeFile(`${path}.part`, JSON.stringify({ name, type, lastModified, expires: claim.expires }), PRIVATE);
      await rename(`${path}.part`, `${path}.json`);
    } catch (error) {
      await this.#remove(claim).catch(() => {});
      throw error;
    }
  }

  async get(key: string): Promise<File | undefined> {
    const path = join(this.folder, idOf(key));
    const description = await readFile(`${path}.json`, 'utf8').catch(unlessMissing);
    if (description === undefined) return undefined;
    const { name, expires, ...options } = JSON.parse(description);
    return expires > Date.now() ? new File([await openAsBlob(`${path}.data`)], name, options) : undefined;
  }

  async delete(key: string): Promise<void> {
    const id = idOf(key);
    for (const claim of await this.#claims()) if (claim.id === id) await this.#remove(claim);
  }

  async sweep(): Promise<void> {
    for (const claim of await this.#claims()) if (claim.expires <= Date.now()) await this.#remove(claim);
  }

  /** It counts after it has claimed, so of two processes the later one sees both claims, and no lock is needed. */
  async #claim(claim: Claim): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await writeFile(join(this.folder, claimName(claim)), '', PRIVATE);
    const claims = await this.#claims();
    const size = claims.reduce((sum, each) => sum + each.size, 0);
    if (claims.length <= this.cap.maxFiles && size <= this.cap.maxSize) return;
    await this.#remove(claim);
    refuseAsFull(this, this.cap);
  }

  async #claims(): Promise<Claim[]> {
    const names = (await readdir(this.folder).catch(unlessMissing)) ?? [];
    return names.flatMap((name) => {
      const [, id, expires, size] = CLAIM.exec(name) ?? [];
      return id === undefined ? [] : [{ id, expires: Number(expires), size: Number(size) }];
    });
  }

  async #remove(claim: Claim): Promise<void> {
    for (const name of [`${claim.id}.json`, `${claim.id}.part`, `${claim.id}.data`, claimName(claim)]) {
      await rm(join(this.folder, name), { force: true });
    }
  }
}

/** Holds uploads in a folder, which is made if need be. The processes of one machine may share it. */
export function diskStore(folder: string, options?: StoreOptions): SweptStore {
  if (typeof folder !== 'string' || folder === '') throw new DefinitionError('diskStore() needs a folder path.');
  return new DiskStore(resolve(folder), capOf(options, 'diskStore()'));
}
