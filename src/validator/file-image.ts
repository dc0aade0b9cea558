import { loadImageSize } from '../libraries/files.js';
import { own } from '../support/values.js';
import { readHead, sniff } from './file-sniff.js';

const KIB = 1024;

/**
 * For each image type, what image-size calls it and how much of the file it is given. Its other parsers never run,
 * and its HEIF parser, whose time grows with the square of the input, gets little.
 */
const FORMATS: Readonly<Record<string, readonly [names: RegExp, headSize: number]>> = {
  'image/jpeg': [/^jpg$/, 4096 * KIB],
  'image/png': [/^png$/, KIB],
  'image/gif': [/^gif$/, KIB],
  'image/webp': [/^webp$/, KIB],
  'image/bmp': [/^bmp$/, KIB],
  'image/avif': [/^(?:avif|mif1)$/, 64 * KIB],
  'image/heic': [/^(?:hei.|mif1)$/, 64 * KIB],
  'image/heif': [/^(?:hei.|mif1)$/, 64 * KIB],
  'image/tiff': [/tiff$/, 16_384 * KIB],
};

export const imageTypes = Object.keys(FORMATS);

/** The size in pixels at which an image is shown. Nothing for a file that is no image, or whose header is broken. */
export async function measureImage(file: File): Promise<{ width: number; height: number } | undefined> {
  const format = (await sniff(file))?.types.map((type) => own(FORMATS, type)).find(Boolean);
  const head = format && (await readHead(file, format[1]));
  if (!format || !head) return undefined;
  const imageSize = await loadImageSize();
  try {
    const { width, height, type = '', orientation = 1 } = imageSize(head);
    if (!format[0].test(type) || !(width > 0 && height > 0)) return undefined;
    // Cameras store an upright photo on its side and note the turn.
    return orientation >= 5 && orientation <= 8 ? { width: height, height: width } : { width, height };
  } catch {
    return undefined;
  }
}
