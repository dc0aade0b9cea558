import { sql } from 'kysely';
import * as z from 'zod';
import { DefinitionError } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import {
  type Cap,
  keepSwept,
  refuseAsFull,
  type StoreOptions,
  type SweptStore,
  storeOptions,
} from '../../uploads/store.js';
import { type Connection, type Database, isPostgres, toConnection } from '../connection.js';
import { tableExists } from '../tables/probe.js';

/** Any number would do, so long as every process takes the same one. */
const LOCK = 0x666c75706c64;
const FORMAT = 1;

const tableOptions = storeOptions.extend({ table: z.string().min(1).default('fieldloom_uploads') });

/** Runs one statement while no other process runs one through here. SQLite has one writer anyway. */
function alone<T>(db: Connection, work: (db: Connection) => Promise<T>): Promise<T> {
  if (!isPostgres(db)) return work(db);
  // At a stricter level, the statement would see the table as it was before the wait for the lock.
  return db
    .transaction()
    .setIsolationLevel('read committed')
    .execute(async (transaction) => {
      await sql`select pg_advisory_xact_lock(${sql.lit(LOCK)})`.execute(transaction);
      return work(transaction);
    });
}

async function createTable(db: Connection, table: string): Promise<void> {
  // A role that may not create tables is refused even with "if not exists".
  if (await tableExists(db, table)) return;
  await alone(db, (connection) =>
    connection.schema
      .createTable(table)
      .ifNotExists()
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('format', 'integer', (column) => column.notNull())
      .addColumn('name', 'text', (column) => column.notNull())
      .addColumn('type', 'text', (column) => column.notNull())
      .addColumn('size', 'bigint', (column) => column.notNull())
      .addColumn('expires', 'bigint', (column) => column.notNull())
      .addColumn('content', isPostgres(db) ? 'bytea' : 'blob')
      .execute(),
  );
}

class TableStore implements SweptStore {
  readonly lifetime: number;
  #made: Promise<void> | undefined;

  constructor(
    private readonly db: Connection,
    private readonly table: string,
    private readonly cap: Cap,
  ) {
    this.lifetime = cap.lifetime;
  }

  async put(key: string, file: File, expires: Date): Promise<void> {
    await this.#ready();
    // The bytes follow apart, so that nobody waits for the lock while they travel.
    if (!(await alone(this.db, (db) => this.#claim(db, key, file, expires)))) refuseAsFull(this, this.cap);
    try {
      const content = Buffer.from(await file.arrayBuffer());
      await this.db.updateTable(this.table).set({ content }).where('id', '=', key).execute();
    } catch (error) {
      await this.delete(key).catch(() => {});
      throw error;
    }
  }

  async get(key: string): Promise<File | undefined> {
    await this.#ready();
    const row = await this.db
      .selectFrom(this.table)
      .select(['name', 'type', 'content'])
      .where('id', '=', key)
      .where('format', '=', FORMAT)
      .where('expires', '>', Date.now())
      .executeTakeFirst();
    if (!row?.content) return undefined;
    const content = row.content as Uint8Array<ArrayBuffer>;
    return new File([content], decodeURIComponent(String(row.name)), { type: String(row.type) });
  }

  async delete(key: string): Promise<void> {
    await this.#ready();
    await this.db.deleteFrom(this.table).where('id', '=', key).execute();
  }

  async sweep(): Promise<void> {
    await this.#ready();
    await this.db.deleteFrom(this.table).where('expires', '<=', Date.now()).execute();
  }

  /** Adds a row without content, if there is room for the file. */
  async #claim(db: Connection, key: string, { name, type, size }: File, expires: Date): Promise<boolean> {
    const { maxFiles, maxSize } = this.cap;
    const whole = (value: number) => sql`cast(${value} as bigint)`;
    // PostgreSQL's text cannot hold every character that a name can.
    const values = [key, sql.lit(FORMAT), encodeURIComponent(name), type, whole(size), whole(Math.ceil(+expires))];
    const used = db.selectFrom(this.table).select([sql`count(*)`.as('files'), sql`coalesce(sum(size), 0)`.as('bytes')]);
    const hasRoom = sql`files < ${whole(maxFiles)} and bytes <= ${whole(maxSize - size)}`;
    const added = await db
      .insertInto(this.table)
      .columns(['id', 'format', 'name', 'type', 'size', 'expires'])
      .expression(sql`select ${sql.join(values)} from ${used} as used where ${hasRoom}`)
      .returning('id')
      .execute();
    return added.length > 0;
  }

  /** Nothing connects before the first use, and a database that was down then is tried again. */
  #ready(): Promise<void> {
    this.#made ??= createTable(this.db, this.table).then(
      () => keepSwept(new WeakRef(this)),
      (error: unknown) => {
        this.#made = undefined;
        throw error;
      },
    );
    return this.#made;
  }
}

/** Holds uploads in a table, which is made if need be. Any number of machines may share it. */
export function tableStore(db: Database, options?: StoreOptions & { readonly table?: string }): SweptStore {
  const connection = toConnection(db, 'tableStore()');
  if (connection.isTransaction) {
    throw new DefinitionError('tableStore() outlives a transaction. Give it the Kysely instance.');
  }
  const { table, ...cap } = parseOptions(tableOptions, options, 'tableStore()');
  return new TableStore(connection, table, cap);
}
