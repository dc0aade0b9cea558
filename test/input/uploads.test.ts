import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fails, formWith, outcomeOf } from './read.js';

// Plain pictures written by libvips, libheif and ExifTool. The upright ones are stored 96 wide and 64 high.
const photo = (name: string): Buffer => readFileSync(new URL(`photos/${name}`, import.meta.url));

const branded = (name: string, from: RegExp, to: string): Buffer =>
  Buffer.from(photo(name).toString('latin1').replace(from, to), 'latin1');

async function upload(content: Buffer | string, name: string, options: object) {
  const form = formWith({ type: 'file', validators: [{ name, options }] });
  const outcome = outcomeOf(await form.setData({ x: new File([content as any], 'upload') }).validate());
  return outcome instanceof File ? 'taken' : outcome;
}

const exactly = (width: number, height: number) => ({
  minWidth: width,
  maxWidth: width,
  minHeight: height,
  maxHeight: height,
});

it.each(['jpeg', 'png', 'webp', 'exiftool.webp', 'avif', 'tiff', 'big.tiff'])('measures %s upright', async (end) => {
  expect(await upload(photo(`upright.${end}`), 'ImageSize', exactly(64, 96))).toBe('taken');
});

it.each([
  ['a HEIC upright', branded('upright.avif', /avif/g, 'heic'), 64, 96],
  ['a half turn as it is', photo('upside-down.avif'), 96, 64],
  ['the main picture of a HEIC, as cropped', photo('cropped.heic'), 101, 67],
  ['a PNG whose EXIF is broken', branded('upright.png', /(?<=eXIf.{4}).{4}/s, '\xff\xff\xff\xff'), 96, 64],
])('measures %s', async (_, content, width, height) => {
  expect(await upload(content, 'ImageSize', exactly(width, height))).toBe('taken');
});

it('refuses a HEIC that is cut short in its header', async () => {
  expect(await upload(photo('cropped.heic').subarray(0, 120), 'IsImage', {})).toEqual(fails('fileNotImage'));
});

it.each(['heic', 'heix', 'mif1', 'msf1', 'hevc', 'heis'])('takes the brand %s as HEIC and as HEIF', async (brand) => {
  const content = branded('cropped.heic', /(?<=ftyp).{4}/, brand);
  for (const type of ['image/heic', 'image/heif']) {
    expect(await upload(content, 'FileType', { types: [type] })).toBe('taken');
  }
  expect(await upload(content, 'IsImage', {})).toBe('taken');
});

it('tells an AVIF under the brand mif1 from a HEIC', async () => {
  const content = branded('upright.avif', /(?<=ftyp).{4}/, 'mif1');
  expect(await upload(content, 'FileType', { types: ['image/avif'] })).toBe('taken');
  expect(await upload(content, 'FileType', { types: ['image/heic'] })).toEqual(fails('fileTypeNotAllowed'));
});

it.each([
  ['\n', 'taken'],
  ['\ufeff\r\n ', 'taken'],
  ['<html>', fails('fileTypeNotAllowed')],
])('a PDF after %j is %j', async (before, outcome) => {
  expect(await upload(`${before}%PDF-1.7\n%%EOF`, 'FileType', { types: ['application/pdf'] })).toEqual(outcome);
});

it('gives a name in NFC, however the file arrives', async () => {
  const file = new File(['CV'], 'Re\u0301sume\u0301.txt', { type: 'text/plain' });
  const body = new FormData();
  body.append('x', file);
  const form = () => formWith({ type: 'file' });
  for (const result of [
    await form().setData({ x: file }).validate(),
    await form().setData(body).validate(),
    await form().handle(new Request('http://localhost/', { method: 'POST', body })),
  ]) {
    const { x } = result.data;
    expect([x.name, x.type, await x.text()]).toEqual(['R\u00e9sum\u00e9.txt', 'text/plain', 'CV']);
  }
});
