import { isObject } from '../../input-filter/run/identity.js';
import { refuse } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isEmpty, isPlainObject } from '../../support/values.js';
import { isSame, sameSnapshot, snapshot } from './codec.js';
import { type Memory, recall } from './memory.js';
import type { Column, Relation, Table } from './table.js';

/** An object to be written, and the row that it stands for if there is one. */
export interface Given {
  readonly source: object;
  readonly data: Data;
  readonly stored?: Data | undefined;
}

export const isRecord = (value: unknown): value is object =>
  isObject(value) && !(Symbol.iterator in value) && !(value instanceof Date);

/** The columns and relations of an entity, or all that plain data holds. */
export function dataOf(table: Table, source: object, isEntity: boolean): Data {
  if (!isEntity && isPlainObject(source)) return source;
  return table.hydrator.extract(source, [...table.fields, ...table.relations.map(({ name }) => name)]);
}

/** The key of the row that an entity stands for. One that users choose may have been edited since it was read. */
export function keyFor(table: Table, source: object, data: Data): unknown {
  const { key, title } = table;
  const row = recall(table, source)?.row;
  if (row && !(key.field in row)) {
    throw new DefinitionError(`${title}: this entity was read without its key. Select "${key.name}" to save it.`);
  }
  const value = (key.node.readonly ? undefined : row?.[key.field]) ?? data[key.field];
  return isEmpty(value) ? undefined : value;
}

/** What is known of an object, if it was loaded from the very row that it is to be saved to. */
export function history(table: Table, { source, stored }: Given): Readonly<Memory> | undefined {
  const memory = recall(table, source);
  const isOfRow = stored && memory?.row && table.keyText(memory.row) === table.keyText(stored);
  return isOfRow ? memory : undefined;
}

/** The key of a `belongsTo` that was given another entity, or none, since it was loaded. */
function newOwner(table: Table, { name, target }: Relation, { source, data }: Given): unknown {
  const [seen] = recall(table, source)?.related?.get(name) ?? [];
  const owner = data[name];
  if (!isRecord(owner)) return owner === null && seen !== undefined ? null : undefined;
  const row = target.hydrator.extract(owner, [target.key.field]);
  if (isEmpty(row[target.key.field])) return refuse('noRecordFound');
  return target.keyText(row) === seen ? undefined : row[target.key.field];
}

/** What an object asks to be written. For a stored row that is only what the caller has changed. */
export function inputOf(table: Table, given: Given): Data {
  const { data, stored } = given;
  const { seen, uncommitted } = history(table, given) ?? {};
  const input = { ...data };

  function isUnchanged({ field, node }: Column): boolean {
    if (!stored) return false;
    if (isSame(node, input[field], stored[field])) return true;
    const isHeldBy = (row: Data) => (former: unknown) => sameSnapshot(node, former, snapshot(node, row[field]));
    const wasRolledBack = uncommitted?.replaced.get(field)?.some(isHeldBy(stored));
    return seen !== undefined && isHeldBy(input)(seen[field]) && !wasRolledBack;
  }

  for (const relation of table.relations) {
    delete input[relation.name];
    if (relation.kind !== 'belongsTo') continue;
    const { field } = relation.foreignKey;
    const key = newOwner(table, relation, given);
    // A key that was set outright wins over the entity beside it.
    if (key !== undefined && (!input[field] || isUnchanged(relation.foreignKey))) input[field] = key;
  }
  for (const column of table.columns) if (isUnchanged(column)) delete input[column.field];
  return input;
}
