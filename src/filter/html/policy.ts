import * as z from 'zod';
import { escapeRegExp } from '../../support/text.js';
import { HEADINGS, KEEPABLE_TAGS, TABLE_PARTS } from './tags.js';

const EXTRA_ATTRIBUTES = ['class', 'dir', 'lang', 'title'] as const;

/** What the HTML purifier lets through. */
export interface PurifierOptions {
  /** A ready list of tags. The default is `rich`. */
  readonly policy?: 'inline' | 'basic' | 'rich' | undefined;
  /** A list of tags in place of the policy's. */
  readonly allowedTags?: readonly string[] | undefined;
  /** Attributes to keep on every tag, besides each tag's own. */
  readonly allowedAttributes?: readonly (typeof EXTRA_ATTRIBUTES)[number][] | undefined;
  /** The schemes that links may have. The default is http, https, mailto and tel. */
  readonly linkSchemes?: readonly string[] | undefined;
  /** The `rel` that every link is given, such as `nofollow ugc`. Empty text gives none. */
  readonly linkRel?: string | undefined;
  /** `false` leaves out the second check by DOMPurify, for a host where jsdom cannot be had. */
  readonly domPurify?: boolean | undefined;
}

const scheme = z
  .string()
  .regex(/^[a-z][a-z\d+.-]*$/, 'Write a scheme in lower case and without its colon')
  .refine((name) => !/script$|^(?:data|blob|file|filesystem)$/.test(name), 'This scheme is not safe in a link');

export const purifierOptions = z.strictObject({
  policy: z.enum(['inline', 'basic', 'rich']).optional(),
  allowedTags: z.array(z.enum(KEEPABLE_TAGS)).optional(),
  allowedAttributes: z.array(z.enum(EXTRA_ATTRIBUTES)).optional(),
  linkSchemes: z.array(scheme).optional(),
  linkRel: z
    .string()
    .regex(/^(?:[a-z]+(?: [a-z]+)*)?$/, 'Give words such as "nofollow ugc"')
    .optional(),
  domPurify: z.boolean().optional(),
});

const inline = 'a b br code del em i ins mark s small strike strong sub sup u'.split(' ');
const basic = [...inline, ...'p blockquote pre ul ol li'.split(' ')];
const rich = [...basic, ...HEADINGS, ...'abbr cite kbd q dl dt dd hr figure figcaption img table'.split(' ')];
const POLICIES = { inline, basic, rich };

const OWN_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  a: ['href', 'title'],
  abbr: ['title'],
  img: ['src', 'alt', 'title', 'width', 'height'],
  ol: ['start', 'type'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan', 'scope'],
  time: ['datetime'],
};

const IMAGE_SCHEMES = ['http', 'https'];

/** Options made ready for use. */
export interface Policy {
  /** Each allowed tag with its attributes. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
  readonly link: RegExp;
  readonly image: RegExp;
  readonly linkOrImage: RegExp;
  readonly linkRel: string | undefined;
}

/** Matches an address that is relative or has one of the schemes. */
function addressPattern(schemes: readonly string[]): RegExp {
  const allowed = schemes.map((name) => `${escapeRegExp(name)}:|`).join('');
  return new RegExp(`^(?:${allowed}(?![a-z][a-z\\d+.-]*:))`, 'i');
}

export function resolvePolicy(application: PurifierOptions, field: PurifierOptions): Policy {
  // `policy` and `allowedTags` are two ways to say one thing, so a field that gives either overrides both.
  const { policy = 'rich', allowedTags = POLICIES[policy] } = field.policy || field.allowedTags ? field : application;
  const extra = field.allowedAttributes ?? application.allowedAttributes ?? [];
  const schemes = field.linkSchemes ?? application.linkSchemes ?? ['http', 'https', 'mailto', 'tel'];
  const names = allowedTags.includes('table')
    ? [...allowedTags, ...TABLE_PARTS]
    : allowedTags.filter((name) => !TABLE_PARTS.has(name));
  return {
    tags: new Map(names.map((name) => [name, [...(OWN_ATTRIBUTES[name] ?? []), ...extra]])),
    link: addressPattern(schemes),
    image: addressPattern(IMAGE_SCHEMES),
    linkOrImage: addressPattern([...schemes, ...IMAGE_SCHEMES]),
    linkRel: field.linkRel ?? application.linkRel,
  };
}
