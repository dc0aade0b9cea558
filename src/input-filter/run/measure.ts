import { isNoUpload } from '../../request/submission.js';
import type { Issue } from '../../support/issue.js';
import { type Limits, overLimit } from '../../support/limits.js';
import { isOwnKey, isPlainObject } from '../../support/values.js';

/** The most bytes that UTF-8 takes for one unit of a string. */
const WIDEST = 3;

class Measure {
  #fields = 0;
  #size = 0;
  #files = 0;
  #filesSize = 0;

  /** Unless it `isExact`, it takes all text for the widest that it could be. */
  constructor(
    private readonly limits: Limits,
    private readonly isExact: boolean,
  ) {}

  visit(value: unknown, depth: number): Issue | undefined {
    return typeof value === 'object' && value !== null ? this.#object(value, depth) : this.#single(value);
  }

  #single(value: unknown): Issue | undefined {
    const { fields, bodySize } = this.limits;
    if (++this.#fields > fields) return overLimit('tooManyFields', fields);
    if (typeof value === 'string') this.#size += this.isExact ? Buffer.byteLength(value) : value.length * WIDEST;
    return this.#size > bodySize ? overLimit('bodyTooLarge', bodySize) : undefined;
  }

  #object(value: object, depth: number): Issue | undefined {
    const isTooDeep = depth >= this.limits.depth;
    const before = this.#fields;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const issue = isTooDeep ? this.#tooDeep() : this.visit(value[index], depth + 1);
        if (issue) return issue;
      }
    } else if (isPlainObject(value)) {
      for (const key in value) {
        if (!isOwnKey.call(value, key)) continue;
        this.#size += key.length;
        const issue = isTooDeep ? this.#tooDeep() : this.visit(value[key], depth + 1);
        if (issue) return issue;
      }
    }
    if (this.#fields > before) return undefined;
    return this.#single(value) ?? (value instanceof File && !isNoUpload(value) ? this.#file(value) : undefined);
  }

  #tooDeep(): Issue {
    return overLimit('tooDeep', this.limits.depth);
  }

  #file({ size }: File): Issue | undefined {
    const { files, fileSize, totalFileSize } = this.limits;
    if (++this.#files > files) return overLimit('tooManyFiles', files);
    // One that is too large on its own is an error on its field.
    if (size <= fileSize) this.#filesSize += size;
    return this.#filesSize > totalFileSize ? overLimit('uploadsTooLarge', totalFileSize) : undefined;
  }
}

/** Holds an already parsed body to the limits that apply while bytes are read. Only a large one has its bytes counted. */
export const measure = (body: unknown, limits: Limits): Issue | undefined =>
  new Measure(limits, false).visit(body, 0) && new Measure(limits, true).visit(body, 0);
