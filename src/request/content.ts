import type { Issue } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { isPlainObject } from '../support/values.js';
import { bounded, type Chunks, chunksOf, gather, inflated, readWhole } from './chunks.js';
import type { Declared } from './declared.js';
import { multipartBound, readMultipart } from './multipart.js';
import { isStillCompressed, readParsed } from './parsed.js';
import { impatient, type Pull, pullOnce } from './pull.js';
import { looksLikeJson, type Reading, refused, unsupported } from './refusals.js';
import type { Content } from './source.js';
import type { Spool } from './spool.js';
import type { Body } from './submission.js';
import { readJson, readUrlencoded } from './text.js';

/** Bytes that are still to be read. */
interface Stream {
  readonly pull: Pull;
  /** The Content-Encoding that is still to be undone, or `''`. */
  readonly encoding: string;
  /** The least that must come. */
  readonly length: number;
}

function streamOf(content: Content, declared: Declared): Stream | undefined {
  const { encoding, length } = declared;
  const { pull, decoded, parsed } = content;
  if (pull) return decoded ? { pull, encoding: '', length: 0 } : { pull, encoding, length };
  if (!(parsed instanceof Uint8Array)) return undefined;
  return { pull: pullOnce(parsed), encoding: isStillCompressed(parsed, declared) ? encoding : '', length: 0 };
}

/** A body that nobody has inflated is held to the bound both before and after. */
function chunksWithin({ pull, encoding, length }: Stream, max: number, tooLarge: Issue): Chunks {
  const sent = bounded(chunksOf(pull, length), max, tooLarge);
  return encoding ? bounded(inflated(sent, encoding), max, tooLarge) : sent;
}

/** Whether the declared length is too much. Bytes that a framework holds are measured instead. */
const isDeclaredOver = (content: Content, { length }: Declared, max: number): boolean =>
  length > max && !(content.parsed instanceof Uint8Array);

function startOf(body: Body): string {
  if (body.kind === 'urlencoded') return body.text;
  if (body.kind === 'pairs') return body.pairs[0]?.[0] ?? '';
  return (isPlainObject(body.value) && Object.keys(body.value)[0]) || '';
}

/** Refuses JSON that was sent as a form, whoever has parsed it and in whatever charset. */
function unlessMislabelled(reading: Reading, { format }: Declared): Reading {
  const isJson = format === 'urlencoded' && looksLikeJson(startOf(reading.body));
  return isJson ? refused(unsupported('contentTypeUnsupported')) : reading;
}

/** Reads any body but a multipart one. It may reject with a `Refusal`. */
export async function readText(content: Content, declared: Declared, limits: Limits): Promise<Reading> {
  const { format, charset } = declared;
  // An empty body needs no type.
  const isUntyped = !format && (content.pull !== undefined || content.parsed instanceof Uint8Array);
  const max = isUntyped ? 0 : limits.bodySize;
  const tooLarge = isUntyped ? unsupported('contentTypeUnsupported') : overLimit('bodyTooLarge', max);
  if (isDeclaredOver(content, declared, max)) return refused(tooLarge);
  const stream = streamOf(content, declared);
  if (!stream) return unlessMislabelled(readParsed(content.parsed, declared, limits), declared);
  const bytes = await (stream.encoding
    ? gather(chunksWithin(stream, max, tooLarge))
    : readWhole(stream.pull, stream.length, max, tooLarge));
  return unlessMislabelled((format === 'json' ? readJson : readUrlencoded)(bytes, charset, limits), declared);
}

export async function readParts(content: Content, declared: Declared, limits: Limits, spool: Spool): Promise<Reading> {
  const max = multipartBound(limits);
  const tooLarge = overLimit('uploadsTooLarge', limits.totalFileSize);
  const stream = streamOf(content, declared);
  if (!isDeclaredOver(content, declared, max)) {
    if (!stream) return readParsed(content.parsed, declared, limits);
    return readMultipart(chunksWithin(stream, max, tooLarge), declared, limits, spool);
  }
  if (!stream || stream.encoding) return refused(tooLarge);
  // It is refused whatever follows, but its start has what was typed, and shows which file is too large.
  const start = chunksWithin({ ...stream, pull: impatient(stream.pull) }, limits.bodySize + limits.fileSize, tooLarge);
  const { body } = await readMultipart(start, declared, limits, spool);
  return { body, refusal: tooLarge };
}
