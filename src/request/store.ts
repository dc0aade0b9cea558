import { constants, copyFile, mkdir, open, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { DefinitionError } from '../support/mistake.js';
import { sniff } from '../validator/file-sniff.js';
import { spooledPath } from './spool.js';

/** Where `storeUpload` has put a file. */
export interface StoredUpload {
  /** The generated file name. */
  readonly name: string;
  /** Its absolute path. */
  readonly path: string;
  /** The media type that its extension stands for. */
  readonly type: string;
  readonly size: number;
  /** The name that the client gave, for display only. */
  readonly originalName: string;
}

/** Formats that no browser or web server runs, by what their media type starts with. */
const INERT = [
  /^image\/(?!svg)/,
  /^(?:audio|video|font)\//,
  /^text\/(?:plain|csv|tab-separated-values|markdown|calendar|vcard|vtt)$/,
  /^application\/(?:pdf|json|rtf|zip|gzip|zstd|epub\+zip|msword|x-(?:tar|7z-compressed|rar-compressed|bzip2|xz))$/,
  /^application\/vnd\.(?:openxmlformats-officedocument\.|oasis\.opendocument\.|ms-(?:excel|powerpoint)$)/,
];

async function write(file: File, path: string): Promise<void> {
  const spooled = spooledPath(file);
  if (spooled !== undefined) return copyFile(spooled, path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
  const handle = await open(path, 'ax');
  try {
    for await (const chunk of file.stream()) await handle.appendFile(chunk);
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await handle.close();
  }
}

/**
 * Copies an upload into a folder, which is made if need be, under a random name. The extension follows from the
 * content, and is `.bin` for whatever is unknown or could be run.
 */
export async function storeUpload(file: File, folder: string): Promise<StoredUpload> {
  if (!(file instanceof File)) {
    throw new DefinitionError('storeUpload() takes one File. An optional file field gives none when nothing was sent.');
  }
  if (typeof folder !== 'string' || folder === '') throw new DefinitionError('storeUpload() needs a folder path.');
  const found = await sniff(file);
  if (!found) throw new Error('The upload can no longer be read. Store it before the response ends or dispose() runs.');
  const [sniffed = ''] = found.types;
  const isInert = INERT.some((pattern) => pattern.test(sniffed));
  const name = `${crypto.randomUUID()}.${isInert ? found.extension : 'bin'}`;
  const path = join(resolve(folder), name);
  await mkdir(folder, { recursive: true });
  await write(file, path);
  return { name, path, type: isInert ? sniffed : 'application/octet-stream', size: file.size, originalName: file.name };
}
