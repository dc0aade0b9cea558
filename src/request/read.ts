import { Refusal } from '../support/issue.js';
import { type Limits, overLimit } from '../support/limits.js';
import { bytesOf, findCharset, findFormCharset, utf8 } from './charset.js';
import { bounded, type Chunks, chunksOf, discard, gather, impatient, inflated, pullOnce } from './chunks.js';
import { type Declared, formatOf } from './declared.js';
import { type Header, parseHeader } from './header.js';
import { multipartBound, readMultipart } from './multipart.js';
import { isStillCompressed, readParsed } from './parsed.js';
import { type Reading, refused, unsupported } from './refusals.js';
import type { FormRequest } from './request.js';
import { onResponseEnd } from './response-end.js';
import { type Content, type Source, sourceOf } from './source.js';
import { Spool } from './spool.js';
import type { Submission } from './submission.js';
import { readJson, readUrlencoded } from './text.js';

const BODILESS = new Set(['GET', 'HEAD', 'OPTIONS']);
const submissions = new WeakMap<object, Promise<Submission>>();

/** An empty body needs no type. */
async function readUntyped(chunks: Chunks): Promise<Reading> {
  await gather(bounded(chunks, 0, unsupported('contentTypeUnsupported')));
  return { body: { kind: 'pairs', pairs: [] } };
}

async function readChunks(chunks: Chunks, declared: Declared, limits: Limits, spool: Spool): Promise<Reading> {
  const { format, charset } = declared;
  if (!format) return readUntyped(chunks);
  if (format === 'multipart') return readMultipart(chunks, declared, limits, spool);
  return (format === 'json' ? readJson : readUrlencoded)(await gather(chunks), charset, limits);
}

async function readBody(
  source: Source,
  type: Header | undefined,
  content: Content,
  limits: Limits,
  spool: Spool,
): Promise<Reading> {
  const format = formatOf(type?.value);
  const length = Number(source.header('content-length')) || 0;
  if (!format && length > 0 && 'pull' in content) return refused(unsupported('contentTypeUnsupported'));
  const label = format && type?.parameters.get('charset');
  const charset = label ? (format === 'json' ? findCharset : findFormCharset)(label) : utf8;
  if (!charset) return refused(unsupported('charsetUnsupported'));
  const coding = source.header('content-encoding')?.trim().toLowerCase() ?? '';
  const encoding = coding === 'identity' ? '' : coding;
  const declared = { format, charset, boundary: type?.parameters.get('boundary') ?? '', encoding, length };

  const [max, tooLarge] =
    format === 'multipart'
      ? [multipartBound(limits), overLimit('uploadsTooLarge', limits.totalFileSize)]
      : [limits.bodySize, overLimit('bodyTooLarge', limits.bodySize)];
  const read = (chunks: Chunks, most = max) => readChunks(bounded(chunks, most, tooLarge), declared, limits, spool);
  const inflate = (chunks: Chunks) => inflated(bounded(chunks, max, tooLarge), encoding);
  if ('parsed' in content) {
    const { parsed } = content;
    if (!(parsed instanceof Uint8Array)) return length > max ? refused(tooLarge) : readParsed(parsed, declared, limits);
    const chunks = chunksOf(pullOnce(parsed), 0);
    return read(isStillCompressed(parsed, declared) ? inflate(chunks) : chunks);
  }

  const isCompressed = encoding !== '' && !content.decoded;
  if (length <= max) {
    const chunks = chunksOf(content.pull, content.decoded ? 0 : length);
    return read(isCompressed ? inflate(chunks) : chunks);
  }
  if (format !== 'multipart' || isCompressed) return refused(tooLarge);
  // It is refused whatever follows, but its start has what was typed, and shows which file is too large.
  const { body } = await read(chunksOf(impatient(content.pull), length), limits.bodySize + limits.fileSize);
  return { body, refusal: tooLarge };
}

const isCrossSite = (source: Source): boolean => source.header('sec-fetch-site') === 'cross-site';

// Apart from `submit`, so that what waits for the response holds the spool and not the files.
function disposer(spool: Spool): () => Promise<void> {
  return () => spool.dispose();
}

async function submit(source: Source, limits: Limits): Promise<Submission> {
  const content = await source.content();
  const type = parseHeader(source.header('content-type') ?? '');
  const spool = new Spool();
  const dispose = disposer(spool);
  let reading: Reading | undefined;
  try {
    reading = await readBody(source, type, content, limits, spool);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reading = refused(error.issue);
  } finally {
    if (!reading || reading.refusal) {
      if ('pull' in content) void discard(content.pull);
      await dispose();
    }
  }
  if (spool.usesDisk) {
    spool.expire();
    onResponseEnd(source.raw, dispose);
  }
  const author = formatOf(type?.value) === 'json' ? 'program' : 'person';
  return { ...reading, author, crossSite: isCrossSite(source), dispose };
}

function readQuery(source: Source, limits: Limits): Submission | undefined {
  const [target = ''] = source.url.split('#', 1);
  const query = target.includes('?') ? target.slice(target.indexOf('?') + 1) : '';
  if (query === '') return undefined;
  // Node gives each unescaped byte of a URL as one character.
  const content = /[\u0100-\uffff]/.test(query) ? query : bytesOf(query);
  return {
    ...readUrlencoded(content, utf8, limits),
    author: 'person',
    crossSite: isCrossSite(source),
    dispose: async () => {},
  };
}

/**
 * What a request submits to a form of the given method, or nothing if it submits nothing. With no method, the request's
 * own decides. A body is read once, within the limits of the first caller. Bad input becomes the submission's refusal.
 */
export async function readRequest(
  request: FormRequest,
  { method, limits }: { method?: 'GET' | 'POST'; limits: Limits },
): Promise<Submission | undefined> {
  const source = sourceOf(request);
  if (method === 'GET') return readQuery(source, limits);
  if (BODILESS.has(source.method)) return method === 'POST' ? undefined : readQuery(source, limits);
  const submission = submissions.get(source.raw) ?? submit(source, limits);
  submissions.set(source.raw, submission);
  return submission;
}
