import { type Issue, Refusal } from '../support/issue.js';
import { Bytes } from './bytes.js';
import {
  bytesOf,
  type Charset,
  findCharset,
  findFormCharset,
  markedCharset,
  undecodable,
  withoutMark,
} from './charset.js';
import { parseHeader } from './header.js';
import { malformed, unsupported } from './refusals.js';
import type { UnnamedFile } from './spool.js';
import type { Posted } from './submission.js';
import { unescapeBytes } from './urlencoded.js';

/** A part's headers by lower-case name, with one byte in each character. */
export type PartHeaders = ReadonlyMap<string, readonly string[]>;

/** One part of a multipart body. Its text stays bytes until the end, because `_charset_` may come last. */
export interface Part {
  readonly name: string;
  /** Set for a file. A name from `filename*` brings its own charset. */
  readonly fileName: { readonly bytes: Buffer; readonly charset?: Charset | undefined } | undefined;
  readonly type: string;
  readonly charset: Charset | undefined;
  readonly text: Bytes;
  size: number;
  upload?: UnnamedFile | Refusal | undefined;
}

function charsetNamed(label: string | undefined): Charset | undefined {
  if (!label) return undefined;
  const charset = findCharset(label);
  if (!charset) throw new Refusal(unsupported('charsetUnsupported'));
  return charset;
}

function fileNameOf(parameters: ReadonlyMap<string, string>): Part['fileName'] {
  const [, label, escaped] = /^([^']+)'[^']*'(.*)$/.exec(parameters.get('filename*') ?? '') ?? [];
  if (escaped !== undefined) {
    return { bytes: unescapeBytes(escaped.replaceAll('+', '%2B')), charset: charsetNamed(label) };
  }
  const plain = parameters.get('filename') ?? parameters.get('filename*');
  return plain === undefined ? undefined : { bytes: bytesOf(plain) };
}

/** Throws a `Refusal` for headers that name no field, or that announce what cannot be read. */
export function startPart(headers: PartHeaders): Part {
  const [only = '', second] = headers.get('content-disposition') ?? [];
  const disposition = parseHeader(only);
  const type = parseHeader(headers.get('content-type')?.[0] ?? '');
  const name = disposition?.parameters.get('name');
  if (disposition?.value !== 'form-data' || name === undefined || second !== undefined || !type) {
    throw new Refusal(malformed('multipartMalformed'));
  }
  if (!/^(?:7bit|8bit|binary|)$/i.test(headers.get('content-transfer-encoding')?.[0]?.trim() ?? '')) {
    throw new Refusal(unsupported('transferEncodingUnsupported'));
  }
  const fileName = fileNameOf(disposition.parameters);
  const charset = fileName ? undefined : charsetNamed(type.parameters.get('charset'));
  return { name, fileName, type: type.value, charset, text: new Bytes(), size: 0 };
}

/** Browsers escape these three characters in names, and nothing else. */
const unescapeName = (name: string): string => name.replace(/%(?:22|0D|0A)/g, decodeURIComponent);

function decodeFile({ fileName, upload, type }: Part, fallback: Charset): Posted {
  if (!fileName || typeof upload !== 'function') return upload instanceof Refusal ? upload : '';
  const charset = fileName.charset ?? fallback;
  const path = charset.decode(fileName.bytes);
  if (path === undefined || path.includes('\0'))
    return new Refusal(malformed('fileNameUndecodable', { charset: charset.name }));
  // Some clients send the whole path.
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return upload(fileName.charset ? name : unescapeName(name), type);
}

function decodeText(part: Part, fallback: Charset): Posted {
  const bytes = part.text.all;
  if (!part.charset) return fallback.decode(bytes) ?? undecodable(fallback);
  const charset = markedCharset(bytes) ?? part.charset;
  const text = charset.decode(bytes);
  return text === undefined ? undecodable(charset) : withoutMark(text);
}

/** The charset that a `_charset_` field names, else the declared one. Nothing when it is unknown. */
export function charsetOfParts(parts: readonly Part[], declared: Charset): Charset | undefined {
  const field = parts.find((part) => part.name === '_charset_' && !part.fileName);
  return field?.size ? findFormCharset(field.text.all.toString('latin1')) : declared;
}

/** Adds each part's name and value to `pairs`, and returns what stopped it early. */
export function decodeParts(parts: readonly Part[], charset: Charset, pairs: [string, Posted][]): Issue | undefined {
  for (const part of parts) {
    const name = charset.decode(bytesOf(part.name));
    if (name === undefined) return malformed('nameUndecodable', { charset: charset.name });
    pairs.push([unescapeName(name), part.fileName ? decodeFile(part, charset) : decodeText(part, charset)]);
  }
  return undefined;
}
