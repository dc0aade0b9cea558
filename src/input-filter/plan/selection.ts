import { unknownName } from '../../support/mistake.js';
import { type PlanNode, variantsOf } from './nodes.js';

/** Which fields to check: all, none, or some by name. Under a collection, `*` is every row. */
export type Selection = boolean | Map<string, Selection>;

export function within(selection: Selection, key: string): Selection {
  return typeof selection === 'boolean' ? selection : (selection.get(key) ?? selection.get('*') ?? false);
}

function childrenOf(node: PlanNode): readonly PlanNode[] {
  if (node.kind === 'fieldset') return node.children;
  return node.kind === 'variant' ? [node.children[0], ...variantsOf(node).flatMap((group) => group.children)] : [];
}

/** Adds a path to a selection. `nodes` are what it may mean so far: several, where variants share a name. */
function add(selection: Selection | undefined, nodes: readonly PlanNode[], keys: readonly string[]): Selection {
  const [key, ...rest] = keys;
  if (key === undefined || selection === true) return true;
  const parts = selection || new Map<string, Selection>();
  const rows = nodes.flatMap((node) => (node.kind === 'collection' ? [node.row] : []));
  if (rows.length > 0) {
    const isRow = /^(\*|\d+)$/.test(key);
    return parts.set(isRow ? key : '*', add(parts.get(isRow ? key : '*'), rows, isRow ? rest : keys));
  }
  const children = nodes.flatMap(childrenOf);
  const matching = children.filter((child) => child.name === key);
  if (matching.length === 0)
    throw unknownName('field in the validation group:', key, new Set(children.map((c) => c.name)));
  return parts.set(key, add(parts.get(key), matching, rest));
}

/** Reads a validation group: names or dotted paths, where `lines.qty` and `lines.*.qty` reach into every row. */
export function select(plan: PlanNode, paths: readonly string[]): Selection {
  return paths.reduce<Selection>((selection, path) => add(selection, [plan], path.split('.')), new Map());
}
