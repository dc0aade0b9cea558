import { type Result, toError } from '../../input-filter/run/errors.js';
import { type Data, joinPath, sameData } from '../../support/values.js';
import { equals, isAmong } from '../condition.js';
import { atomically, type Connection, isPostgres, recoverable } from '../connection.js';
import { type Change, isRecord } from './changes.js';
import { encode } from './codec.js';
import { createEntity, keyText } from './entities.js';
import { recall, remember } from './memory.js';
import { insertRow, Rejection, refusal, updateRows } from './statements.js';

function changedPaths({ path, verdict, stored, branches }: Change): string[] {
  const paths = verdict.changed.map((field) => joinPath(path, field));
  for (const { relation, rows, removed } of branches) {
    if (removed.length > 0 || rows.some((row) => !row.stored)) paths.push(joinPath(path, relation.name));
    if (stored) for (const row of rows) if (row.stored) paths.push(...changedPaths(row));
  }
  return paths;
}

/** Writes checked changes, and only then touches the entities. */
export class Saver {
  readonly #rows = new Map<Change, Data>();
  #current: Change;

  constructor(
    private readonly root: Change,
    /** Whether the objects are entities to bring up to date. Otherwise new ones are made. */
    private readonly isSave: boolean,
  ) {
    this.#current = root;
  }

  async run(db: Connection): Promise<Result<object>> {
    const { root } = this;
    // SQLite lets a primary key be NULL, which shows only once the row is in.
    const isSure = root.stored !== undefined || isPostgres(db);
    const isSingle = isSure && root.branches.every(({ rows, removed }) => rows.length + removed.length === 0);
    try {
      await (isSingle ? recoverable : atomically)(db, async (connection) => {
        await this.#write(connection, root);
        // A deferred constraint fails at the commit, which is about no row in particular.
        this.#current = root;
      });
    } catch (error) {
      return refusal(db, error, this.#current);
    }
    return { valid: true, status: 200, data: this.#settle(root), changed: changedPaths(root), button: null };
  }

  async #write(db: Connection, change: Change): Promise<void> {
    const { table, stored, verdict } = change;
    this.#current = change;
    let row = stored;
    if (!stored) row = await insertRow(db, table, verdict);
    else if (verdict.changed.length > 0) {
      [row] = await updateRows(db, table, verdict, equals(table.key.name, table.keyOf(stored)));
    }
    if (!row) throw new Rejection(toError(verdict.tree, { key: 'recordGone' }));
    this.#rows.set(change, row);
    for (const { relation, rows, removed } of change.branches) {
      const { target, foreignKey } = relation;
      // Removals come first and new rows last, so that a unique value can pass from one row to another.
      if (removed.length > 0) {
        const keys = removed.map((each) => target.keyOf(each));
        await db
          .deleteFrom(target.name)
          .where(isAmong(db, target.key.name, keys))
          .execute();
      }
      for (const child of [...rows.filter((each) => each.stored), ...rows.filter((each) => !each.stored)]) {
        child.verdict.values.set(foreignKey, table.keyOf(row));
        await this.#write(db, child);
      }
    }
  }

  /** Gives the entity of a change, holding what the database now holds. */
  #settle(change: Change): object {
    const { table, source, data, branches } = change;
    const row = this.#rows.get(change) as Data;
    const related = new Map(this.isSave ? recall(table, source)?.related : undefined);
    const news: Data = {};
    for (const { relation, rows } of branches) {
      const { name, kind, target } = relation;
      const entities = rows.map((child) => this.#settle(child));
      const keys = rows.map((child) => keyText(target.key, this.#rows.get(child) as Data));
      // Keys are only ever added, so that a removal is tried again after the caller's transaction rolls back.
      related.set(name, new Set([...(related.get(name) ?? []), ...keys]));
      if (this.isSave && rows.every((child, index) => child.source === entities[index])) continue;
      news[name] = kind === 'hasMany' ? entities : (entities[0] ?? null);
    }
    if (!this.isSave) return createEntity(table, row, news, related);
    for (const { name, kind, target } of table.relations) {
      const owner = data[name];
      if (kind !== 'belongsTo') continue;
      const keys = isRecord(owner) ? [keyText(target.key, target.hydrator.extract(owner, [target.key.field]))] : [];
      related.set(name, new Set(keys));
    }
    for (const { field, node } of table.columns) {
      const isSame =
        typeof data[field] === typeof row[field] && sameData(encode(node, data[field]), encode(node, row[field]));
      if (!isSame) news[field] = row[field];
    }
    const entity = Object.keys(news).length > 0 ? table.hydrator.hydrate(news, source) : source;
    remember(entity, { table: table.name, row, related, unread: undefined, filled: undefined }, source);
    return entity;
  }
}
