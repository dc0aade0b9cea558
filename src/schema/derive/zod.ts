import * as z from 'zod';
import type { Finding } from '../../input-filter/run/findings.js';
import { type Issue, issue } from '../../support/issue.js';
import { whenReady } from '../../support/standard-schema.js';
import { validateZod } from '../../support/zod.js';
import type { Keywords, Vendor } from './keywords.js';

type Definition = z.core.$ZodTypes['_zod']['def'];
type Check = (z.core.$ZodChecks | z.core.$ZodCheckOverwrite)['_zod']['def'];

/** A format such as `z.email()` is its own first check. */
const checksOf = (def: Definition): Check[] => [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)] as Check[];

const boundText = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

function addBounds(def: Definition, json: Keywords): void {
  for (const check of checksOf(def)) {
    if (check.check !== 'greater_than' && check.check !== 'less_than') continue;
    const bound = boundText(def.type === 'date' ? new Date(Number(check.value)) : check.value);
    if (check.check === 'greater_than') json[check.inclusive ? 'minimum' : 'exclusiveMinimum'] = bound;
    else json[check.inclusive ? 'maximum' : 'exclusiveMaximum'] = bound;
  }
}

const SAMPLE = ' É  e\u0301-1 ';

/** `trim()` is a callback like any other, known only by what it does. */
function trims(change: (text: string) => unknown): boolean {
  try {
    return change(SAMPLE) === SAMPLE.trim();
  } catch {
    return false;
  }
}

const FORMATS: Readonly<Record<string, string>> = {
  email: 'email',
  url: 'uri',
  date: 'date',
  time: 'time',
  datetime: 'date-time',
};

function addText(def: Definition, json: Keywords): void {
  for (const check of checksOf(def)) {
    if (check.check === 'overwrite') {
      const onlyTrims = json['x-changes'] !== 'text' && trims(check.tx);
      json['x-changes'] = onlyTrims ? 'trim' : 'text';
    }
    if (check.check !== 'string_format') continue;
    if (check.pattern) json['x-flags'] = check.pattern.flags;
    // Zod leaves out a format that is wider than JSON Schema's, and a later check hides an earlier one's.
    json.format = FORMATS[check.format] ?? json.format;
  }
}

function clear(json: Keywords): void {
  for (const key of ['type', 'const', 'enum', 'anyOf', 'format'] as const) delete json[key];
}

/** Says in `json` what Zod's own conversion leaves out. */
function complete({ _zod: { def, bag } }: z.core.$ZodTypes, json: Keywords): void {
  switch (def.type) {
    case 'string':
      addText(def, json);
      break;
    case 'date':
    case 'bigint':
      json.type = def.type;
      addBounds(def, json);
      break;
    case 'undefined':
      json.type = def.type;
      break;
    case 'file':
      json['x-accept'] = checksOf(def).findLast((check) => check.check === 'mime_type')?.mime;
      clear(json);
      json.type = 'file';
      break;
    case 'custom':
      if ('Class' in bag && (bag.Class === File || bag.Class === Blob)) json.type = 'file';
      if ('Class' in bag && bag.Class === Date) json.type = 'date';
      break;
    case 'enum': {
      const numbered = Object.entries(def.entries).filter(([, value]) => typeof value === 'number');
      json['x-names'] = Object.fromEntries(numbered.map(([name, value]) => [value, name]));
      break;
    }
    case 'literal':
      if (def.values.some((value) => typeof value === 'bigint')) clear(json);
      break;
    case 'default':
    case 'prefault':
      json['x-defaulted'] = true;
      if (typeof def.defaultValue === 'bigint') json.default = String(def.defaultValue);
      break;
    case 'catch':
      json['x-defaulted'] = true;
      json['x-changes'] = 'any';
      break;
    case 'pipe':
      if (def.in._zod.def.type === 'transform') json['x-changes'] = 'any';
      break;
  }
}

function outOfRange(problem: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig): Issue {
  const isLow = problem.code === 'too_small';
  const bound = isLow ? problem.minimum : problem.maximum;
  const params = { [isLow ? 'min' : 'max']: typeof bound === 'bigint' ? String(bound) : bound };
  const inclusive = problem.inclusive ? 'Inclusive' : '';
  switch (problem.origin) {
    case 'string':
      return issue(isLow ? 'stringLengthTooShort' : 'stringLengthTooLong', params);
    case 'array':
    case 'set':
      return issue(isLow ? 'countTooFew' : 'countTooMany', params);
    case 'file':
      return issue(isLow ? 'fileSizeTooSmall' : 'fileSizeTooBig', params);
    case 'date': {
      const other = new Date(Number(bound)).toISOString().replace('T00:00:00.000Z', '');
      return issue(`${isLow ? 'dateNotAfter' : 'dateNotBefore'}${inclusive}`, { other });
    }
    default:
      return issue(`${isLow ? 'notGreaterThan' : 'notLessThan'}${inclusive}`, params);
  }
}

const FORMAT_KEYS: Readonly<Record<string, string>> = {
  email: 'emailAddressInvalidFormat',
  url: 'notUri',
  uuid: 'notUuid',
};

function meaningOf(problem: z.core.$ZodIssue): Pick<Finding, 'fault' | 'issue'> {
  switch (problem.code) {
    case 'too_small':
      return { fault: 'low', issue: outOfRange(problem) };
    case 'too_big':
      return { fault: 'high', issue: outOfRange(problem) };
    case 'not_multiple_of':
      return { fault: 'step', issue: issue('stepInvalid', { step: problem.divisor, base: 0 }) };
    case 'invalid_format':
      return { fault: 'format', issue: issue(FORMAT_KEYS[problem.format] ?? 'regexNotMatch') };
    case 'invalid_value': {
      const isMediaType = problem.values.every((value) => /^\w+\/[\w.+-]+$/.test(String(value)));
      const types = problem.values.map(String).join(', ');
      return { fault: 'type', issue: isMediaType ? issue('fileTypeNotAllowed', { types }) : issue('notInArray') };
    }
    case 'invalid_type':
      return { fault: 'type', issue: issue(problem.expected === 'int' ? 'notInt' : 'invalid') };
    default:
      return { fault: problem.code === 'invalid_union' ? 'type' : 'rule', issue: issue('invalid') };
  }
}

const UNWORDED = '\0';

/** Zod 4.0 keeps these in a registry that no other copy of it can read. */
function addMeta(schema: object & Partial<Pick<z.ZodType, 'meta'>>, json: Keywords): void {
  const meta = schema.meta?.();
  for (const key of ['title', 'description', 'format'] as const) {
    const text = meta?.[key];
    if (typeof text === 'string') json[key] ??= text;
  }
}

const CONVERSION: z.core.ToJSONSchemaParams = {
  io: 'input',
  unrepresentable: 'any',
  override: ({ zodSchema, jsonSchema }) => {
    addMeta(zodSchema as object, jsonSchema as Keywords);
    complete(zodSchema, jsonSchema as Keywords);
  },
};

/** A schema's own copy of Zod goes first, as it may be later than ours. Zod before 4.2 has no such method. */
function toJsonSchema(schema: z.ZodType): object {
  try {
    return schema.toJSONSchema(CONVERSION);
  } catch {
    // Nor does the method know parts that are made with `zod/mini`.
    return z.toJSONSchema(schema, CONVERSION);
  }
}

export const zodVendor: Vendor = {
  describe: (schema) => toJsonSchema(schema as z.ZodType) as Keywords,
  validate: (schema, input) =>
    whenReady(
      validateZod(schema as z.ZodType, input, () => UNWORDED),
      ({ value, issues }) => ({
        value,
        findings: (issues ?? []).map((problem) => ({
          ...meaningOf(problem),
          path: problem.path.map(String),
          wording: problem.message === UNWORDED ? undefined : problem.message,
        })),
      }),
    ),
};
