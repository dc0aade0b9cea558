import { type ColumnDefinitionBuilder, sql } from 'kysely';
import type { PlanNode } from '../../input-filter/plan/nodes.js';
import { type Connection, isPostgres } from '../connection.js';
import { sampleOf } from '../gateway/operands.js';
import type { Storage } from '../gateway/storage.js';
import type { ColumnLayout, Source } from './layout.js';
import { tableExists } from './probe.js';

const TYPES: Record<Storage | 'whole', readonly [postgres: string, sqlite: string]> = {
  boolean: ['boolean', 'integer'],
  whole: ['bigint', 'integer'],
  number: ['double precision', 'real'],
  decimal: ['numeric', 'text'],
  date: ['date', 'text'],
  time: ['time', 'text'],
  'datetime-local': ['timestamp', 'text'],
  instant: ['timestamptz', 'text'],
  month: ['text', 'text'],
  week: ['text', 'text'],
  json: ['jsonb', 'text'],
  plain: ['text', 'text'],
};

function takesWholeNumbers(node: PlanNode): boolean {
  const { step, min = 0 } = { ...(node.kind === 'field' && node.type.attributes), ...node.attributes };
  return Number.isInteger(Number(step || Number.NaN)) && Number.isInteger(Number(min));
}

/** A generated key counts up, unless it is declared as text. A hidden field says nothing of its type. */
function isCounted({ column, isGenerated }: ColumnLayout): boolean {
  if (!isGenerated || column?.node.kind !== 'field') return false;
  return column.isUntyped || column.storage === 'number' || column.node.type.control === 'hidden';
}

/** The type of a column that exists. SQLite tells it only by a value. */
async function typeInUse(db: Connection, { table, name }: Source): Promise<string | undefined> {
  if (!(await tableExists(db, table))) return undefined;
  const query = isPostgres(db)
    ? db.selectNoFrom(sql<string>`cast(pg_typeof(${sampleOf(db, table, name)}) as text)`.as('type'))
    : db
        .selectFrom(table)
        .select(sql<string>`typeof(${sql.ref(name)})`.as('type'))
        .where(name, 'is not', null)
        .limit(1);
  const type = (await query.executeTakeFirst())?.type;
  // Without its length, this would hold one letter.
  return type === 'character' ? 'bpchar' : type;
}

export async function typeOf(db: Connection, layout: ColumnLayout): Promise<string> {
  const { column, source } = layout;
  if (source) {
    const planned = source.layout ? typeOf(db, { ...source.layout(), source: undefined }) : undefined;
    return (await typeInUse(db, source)) ?? (await planned) ?? (source.name === 'id' ? 'integer' : 'text');
  }
  // Drivers give a `bigint` as text, which a key of no declared type would then be.
  if (isCounted(layout)) return 'integer';
  if (column?.node.kind === 'field' && column.node.type.finish && column.storage !== 'json') return 'text';
  const storage = column?.storage === 'number' && takesWholeNumbers(column.node) ? 'whole' : column?.storage;
  return TYPES[storage ?? 'plain'][isPostgres(db) ? 0 : 1];
}

/** Adds what fills a column that an insert leaves out. */
export function withDefault(
  db: Connection,
  layout: ColumnLayout,
  built: ColumnDefinitionBuilder,
): ColumnDefinitionBuilder {
  // Without `autoincrement`, SQLite would give a deleted row's key to the next one.
  if (isCounted(layout)) return isPostgres(db) ? built.generatedByDefaultAsIdentity() : built.autoIncrement();
  if (layout.isGenerated)
    return built.defaultTo(isPostgres(db) ? sql`gen_random_uuid()` : sql`(lower(hex(randomblob(16))))`);
  return layout.column?.storage === 'boolean' ? built.defaultTo(sql`'0'`) : built;
}
