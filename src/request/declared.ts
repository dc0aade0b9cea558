import { Refusal } from '../support/issue.js';
import { type Charset, findCharset, findFormCharset, utf8 } from './charset.js';
import type { Header } from './header.js';
import { unsupported } from './refusals.js';
import type { Source } from './source.js';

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

/** Throws a `Refusal` for a charset that is unknown. */
export function declaredBy(source: Source, type: Header | undefined, format: Format | undefined): Declared {
  const label = format && type?.parameters.get('charset');
  const charset = label ? (format === 'json' ? findCharset : findFormCharset)(label) : utf8;
  if (!charset) throw new Refusal(unsupported('charsetUnsupported'));
  const coding = source.header('content-encoding')?.trim().toLowerCase() ?? '';
  return {
    format,
    charset,
    boundary: type?.parameters.get('boundary') ?? '',
    encoding: coding === 'identity' ? '' : coding,
    length: Number(source.header('content-length')) || 0,
  };
}
