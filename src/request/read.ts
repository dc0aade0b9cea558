import { Refusal } from '../support/issue.js';
import type { Limits } from '../support/limits.js';
import { bytesOf, utf8 } from './charset.js';
import { discard } from './chunks.js';
import { readParts, readText } from './content.js';
import { declaredBy, formatOf } from './declared.js';
import { parseHeader } from './header.js';
import { type Reading, refused } from './refusals.js';
import type { FormRequest } from './request.js';
import { onResponseEnd } from './response-end.js';
import { type Source, sourceOf } from './source.js';
import { Spool } from './spool.js';
import type { Submission } from './submission.js';
import { readUrlencoded } from './text.js';

const BODILESS = new Set(['GET', 'HEAD', 'OPTIONS']);
const submissions = new WeakMap<object, Promise<Submission>>();

const isCrossSite = (source: Source): boolean => source.header('sec-fetch-site') === 'cross-site';

const holdsNoFiles = async (): Promise<void> => {};

// Apart from `submit`, so that what waits for the response holds the spool and not the files.
function disposer(spool: Spool): () => Promise<void> {
  return () => spool.dispose();
}

async function submit(source: Source, limits: Limits): Promise<Submission> {
  const found = source.content();
  const content = found instanceof Promise ? await found : found;
  const type = parseHeader(source.header('content-type') ?? '');
  const format = formatOf(type?.value);
  const spool = format === 'multipart' ? new Spool() : undefined;
  const dispose = spool ? disposer(spool) : holdsNoFiles;
  let reading: Reading | undefined;
  try {
    const declared = declaredBy(source, type, format);
    reading = await (spool ? readParts(content, declared, limits, spool) : readText(content, declared, limits));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reading = refused(error.issue);
  } finally {
    if (!reading || reading.refusal) {
      if (content.pull) void discard(content.pull);
      await dispose();
    }
  }
  if (spool?.usesDisk) {
    spool.expire();
    onResponseEnd(source.raw, dispose);
  }
  const author = format === 'json' ? 'program' : 'person';
  return { body: reading.body, refusal: reading.refusal, author, crossSite: isCrossSite(source), dispose };
}

function readQuery(source: Source, limits: Limits): Submission | undefined {
  const [target = ''] = (source.raw.url ?? '').split('#', 1);
  const query = target.includes('?') ? target.slice(target.indexOf('?') + 1) : '';
  if (query === '') return undefined;
  // Node gives each unescaped byte of a URL as one character.
  const content = /[\u0100-\uffff]/.test(query) ? query : bytesOf(query);
  const { body, refusal } = readUrlencoded(content, utf8, limits);
  return { body, refusal, author: 'person', crossSite: isCrossSite(source), dispose: holdsNoFiles };
}

/**
 * What a request submits to a form of the given method, or nothing if it submits nothing. With no method, the request's
 * own decides. A body is read once, within the limits of the first caller. Bad input becomes the submission's refusal.
 */
export function readRequest(
  request: FormRequest,
  { method, limits }: { method?: 'GET' | 'POST'; limits: Limits },
): Promise<Submission> | Submission | undefined {
  const source = sourceOf(request);
  if (method === 'GET') return readQuery(source, limits);
  if (BODILESS.has(source.method)) return method === 'POST' ? undefined : readQuery(source, limits);
  const submission = submissions.get(source.raw) ?? submit(source, limits);
  submissions.set(source.raw, submission);
  return submission;
}
