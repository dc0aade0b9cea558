import * as z from 'zod';
import { isSet } from '../input-filter/plan/spec.js';
import { normalize } from '../support/text.js';
import { defineKind } from './kind.js';
import { formatText } from './stored.js';

/** Says what a page shows of a bound value: the file's name, and where it can be seen. */
export type CurrentFile = (value: unknown) => { name: string; url?: string | URL | null } | null | undefined;

/** macOS sends an accent apart from its letter, so the name would not match the same one typed. */
function withComposedName(file: unknown): unknown {
  if (!(file instanceof File)) return file;
  const name = normalize(file.name, 'NFC');
  return name === file.name ? file : new File([file], name, { type: file.type, lastModified: file.lastModified });
}

export const fileKind = defineKind(
  {
    current: z
      .custom<CurrentFile>((value) => typeof value === 'function', 'expected (value) => ({ name, url })')
      .optional(),
    removable: z.boolean().optional(),
  },
  (_, attributes) => ({
    control: 'file',
    takes: 'file',
    format: formatText,
    multiple: isSet(attributes.multiple),
    secret: true,
    convert: withComposedName,
    emptyWording: 'isEmptyFile',
    constrains: ['accept'],
    jsonType: 'string',
    jsonSchema: { contentMediaType: 'application/octet-stream' },
    unexpressed: ['file'],
  }),
);
