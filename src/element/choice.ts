import * as z from 'zod';
import {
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
import { readBoolean } from '../support/text.js';
import { isPromise } from '../support/values.js';
import { defineKind } from './kind.js';

const NOT_OFFERED = refuse('notInArray');
const NOT_BOOLEAN = refuse('notBoolean');

function loader(load: FindingLoader, identifier: string): ChoiceLoader {
  const whole: ChoiceLoader = (scope) => {
    const options = load(scope);
    if (!isPromise(options)) return choiceList(options, identifier);
    return Promise.resolve(options).then((loaded) => choiceList(loaded, identifier));
  };
  const find = load[FIND_OPTIONS];
  whole.find = find && (async (scope, keys) => choiceList(await find(scope, keys), identifier));
  return whole;
}

const choiceOptions = { valueOptions: z.unknown().optional(), identifier: z.string().default('id') };

function choiceType(control: string, multiple: boolean, valueOptions: unknown, identifier: string): FieldType {
  const format = (value: unknown): string => choiceKey(value, identifier);
  const choices =
    typeof valueOptions === 'function'
      ? loader(valueOptions as FindingLoader, identifier)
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
  select: defineKind(
    { ...choiceOptions, emptyOption: z.union([z.string(), z.literal(false)]).optional() },
    (options, attributes) => choiceType('select', isSet(attributes.multiple), options.valueOptions, options.identifier),
  ),
  radio: defineKind(choiceOptions, (options) => choiceType('radio', false, options.valueOptions, options.identifier)),
  multiCheckbox: defineKind(choiceOptions, (options) =>
    choiceType('multiCheckbox', true, options.valueOptions, options.identifier),
  ),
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
