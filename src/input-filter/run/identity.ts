import { fieldOf, holderOf } from '../../hydrator/field-hydrator.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isBlank, isEmpty, own } from '../../support/values.js';
import { markedIdentifier } from '../plan/markers.js';
import { type GroupNode, type PlanNode, type VariantNode, variantsOf } from '../plan/nodes.js';
import type { Cell, ListCell } from './cell.js';
import { itemsOf } from './compare.js';

export const isObject = (value: unknown): value is Data => typeof value === 'object' && value !== null;

/** The kind of a bound object: by its class, the most derived one winning, or else by its discriminator. */
export function variantFor(node: VariantNode, object: object): GroupNode | undefined {
  const groups = variantsOf(node);
  const { name } = node.children[0];
  const saysSo = (group: GroupNode): boolean =>
    `_${group.binding.hydrator.extract(object, [name])[name]}` === group.name;
  const byClass = groups.filter(({ binding }) => binding.object && object instanceof binding.object);
  const nearest = byClass.filter(
    ({ binding: { object: type } }) =>
      !byClass.some((other) => type && other.binding.object?.prototype instanceof type),
  );
  return nearest.length === 1 ? nearest[0] : (nearest.length > 0 ? nearest : groups).find(saysSo);
}

export function groupFor(row: PlanNode, entity: unknown): GroupNode | undefined {
  if (!isObject(entity)) return undefined;
  return row.kind === 'variant' ? variantFor(row, entity) : row.kind === 'fieldset' ? row : undefined;
}

/** The identifier of a stored row as text, or `''`. */
export function storedIdentifier(row: PlanNode, entity: unknown): string {
  const binding = groupFor(row, entity)?.binding;
  if (!binding?.identifier) return '';
  const { hydrator, identifier } = binding;
  const holder = holderOf(hydrator, entity as object);
  return String(
    (holder ? fieldOf(holder, identifier) : hydrator.extract(entity as object, [identifier])[identifier]) ?? '',
  );
}

export function postedText(raw: unknown): string {
  if (isBlank(raw)) return '';
  // Anything but a scalar must match no record, and must not pass for a new one either.
  return typeof raw === 'object' ? '\0' : String(raw).trim();
}

export function postedIdentifier(row: Cell): string {
  if (row.kind === 'fieldset') return postedText(row.identifier?.raw);
  for (const group of row.kind === 'variant' ? row.groups : []) {
    const text = postedIdentifier(group);
    if (text !== '') return text;
  }
  return '';
}

/** The name of a field whose stored value no page posts back, so that rebuilding its row would lose it. */
function wouldBeLost(node: PlanNode, value: unknown): string | undefined {
  if (isEmpty(value) || value === false) return undefined;
  if (node.kind === 'field')
    return (node.readonly || node.type.secret) && value !== node.default ? node.name : undefined;
  if (node.readonly) return node.name;
  if (node.kind === 'collection') return firstLost(itemsOf(value).map((item) => [node.row, item]));
  const group = groupFor(node, value);
  if (!group) return undefined;
  if (group.identifierAt >= 0 && storedIdentifier(node, value) !== '') return String(group.binding.identifier);
  const values = group.binding.hydrator.extract(value as object, group.names);
  return firstLost(group.children.map((child) => [child, own(values, child.name)]));
}

const firstLost = (parts: (readonly [PlanNode, unknown])[]): string | undefined =>
  parts.map(([node, value]) => wouldBeLost(node, value)).find(Boolean);

/** Whether the rows of a bound collection carry identifiers. Throws if they need one and have none. */
export function isIdentified(list: ListCell, stored: readonly unknown[]): boolean {
  const { row } = list.node;
  const groups = row.kind === 'variant' ? variantsOf(row) : row.kind === 'fieldset' ? [row] : [];
  if (groups.length > 0 && groups.every((group) => group.identifierAt >= 0)) return true;
  if (list.locked) return false;
  const entity = stored.find((item) => storedIdentifier(row, item) !== '');
  if (entity !== undefined) {
    const name = groupFor(row, entity)?.binding.identifier;
    throw new DefinitionError(
      `${list.title}: the bound rows have an "${name}" but the row has no such field, so edits could land on the wrong ` +
        `record. Add ${name}: { type: 'hidden' } to the row, or set identifier: false if the rows are plain values.`,
    );
  }
  const lost = firstLost(stored.map((item) => [row, item]));
  if (lost === undefined) return false;
  throw new DefinitionError(
    `${list.title}: its rows have no identifier, so they are rebuilt from what is posted, and the stored ` +
      `"${lost}" would be lost. Make the row a fieldset with a hidden id, or name another field as its identifier.`,
  );
}

/** The identifiers of a list's stored items, in their order. */
export function identifiersOf(list: ListCell): readonly string[] {
  list.identifiers ??= list.items.map((entity) => storedIdentifier(list.node.row, entity));
  return list.identifiers;
}

/** Whether a page has shown all the stored rows in their present order, and they have come back so. Most pages have. */
export function isAsStored(list: ListCell): boolean {
  const { children, shown, items } = list;
  if (shown?.length !== items.length || children.length !== items.length) return false;
  return identifiersOf(list).every(
    (identifier, index) => shown[index] === markedIdentifier(identifier) && children[index]?.bound === items[index],
  );
}

/** Pairs each posted row with its stored entity. Gives the entities that the page never showed. */
export function matchRows(list: ListCell, merges: boolean): unknown[] {
  const { items: stored, shown, children } = list;
  const identifiers = identifiersOf(list);
  const isInOrder = (row: Cell, index: number): boolean => postedIdentifier(row) === identifiers[index];
  if (children.length === stored.length && children.every(isInOrder) && areDistinct(identifiers)) {
    for (let index = 0; index < stored.length; index++) (children[index] as Cell).bound = stored[index];
    return [];
  }
  const waiting = new Map(identifiers.map((identifier, index) => [identifier, stored[index]]));
  waiting.delete('');
  const seen = new Set(shown);
  seen.delete('');
  const taken = new Set<string>();
  for (const row of children) {
    const identifier = postedIdentifier(row);
    if (taken.has(identifier)) row.fail({ key: 'repeatedIdentifier' });
    row.bound = waiting.get(identifier);
    if (waiting.delete(identifier)) taken.add(identifier);
    else row.vanished = merges && !taken.has(identifier) && seen.has(markedIdentifier(identifier));
  }
  if (!shown) return [];
  return [...waiting].filter(([identifier]) => !seen.has(markedIdentifier(identifier))).map(([, entity]) => entity);
}

const areDistinct = (identifiers: readonly string[]): boolean =>
  !identifiers.includes('') && new Set(identifiers).size === identifiers.length;
