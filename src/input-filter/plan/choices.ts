import { checkKeys, DefinitionError } from '../../support/mistake.js';
import type { Context, ServiceLocator } from '../../support/rule.js';
import { type Data, isPlainObject } from '../../support/values.js';
import type { Attributes } from './spec.js';

/** One choice. Its value may be an entity, which its identifier then stands for in the markup. */
export interface ValueOption {
  readonly value: unknown;
  readonly label?: string;
  readonly disabled?: boolean;
  readonly attributes?: Attributes;
}

/** Choices under a heading. */
export interface ValueOptionGroup {
  readonly label: string;
  readonly options: ValueOptions;
}

/** The choices of a select, radio or multiCheckbox: labels by value, or a list. */
export type ValueOptions =
  | readonly (string | number | ValueOption | ValueOptionGroup)[]
  | { readonly [value: string]: string | ValueOptionGroup };

/** What a function that gives choices can see. */
export interface ChoiceScope {
  readonly context: Context;
  readonly locale: string;
  readonly services: ServiceLocator;
}

/** The same, with the values of the siblings that `dependsOn` names. A blank or unreadable one is `null`. */
export interface LoaderScope extends ChoiceScope {
  readonly data: Readonly<Data>;
}

/** Gives the choices for one request. */
export type ValueOptionsLoader = (scope: LoaderScope) => ValueOptions | PromiseLike<ValueOptions>;

/** A choice as it is rendered. */
export interface Choice {
  /** The text that is posted for it. */
  readonly key: string;
  readonly value: unknown;
  readonly label: string;
  readonly group: string | undefined;
  readonly disabled: boolean;
  readonly attributes: Attributes | undefined;
}

export interface ChoiceList {
  readonly all: readonly Choice[];
  readonly byKey: Pick<ReadonlyMap<string, Choice>, 'get' | 'has'>;
}

export interface ChoiceLoader {
  (scope: LoaderScope): ChoiceList | Promise<ChoiceList>;
  /** It fetches nothing, so it is only called when its choices are needed. */
  isAtHand?: boolean;
  /** It follows siblings, so it is called for each set of their values. */
  isDependent?: boolean;
  /** Gives only the choices with these keys. */
  find?: ((scope: LoaderScope, keys: readonly string[]) => Promise<ChoiceList>) | undefined;
}

export const FIND_OPTIONS: unique symbol = Symbol('find options');

/** A loader of many choices, which can also look up a few. Checking a post then needs only those that were posted. */
export interface FindingLoader extends ValueOptionsLoader {
  [FIND_OPTIONS]?: (scope: LoaderScope, keys: readonly string[]) => Promise<ValueOptions>;
}

/** The text that stands for a choice: an entity's identifier, or the text of a value such as an ObjectId. */
export function choiceKey(value: unknown, identifier: string): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  const key = (value as Data)[identifier];
  // The `id` of an ObjectId is its bytes.
  if (key !== undefined && key !== null && !ArrayBuffer.isView(key)) return String(key);
  if (value instanceof Date) return value.toJSON() ?? '';
  const hasText = !Array.isArray(value) && !isPlainObject(value) && value.toString !== Object.prototype.toString;
  return hasText && key !== null ? String(value) : '';
}

function* entries(options: unknown, group?: string): Generator<[ValueOption, string | undefined]> {
  if (!Array.isArray(options) && !isPlainObject(options)) {
    throw new DefinitionError('valueOptions must be a list, an object of labels by value, or a function giving one.');
  }
  const listed: unknown[] = Array.isArray(options)
    ? options
    : Object.entries(options).map(([value, label]) => (typeof label === 'object' ? label : { value, label }));
  for (const entry of listed) {
    if (typeof entry !== 'object' || entry === null) yield [{ value: entry }, group];
    else if ('options' in entry) yield* entries(entry.options, (entry as ValueOptionGroup).label);
    else {
      checkKeys('value option key', entry, ['value', 'label', 'disabled', 'attributes']);
      yield [entry as ValueOption, group];
    }
  }
}

export function choiceList(options: unknown, identifier: string): ChoiceList {
  const all: Choice[] = [];
  for (const [{ value, label, disabled = false, attributes }, group] of entries(options)) {
    const key = choiceKey(value, identifier);
    if (key === '' && value !== '' && value !== null) {
      const fix = typeof value === 'object' ? `Name its identifying property in options.identifier` : 'Give it one';
      throw new DefinitionError(`The choice "${label}" has no value or no "${identifier}". ${fix}.`);
    }
    all.push({ key, value, label: String(label ?? key), group, disabled, attributes });
  }
  return { all, byKey: new Map(all.map((choice) => [choice.key, choice])) };
}
