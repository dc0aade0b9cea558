import { instantiate } from '../../hydrator/instantiate.js';
import { DefinitionError } from '../../support/mistake.js';
import { copyData, type Data, own } from '../../support/values.js';
import { isAmong } from '../condition.js';
import { type Connection, isPostgres } from '../connection.js';
import { encode } from './codec.js';
import { type Memory, remember } from './memory.js';
import { readColumn, selectRows } from './rows.js';
import type { Column, Relation, Table } from './table.js';

/** A key as text, since one driver gives 7 where another gives "7". */
export const keyText = (column: Column, row: Data): string => String(encode(column.node, row[column.field]));

/** The rows whose column holds one of the values, by that value. */
export async function rowsBy(
  db: Connection,
  { target, orderBy }: Relation,
  column: Column,
  values: readonly unknown[],
): Promise<Map<string, Data[]>> {
  const groups = new Map<string, Data[]>();
  const wanted = [...new Set(values)].filter((value) => value !== null);
  if (wanted.length === 0) return groups;
  for (const row of await selectRows(db, target, { test: isAmong(db, column.name, wanted) }, { orderBy })) {
    const key = keyText(column, row);
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  return groups;
}

/** `['lines.product', 'lines']` gives `lines` with `['product']`. */
function branches(table: Table, include: readonly string[]): Map<Relation, string[]> {
  const tree = new Map<Relation, string[]>();
  for (const path of include) {
    const [name = '', ...rest] = path.split('.');
    const known = table.relations.map((each) => each.name);
    const relation = table.relations[known.indexOf(name)] ?? table.unknown('relation', name, known);
    tree.set(relation, [...(tree.get(relation) ?? []), ...(rest.length > 0 ? [rest.join('.')] : [])]);
  }
  return tree;
}

export function createEntity(table: Table, row: Data, relations?: Data, related?: Memory['related']): object {
  const entity = instantiate(table.hydrator, { ...row, ...relations }, table.object);
  const missing = table.fields.filter((field) => !(field in row));
  const unread = missing.length > 0 ? copyData(table.hydrator.extract(entity, missing)) : undefined;
  remember(entity, { table: table.name, row, related, unread });
  return entity;
}

/** Makes entities of rows, with one query for each relation in `include`. */
export async function toEntities(
  db: Connection,
  table: Table,
  rows: readonly Data[],
  include: readonly string[] = [],
): Promise<object[]> {
  if (include.length === 0) return rows.map((row) => createEntity(table, row));
  const loaded = rows.map((row) => ({ row, values: {} as Data, related: new Map<string, Set<string>>() }));
  for (const [relation, below] of branches(table, include)) {
    const { name, kind, target, foreignKey } = relation;
    const [near, far] = kind === 'belongsTo' ? [foreignKey, target.key] : [table.key, foreignKey];
    if (rows.some((row) => !(near.field in row))) {
      throw new DefinitionError(`${table.title}: to include "${name}", select the column "${near.name}".`);
    }
    const keys = rows.map((row) => encode(near.node, row[near.field]));
    const groups = await rowsBy(db, relation, far, keys);
    const found = [...groups.values()].flat();
    const made = await toEntities(db, target, found, below);
    const entityOf = new Map(found.map((row, index) => [row, made[index]]));
    for (const [index, { values, related }] of loaded.entries()) {
      const all = (keys[index] !== null && groups.get(String(keys[index]))) || [];
      const group = kind === 'hasMany' ? all : all.slice(0, 1);
      const entities = group.map((row) => entityOf.get(row));
      values[name] = kind === 'hasMany' ? entities : (entities[0] ?? null);
      related.set(name, new Set(group.map((row) => keyText(target.key, row))));
    }
  }
  return loaded.map(({ row, values, related }) => createEntity(table, row, values, related));
}

/** The values, by field, of a row of the caller's own query. Columns that it lacks are left out. */
export function readForeignRow(db: Connection, table: Table, row: Data): Data {
  const values: Data = {};
  for (const column of table.columns) {
    const stored = own(row, Object.hasOwn(row, column.name) ? column.name : column.field);
    if (stored !== undefined) values[column.field] = readColumn(table, column, stored, isPostgres(db));
  }
  if (Object.keys(values).length > 0) return values;
  throw new DefinitionError(`${table.title}: hydrate() was given a row with none of the columns of "${table.name}".`);
}
