import { type Expression, type ExpressionBuilder, type Kysely, type SqlBool, sql } from 'kysely';
import { DefinitionError } from '../support/mistake.js';
import type { Context } from '../support/rule.js';
import { type Data, isPlainObject, type Unnamed } from '../support/values.js';

/** A Kysely instance or transaction, of any schema. */
export type Database = Pick<Kysely<unknown>, 'isTransaction' | 'introspection'>;

export type Tables = Unnamed<Record<string, Data>>;
export type Connection = Kysely<Tables>;
/** The `eb` of a condition: Kysely's expression builder, for any table. */
export type Builder = ExpressionBuilder<Tables, string>;
export type Test = Expression<SqlBool>;

const isConnection = (value: unknown): value is Connection =>
  typeof (value as Connection | undefined)?.isTransaction === 'boolean';

const PROBE = sql`${sql.id('a')}${0}`;
const probed = new WeakMap<Connection, string>();

/** Tells dialects apart by the SQL they write, which holds for third-party drivers and a second copy of Kysely too. */
function spelling(db: Connection): string {
  const known = probed.get(db) ?? PROBE.compile(db.withoutPlugins()).sql;
  probed.set(db, known);
  return known;
}

export const isPostgres = (db: Connection): boolean => spelling(db) === '"a"$1';

export function toConnection(db: Database, owner: string): Connection {
  if (!isConnection(db)) throw new DefinitionError(`${owner} takes a Kysely instance or transaction first.`);
  if (isPostgres(db) || spelling(db) === '"a"?') return db;
  throw new DefinitionError(`${owner} works with SQLite and PostgreSQL, and this Kysely has another dialect.`);
}

let lent: Connection | undefined;

/** Makes the look-ups that `start` begins at once read through a transaction, which they might otherwise wait for. */
export function lending<T>(db: Connection, start: () => T): T {
  lent = db;
  try {
    return start();
  } finally {
    lent = undefined;
  }
}

/** The connection that rules read through: the request's, if it has one, so that they see its transaction. */
export function connectionIn(context: Context, standard: Connection): Connection {
  const { db } = context as Data;
  return isConnection(db) ? db : (lent ?? standard);
}

export function withConnection(context: Context | undefined, db: Connection): Context {
  if (context === undefined || isPlainObject(context)) return { ...context, db } as Context;
  // A copy of an instance would lose its methods and private fields.
  return new Proxy(Object.create(context), {
    get(_, key) {
      const value: unknown = key === 'db' ? db : Reflect.get(context, key);
      return typeof value === 'function' ? value.bind(context) : value;
    },
  });
}

const turns = new WeakMap<Connection, Promise<unknown>>();

/** Savepoints nest, so two of them on one transaction must not overlap. */
function inSavepoint<T>(db: Connection, work: () => Promise<T>): Promise<T> {
  async function run(): Promise<T> {
    await sql`savepoint fieldloom`.execute(db);
    let outcome: T;
    try {
      outcome = await work();
    } catch (error) {
      // If this fails the transaction is gone, and the first error says why.
      await sql`rollback to savepoint fieldloom`
        .execute(db)
        .then(() => sql`release savepoint fieldloom`.execute(db))
        .catch(() => {});
      throw error;
    }
    await sql`release savepoint fieldloom`.execute(db);
    return outcome;
  }
  const turn = (turns.get(db) ?? Promise.resolve()).then(run, run);
  turns.set(db, turn);
  return turn;
}

/** The same transaction, with turns of its own, for work that takes savepoints while it is inside one. */
export const nested = (db: Connection): Connection =>
  db.withPlugin({ transformQuery: ({ node }) => node, transformResult: async ({ result }) => result });

/** Runs one statement whose failure must not spoil the caller's transaction, as it would on PostgreSQL. */
export function recoverable<T>(db: Connection, work: (db: Connection) => Promise<T>): Promise<T> {
  return db.isTransaction ? inSavepoint(db, () => work(db)) : work(db);
}

/** Runs several statements, all or none. */
export function atomically<T>(db: Connection, work: (db: Connection) => Promise<T>): Promise<T> {
  return db.isTransaction ? recoverable(db, work) : db.transaction().execute(work);
}

/** Bad syntax for, or outside the range of, a number, UUID, enum, date, time zone, interval, range or array. */
const MISFITS = new Set<unknown>('22000 22003 22007 22008 22009 22015 22021 22023 2202E 22P02 22P05'.split(' '));

function isMisfit(error: unknown): boolean {
  // postgres.js makes a Date of what is compared with a time, and so fails before the database can.
  const isBadDate = error instanceof RangeError && error.message === 'Invalid time value';
  return isBadDate || MISFITS.has((error as Data | undefined)?.code);
}

/** Gives nothing where PostgreSQL refuses to compare a value with its column, as with `id = 'abc'`. SQLite never does. */
export async function unlessMisfit<T>(db: Connection, work: (db: Connection) => Promise<T>): Promise<T | undefined> {
  if (!isPostgres(db)) return work(db);
  try {
    return await recoverable(db, work);
  } catch (error) {
    if (isMisfit(error)) return undefined;
    throw error;
  }
}
