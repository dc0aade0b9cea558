import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DefinitionError, storeUpload } from 'fieldloom';
import { describe, expect, test } from 'vitest';
import { fileOf, handled, json, MULTIPART, maker, multipart, outcome, parts, post, urlencoded, web } from './bodies.js';
import { jpeg, ownTmpdir, png, zip } from './files.js';

const single = maker({ doc: { type: 'file' } });
const several = maker({ docs: { type: 'file', attributes: { multiple: true } } });
const file = (name, content, type = '') => new File([content], name, { type });
const NO_FILE = ['name="doc"; filename=""', '', 'Content-Type: application/octet-stream'];

describe('the file element', () => {
  test('sets the enctype of its form, from any depth', () => {
    const nested = maker({ rows: { type: 'collection', options: { targetElement: { type: 'file' } } } });
    expect([single().attributes.enctype, nested().attributes.enctype]).toEqual(Array(2).fill('multipart/form-data'));
    expect(maker({ title: { type: 'text' } })().attributes.enctype).toBeUndefined();
  });

  test('gives a list when it is multiple', async () => {
    const send = (...names) => handled(several, multipart(names.map((name) => ['docs[]', fileOf(1, name)])));
    expect((await send('b', 'a')).docs.map(({ name }) => name)).toEqual(['b', 'a']);
    expect((await send('a')).docs).toHaveLength(1);
    expect(await handled(several, post(MULTIPART, parts(['name="docs[]"; filename=""', ''])))).toEqual({ docs: [] });
  });

  test.each([false, true])('keeps the stored value when no file was chosen (required: %s)', async (required) => {
    const make = maker({ doc: { type: 'file', required } });
    const init = post(MULTIPART, parts(NO_FILE));
    const bound = () => make().bind({ doc: 'stored.pdf' });
    expect(await handled(bound, init)).toEqual({ doc: 'stored.pdf' });
    expect(await handled(make, init)).toEqual(required ? [422, 'doc:isEmpty'] : { doc: null });
  });

  test('takes an empty file that has a name', async () => {
    expect((await handled(single, multipart({ doc: fileOf(0, 'empty.txt') }))).doc.name).toBe('empty.txt');
  });

  test('refuses text, an object or two files, and a text field refuses a file', async () => {
    expect(await handled(single, urlencoded('doc=a.pdf'))).toEqual([422, 'doc:notFile']);
    expect(await handled(single, json({ doc: { name: 'a.pdf', size: 1 } }))).toEqual([422, 'doc:notSingleValue']);
    expect(await handled(single, multipart(Array(2).fill(['doc', fileOf(1)])))).toEqual([422, 'doc:notSingleValue']);
    expect(await handled(maker({ t: { type: 'text' } }), multipart({ t: fileOf(1) }))).toEqual([422, 't:notText']);
  });

  test.each([
    [Buffer.from('filename="résumé.pdf"').toString('latin1'), 'résumé.pdf'],
    [Buffer.from('filename=voilà').toString('latin1'), 'voilà'],
    [`filename="x"; filename*=UTF-8''r%C3%A9sum%C3%A9+1.pdf`, 'résumé+1.pdf'],
    ['filename="a%22b; 50%25.txt"', 'a"b; 50%25.txt'],
    ['filename="a\\"b.txt"', 'a"b.txt'],
    ['filename="C:\\Users\\Ada\\notes.txt"', 'notes.txt'],
    ['filename="../../notes.txt"', 'notes.txt'],
  ])('reads the name in %s', async (parameter, name) => {
    expect((await handled(single, post(MULTIPART, parts([`name="doc"; ${parameter}`, 'x'])))).doc.name).toBe(name);
  });

  test.each([
    ['filename="r\xe9sum\xe9.pdf"', [400, 'doc:fileNameUndecodable']],
    ["filename*=UTF-8''a.exe%00.pdf", [400, 'doc:fileNameUndecodable']],
  ])('refuses the name in %s', async (parameter, expected) => {
    expect(await handled(single, post(MULTIPART, parts([`name="doc"; ${parameter}`, 'x'])))).toEqual(expected);
  });
});

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const CSV = 'name,city\r\nZoë,Köln\r\n';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"></svg>';
const OLD_OFFICE = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600)]);
const docx = zip({
  'word/media/image1.png': png(1, 1, 400_000),
  '[Content_Types].xml': `<Types><Override ContentType="${DOCX}.main+xml"/></Types>`,
});
const only = (...types) => ({ name: 'FileType', options: { types } });
const rule = (name, options) => ({ name, options });
const picture = (width, height) => file('a.png', png(width, height));
const BOX = rule('ImageSize', { minWidth: 10, maxWidth: 20, minHeight: 30, maxHeight: 40 });

describe('upload validators', () => {
  const withRule = (validator) =>
    maker({ docs: { type: 'file', attributes: { multiple: true }, validators: [validator] } });

  test.each([
    [rule('FileSize', { max: 1000 }), [fileOf(1000), fileOf(1000)], 'valid'],
    [rule('FileSize', { max: 1000 }), [fileOf(1), fileOf(1001)], 'fileSizeTooBig'],
    [rule('FileSize', { min: 1 }), [fileOf(0)], 'fileSizeTooSmall'],
    [rule('FilesSize', { min: 10, max: 10 }), [fileOf(5), fileOf(5)], 'valid'],
    [rule('FilesSize', { max: 10 }), [fileOf(5), fileOf(6)], 'filesSizeTooBig'],
    [rule('FilesSize', { min: 10 }), [fileOf(9)], 'filesSizeTooSmall'],
    [rule('FileCount', { min: 2, max: 2 }), [fileOf(1), fileOf(1)], 'valid'],
    [rule('FileCount', { min: 2 }), [fileOf(1)], 'fileCountTooFew'],
    [rule('FileCount', { max: 1 }), [fileOf(1), fileOf(1)], 'fileCountTooMany'],
    [rule('FileExtension', { extensions: ['pdf', '.TAR.gz'] }), [fileOf(1, 'A.PDF'), fileOf(1, 'a.tar.gz')], 'valid'],
    [rule('FileExtension', { extensions: ['pdf'] }), [fileOf(1, 'a.pdf.exe')], 'fileExtensionNotAllowed'],
    [rule('FileExtension', { extensions: ['pdf'] }), [fileOf(1, 'apdf')], 'fileExtensionNotAllowed'],
    [only('text/csv'), [file('a.csv', CSV, 'application/vnd.ms-excel')], 'valid'],
    [only('text/csv'), [file('A.CSV', Buffer.from(CSV, 'latin1')), file('blob', CSV, 'text/csv')], 'valid'],
    [only('text/csv'), [file('a.csv', Buffer.from(`\ufeff${CSV}`, 'utf16le'))], 'valid'],
    [only('text/csv'), [file('a.csv', 'BMI,age\n22,40\n'), file('a.csv', 'solid colour,price\nred,1\n')], 'valid'],
    [only('text/csv'), [file('a.csv', png(1, 1), 'text/csv')], 'fileTypeNotAllowed'],
    [only('text/plain'), [file('a.html', '<p>Hello</p>')], 'fileTypeNotAllowed'],
    [only('application/pdf'), [file('a.txt', '%PDF-1.7\n')], 'valid'],
    [only('application/pdf'), [file('a.pdf', 'Hello', 'application/pdf')], 'fileTypeNotAllowed'],
    [only(DOCX), [file('a.docx', docx)], 'valid'],
    [only(DOCX), [file('a.docx', zip({ 'a.txt': 'Hello' }), DOCX)], 'fileTypeNotAllowed'],
    [only('application/msword'), [file('a.doc', OLD_OFFICE)], 'valid'],
    [only('application/msword'), [file('a.msi', OLD_OFFICE)], 'fileTypeNotAllowed'],
    [only('image/*'), [file('a.dat', png(1, 1, 400_000))], 'valid'],
    [only('image/*'), [file('a.svg', SVG)], 'fileTypeNotAllowed'],
    [only('image/svg+xml'), [file('a.svg', SVG)], 'valid'],
    ['IsImage', [picture(1, 1), file('a.jpg', jpeg(2, 2, 1))], 'valid'],
    ['IsImage', [file('a.png', 'Hello', 'image/png')], 'fileNotImage'],
    ['IsImage', [file('a.png', png(1, 1).subarray(0, 12))], 'fileNotImage'],
    ['IsImage', [file('a.svg', SVG)], 'fileNotImage'],
    [BOX, [picture(10, 40), picture(20, 30), file('turned.jpg', jpeg(35, 15, 6))], 'valid'],
    [BOX, [picture(9, 35)], 'imageSizeTooNarrow'],
    [BOX, [file('flat.jpg', jpeg(35, 15, 1))], 'imageSizeTooWide'],
    [BOX, [picture(15, 29)], 'imageSizeTooShort'],
    [BOX, [picture(15, 41)], 'imageSizeTooTall'],
  ])('%#: %j gives $2', async (validator, files, expected) => {
    const form = withRule(validator)();
    const result = await form.handle(web(multipart(files.map((each) => ['docs[]', each]))));
    await form.dispose();
    expect(result.valid ? 'valid' : outcome(result)).toEqual(
      expected === 'valid' ? expected : [422, `docs:${expected}`],
    );
    expect(result.errors?.[0].message ?? '').not.toMatch(/[{}]/);
  });

  test('tell the browser what to accept', () => {
    expect(withRule(only('text/csv'))().get('docs').attributes.accept).toBe('text/csv,.csv');
  });

  test.each([
    [only('image/png', 'image/jpg'), /field "docs".*Did you mean "image\/jpeg"/],
    [rule('FileSize', {}), /field "docs".*Give min, max or both/],
    [rule('FileExtension', { extensions: ['pdf,doc'] }), /field "docs".*one extension in each item/],
  ])('%j throws before any request', (validator, message) => {
    expect(withRule(validator)).toThrow(message);
  });
});

describe('storeUpload', () => {
  test.each([10, 400_000])('copies %i bytes under a new name each time', async (size) => {
    const folder = join(ownTmpdir().path, 'new', 'folder');
    const bytes = png(1, 1, size);
    const form = single();
    const { doc } = (await form.handle(web(multipart({ doc: file('résumé.php', bytes) })))).data;
    const stored = [await storeUpload(doc, folder), await storeUpload(doc, folder)];
    await form.dispose();
    expect(readdirSync(folder)).toHaveLength(2);
    for (const { name, path, ...rest } of stored) {
      expect(name).toMatch(/^[\da-f-]{36}\.png$/);
      expect(path).toBe(join(folder, name));
      expect(rest).toEqual({ type: 'image/png', size: bytes.length, originalName: 'résumé.php' });
      expect(readFileSync(path).equals(bytes)).toBe(true);
    }
  });

  test.each([
    ['../../up.csv', CSV, 'csv'],
    ['a.php', '<?php echo 1;', 'txt'],
    ['a.html', '<p>Hello</p>', 'bin'],
    ['a.svg', SVG, 'bin'],
    ['a./../x', Buffer.from([0, 1, 2]), 'bin'],
  ])('stores %s inside the folder, in a form that nothing runs', async (name, content, extension) => {
    const { path, list } = ownTmpdir();
    await storeUpload(file(name, content), path);
    expect(list()).toEqual([expect.stringMatching(new RegExp(`^[\\da-f-]{36}\\.${extension}$`))]);
  });

  test('says what is wrong with no file, or with one that is gone', async () => {
    const { path, list } = ownTmpdir();
    await expect(storeUpload(null as any, path)).rejects.toThrow(DefinitionError);
    const form = single();
    const { doc } = (await form.handle(web(multipart({ doc: fileOf(400_000) })))).data;
    await form.dispose();
    await expect(storeUpload(doc, path)).rejects.toThrow(/Store it before the response ends/);
    expect(list()).toEqual([]);
  });
});
