import { readNumber } from '../../support/number.js';
import { readBoolean } from '../../support/text.js';
import { type Data, isEmpty, isPlainObject, own } from '../../support/values.js';
import { spell } from './moments.js';
import type { Properties, Shape } from './shape.js';

const isClock = ({ kind, keywords }: Shape): boolean =>
  kind === 'date' || ['date', 'time', 'date-time'].includes(keywords.format ?? '');

/** A list that one control holds whole. */
export const isMultiple = (shape: Shape): boolean =>
  shape.kind === 'array' && (shape.item.kind === 'choice' || shape.item.kind === 'file');

/** The default that a new form shows. That of a date is mostly "now", which must not be frozen into the form. */
export function shownDefault(shape: Shape): unknown {
  const hasControl = shape.kind === 'array' ? isMultiple(shape) : shape.kind !== 'object' && shape.kind !== 'variant';
  return hasControl && !isClock(shape) ? (shape.keywords.default ?? undefined) : undefined;
}

export const takesBlank = ({ optional, blanks }: Shape): boolean => optional || blanks.length > 0;

/** What a schema is given for blank input. */
function blankFor(shape: Shape): unknown {
  const { optional, blanks, keywords } = shape;
  const hasDefault = keywords['x-defaulted'] === true || keywords.default !== undefined;
  const shown = shownDefault(shape);
  // Only someone who has seen a default can have cleared it.
  if (optional && hasDefault && shown === undefined) return undefined;
  if (shape.kind === 'array' && (shown !== undefined || !takesBlank(shape))) return [];
  // Unlike `undefined`, it clears a column in every ORM.
  if (blanks.includes(null)) return null;
  if (optional || blanks.includes(undefined)) return undefined;
  if (shape.kind === 'boolean') return false;
  // `min(1, 'Enter a name')` is how a schema words a missing answer.
  return blanks.includes('') || (shape.kind === 'string' && keywords.minLength) ? '' : undefined;
}

function propertiesFor({ properties }: Properties, given: Data): Data {
  const input: Data = {};
  for (const [name, shape] of properties) {
    const isRemoved = !Object.hasOwn(given, name);
    const value = isRemoved ? withoutField(shape) : inputFor(shape, given[name]);
    if (value !== undefined || shape.blanks.includes(undefined)) input[name] = value;
  }
  return input;
}

/** The one value that a required literal can have, such as the tag of a variant's kind. */
export function constantOf(shape: Shape): unknown {
  const [only, other] = shape.kind === 'choice' ? shape.options : [];
  return other || takesBlank(shape) || only?.value === true ? undefined : only?.value;
}

const withoutField = (shape: Shape): unknown => (shape.optional ? undefined : (constantOf(shape) ?? blankFor(shape)));

const kindOf = (shape: Shape & { kind: 'variant' }, data: Data) =>
  shape.kinds.find(({ value }) => String(value) === String(data[shape.tag]));

/** What the fields give, as the schema takes it. A field of another type than the derived one may give text for anything. */
export function inputFor(shape: Shape, given: unknown): unknown {
  if (isEmpty(given)) return shape.kind === 'unmapped' && Array.isArray(given) ? given : blankFor(shape);
  switch (shape.kind) {
    case 'object':
      return isPlainObject(given) ? propertiesFor(shape, given) : given;
    case 'array':
      return Array.isArray(given) ? given.map((item) => inputFor(shape.item, item)) : given;
    case 'variant': {
      const kind = isPlainObject(given) && kindOf(shape, given);
      return kind ? { ...propertiesFor(kind.shape, given), [shape.tag]: kind.value } : given;
    }
    case 'choice': {
      const chosen = shape.options.find(({ value }) => String(value) === String(given));
      return chosen ? chosen.value : given === false ? blankFor(shape) : given;
    }
    case 'number':
    case 'integer':
      return typeof given === 'string' ? (readNumber(given) ?? given) : given;
    case 'bigint':
      return /^-?\d+$/.test(String(given)) ? BigInt(String(given)) : given;
    case 'boolean':
      return typeof given === 'string' ? (readBoolean(given) ?? given) : given;
    case 'date':
      // A time with no zone is in UTC, as a day is.
      return typeof given === 'string' ? new Date(given.replace(/T[\d:.]+$/, '$&Z')) : given;
    case 'string':
      if (typeof given === 'number' || typeof given === 'boolean') return String(given);
      return isClock(shape) ? spell(given, shape.keywords) : given;
    default:
      return given;
  }
}

/** The schema's output, with the fields that were added beside its own. */
export function withAdded(shape: Shape, given: unknown, output: unknown): unknown {
  if (!isPlainObject(given) || !isPlainObject(output) || shape.kind !== 'object') return output;
  const added = Object.entries(given).filter(
    ([name]) => !shape.properties.has(name) && own(output, name) === undefined,
  );
  return added.length > 0 ? { ...output, ...Object.fromEntries(added) } : output;
}
