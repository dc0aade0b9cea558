import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Fault, Finding } from '../../input-filter/run/findings.js';
import { issue } from '../../support/issue.js';
import { issueKeys } from '../../support/options.js';
import { validateOnce, whenReady } from '../../support/standard-schema.js';
import { type Data, own } from '../../support/values.js';
import { isZod } from '../../support/zod.js';
import type { Keywords, Vendor } from './keywords.js';
import { zodVendor } from './zod.js';

type Meaning = Omit<Finding, 'path'>;

/** A library that is reached through the two standards alone, with its own options and its own sort of issue. */
function standardVendor<Problem>(
  libraryOptions: Data | undefined,
  meaningOf: (problem: StandardSchemaV1.Issue & Problem) => Meaning,
): Vendor {
  return {
    describe(schema) {
      const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
      return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
    },
    validate: (schema, input) =>
      whenReady(validateOnce(schema, input), (outcome) => ({
        // Valibot gives as much of the output as it has made beside its issues.
        value: 'value' in outcome ? outcome.value : input,
        findings: Array.from(outcome.issues ?? [], (problem) => ({
          ...meaningOf(problem as StandardSchemaV1.Issue & Problem),
          path: issueKeys(problem),
        })),
      })),
  };
}

const FAULTS: readonly (readonly [RegExp, Fault])[] = [
  [/^(?:min|gt_|non_empty|after)/, 'low'],
  [/^(?:max|lt_|before)/, 'high'],
  [/^(?:multiple_of|divisor)$/, 'step'],
  [/^(?:regex|pattern|email|rfc_email|url|uuid|iso_.*)$/, 'format'],
  [/^(?:schema|integer|required|domain|proto|unit|union)$/, 'type'],
];

/** The derived rules have said whatever needs a number, so a plain message does for the rest. */
function meaning(code: string, wording: string | undefined): Meaning {
  const fault = FAULTS.find(([codes]) => codes.test(code))?.[1] ?? 'rule';
  return { fault, wording, issue: issue(fault === 'format' ? 'regexNotMatch' : 'invalid') };
}

interface ValibotPart {
  readonly kind: string;
  readonly type: string;
  readonly requirement?: unknown;
}

function completeAction({ kind, type, requirement }: ValibotPart, json: Keywords): Keywords {
  if (kind === 'transformation' && type !== 'readonly' && type !== 'brand') {
    return { ...json, 'x-changes': type === 'trim' && !json['x-changes'] ? 'trim' : 'text' };
  }
  if (requirement instanceof RegExp) return { ...json, pattern: requirement.source, 'x-flags': requirement.flags };
  if (type === 'mime_type') return { ...json, 'x-accept': requirement as string[] };
  const keyword = own(VALIBOT_BOUNDS, type);
  if (!keyword) return json;
  if (requirement instanceof Date) return { ...json, [keyword]: requirement.toISOString() };
  return { ...json, [keyword]: typeof requirement === 'bigint' ? String(requirement) : requirement };
}

const VALIBOT_BOUNDS = { min_value: 'minimum', max_value: 'maximum', min_size: 'minLength', max_size: 'maxLength' };
const NOT_JSON = ['date', 'bigint', 'file', 'undefined'];

const valibot = standardVendor<ValibotPart>(
  {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema: { type }, jsonSchema }: { valibotSchema: ValibotPart; jsonSchema: Keywords }) =>
      NOT_JSON.includes(type) ? Object.assign(jsonSchema, { type }) : undefined,
    overrideAction: ({ valibotAction, jsonSchema }: { valibotAction: ValibotPart; jsonSchema: Keywords }) =>
      completeAction(valibotAction, jsonSchema),
  },
  ({ kind, type, message }) =>
    meaning(
      kind === 'schema' ? kind : type,
      /^Invalid [\w -]+: (?:Expected|Received) /.test(message) ? undefined : message,
    ),
);

interface ArkGap {
  readonly code: string;
  readonly base: Keywords;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly after?: Date;
  readonly before?: Date;
}

function fillGap({ code, base, domain, proto, after, before }: ArkGap): Keywords {
  if (code === 'date') return { ...base, type: code, minimum: after?.toISOString(), maximum: before?.toISOString() };
  if (domain === 'bigint') return { ...base, type: domain };
  return proto === File ? { ...base, type: 'file' } : base;
}

const arktype = standardVendor<{ code: string; meta?: Data }>({ fallback: fillGap }, ({ code, meta, message }) => {
  // ArkType's own keywords, such as `string.url`, are predicates with a description.
  const isOwnRule = code === 'predicate' && !meta?.description && !message.includes('valid according to');
  return meaning(code, isOwnRule || meta?.message ? message : undefined);
});

/** Nothing tells a custom message from a built-in one, so it shows only where our rules have found no fault. */
const unknown = standardVendor(undefined, ({ message }) => ({
  fault: 'rule',
  wording: undefined,
  issue: { key: 'schema', message },
}));

export function vendorOf(schema: StandardSchemaV1): Vendor {
  return isZod(schema) ? zodVendor : (own({ valibot, arktype }, schema['~standard'].vendor) ?? unknown);
}
