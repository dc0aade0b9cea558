// Cameras store an upright photo on its side and note the turn in EXIF. image-size reads that only in a JPEG.

/** Gives the bytes of a file from an offset, or fewer at its end. */
export type Reader = (at: number, length: number) => Promise<Buffer>;

const ORIENTATION = 0x112;
const MAX_TAGS = 500;
/** More than any encoder writes before the EXIF chunk. Each may cost a read. */
const MAX_CHUNKS = 32;

export async function tiffOrientation(read: Reader, start = 0): Promise<number | undefined> {
  const header = await read(start, 16);
  const isLittle = header.toString('latin1', 0, 2) === 'II';
  const numberIn = (bytes: Buffer, at: number, size: number): number => {
    if (size === 8) return Number(isLittle ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return isLittle ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  };
  const isBigTiff = numberIn(header, 2, 2) === 43;
  const [offsetSize, countSize, tagSize] = isBigTiff ? [8, 8, 20] : [4, 2, 12];
  const tags = await read(start + numberIn(header, offsetSize, offsetSize), countSize + MAX_TAGS * tagSize);
  const count = Math.min(numberIn(tags, 0, countSize), MAX_TAGS);
  for (let at = countSize; at < countSize + count * tagSize; at += tagSize) {
    if (numberIn(tags, at, 2) !== ORIENTATION) continue;
    const isLong = numberIn(tags, at + 2, 2) === 4;
    return numberIn(tags, at + tagSize - offsetSize, isLong ? 4 : 2);
  }
  return undefined;
}

/** EXIF has the layout of a TIFF file. Some encoders keep the prefix that it has in a JPEG. */
async function exifOrientation(read: Reader, start: number): Promise<number | undefined> {
  const hasPrefix = (await read(start, 6)).toString('latin1') === 'Exif\0\0';
  return tiffOrientation(read, hasPrefix ? start + 6 : start);
}

export async function pngOrientation(read: Reader): Promise<number | undefined> {
  for (let at = 8, chunks = 0; chunks < MAX_CHUNKS; chunks++) {
    const header = await read(at, 8);
    const type = header.toString('latin1', 4);
    if (type === 'eXIf') return exifOrientation(read, at + 8);
    // Browsers pass over EXIF that follows the pixels.
    if (type === 'IDAT') break;
    at += 12 + header.readUInt32BE(0);
  }
  return undefined;
}

export async function webpOrientation(read: Reader): Promise<number | undefined> {
  for (let at = 12, chunks = 0; chunks < MAX_CHUNKS; chunks++) {
    const header = await read(at, 8);
    const type = header.toString('latin1', 0, 4);
    if (type === 'EXIF') return exifOrientation(read, at + 8);
    // Only the extended format has further chunks.
    if (type === '' || (chunks === 0 && type !== 'VP8X')) break;
    const size = header.readUInt32LE(4);
    at += 8 + size + (size % 2);
  }
  return undefined;
}
