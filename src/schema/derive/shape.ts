import { type Data, own, sameData } from '../../support/values.js';
import type { Keywords } from './keywords.js';
import { type Member, membersOf, type Place } from './members.js';

export interface Option {
  readonly value: unknown;
  readonly title: string | undefined;
}

export interface Properties {
  readonly kind: 'object';
  readonly properties: ReadonlyMap<string, Shape>;
}

type Structure =
  | { readonly kind: 'string' | 'number' | 'integer' | 'bigint' | 'boolean' | 'date' | 'file' }
  | { readonly kind: 'choice'; readonly options: readonly Option[] }
  | Properties
  | { readonly kind: 'array'; readonly item: Shape }
  | { readonly kind: 'variant'; readonly tag: string; readonly kinds: readonly Kind[] }
  | { readonly kind: 'unmapped'; readonly what: string };

/** One member of a tagged union. */
export interface Kind extends Option {
  readonly shape: Shape & Properties;
}

/** What a schema takes at one place, with its references followed and its ways of saying "nothing" set apart. */
export type Shape = Structure & {
  readonly keywords: Keywords;
  /** Whether its key may be left out. */
  readonly optional: boolean;
  /** Those of `null`, `undefined` and `''` that it lists as values. */
  readonly blanks: readonly unknown[];
};

const unmapped = (what: string): Structure => ({ kind: 'unmapped', what });

/** The values that a member lists, if it takes no others. */
function valuesOf({ keywords }: Member): readonly unknown[] | undefined {
  if (keywords.type === 'null') return [null];
  if (keywords.type === 'undefined') return [undefined];
  return 'const' in keywords ? [keywords.const] : keywords.enum;
}

const isBlank = (value: unknown): boolean => value === null || value === undefined || value === '';

function choiceOf(members: readonly Member[]): Structure {
  const options = new Map<string, Option>();
  for (const member of members) {
    const values = (valuesOf(member) ?? []).filter((value) => !isBlank(value));
    const isOneOfMany = members.length > 1 && values.length === 1;
    for (const value of values) {
      const key = String(value);
      if (typeof value === 'object') return unmapped('a choice between objects or lists');
      if (options.has(key) && options.get(key)?.value !== value) return unmapped(`two choices that both read "${key}"`);
      options.set(key, { value, title: isOneOfMany ? member.title : own(member.keywords['x-names'], key) });
    }
  }
  const isBoolean = [...options.values()].every(({ value }) => typeof value === 'boolean');
  return isBoolean && options.has('false') ? { kind: 'boolean' } : { kind: 'choice', options: [...options.values()] };
}

function propertiesOf({ keywords: { properties = {}, required = [] }, ...place }: Member): Properties {
  const entries = Object.entries(properties);
  return {
    kind: 'object',
    properties: new Map(entries.map(([name, json]) => [name, read(json, place, !required.includes(name))])),
  };
}

function variantOf(members: readonly Member[]): Structure {
  const shapes = members.map((member) => ({
    ...propertiesOf(member),
    keywords: member.keywords,
    optional: false,
    blanks: [],
  }));
  for (const tag of shapes[0]?.properties.keys() ?? []) {
    const listed = shapes.map((shape, index) => {
      const property = shape.properties.get(tag);
      const values = property?.kind === 'choice' ? property.options.map(({ value }) => value) : [];
      if (property?.keywords.const === false) values.push(false);
      return values.map((value) => ({ value, shape, title: values.length === 1 ? members[index]?.title : undefined }));
    });
    const kinds = listed.flat();
    const tellsApart = new Set(kinds.map(({ value }) => String(value))).size === kinds.length;
    if (tellsApart && listed.every((some) => some.length > 0)) return { kind: 'variant', tag, kinds };
  }
  return unmapped('a union of objects that no literal tells apart');
}

const SCALARS = ['string', 'number', 'integer', 'bigint', 'boolean', 'date', 'file'] as const;

function singleOf(member: Member): Structure {
  const { type, format, properties, items, prefixItems } = member.keywords;
  if (type === 'string' && format === 'binary') return { kind: 'file' };
  const kind = SCALARS.find((scalar) => scalar === type);
  if (kind) return { kind };
  if (properties) return propertiesOf(member);
  if (type === 'object') return unmapped('a record, whose keys are not known');
  if (type !== 'array') return unmapped('a value of no known type');
  if (prefixItems || Array.isArray(items)) return unmapped('a tuple');
  return { kind: 'array', item: read(items ?? {}, member, false) };
}

function structureOf(members: readonly Member[]): Structure {
  const [first, second] = members;
  const fault = members.find((member) => member.fault)?.fault;
  if (fault || !first) return unmapped(fault ?? 'a schema that takes no value');
  if (members.every(valuesOf)) return choiceOf(members);
  if (!second) return singleOf(first);
  if (members.every(({ keywords }) => keywords.properties)) return variantOf(members);
  const areAll = (...types: unknown[]) => members.every(({ keywords }) => types.includes(keywords.type));
  if (areAll('string')) return { kind: 'string' };
  return areAll('number', 'integer') ? { kind: 'number' } : unmapped('a union of different types');
}

/** The keywords on which all members agree. */
function common([first, ...others]: readonly Member[]): Keywords {
  const agree = ([key, value]: [string, unknown]) =>
    others.every(({ keywords }) => sameData((keywords as Data)[key], value));
  return Object.fromEntries(Object.entries(first?.keywords ?? {}).filter(agree));
}

function read(json: Keywords, place: Place, optional: boolean): Shape {
  const all = membersOf(json, place);
  const members = all.filter((member) => member.fault || !valuesOf(member)?.every(isBlank));
  const blanks = all.flatMap((member) => valuesOf(member)?.filter(isBlank) ?? []);
  const keywords = common(members);
  return { ...structureOf(members), keywords, blanks, optional: optional || keywords['x-defaulted'] === true };
}

export const shapeOf = (root: Keywords): Shape => read(root, { root, trail: ['#'] }, false);
