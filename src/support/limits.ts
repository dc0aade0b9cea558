import type { Issue } from './issue.js';

/** How much input is accepted. Sizes are in bytes. */
export interface Limits {
  /** The body, not counting files. */
  readonly bodySize: number;
  /** Values in one submission. */
  readonly fields: number;
  /** Levels of nesting in a name or a JSON value. */
  readonly depth: number;
  /** Rows in one collection. */
  readonly rows: number;
  /** The markup that posted rows may make when their form is shown again. */
  readonly pageSize: number;
  /** Files in one submission. */
  readonly files: number;
  /** One file. */
  readonly fileSize: number;
  /** All files together. */
  readonly totalFileSize: number;
  /** One value given to the HTML purifier. */
  readonly htmlSize: number;
  /** Levels of nested tags given to the HTML purifier. */
  readonly htmlDepth: number;
  /** Tags that the HTML purifier keeps, in all the values of a request together. */
  readonly htmlTags: number;
}

const KIB = 1024;
const MIB = KIB * KIB;

export const defaultLimits: Limits = {
  bodySize: 2.5 * MIB,
  fields: 20_000,
  depth: 16,
  rows: 1000,
  pageSize: 16 * MIB,
  files: 20,
  fileSize: 10 * MIB,
  totalFileSize: 50 * MIB,
  htmlSize: 512 * KIB,
  htmlDepth: 256,
  htmlTags: 131_072,
};

/** The shortest tag that can come in a row is `<br>`. */
const BYTES_OF_SHORTEST_TAG = 4;
/** Even a heavily formatted article has fewer tags than this gives it. */
const BYTES_FOR_EACH_TAG = 20;

/** Raises the limits that were not given, so that raising another one alone lets its input through. */
export function withRoom(limits: Limits, given: Partial<Limits> = {}): Limits {
  const tags = Math.max(limits.htmlTags, limits.htmlSize / BYTES_OF_SHORTEST_TAG, limits.bodySize / BYTES_FOR_EACH_TAG);
  return {
    ...limits,
    totalFileSize: given.totalFileSize ?? Math.max(limits.totalFileSize, limits.fileSize),
    htmlTags: given.htmlTags ?? Math.ceil(tags),
  };
}

export const overLimit = (key: string, max: number): Issue => ({ key, params: { max }, status: 413 });
