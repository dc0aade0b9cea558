import { itemsOf } from '../../input-filter/run/compare.js';
import { type Result, toError } from '../../input-filter/run/errors.js';
import { type Data, joinPath } from '../../support/values.js';
import { equals, isAmong } from '../condition.js';
import { atomically, type Connection, isPostgres, recoverable } from '../connection.js';
import type { Change } from './changes.js';
import { isSame, snapshot } from './codec.js';
import { createEntity } from './entities.js';
import { history, isRecord } from './input.js';
import { type Links, writeLinks } from './links.js';
import { recall, remember, type Uncommitted } from './memory.js';
import { insertRow, Rejection, refusal, updateRows } from './statements.js';

const isMoved = ({ added, removed }: Links): boolean => added.length + removed.length > 0;

function changedPaths({ path, verdict, stored, branches, links }: Change): string[] {
  const paths = verdict.changed.map((field) => joinPath(path, field));
  for (const { relation, rows, removed } of branches) {
    if (removed.length > 0 || rows.some((row) => !row.stored)) paths.push(joinPath(path, relation.name));
    if (stored) for (const row of rows) if (row.stored) paths.push(...changedPaths(row));
  }
  return [...paths, ...links.filter(isMoved).map(({ relation }) => joinPath(path, relation.name))];
}

/** Adds what a change did to what its entity's earlier saves did in transactions whose end the gateway cannot see. */
function uncommittedBy(change: Change): Uncommitted {
  const { table, stored, verdict, links } = change;
  const earlier = history(table, change)?.uncommitted;
  const [replaced, relinked] = [new Map(earlier?.replaced), new Map(earlier?.relinked)];
  for (const field of stored ? verdict.changed : []) {
    replaced.set(field, [...(replaced.get(field) ?? []), snapshot(table.column(field).node, stored?.[field])]);
  }
  for (const { relation, added, removed } of links) {
    const { name, target } = relation;
    const keys = [...added, ...removed].map((row) => target.keyText(row));
    relinked.set(name, new Set([...(relinked.get(name) ?? []), ...keys]));
  }
  return { replaced, relinked };
}

/** Writes checked changes, and only then touches the entities. */
export class Saver {
  readonly #rows = new Map<Change, Data>();
  #current: Change;

  constructor(
    private readonly db: Connection,
    private readonly root: Change,
    /** Whether the objects are entities to bring up to date. Otherwise new ones are made. */
    private readonly isSave: boolean,
  ) {
    this.#current = root;
  }

  async run(): Promise<Result<object>> {
    const { db, root } = this;
    // SQLite lets a primary key be NULL, which shows only once the row is in.
    const isSure = root.stored !== undefined || isPostgres(db);
    const hasRows = root.branches.some(({ rows, removed }) => rows.length + removed.length > 0);
    const isSingle = isSure && !hasRows && !root.links.some(isMoved);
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
      [row] = await updateRows(db, table, verdict, equals(db, table.key.name, table.keyOf(stored)));
    }
    if (!row) throw new Rejection(toError(verdict.tree, { key: 'recordGone' }));
    this.#rows.set(change, row);
    for (const links of change.links) await writeLinks(db, table.keyOf(row), links);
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
    const { table, source, data, branches, links } = change;
    const row = this.#rows.get(change) as Data;
    const related = new Map(this.isSave ? recall(table, source)?.related : undefined);
    const news: Data = {};
    for (const { relation, rows } of branches) {
      const { name, kind, target } = relation;
      const entities = rows.map((child) => this.#settle(child));
      const keys = rows.map((child) => target.keyText(this.#rows.get(child) as Data));
      // Keys are only ever added, so that a removal is tried again after the caller's transaction rolls back.
      related.set(name, new Set([...(related.get(name) ?? []), ...keys]));
      if (this.isSave && rows.every((child, index) => child.source === entities[index])) continue;
      news[name] = kind === 'hasMany' ? entities : (entities[0] ?? null);
    }
    for (const { relation, members } of links) {
      const { name, target } = relation;
      related.set(name, new Set(members.map((member) => target.keyText(member.row))));
      const entities = members.map((member) => (this.isSave && member.entity) || createEntity(target, member.row));
      const given = itemsOf(data[name]);
      const isKept = given.length === entities.length && given.every((item, index) => item === entities[index]);
      if (!this.isSave || !isKept) news[name] = entities;
    }
    if (!this.isSave) return createEntity(table, row, news, related);
    for (const { name, kind, target } of table.relations) {
      const owner = data[name];
      if (kind !== 'belongsTo') continue;
      const keys = isRecord(owner) ? [target.keyText(target.hydrator.extract(owner, [target.key.field]))] : [];
      related.set(name, new Set(keys));
    }
    for (const { field, node } of table.columns) {
      if (typeof data[field] !== typeof row[field] || !isSame(node, data[field], row[field])) news[field] = row[field];
    }
    const entity = Object.keys(news).length > 0 ? table.hydrator.hydrate(news, source) : source;
    const uncommitted = this.db.isTransaction ? uncommittedBy(change) : undefined;
    // What the caller has set while the write was under way is still to be saved.
    const held = { ...data, ...table.hydrator.extract(entity, Object.keys(news)) };
    remember(table, entity, held, { row, related, uncommitted, filled: undefined }, source);
    return entity;
  }
}
