import { createHash } from 'node:crypto';
import { type ColumnDefinitionBuilder, type CreateTableBuilder, sql } from 'kysely';
import { DefinitionError } from '../../support/mistake.js';
import { atomically, type Connection, isPostgres, nested } from '../connection.js';
import type { Table } from '../gateway/table.js';
import { typeOf, withDefault } from './column-type.js';
import { type ColumnLayout, Layouts, type TableLayout } from './layout.js';
import { missingColumns, tableExists } from './probe.js';

/** Any number would do, so long as every process takes the same one. */
const LOCK = 0x6669656c646c;
const BUSY_WAIT = 10_000;

/** The tables to make, each with the columns of all its definitions. It throws for one that exists but lacks some. */
async function missingTables(db: Connection, layouts: readonly TableLayout[]): Promise<Map<string, TableLayout>> {
  const missing = new Map<string, TableLayout>();
  const faults = new Set<string>();
  for (const layout of layouts) {
    const { name, title, columns } = layout;
    if (!missing.has(name) && (await tableExists(db, name))) {
      const names = columns.map((column) => column.name);
      const lacking = await missingColumns(db, name, names);
      if (lacking.length > 0) faults.add(`${title}: the table "${name}" exists, but lacks "${lacking.join('", "')}".`);
      continue;
    }
    const first = missing.get(name) ?? layout;
    const further = columns.filter((column) => !first.columns.some((other) => other.name === column.name));
    missing.set(name, { ...first, columns: [...first.columns, ...further] });
  }
  if (faults.size === 0) return missing;
  throw new DefinitionError(
    `${[...faults].join(' ')} Add what is missing in a migration: createTable() alters no table.`,
  );
}

/** Each table after those that it refers to, as far as circles allow. */
function parentsFirst(tables: ReadonlyMap<string, TableLayout>): TableLayout[] {
  const waiting = new Map(tables);
  function from(name: string): TableLayout[] {
    const table = waiting.get(name);
    if (!table) return [];
    waiting.delete(name);
    return [...table.columns.flatMap(({ source }) => (source ? from(source.table) : [])), table];
  }
  return [...tables.keys()].flatMap(from);
}

function constrained(
  table: TableLayout,
  column: ColumnLayout,
  plain: ColumnDefinitionBuilder,
): ColumnDefinitionBuilder {
  let built = column.isRequired ? plain.notNull() : plain;
  if (table.key.length === 1 && table.key[0] === column.name) built = built.primaryKey();
  return column.isUnique ? built.unique() : built;
}

type ForeignKey = [name: string, columns: string[], table: string, targets: string[]];

/** PostgreSQL cuts a name at 63 bytes, so two long ones could become the same. A plugin may still lengthen it. */
function nameFor(table: TableLayout, ...parts: string[]): string {
  const name = [table.name.split('.').at(-1), ...parts].join('_');
  if (Buffer.byteLength(name) <= 54) return name;
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${[...name].slice(0, 12).join('')}_${digest}_${parts.at(-1)}`;
}

async function createMissing(db: Connection, layouts: readonly TableLayout[]): Promise<void> {
  const unmade = await missingTables(db, layouts);
  const afterwards: { execute(): Promise<void> }[] = [];
  for (const table of parentsFirst(unmade)) {
    unmade.delete(table.name);
    let create: CreateTableBuilder<string, string> = db.schema.createTable(table.name).ifNotExists();
    for (const column of table.columns) {
      const { name, source, onDelete } = column;
      const type = sql.raw(await typeOf(db, column));
      create = create.addColumn(name, type, (built) => withDefault(db, column, constrained(table, column, built)));
      if (!source || !onDelete) continue;
      const key: ForeignKey = [nameFor(table, name, 'fkey'), [name], source.table, [source.name]];
      // PostgreSQL cannot refer to a table that is still to come, as one in a circle must.
      if (isPostgres(db) && unmade.has(source.table)) {
        const alter = db.schema.alterTable(table.name);
        afterwards.push(alter.addForeignKeyConstraint(...key).onDelete(onDelete));
      } else create = create.addForeignKeyConstraint(...key, (built) => built.onDelete(onDelete));
      const isIndexed = column.isUnique || table.key[0] === name;
      const index = db.schema.createIndex(nameFor(table, name, 'idx')).ifNotExists();
      if (!isIndexed) afterwards.push(index.on(table.name).column(name));
    }
    if (table.key.length > 1) create = create.addPrimaryKeyConstraint(nameFor(table, 'pkey'), [...table.key]);
    await create.execute();
  }
  for (const statement of afterwards) await statement.execute();
}

/** SQLite refuses at once while another process writes. Trying again is no cure: libsql leaves the statement open. */
async function patiently(db: Connection, work: () => Promise<void>): Promise<void> {
  const setWait = (wait: number) => sql`pragma busy_timeout = ${sql.lit(wait)}`.execute(db);
  const { rows } = await sql<{ timeout: number | bigint }>`pragma busy_timeout`.execute(db);
  const usual = Number(rows[0]?.timeout ?? 0);
  await setWait(Math.max(usual, BUSY_WAIT));
  try {
    await work();
  } finally {
    await setWait(usual);
  }
}

/** Makes the tables that a gateway needs and that do not exist. */
export async function createTables(db: Connection, root: Table): Promise<void> {
  const layouts = new Layouts(root).all;
  if (isPostgres(db)) {
    return atomically(db, async (connection) => {
      // "If not exists" does not see a table that another transaction is making.
      await sql`select pg_advisory_xact_lock(${sql.lit(LOCK)})`.execute(connection);
      await createMissing(nested(connection), layouts);
    });
  }
  // A transaction would keep its lock between statements, while another connection of this very thread waited for it.
  const work = (connection: Connection) => patiently(connection, () => createMissing(connection, layouts));
  return db.isTransaction ? work(db) : db.connection().execute(work);
}
