import { loadImageSize } from '../libraries/files.js';
import { own } from '../support/values.js';
import { heifSize, type Size } from './file-heif.js';
import { pngOrientation, type Reader, tiffOrientation, webpOrientation } from './file-orientation.js';
import { readHead, sniff } from './file-sniff.js';

const KIB = 1024;

interface Format {
  /** How much of the file is read at once. */
  readonly headSize: number;
  measure(head: Buffer, read: Reader): Size | undefined | Promise<Size | undefined>;
}

/** A format that image-size has under that name. Its other parsers are never believed. */
function parsed(name: string, headSize: number, turnOf?: (read: Reader) => Promise<number | undefined>): Format {
  return {
    headSize,
    async measure(head, read) {
      const { width, height, type, orientation } = (await loadImageSize())(head);
      if (!type?.endsWith(name)) return undefined;
      // A picture with broken EXIF is still shown.
      const turn = orientation ?? (await turnOf?.(read).catch(() => undefined)) ?? 1;
      return turn >= 5 && turn <= 8 ? { width: height, height: width } : { width, height };
    },
  };
}

const HEIF: Format = { headSize: 256 * KIB, measure: heifSize };

const FORMATS: Readonly<Record<string, Format>> = {
  'image/jpeg': parsed('jpg', 4096 * KIB),
  'image/png': parsed('png', 4 * KIB, pngOrientation),
  'image/gif': parsed('gif', KIB),
  'image/webp': parsed('webp', KIB, webpOrientation),
  'image/bmp': parsed('bmp', KIB),
  'image/avif': HEIF,
  'image/heic': HEIF,
  'image/heif': HEIF,
  'image/tiff': parsed('tiff', 16_384 * KIB, tiffOrientation),
};

export const imageTypes = Object.keys(FORMATS);

/** The size in pixels at which an image is shown. Nothing for a file that is no image, or whose header is broken. */
export async function measureImage(file: File): Promise<Size | undefined> {
  const format = (await sniff(file))?.types.map((type) => own(FORMATS, type)).find(Boolean);
  const head = format && (await readHead(file, format.headSize));
  if (!format || !head) return undefined;
  const read: Reader = async (at, length) =>
    at + length <= head.length || head.length === file.size
      ? head.subarray(at, at + length)
      : Buffer.from(await file.slice(Math.min(at, file.size), Math.min(at + length, file.size)).arrayBuffer());
  try {
    const size = await format.measure(head, read);
    return size && size.width > 0 && size.height > 0 ? size : undefined;
  } catch {
    return undefined;
  }
}
