import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import process from 'node:process';
import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { checks, fileChecks } from './checks.ts';

const fields: Record<string, any> = {};
for (const [name, [good, , options]] of Object.entries(checks)) {
  const list = Array.isArray(good) && { type: 'collection', options: { targetElement: { type: 'text' } } };
  fields[name] = { type: 'text', ...list, required: true, validators: [{ name, options }] };
}
for (const [name, options] of Object.entries(fileChecks)) {
  fields[name] = { type: 'file', attributes: { multiple: true }, validators: [{ name, options }] };
}

class Checks extends Fieldset.with(fields) {}

export class ApplicationForm extends Form.with(
  {
    name: { type: 'text', label: 'Name', required: true },
    photo: {
      type: 'file',
      label: 'Photo',
      validators: [
        { name: 'FileType', options: { types: ['image/png'] } },
        { name: 'ImageSize', options: { minWidth: 10 } },
      ],
    },
    letter: { type: 'textarea', label: 'Letter', filters: ['HtmlPurifier'] },
    iban: { type: 'text', label: 'IBAN', validators: ['Iban'] },
    phone: { type: 'tel', label: 'Phone', validators: [{ name: 'PhoneNumber', options: { mobileCountries: ['FR'] } }] },
    checks: { type: Checks },
    csrf: { type: 'csrf' },
    send: { type: 'submit', label: 'Send' },
  },
  { name: 'application' },
) {}

export const forms = new FormElementManager({
  secret: 'a secret for tests, which is long enough',
  purifier: process.env.DOM_PURIFY === 'off' ? { domPurify: false } : {},
});

export const sessionOf = (cookie: string | null | undefined): string =>
  /(?:^|; )session=(\w+)/.exec(cookie ?? '')?.[1] ?? 'none';

/** Stands in for a database. The id holds what was saved, so that a test reads it from the redirect. */
export async function save({ photo, checks: _, ...texts }: { photo?: File | null; checks: unknown }): Promise<string> {
  const bytes = photo && new Uint8Array(await photo.arrayBuffer());
  const file = bytes && { name: photo.name, sha256: createHash('sha256').update(bytes).digest('hex') };
  return Buffer.from(JSON.stringify({ ...texts, photo: file ?? null })).toString('base64url');
}
