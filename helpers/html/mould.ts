import type { LeafNode } from '../../src/input-filter/plan/nodes.js';
import type { Cell } from '../../src/input-filter/run/cell.js';
import type { Field } from '../../src/view/field.js';
import { leniencyOf } from '../../src/view/shown.js';
import type { Theme } from './theme.js';
import { hasLegend, isUnseen } from './tree.js';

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

/** By theme and plan node, then by state. A mould holds nothing that a request has sent. */
const moulds = new WeakMap<Theme, WeakMap<LeafNode, Mould[]>>();

const isInRow = ({ parent }: Cell): boolean => parent !== undefined && (parent.rows !== undefined || isInRow(parent));

function mouldsOf(theme: Theme, node: LeafNode): Mould[] {
  const known = moulds.get(theme)?.get(node);
  if (known) return known;
  const made: Mould[] = [];
  moulds.set(theme, (moulds.get(theme) ?? new WeakMap()).set(node, made));
  return made;
}

/** The markup around a row's errors and value, if nothing else in it can differ between requests. */
export function mouldOf(theme: Theme, field: Field, render: Render): Parts | undefined {
  const cell = field.cell as Cell<LeafNode>;
  const { node } = cell;
  const isOwn = (theme.types.size > 0 && theme.types.has(node.type.control)) || node.options.labelHtml !== undefined;
  if (isOwn || cell.locked || isUnseen(node) || hasLegend(node) || isInRow(cell)) return undefined;
  const known = mouldsOf(theme, node);
  const state = leniencyOf(cell) * 2 + (field.errors.length === 0 ? 0 : 1);
  const { name, label, hint, page } = field;
  let mould = known[state];
  if (mould?.form !== page.name || mould.name !== name || mould.label !== label || mould.hint !== hint) {
    mould = known[state] = { form: page.name, name, label, hint, parts: render(theme, field, HOLE).split(HOLE) };
  }
  // There are more if a label holds the character that marks the holes.
  return mould.parts.length === 3 ? (mould.parts as Parts) : undefined;
}
