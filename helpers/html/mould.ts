import { controlState, type Field, formNameOf, isInRow, type Traits, traitsOf } from '../../src/view/index.js';
import type { Theme } from './theme.js';

/** Gives a row with `hole` in the place of its errors, and then of its value. */
export type Render = (theme: Theme, field: Field, hole: string) => string;

type Parts = readonly [string, string, string];

/** The markup of a row around its errors and its value, and all else that it was made from. */
interface Mould {
  readonly form: string;
  readonly name: string;
  readonly label: string;
  readonly hint: string | undefined;
  readonly parts: readonly string[];
}

const HOLE = '\0';

/** By theme and traits, then by state. A mould holds nothing that a request has sent. */
const moulds = new WeakMap<Theme, WeakMap<Traits, Mould[]>>();

function mouldsOf(theme: Theme, traits: Traits): Mould[] {
  const known = moulds.get(theme)?.get(traits);
  if (known) return known;
  const made: Mould[] = [];
  moulds.set(theme, (moulds.get(theme) ?? new WeakMap()).set(traits, made));
  return made;
}

/** The markup around a row's errors and value, if nothing else in it can differ between requests. */
export function mouldOf(theme: Theme, field: Field, render: Render): Parts | undefined {
  const traits = traitsOf(field);
  const isOwn = (theme.types.size > 0 && theme.types.has(field.type)) || traits.labelHtml !== undefined;
  if (isOwn || traits.hasExtras || field.readonly || traits.isUnseen || traits.hasLegend || isInRow(field)) return undefined;
  const known = mouldsOf(theme, traits);
  const state = controlState(field) * 3 + (field.errors.length > 0 ? 1 : field.notice ? 2 : 0);
  const { name, label, hint } = field;
  const form = formNameOf(field);
  let mould = known[state];
  if (mould?.form !== form || mould.name !== name || mould.label !== label || mould.hint !== hint) {
    mould = known[state] = { form, name, label, hint, parts: render(theme, field, HOLE).split(HOLE) };
  }
  // There are more if a label holds the character that marks the holes.
  return mould.parts.length === 3 ? (mould.parts as Parts) : undefined;
}
