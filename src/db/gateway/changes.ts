import { humanize } from '../../input-filter/plan/compile.js';
import { itemsOf } from '../../input-filter/run/compare.js';
import { type FieldError, type Invalid, invalid } from '../../input-filter/run/errors.js';
import { isObject } from '../../input-filter/run/identity.js';
import { refuse } from '../../support/issue.js';
import { DefinitionError } from '../../support/mistake.js';
import { type Data, isEmpty, isPlainObject, joinPath, sameData } from '../../support/values.js';
import type { Connection } from '../connection.js';
import { encode } from './codec.js';
import { keyText, rowsBy } from './entities.js';
import { recall } from './memory.js';
import { selectRows, toWhere } from './rows.js';
import type { Subject } from './statements.js';
import type { Column, Relation, Table } from './table.js';
import { type Candidate, type Checker, placedAt, type Verdict } from './verdict.js';

/** An object to be written, and the row that it stands for if there is one. */
interface Entry {
  readonly source: object;
  readonly path: string;
  readonly data: Data;
  readonly stored?: Data | undefined;
  readonly link?: Candidate['link'];
}

/** What becomes of the rows of one `hasMany` or `hasOne`. */
export interface Branch {
  readonly relation: Relation;
  readonly rows: Change[];
  removed: Data[];
}

/** A checked row with those below it. */
export interface Change extends Entry, Subject {
  readonly branches: Branch[];
}

export const isRecord = (value: unknown): value is object =>
  isObject(value) && !(Symbol.iterator in value) && !(value instanceof Date);

/** The columns and relations of an entity, or all that plain data holds. */
export function dataOf(table: Table, source: object, isEntity: boolean): Data {
  if (!isEntity && isPlainObject(source)) return source;
  return table.hydrator.extract(source, [...table.fields, ...table.relations.map(({ name }) => name)]);
}

/** The key of the row that an entity stands for. One that users choose may have been edited since it was read. */
function keyFor(table: Table, source: object, data: Data): unknown {
  const { key, title } = table;
  const row = recall(table, source)?.row;
  if (row && !(key.field in row)) {
    throw new DefinitionError(`${title}: this entity was read without its key. Select "${key.name}" to save it.`);
  }
  const value = (key.node.readonly ? undefined : row?.[key.field]) ?? data[key.field];
  return isEmpty(value) ? undefined : value;
}

/** The key of a `belongsTo` that was given another entity, or none, since it was loaded. */
function newOwner(table: Table, { name, target }: Relation, source: object, data: Data): unknown {
  const [seen] = recall(table, source)?.related?.get(name) ?? [];
  const owner = data[name];
  if (!isRecord(owner)) return owner === null && seen !== undefined ? null : undefined;
  const row = target.hydrator.extract(owner, [target.key.field]);
  if (isEmpty(row[target.key.field])) return refuse('noRecordFound');
  return keyText(target.key, row) === seen ? undefined : row[target.key.field];
}

/** What an entry asks to be written. For a stored row that is only what differs from it. */
export function inputOf(table: Table, { source, data, stored }: Omit<Entry, 'path'>): Data {
  const input = { ...data };
  const unread = recall(table, source)?.unread ?? {};
  const isStored = ({ field, node }: Column): boolean =>
    stored !== undefined && sameData(encode(node, input[field]), encode(node, stored[field]));
  for (const relation of table.relations) {
    const { field } = relation.foreignKey;
    const key = relation.kind === 'belongsTo' ? newOwner(table, relation, source, data) : undefined;
    // A key that was set outright wins over the entity beside it.
    if (key !== undefined && (!input[field] || isStored(relation.foreignKey))) input[field] = key;
    delete input[relation.name];
  }
  for (const column of table.columns) {
    const { field } = column;
    if (isStored(column) || (stored && field in unread && sameData(unread[field], input[field]))) delete input[field];
  }
  return input;
}

/** Works out and checks all that saving one object means, a level of relations at a time. It writes nothing. */
export class Planner {
  readonly #errors: FieldError[] = [];
  readonly #visited = new Set<object>();
  #status: Invalid['status'] = 422;

  constructor(
    private readonly db: Connection,
    private readonly checker: Checker,
    private readonly locale: string,
    /** Whether objects are entities that may be stored already. Otherwise all is new. */
    private readonly isSave: boolean,
  ) {}

  async plan(table: Table, source: object): Promise<Change | Invalid> {
    const data = dataOf(table, source, this.isSave);
    const key = this.isSave ? keyFor(table, source, data) : undefined;
    const [stored] =
      key === undefined ? [] : await selectRows(this.db, table, toWhere(table, { [table.key.field]: key }));
    // A class often starts its generated key at 0.
    if (key && !stored && (table.key.node.readonly || recall(table, source)?.row)) {
      this.#fail(table, '', 'recordGone');
      return invalid(this.#errors);
    }
    this.#visited.add(source);
    const [change] = await this.#level(table, [{ source, data, stored, path: '' }]);
    return this.#errors.length > 0 ? invalid(this.#errors, this.#status) : (change as Change);
  }

  #fail({ environment: { messages } }: Table, path: string, key: string, name = ''): void {
    const message = messages.text({ key }, messages.label(humanize(name), this.locale), this.locale);
    this.#errors.push({ path, key, message });
  }

  async #level(table: Table, entries: readonly Entry[]): Promise<Change[]> {
    const candidates = entries.map((entry) => ({
      ...entry,
      input: inputOf(table, entry),
      memory: recall(table, entry.source),
    }));
    const verdicts = await this.checker.check(table, candidates);
    const changes = entries.map((entry, index): Change => {
      const verdict = verdicts[index] as Verdict;
      for (const error of verdict.failure?.errors ?? []) this.#errors.push(placedAt(entry.path, error));
      if (verdict.failure && this.#status === 422) this.#status = verdict.failure.status;
      return { ...entry, table, verdict, branches: [] };
    });
    for (const relation of table.relations) {
      const parents = changes.filter(({ data }) => data[relation.name] !== undefined);
      if (relation.kind !== 'belongsTo' && parents.length > 0) await this.#descend(table, relation, parents);
    }
    return changes;
  }

  async #descend(table: Table, relation: Relation, parents: readonly Change[]): Promise<void> {
    const keys = parents.map(({ stored }) => (stored ? table.keyOf(stored) : null));
    const groups = await rowsBy(this.db, relation, relation.foreignKey, keys);
    const owners: Branch[] = [];
    const entries = parents.flatMap((parent, index) => {
      const branch: Branch = { relation, rows: [], removed: [] };
      parent.branches.push(branch);
      const matched = this.#match(parent, branch, (parent.stored && groups.get(String(keys[index]))) || []);
      for (const _ of matched) owners.push(branch);
      return matched;
    });
    for (const [index, change] of (await this.#level(relation.target, entries)).entries()) {
      owners[index]?.rows.push(change);
    }
  }

  /** Pairs a parent's objects with its stored rows by key. */
  #match(parent: Change, branch: Branch, storedRows: readonly Data[]): Entry[] {
    const { name, kind, target, foreignKey } = branch.relation;
    const given = parent.data[name];
    const base = joinPath(parent.path, name);
    if (kind === 'hasMany' && given !== null && (!isObject(given) || isRecord(given))) {
      this.#fail(target, base, 'notRows', name);
      return [];
    }
    const byKey = new Map(storedRows.map((row) => [keyText(target.key, row), row]));
    const waiting = new Set(storedRows);
    const link = [foreignKey, parent.stored?.[parent.table.key.field]] as const;
    const entries: Entry[] = [];
    for (const [index, source] of (kind === 'hasOne' && given !== null ? [given] : itemsOf(given)).entries()) {
      const path = kind === 'hasMany' ? joinPath(base, index) : base;
      if (!isRecord(source)) {
        this.#fail(target, path, 'notGroup', name);
        continue;
      }
      const data = dataOf(target, source, this.isSave);
      // A row that shares its parent's key is that parent's, whether or not the object says so.
      const key = foreignKey === target.key ? link[1] : this.isSave ? keyFor(target, source, data) : undefined;
      const stored = key === undefined ? undefined : byKey.get(keyText(target.key, { [target.key.field]: key }));
      if (this.#visited.has(source) || (stored && !waiting.delete(stored))) {
        this.#fail(target, path, 'repeatedIdentifier');
      } else if (key && !stored && target.key.node.readonly && foreignKey !== target.key) {
        this.#fail(target, path, 'wrongIdentifier');
      } else entries.push({ source, path, data, stored, link });
      this.#visited.add(source);
    }
    // Rows that the parent was never loaded with are not the caller's to remove.
    const seen = recall(parent.table, parent.source)?.related?.get(name);
    branch.removed = [...waiting].filter((row) => seen?.has(keyText(target.key, row)));
    return entries;
  }
}
