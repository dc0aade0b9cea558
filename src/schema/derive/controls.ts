import { humanize } from '../../input-filter/plan/compile.js';
import type { CommonSpec } from '../../input-filter/plan/spec.js';
import { type Data, own } from '../../support/values.js';
import type { ValidatorSpec } from '../../validator/define.js';
import type { Keywords } from './keywords.js';
import { patternOf, takesLocalTime } from './moments.js';
import type { Option, Shape } from './shape.js';

/** As much of a form's field spec as deriving writes or reads. */
export interface Spec extends CommonSpec {
  readonly type?: unknown;
  readonly elements?: readonly (Spec & { readonly name: string })[];
  readonly unknownFields?: 'drop' | 'error';
}

/** A rule on a size, if it has a bound. */
export function sized(name: string, min: number | undefined, max: number | undefined): ValidatorSpec[] {
  return min || max !== undefined ? [{ name, options: { min, max } }] : [];
}

const FORMATS = { email: 'email', 'idn-email': 'email', uri: 'url', url: 'url', date: 'date', time: 'time' };

function textControl(keywords: Keywords): Spec {
  const { format = '', minLength, maxLength, 'x-changes': changes } = keywords;
  if (format === 'date-time') {
    return { type: 'datetime-local', options: takesLocalTime(keywords) ? {} : { timeZone: 'UTC' } };
  }
  const type = own(FORMATS, format);
  // The checks are for the text as the schema has changed it, so only the schema can make them.
  if (changes === 'any' || changes === 'text') return { type: format === 'password' ? format : type };
  // A format's own check words a fault better than its pattern.
  const pattern = type ? undefined : patternOf(keywords);
  return {
    type: format === 'password' ? format : type,
    filters: changes === 'trim' ? ['StringTrim'] : undefined,
    validators: [
      ...sized('StringLength', minLength === 1 ? undefined : minLength, maxLength),
      ...(pattern ? [{ name: 'Regex', options: { pattern } }] : []),
    ],
  };
}

type Bound = number | string | undefined;

function boundRule(side: 1 | -1, inclusive: Bound, exclusive: Bound, isWhole: boolean): ValidatorSpec[] {
  const [name, key] = side === 1 ? ['GreaterThan', 'min'] : ['LessThan', 'max'];
  const rule = (bound: Bound, inclusive: boolean): ValidatorSpec[] =>
    // Libraries give every integer the bounds of a safe one.
    bound === undefined || bound === -side * Number.MAX_SAFE_INTEGER
      ? []
      : [{ name, options: { [key]: bound, inclusive } }];
  // A browser's bounds are inclusive.
  const hasNext = isWhole && typeof exclusive === 'number' && Number.isInteger(exclusive);
  return [...rule(inclusive, true), ...(hasNext ? rule(exclusive + side, true) : rule(exclusive, false))];
}

function rangeRules(keywords: Keywords, isWhole: boolean): ValidatorSpec[] {
  if (keywords['x-changes'] === 'any') return [];
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = keywords;
  return [
    ...boundRule(1, minimum, exclusiveMinimum, isWhole),
    ...boundRule(-1, maximum, exclusiveMaximum, isWhole),
    ...(multipleOf ? [{ name: 'Step', options: { step: multipleOf } }] : []),
  ];
}

function numberControl(keywords: Keywords, isWhole: boolean, type: unknown): Spec {
  const whole: ValidatorSpec[] = isWhole ? [{ name: 'IsInt', breakChainOnFailure: true }] : [];
  const step = keywords.multipleOf ?? (isWhole ? 1 : undefined);
  const stepRule = isWhole && !keywords.multipleOf ? [{ name: 'Step', options: { step } }] : [];
  const validators = [...whole, ...rangeRules(keywords, isWhole), ...stepRule];
  if (type !== 'range') return { type: 'number', validators };
  // A slider takes its ends from attributes alone.
  const ends = validators.map((rule) => (typeof rule === 'object' ? rule.options : undefined));
  const { min, max }: { min?: number; max?: number } = Object.assign({}, ...ends);
  return {
    validators,
    attributes: Object.fromEntries(Object.entries({ min, max, step }).filter(([, value]) => value !== undefined)),
  };
}

function dateRules({ minimum, maximum }: Keywords): ValidatorSpec[] {
  const moment = (bound: Bound) => (bound === undefined ? undefined : String(bound).replace('T00:00:00.000Z', ''));
  const options: Data = { min: moment(minimum), max: moment(maximum) };
  return (minimum ?? maximum) ? [{ name: 'DateComparison', options }] : [];
}

/** `in_progress` and `IN_PROGRESS` are names for a program. `GB`, `en-GB` and `Wales` stand as they are. */
const IDENTIFIER = /^(?:[a-z]+(?:[_-][a-z]+|[A-Z][a-z]+)*|[A-Z]+(?:_[A-Z]+)+)$/;

export function labelFor({ value, title }: Option): string {
  const text = title ?? String(value);
  return IDENTIFIER.test(text) ? humanize(text) : text;
}

/** The control for one value. `type` is that of the spec that will be laid over it. */
export function controlFor(shape: Shape, type: unknown): Spec {
  const { keywords } = shape;
  switch (shape.kind) {
    case 'number':
    case 'integer':
      return numberControl(keywords, shape.kind === 'integer', type);
    case 'bigint':
      // A number input would round it.
      return { type: 'decimal', options: { scale: 0 }, validators: rangeRules(keywords, true) };
    case 'boolean':
      return { type: 'checkbox' };
    case 'date':
      return { type: 'date', validators: dateRules(keywords) };
    case 'file': {
      const accept = keywords['x-accept']?.join(',') ?? keywords.contentMediaType;
      const validators = sized('FileSize', keywords.minLength, keywords.maxLength);
      return { type: 'file', attributes: accept ? { accept } : {}, validators };
    }
    case 'choice': {
      if (shape.options.every(({ value }) => value === true)) return { type: 'checkbox' };
      const valueOptions = shape.options.map((option) => ({ value: option.value, label: labelFor(option) }));
      return { type: 'select', options: { valueOptions } };
    }
    default:
      return textControl(keywords);
  }
}
