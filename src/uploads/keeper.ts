import { createHash, randomBytes } from 'node:crypto';
import { keepUntil } from '../request/spool.js';
import { DEFAULT_LIFETIME, type UploadStore } from './store.js';
import type { Held, Tokens } from './token.js';

const MIB = 2 ** 20;
/** The store keeps a file for this long after its token has expired, for a program that is still saving it. */
const GRACE_MS = 15 * 60 * 1000;
/** A file up to this size comes back in memory, where nothing that happens to the store can reach it. */
const COPIED_SIZE = 16 * MIB;
/** A store counts as down when it takes longer than this, and a second for each MiB. */
const PATIENCE_MS = 10_000;
const WARNING_GAP_MS = 60_000;

/** What a store gives in place of an answer when it has thrown, or has taken too long. */
export const DOWN = Symbol('down');

const warned = new WeakMap<UploadStore, number>();

/** The visitor is only asked for the file again, so this is how whoever runs the site hears of it. */
function warn(store: UploadStore, cause: unknown): void {
  if (Date.now() - (warned.get(store) ?? 0) < WARNING_GAP_MS) return;
  warned.set(store, Date.now());
  process.emitWarning(`The store of uploads has failed. ${String(cause)}`, { code: 'FIELDLOOM_UPLOAD_STORE' });
}

async function digestOf(file: File): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of file.stream()) hash.update(chunk);
  return hash.digest('base64url').slice(0, 22);
}

/** A store as one form and session use it. Nothing here rejects. */
export class Keeper {
  constructor(
    private readonly store: UploadStore,
    readonly tokens: Tokens,
  ) {}

  /** Stores a file for the field at `place`, unless it is one of the `known` ones, which it then takes from that set. */
  put(place: string, file: File, known: Set<Held>): Promise<Held | typeof DOWN> {
    const { name, type, size } = file;
    return this.#ask(size, async () => {
      const digest = await digestOf(file);
      const same = [...known].find((held) => held.digest === digest && held.name === name && held.type === type);
      if (same && known.delete(same) && (await this.store.get(same.key))) return same;
      const held = this.#describe(place, file, digest);
      await this.#store(held, file);
      return held;
    });
  }

  /** Starts to store a file, and gives its token at once. */
  putUnawaited(place: string, file: File): Held {
    const held = this.#describe(place, file, '');
    keepUntil(
      file,
      this.#ask(file.size, () => this.#store(held, file)),
    );
    return held;
  }

  #describe(place: string, { name, type, size, lastModified }: File, digest: string): Held {
    const expires = Date.now() + (this.store.lifetime ?? DEFAULT_LIFETIME) * 1000;
    const key = randomBytes(16).toString('hex');
    return this.tokens.sign(place, { key, name, type, size, lastModified, digest, expires });
  }

  async #store({ key, expires }: Held, file: File): Promise<void> {
    await this.store.put(key, file, new Date(expires + GRACE_MS));
  }

  /** Gives nothing for a file that is gone, or is not whole. */
  get({ key, name, type, size, lastModified }: Held): Promise<File | undefined | typeof DOWN> {
    return this.#ask(size, async () => {
      const found = await this.store.get(key);
      if (found?.size !== size) return undefined;
      return new File([size <= COPIED_SIZE ? await found.arrayBuffer() : found], name, { type, lastModified });
    });
  }

  async delete(files: readonly Held[]): Promise<void> {
    await Promise.all(files.map(({ key }) => this.#ask(0, async () => this.store.delete(key))));
  }

  async #ask<T>(size: number, work: () => Promise<T>): Promise<T | typeof DOWN> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, PATIENCE_MS + (size / MIB) * 1000, 'It did not answer in time.');
    });
    try {
      return await Promise.race([work(), late]);
    } catch (error) {
      warn(this.store, error);
      return DOWN;
    } finally {
      clearTimeout(timer);
    }
  }
}
