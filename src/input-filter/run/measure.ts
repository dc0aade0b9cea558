import { isNoUpload } from '../../request/submission.js';
import type { Issue } from '../../support/issue.js';
import { type Limits, overLimit } from '../../support/limits.js';
import { isPlainObject } from '../../support/values.js';

/** Holds an already parsed body to the limits that apply while bytes are read. */
export function measure(body: unknown, limits: Limits): Issue | undefined {
  let fields = 0;
  let size = 0;
  let files = 0;
  let filesSize = 0;

  function visit(value: unknown, depth: number): Issue | undefined {
    const isList = Array.isArray(value);
    let parts = 0;
    if (isList || isPlainObject(value)) {
      for (const key of isList ? value.keys() : Object.keys(value)) {
        if (depth >= limits.depth) return overLimit('tooDeep', limits.depth);
        parts++;
        if (typeof key === 'string') size += key.length;
        const issue = visit((value as Record<string, unknown>)[key], depth + 1);
        if (issue) return issue;
      }
    }
    if (parts === 0 && ++fields > limits.fields) return overLimit('tooManyFields', limits.fields);
    if (typeof value === 'object' && value instanceof File && !isNoUpload(value)) {
      if (++files > limits.files) return overLimit('tooManyFiles', limits.files);
      // One that is too large on its own is an error on its field.
      if (value.size <= limits.fileSize) filesSize += value.size;
      if (filesSize > limits.totalFileSize) return overLimit('uploadsTooLarge', limits.totalFileSize);
    }
    if (typeof value === 'string') size += Buffer.byteLength(value);
    return size > limits.bodySize ? overLimit('bodyTooLarge', limits.bodySize) : undefined;
  }

  return visit(body, 0);
}
