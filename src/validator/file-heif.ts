// HEIC and AVIF share one container. image-size reads neither its turn nor which of its pictures is the main one.

export interface Size {
  readonly width: number;
  readonly height: number;
}

interface Box {
  readonly type: string;
  readonly body: Buffer;
}

function boxesIn(bytes: Buffer | undefined): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; bytes && at + 8 <= bytes.length; ) {
    const stated = bytes.readUInt32BE(at);
    const isLong = stated === 1 && at + 16 <= bytes.length;
    const size = isLong ? Number(bytes.readBigUInt64BE(at + 8)) : stated || bytes.length - at;
    if (size < 8) break;
    const body = bytes.subarray(at + (isLong ? 16 : 8), Math.min(at + size, bytes.length));
    boxes.push({ type: bytes.toString('latin1', at + 4, at + 8), body });
    at += size;
  }
  return boxes;
}

const bodyOf = (boxes: readonly Box[], type: string): Buffer | undefined =>
  boxes.find((box) => box.type === type)?.body;

/** The formats that a file says it conforms to, the main one first. */
export function brandsOf(head: Buffer): string[] {
  if (head.toString('latin1', 4, 8) !== 'ftyp') return [];
  const [main, , ...others] = head.toString('latin1', 8, head.readUInt32BE(0)).match(/.{4}/gs) ?? [];
  return main === undefined ? [] : [main, ...others];
}

/** The places, from 1, of the main picture's properties, in the order in which they apply. */
function placesOfMain(primary: Buffer, map: Buffer): number[] {
  const main = primary.readUIntBE(4, primary[0] === 0 ? 2 : 4);
  const idSize = map[0] === 0 ? 2 : 4;
  const placeSize = map.readUInt8(3) & 1 ? 2 : 1;
  // The top bit says only whether the property is essential.
  const placeAt = (at: number): number => map.readUIntBE(at, placeSize) % 2 ** (placeSize * 8 - 1);
  for (let at = 8; at < map.length; ) {
    const first = at + idSize + 1;
    const length = map.readUInt8(first - 1);
    if (map.readUIntBE(at, idSize) === main) return Array.from({ length }, (_, n) => placeAt(first + n * placeSize));
    at = first + length * placeSize;
  }
  return [];
}

const extent = (body: Buffer): Size => ({ width: body.readUInt32BE(4), height: body.readUInt32BE(8) });
const fractionAt = (body: Buffer, at: number): number => Math.round(body.readUInt32BE(at) / body.readUInt32BE(at + 4));

function transformed({ width, height }: Size, { type, body }: Box): Size {
  // A crop cannot add pixels, so a file cannot claim to be larger by one.
  if (type === 'clap') {
    return { width: Math.min(width, fractionAt(body, 0)), height: Math.min(height, fractionAt(body, 8)) };
  }
  const isQuarterTurn = type === 'irot' && body.readUInt8(0) % 2 === 1;
  return isQuarterTurn ? { width: height, height: width } : { width, height };
}

/** The size of the main picture, cropped and turned as it is shown. Throws for a header that is cut short. */
export function heifSize(head: Buffer): Size | undefined {
  const meta = boxesIn(bodyOf(boxesIn(head), 'meta')?.subarray(4));
  const tables = boxesIn(bodyOf(meta, 'iprp'));
  const all = boxesIn(bodyOf(tables, 'ipco'));
  const [primary, map] = [bodyOf(meta, 'pitm'), bodyOf(tables, 'ipma')];
  const own = primary && map ? placesOfMain(primary, map).flatMap((place) => all[place - 1] ?? []) : all;
  const sizes = own.filter(({ type }) => type === 'ispe').map(({ body }) => extent(body));
  const [largest] = sizes.sort((a, b) => b.width * b.height - a.width * a.height);
  return largest && own.reduce(transformed, largest);
}
