import * as z from 'zod';
import {
  type ChoiceList,
  type ChoiceLoader,
  choiceKey,
  choiceList,
  FIND_OPTIONS,
  type FindingLoader,
} from '../input-filter/plan/choices.js';
import type { FieldType } from '../input-filter/plan/nodes.js';
import { isSet } from '../input-filter/plan/spec.js';
import { itemsOf } from '../input-filter/run/compare.js';
import { refuse } from '../support/issue.js';
import { DefinitionError } from '../support/mistake.js';
import { readBoolean } from '../support/text.js';
import { isPromise } from '../support/values.js';
import { defineKind } from './kind.js';

const NOT_OFFERED = refuse('notInArray');
const NOT_BOOLEAN = refuse('notBoolean');

function loader(load: FindingLoader, identifier: string, isDependent: boolean): ChoiceLoader {
  // Looking up a sibling that is still blank gives nothing.
  const listOf = (options: unknown): ChoiceList => choiceList(isDependent ? (options ?? []) : options, identifier);
  const whole: ChoiceLoader = (scope) => {
    const options = load(scope);
    return isPromise(options) ? Promise.resolve(options).then(listOf) : listOf(options);
  };
  whole.isDependent = isDependent;
  const find = load[FIND_OPTIONS];
  whole.find = find && (async (scope, keys) => choiceList(await find(scope, keys), identifier));
  return whole;
}

const choiceOptions = {
  valueOptions: z.unknown().optional(),
  identifier: z.string().default('id'),
  dependsOn: z.array(z.string(), 'expected a list of names of siblings').min(1).optional(),
};

export const emptyOption = z.union([z.string(), z.literal(false)]).optional();

type ChoiceOptions = z.output<z.ZodObject<typeof choiceOptions>>;

export function choiceType(control: string, multiple: boolean, options: ChoiceOptions): FieldType {
  const { valueOptions, identifier, dependsOn } = options;
  if (dependsOn && typeof valueOptions !== 'function') {
    throw new DefinitionError('"dependsOn" needs valueOptions to be a function: ({ data }) => choices.');
  }
  const format = (value: unknown): string => choiceKey(value, identifier);
  const choices =
    typeof valueOptions === 'function'
      ? loader(valueOptions as FindingLoader, identifier, dependsOn !== undefined)
      : choiceList(valueOptions ?? [], identifier);
  const offered =
    typeof choices === 'function' ? undefined : choices.all.filter((choice) => !choice.disabled && choice.key !== '');
  return {
    control,
    takes: 'text',
    multiple,
    toggle: multiple,
    emptyWording: 'isEmptyChoice',
    choices,
    dependsOn,
    format,
    convert(value, field) {
      const choice = field.choices().byKey.get(format(value));
      // A choice that is no longer offered may stay where it was already made.
      const allowed = choice && (!choice.disabled || itemsOf(field.bound).some((held) => format(held) === choice.key));
      return allowed ? choice.value : NOT_OFFERED;
    },
    jsonSchema: offered ? { enum: offered.map(({ key, value }) => (typeof value === 'object' ? key : value)) } : {},
    unexpressed: offered ? [] : ['valueOptions'],
  };
}

function toBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : readBoolean(String(value));
}

export const choiceKinds = {
  select: defineKind({ ...choiceOptions, emptyOption }, (options, attributes) =>
    choiceType('select', isSet(attributes.multiple), options),
  ),
  radio: defineKind(choiceOptions, (options) => choiceType('radio', false, options)),
  multiCheckbox: defineKind(choiceOptions, (options) => choiceType('multiCheckbox', true, options)),
  checkbox: defineKind({}, () => ({
    control: 'checkbox',
    takes: 'text',
    toggle: true,
    emptyWording: 'isEmptyCheckbox',
    convert: (value) => toBoolean(value) ?? NOT_BOOLEAN,
    format(value) {
      const ticked = toBoolean(value);
      return ticked === undefined ? String(value) : ticked ? '1' : '0';
    },
    jsonType: 'boolean',
  })),
};
