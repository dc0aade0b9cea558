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
}

const KIB = 1024;
const MIB = KIB * KIB;

export const defaultLimits: Limits = {
  bodySize: 2.5 * MIB,
  fields: 20_000,
  depth: 16,
  rows: 1000,
  files: 20,
  fileSize: 10 * MIB,
  totalFileSize: 50 * MIB,
  htmlSize: 512 * KIB,
  htmlDepth: 256,
};

export const overLimit = (key: string, max: number): Issue => ({ key, params: { max }, status: 413 });
