import type { Charset } from './charset.js';

const JSON_TYPE = /^application\/(?:[^/]+\+)?json$/;

export type Format = 'urlencoded' | 'multipart' | 'json';

export function formatOf(type = ''): Format | undefined {
  if (type === 'application/x-www-form-urlencoded') return 'urlencoded';
  if (type === 'multipart/form-data') return 'multipart';
  return JSON_TYPE.test(type) ? 'json' : undefined;
}

/** What the headers say of a body. */
export interface Declared {
  readonly format: Format | undefined;
  readonly charset: Charset;
  readonly boundary: string;
  /** The Content-Encoding, or `''` for none. */
  readonly encoding: string;
  /** 0 when it is not given. */
  readonly length: number;
}
