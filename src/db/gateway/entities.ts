import { instantiate } from '../../hydrator/instantiate.js';
import { DefinitionError } from '../../support/mistake.js';
import type { Data } from '../../support/values.js';
import { isAmong } from '../condition.js';
import type { Connection } from '../connection.js';
import { encode } from './codec.js';
import { linkedRows } from './links.js';
import { type Memory, remember } from './memory.js';
import { selectRows } from './rows.js';
import type { Column, ManyToMany, Relation, Table } from './table.js';

/** The column of its owner's that a relation starts from. */
const nearKey = (table: Table, relation: Relation | ManyToMany): Column =>
  relation.kind === 'belongsTo' ? relation.foreignKey : table.key;

/** The rows that a relation gives each of the owners, in one query. */
export async function relatedRows(
  db: Connection,
  table: Table,
  relation: Relation | ManyToMany,
  owners: readonly (Data | undefined)[],
): Promise<Data[][]> {
  const near = nearKey(table, relation);
  const hasKey = (row: Data | undefined): row is Data => (row?.[near.field] ?? null) !== null;
  const keyed = owners.filter(hasKey);
  const groups = await (relation.kind === 'manyToMany'
    ? linkedRows(db, table, relation, keyed)
    : rowsBy(db, relation, new Set(keyed.map((row) => encode(near.node, row[near.field])))));
  return owners.map((row) => (hasKey(row) && groups.get(table.keyText(row, near))) || []);
}

/** The rows at the far end of a relation that hold one of the keys, by that key. */
async function rowsBy(db: Connection, relation: Relation, keys: ReadonlySet<unknown>): Promise<Map<string, Data[]>> {
  const { kind, target, foreignKey, orderBy } = relation;
  const far = kind === 'belongsTo' ? target.key : foreignKey;
  const groups = new Map<string, Data[]>();
  if (keys.size === 0) return groups;
  for (const row of await selectRows(db, target, { test: isAmong(db, far.name, [...keys]) }, { orderBy })) {
    const key = target.keyText(row, far);
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  return groups;
}

/** `['lines.product', 'lines']` gives `lines` with `['product']`. */
function branches(table: Table, include: readonly string[]): Map<Relation | ManyToMany, string[]> {
  const tree = new Map<Relation | ManyToMany, string[]>();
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
  remember(table, entity, table.hydrator.extract(entity, table.fields), { row, related });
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
    const { name, kind, target } = relation;
    const near = nearKey(table, relation);
    const isList = kind === 'hasMany' || kind === 'manyToMany';
    if (rows.some((row) => !(near.field in row))) {
      throw new DefinitionError(`${table.title}: to include "${name}", select the column "${near.name}".`);
    }
    const groups = await relatedRows(db, table, relation, rows);
    const found = [...new Set([...new Set(groups)].flat())];
    const made = await toEntities(db, target, found, below);
    const entityOf = new Map(found.map((row, index) => [row, made[index]]));
    for (const [index, { values, related }] of loaded.entries()) {
      const group = groups[index]?.slice(0, isList ? undefined : 1) ?? [];
      const entities = group.map((row) => entityOf.get(row));
      values[name] = isList ? entities : (entities[0] ?? null);
      related.set(name, new Set(group.map((row) => target.keyText(row))));
    }
  }
  return loaded.map(({ row, values, related }) => createEntity(table, row, values, related));
}
