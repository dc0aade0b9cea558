import * as z from 'zod';
import { parseOptions } from '../support/options.js';

/** Holds uploads between the requests of one form. A method that cannot do its work rejects. */
export interface UploadStore {
  /** Keeps a file until `expires`. The key is new, and is made of letters, digits, `-` and `_`. */
  put(key: string, file: File, expires: Date): unknown;
  /** The file's bytes, or nothing if it is gone. */
  get(key: string): Promise<Blob | null | undefined> | Blob | null | undefined;
  delete(key: string): unknown;
  /** How long a page may refer to a file, in seconds. The default is six hours. */
  readonly lifetime?: number | undefined;
}

/** How much a store holds, and for how long. */
export interface StoreOptions {
  /** All files together, in bytes. The default is 1 GiB. */
  readonly maxSize?: number;
  /** The default is 10,000. */
  readonly maxFiles?: number;
  /** In seconds. The default is six hours. */
  readonly lifetime?: number;
}

/** A store that has a cap, and deletes what has expired. */
export interface SweptStore extends UploadStore {
  put(key: string, file: File, expires: Date): Promise<void>;
  get(key: string): Promise<File | undefined>;
  delete(key: string): Promise<void>;
  /** Deletes what has expired. It runs by itself every minute. */
  sweep(): Promise<void>;
}

export type Cap = Required<StoreOptions>;

export const DEFAULT_LIFETIME = 6 * 60 * 60;
const SWEEP_MS = 60_000;

export const storeOptions = z.strictObject({
  maxSize: z
    .int()
    .positive()
    .default(2 ** 30),
  maxFiles: z.int().positive().default(10_000),
  lifetime: z.number().positive().default(DEFAULT_LIFETIME),
});

export const capOf = (options: StoreOptions | undefined, owner: string): Cap =>
  parseOptions(storeOptions, options, owner);

/** Where timers stand still between requests, a full store is the only occasion for a sweep. */
export function refuseAsFull(store: SweptStore, { maxSize, maxFiles }: Cap): never {
  store.sweep().catch(() => {});
  throw new Error(`It is full: it holds at most ${maxFiles} files ("maxFiles") and ${maxSize} bytes ("maxSize").`);
}

/** The timer keeps neither the process nor the store alive. A sweep that fails is made up for by the next. */
export function keepSwept(store: WeakRef<SweptStore>): void {
  const sweep = async (): Promise<void> => {
    const alive = store.deref();
    await alive?.sweep().catch(() => {});
    if (alive) keepSwept(store);
  };
  setTimeout(sweep, SWEEP_MS).unref?.();
}
