import { type Data, own, toList } from '../../support/values.js';
import type { Keywords } from './keywords.js';

/** The JSON Schema that references lead into, and those that were followed to get here. */
export interface Place {
  readonly root: Keywords;
  readonly trail: readonly string[];
}

/** A schema without `$ref`, `allOf` or a union at its top. */
export interface Member extends Place {
  readonly keywords: Keywords;
  /** Its title inside a union, where that of the union names the field. */
  readonly title?: string | undefined;
  /** What stands in its place, if it cannot be read. */
  readonly fault?: string | undefined;
}

function follow(root: Keywords, reference: string): Keywords | undefined {
  if (!/^#(?:\/|$)/.test(reference)) return undefined;
  const keys = reference.split('/').slice(1);
  const unescaped = keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  return unescaped.reduce<Data | undefined>((at, key) => own(at, key) as Data | undefined, root as Data);
}

/** What fits both. Where both have a keyword the later wins, and the schema itself still checks the other. */
function merge(earlier: Keywords, later: Keywords): Keywords {
  const merged = { ...earlier, ...later };
  // The flags could be those of either.
  if (earlier.pattern !== undefined && later.pattern !== undefined) merged.pattern = '';
  if (!earlier.properties || !later.properties) return merged;
  const properties = { ...earlier.properties };
  for (const [name, property] of Object.entries(later.properties)) {
    const known = own(properties, name);
    properties[name] = known ? { allOf: [known, property] } : property;
  }
  return { ...merged, properties, required: [...(earlier.required ?? []), ...(later.required ?? [])] };
}

function combine(left: readonly Member[], right: readonly Member[]): Member[] {
  return left.flatMap((one) =>
    right.map((other) => ({
      root: one.root,
      trail: [...new Set([...one.trail, ...other.trail])],
      keywords: merge(one.keywords, other.keywords),
      title: one.title ?? other.title,
      fault: one.fault ?? other.fault,
    })),
  );
}

function referred(reference: string, { root, trail }: Place): Member[] {
  const target = follow(root, reference);
  if (target && !trail.includes(reference)) return membersOf(target, { root, trail: [...trail, reference] });
  return [{ root, trail, keywords: {}, fault: target ? 'a schema that holds itself' : `the reference "${reference}"` }];
}

/** The alternatives that a schema allows. */
export function membersOf({ $ref, allOf = [], anyOf, oneOf, type, ...rest }: Keywords, place: Place): Member[] {
  const { root, trail } = place;
  const factors = allOf.map((part) => membersOf(part, place));
  if ($ref !== undefined) factors.push(referred($ref, place));
  for (const union of [anyOf, oneOf]) {
    const members = union?.flatMap((part) => membersOf(part, place));
    if (members) factors.push(members.map((member) => ({ ...member, title: member.title ?? member.keywords.title })));
  }
  if (type !== undefined) factors.push(toList(type).map((one) => ({ root, trail, keywords: { type: one } })));
  return [...factors, [{ root, trail, keywords: rest }]].reduce(combine);
}
