import * as z from 'zod';
import { anonymousSubclass } from '../../form/define/part.js';
import { ENVIRONMENT, type FormElementManager } from '../../form/manager.js';
import { type Invalid, invalid, type Result } from '../../input-filter/run/errors.js';
import { localeOr } from '../../messages/locale.js';
import { checkKeys, DefinitionError } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { isPlainObject, isPromise } from '../../support/values.js';
import { type Connection, type Database, toConnection, unlessMisfit, withConnection } from '../connection.js';
import { createTables } from '../tables/create.js';
import { Planner } from './changes.js';
import { checkTable, SPEC, type TableSpec } from './definition.js';
import { toEntities } from './entities.js';
import { deriveFieldset } from './fieldset.js';
import { readForeignRows } from './foreign-rows.js';
import { dataOf, inputOf, isRecord } from './input.js';
import { recall } from './memory.js';
import { concluded } from './refused.js';
import { selectRows, toNarrowWhere, toWhere, type Where } from './rows.js';
import { Saver } from './save.js';
import { type Table, tableFor } from './table.js';
import type * as T from './types.js';
import { updateWhere } from './update.js';
import { Checker } from './verdict.js';

const amount = z.int().min(0).optional();
const readShape = z.strictObject({ include: z.array(z.string()).optional() });
const listShape = readShape.extend({ orderBy: z.any().optional(), limit: amount, offset: amount });

/** The class that `TableGateway.with` gives. */
export interface TableClass<Spec> {
  /** Making one is cheap, so pass a transaction as `db` to join it. */
  new (db: Database, forms: FormElementManager): TableGateway<Spec>;
  /** A fieldset class of the writable columns, so that a table and its form share one definition. */
  fieldset<const Choice extends T.FieldsetChoice<Spec> = Record<never, never>>(
    choice?: Choice,
  ): T.DerivedFieldset<Spec, Choice>;
}

/** Reads and writes one table, holding every write to the rules of its columns. Extend `TableGateway.with(spec)`. */
export class TableGateway<Spec = TableSpec> {
  /** The base class for a table. */
  static with<const Spec extends TableSpec>(spec: Spec & NoInfer<T.CheckedTable<Spec>>): TableClass<Spec> {
    checkTable(spec);
    // biome-ignore lint/complexity/noThisInStatic: it extends whichever subclass it is called on
    const subclass = anonymousSubclass(this as unknown as new () => object);
    const fieldset = (choice: unknown) => deriveFieldset(spec, choice);
    return Object.assign(subclass, { [SPEC]: spec, fieldset }) as never;
  }

  /** Carries the type of the spec. It does not exist at run time. */
  declare readonly '~table': () => Spec;
  /** Likewise, of its entities. */
  declare readonly '~entity': () => T.Loaded<Spec, never>;

  readonly #db: Connection;
  readonly #table: Table;

  constructor(db: Database, forms: FormElementManager) {
    const title = this.constructor.name || 'A gateway';
    this.#db = toConnection(db, title);
    if (!forms?.[ENVIRONMENT]) throw new DefinitionError(`${title} takes a FormElementManager second.`);
    this.#table = tableFor(this.constructor, forms[ENVIRONMENT], title);
  }

  /** The entity with this primary key, if there is one. */
  async find<const Paths extends T.Include<Spec> = never>(
    key: string | number | bigint,
    options?: T.ReadOptions<Paths>,
  ): Promise<T.Loaded<Spec, Paths> | undefined> {
    const { title, key: column } = this.#table;
    return this.findOne({ [column.field]: key } as never, parseOptions(readShape, options, title) as never);
  }

  /** The first entity that matches, if any does. */
  async findOne<const Paths extends T.Include<Spec> = never>(
    where: T.Condition<Spec>,
    options?: Omit<T.ListOptions<Spec, Paths>, 'limit'>,
  ): Promise<T.Loaded<Spec, Paths> | undefined> {
    const [db, table] = [this.#db, this.#table];
    // Only `{}` asks for any row. A missing condition, or one that came to nothing, must not find just anybody.
    const condition = await (isPlainObject(where)
      ? toWhere(db, table, where)
      : toNarrowWhere(db, table, where, 'findOne'));
    return (await this.#read(condition, { ...options, limit: 1 }))[0];
  }

  /** The entities that match, or all of them. */
  async findMany<const Paths extends T.Include<Spec> = never>(
    where: T.Condition<Spec> = {},
    options?: T.ListOptions<Spec, Paths>,
  ): Promise<T.Loaded<Spec, Paths>[]> {
    return this.#read(await toWhere(this.#db, this.#table, where), options);
  }

  /** Makes entities of the rows of any Kysely query. */
  async hydrate<const Paths extends T.Include<Spec> = never>(
    rows: readonly object[],
    options?: T.ReadOptions<Paths>,
  ): Promise<T.Loaded<Spec, Paths>[]> {
    const table = this.#table;
    if (!Array.isArray(rows)) throw new DefinitionError(`${table.title}: hydrate() takes await query.execute().`);
    const { include } = parseOptions(readShape, options, table.title);
    const values = await readForeignRows(this.#db, table, rows);
    return toEntities(this.#db, table, values, include) as Promise<never>;
  }

  /** Checks the values and adds a row. The result's data is a new entity. */
  insert(values: T.Values<Spec>, options?: T.WriteOptions): Promise<Result<T.Entity<Spec>>> {
    return this.#write(values, options, false);
  }

  /** Inserts or updates an entity by its primary key, with the rows that it has, and brings it up to date. */
  save<Given extends T.Saved<Spec>>(
    entity: Given,
    options?: T.WriteOptions,
  ): Promise<Result<T.Entity<Spec> & Omit<Given, keyof T.Columns<Spec>>>> {
    return this.#write(entity, options, true);
  }

  /** Checks the values that are given and writes them to the matching rows, which are the result's data. */
  async update(
    values: T.Values<Spec>,
    where: T.Condition<Spec>,
    options?: T.WriteOptions,
  ): Promise<Result<T.Entity<Spec>[]>> {
    const table = this.#table;
    const condition = await toNarrowWhere(this.#db, table, where, 'update');
    const { checker, locale } = this.#request(options);
    if (!this.#isRecord(values)) return this.#notRecord(locale);
    const input = inputOf(table, { source: values, data: dataOf(table, values, false) });
    const result = await updateWhere(this.#db, table, checker, { input, memory: recall(table, values) }, condition);
    return concluded(this.#db, values, result) as Promise<never>;
  }

  /** Deletes the matching rows, and gives their number. */
  async delete(where: T.Condition<Spec>): Promise<number> {
    const { test, mayMisfit } = await toNarrowWhere(this.#db, this.#table, where, 'delete');
    const run = () => this.#db.deleteFrom(this.#table.name).where(test).executeTakeFirst();
    return Number((await (mayMisfit ? unlessMisfit(this.#db, run) : run()))?.numDeletedRows ?? 0);
  }

  /** Makes whichever is missing of the table, the tables that its relations lead to, and their join tables. */
  createTable(): Promise<void> {
    return createTables(this.#db, this.#table);
  }

  async #read(where: Where, options: unknown): Promise<never[]> {
    const table = this.#table;
    const { include, ...page } = parseOptions(listShape, options, table.title);
    return toEntities(this.#db, table, await selectRows(this.#db, table, where, page), include) as Promise<never[]>;
  }

  async #write(source: unknown, options: T.WriteOptions | undefined, isSave: boolean): Promise<Result<never>> {
    const { checker, locale } = this.#request(options);
    if (!this.#isRecord(source)) return this.#notRecord(locale);
    const change = await new Planner(this.#db, checker, locale, isSave).plan(this.#table, source);
    const result = 'errors' in change ? change : await new Saver(this.#db, change, isSave).run();
    return concluded(this.#db, source, result) as Promise<never>;
  }

  #request(options: T.WriteOptions = {}): { checker: Checker; locale: string } {
    checkKeys(`option of ${this.#table.title}:`, options, ['context', 'locale']);
    const locale = localeOr(options.locale, this.#table.environment.locale);
    return { checker: new Checker(withConnection(options.context, this.#db), locale), locale };
  }

  #isRecord(given: unknown): given is object {
    if (isPromise(given)) throw new DefinitionError(`${this.#table.title} was given a promise. Await it first.`);
    return isRecord(given);
  }

  #notRecord(locale: string): Invalid {
    const key = 'bodyNotObject';
    return invalid([{ path: '', key, message: this.#table.environment.messages.text({ key }, '', locale) }], 400);
  }
}
