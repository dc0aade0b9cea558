import { signatureOf, signedTypes } from '../libraries/files.js';
import { own } from '../support/values.js';
import { brandsOf } from './file-heif.js';

/** What a file's content is. */
export interface Sniffed {
  /** The media types it counts as, the most exact first. */
  readonly types: readonly string[];
  readonly extension: string;
}

type Family = Readonly<Record<string, readonly string[]>>;

const PLAIN = 'text/plain';
const SVG = 'image/svg+xml';
const UNKNOWN: Sniffed = { types: ['application/octet-stream'], extension: 'bin' };

/** Text has no signature. Once the content is known to be text, the name tells which kind. */
const TEXT: Family = {
  txt: [PLAIN],
  csv: ['text/csv', PLAIN],
  tsv: ['text/tab-separated-values', PLAIN],
  md: ['text/markdown', PLAIN],
  json: ['application/json', PLAIN],
  yaml: ['application/yaml', PLAIN],
  yml: ['application/yaml', PLAIN],
  css: ['text/css'],
  js: ['text/javascript'],
  html: ['text/html'],
  htm: ['text/html'],
  xml: ['application/xml', 'text/xml'],
};

/** The older Office formats share one container. */
const OFFICE: Family = {
  doc: ['application/msword'],
  xls: ['application/vnd.ms-excel'],
  ppt: ['application/vnd.ms-powerpoint'],
  msg: ['application/vnd.ms-outlook'],
};

/** Other names in use for a type that file-type reports. */
const ALSO: Family = {
  'image/apng': ['image/png'],
  'image/x-icon': ['image/vnd.microsoft.icon'],
  'application/rtf': ['text/rtf'],
  'application/xml': ['text/xml'],
  'application/x-rar-compressed': ['application/vnd.rar'],
  'audio/wav': ['audio/x-wav'],
  'audio/x-m4a': ['audio/mp4'],
  'video/matroska': ['video/x-matroska'],
  'video/vnd.avi': ['video/x-msvideo'],
};

const HEIC = ['image/heic', 'image/heif'];
/** Phones write the same kind of photo under any of these brands. */
const HEIF_BRAND = /^(?:he[iv][cxms]|mif[12]|msf1)$/;

function heifMember(head: Buffer, signedType = ''): Sniffed | undefined {
  const brands = brandsOf(head);
  if (!HEIF_BRAND.test(brands[0] ?? '')) return undefined;
  if (brands.includes('avif')) return { types: ['image/avif', 'image/heif'], extension: 'avif' };
  return { types: signedType.startsWith('image/') ? [...new Set([signedType, ...HEIC])] : HEIC, extension: 'heic' };
}

/** Scripts that make a PDF often print a line end first. Readers allow any text there, but that could be HTML. */
const LATE_PDF = /^(?:\xef\xbb\xbf)?[\0\t\n\f\r ]*%PDF-\d/;
const PDF: Sniffed = { types: ['application/pdf'], extension: 'pdf' };

/** Formats that may be all text. Any other signature in text is chance, like the "BM" of a column named BMI. */
const SIGNED_TEXT = new Set(['pdf', 'rtf', 'ps', 'eps', 'xml', 'ics', 'vcf', 'vtt', 'pgp', 'reg']);
const HEAD_SIZE = 16 * 1024;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the bytes that text does not have
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

const bare = (type: string): string => (type.split(';', 1)[0] as string).toLowerCase();

/** The start of a file, and nothing once its temporary file has gone. */
export async function readHead(file: File, size: number): Promise<Buffer | undefined> {
  try {
    return Buffer.from(await file.slice(0, size).arrayBuffer());
  } catch {
    return undefined;
  }
}

function asText(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 2);
  const isWide = mark === 'fffe' || mark === 'feff';
  const text = isWide
    ? new TextDecoder(mark === 'fffe' ? 'utf-16le' : 'utf-16be').decode(head)
    : head.toString('latin1');
  return BINARY.test(text) ? undefined : text;
}

function memberOf(family: Family, file: File): Sniffed | undefined {
  const dot = file.name.lastIndexOf('.');
  // A Blob sent by a script has a type but no name of its own.
  const extension =
    dot < 0
      ? Object.keys(family).find((key) => family[key]?.[0] === bare(file.type))
      : file.name.slice(dot + 1).toLowerCase();
  const types = own(family, extension ?? '');
  return types && { types, extension: extension as string };
}

/** Finds a file's type from its content. Nothing when the file can no longer be read. */
export async function sniff(file: File): Promise<Sniffed | undefined> {
  const head = await readHead(file, HEAD_SIZE);
  if (!head) return undefined;
  if (LATE_PDF.test(head.toString('latin1', 0, 1024))) return PDF;
  const signed = await signatureOf(file);
  const text = asText(head);
  if (text !== undefined && /\.svg$/i.test(file.name) && text.includes('<svg'))
    return { types: [SVG], extension: 'svg' };
  // The signature of STL is the word "solid", so its name must agree.
  const isSigned = signed?.ext === 'stl' ? /\.stl$/i.test(file.name) : SIGNED_TEXT.has(signed?.ext ?? '');
  if (text !== undefined && !isSigned) {
    return memberOf(TEXT, file) ?? { types: [PLAIN], extension: 'txt' };
  }
  if (!signed) return UNKNOWN;
  const type = bare(signed.mime);
  const member = signed.ext === 'cfb' ? memberOf(OFFICE, file) : heifMember(head, type);
  return member ?? { types: [type, ...(own(ALSO, type) ?? [])], extension: signed.ext };
}

/** Whether a type is one that a pattern such as `image/*` asks for. SVG can hold scripts, so it must be named. */
export function matchesType(type: string, pattern: string): boolean {
  return type === pattern || (pattern.endsWith('/*') && type !== SVG && type.startsWith(pattern.slice(0, -1)));
}

/** Every type that `sniff` can report. */
export function knownTypes(): string[] {
  const named = [TEXT, OFFICE, ALSO].flatMap((family) => Object.values(family).flat());
  return [...new Set([...[...signedTypes()].map(bare), ...named, SVG, ...UNKNOWN.types])];
}

/** The extensions of a type that systems disagree on: Windows calls a CSV file an Excel one, and may not know HEIC. */
export function extensionsOf(type: string): string[] {
  if (HEIC.includes(type)) return ['.heic', '.heif', '.hif'];
  return Object.entries(TEXT).flatMap(([extension, types]) => (types.includes(type) ? [`.${extension}`] : []));
}
