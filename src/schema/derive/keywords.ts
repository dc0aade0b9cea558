import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Findings } from '../../input-filter/run/findings.js';

/** The JSON Schema keywords that deriving reads, and under `x-` what a library knows and JSON Schema cannot say. */
export interface Keywords {
  $ref?: string;
  /** Also `date`, `bigint`, `file` and `undefined`. */
  type?: string | readonly string[];
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: readonly unknown[];
  anyOf?: readonly Keywords[];
  oneOf?: readonly Keywords[];
  allOf?: readonly Keywords[];
  format?: string;
  pattern?: string;
  contentMediaType?: string;
  minLength?: number;
  maxLength?: number;
  /** The bounds of a date or bigint are text. */
  minimum?: number | string;
  maximum?: number | string;
  exclusiveMinimum?: number | string;
  exclusiveMaximum?: number | string;
  multipleOf?: number;
  properties?: Readonly<Record<string, Keywords>>;
  required?: readonly string[];
  additionalProperties?: unknown;
  items?: Keywords;
  prefixItems?: unknown;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  /** The flags of `pattern`. */
  'x-flags'?: string;
  /** The names of an enum's numbers. */
  'x-names'?: Readonly<Record<string, string>>;
  'x-accept'?: readonly string[];
  /** It has a default, even if `default` does not give it. */
  'x-defaulted'?: boolean;
  /** What the schema does to a value before it checks it. `any` may make any value fit. */
  'x-changes'?: 'trim' | 'text' | 'any';
}

export interface Vendor {
  /** The JSON Schema of a schema's input, if it has one. */
  describe(schema: StandardSchemaV1): Keywords | undefined;
  validate(schema: StandardSchemaV1, value: unknown): Findings | Promise<Findings>;
}
