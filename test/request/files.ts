import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** Makes an empty folder that is the temporary one until the test ends. */
export function ownTmpdir() {
  const path = mkdtempSync(join(tmpdir(), 'fieldloom-test-'));
  vi.stubEnv('TMPDIR', path);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(path, { recursive: true, force: true });
  });
  return { path, list: () => readdirSync(path) };
}

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** The header of a PNG, which is all that the validators read. */
export function png(width, height, padding = 0) {
  const bytes = Buffer.from(
    '89504e470d0a1a0a0000000d494844520000000000000000080200000000000000000000004944415400',
    'hex',
  );
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return Buffer.concat([bytes, Buffer.alloc(padding)]);
}

/** The header of a JPEG, with an EXIF orientation. */
export function jpeg(width, height, orientation) {
  const hex = (number) => number.toString(16).padStart(4, '0');
  const exif = `ffe100224578696600004d4d002a0000000800010112000300000001${hex(orientation)}000000000000`;
  return Buffer.from(`ffd8${exif}ffc0001108${hex(height)}${hex(width)}03012200021101031101ffd9`, 'hex');
}

/** The entries of an uncompressed ZIP archive. */
export function zip(entries) {
  return Buffer.concat(
    Object.entries<any>(entries).flatMap(([name, content]) => {
      const head = Buffer.alloc(30);
      head.write('PK\x03\x04\x14');
      head.writeUInt32LE(content.length, 18);
      head.writeUInt32LE(content.length, 22);
      head.writeUInt16LE(name.length, 26);
      return [head, Buffer.from(name), Buffer.from(content)];
    }),
  );
}
