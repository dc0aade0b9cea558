import { humanize } from '../../input-filter/plan/compile.js';
import { itemsOf } from '../../input-filter/run/compare.js';
import { type FieldError, type Invalid, invalid } from '../../input-filter/run/errors.js';
import { isObject } from '../../input-filter/run/identity.js';
import { type Data, joinPath } from '../../support/values.js';
import type { Connection } from '../connection.js';
import { relatedRows } from './entities.js';
import { dataOf, type Given, inputOf, isRecord, keyFor } from './input.js';
import { type Links, planLinks } from './links.js';
import { recall } from './memory.js';
import { selectRows, toWhere } from './rows.js';
import type { ManyToMany, Relation, Table } from './table.js';
import { type Candidate, type Checker, placedAt, type Verdict } from './verdict.js';
import type { Subject } from './violation.js';

interface Entry extends Given {
  readonly path: string;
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
  readonly links: Links[];
}

const isList = (value: unknown): boolean => value === null || (isObject(value) && Symbol.iterator in value);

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
      key === undefined
        ? []
        : await selectRows(this.db, table, await toWhere(this.db, table, { [table.key.field]: key }));
    // A class often starts its generated key at 0.
    const isMissing = Boolean(key) && !stored;
    const wasStored = table.key.node.readonly || recall(table, source)?.row !== undefined;
    if (isMissing && wasStored) {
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
      return { ...entry, table, verdict, branches: [], links: [] };
    });
    for (const relation of table.relations) {
      const parents = changes.filter(({ data }) => data[relation.name] !== undefined);
      if (relation.kind === 'belongsTo' || parents.length === 0) continue;
      await (relation.kind === 'manyToMany'
        ? this.#link(table, relation, parents)
        : this.#descend(table, relation, parents));
    }
    return changes;
  }

  async #link(table: Table, relation: ManyToMany, parents: readonly Change[]): Promise<void> {
    const { name, target } = relation;
    const lists = parents.map((parent) => [parent, itemsOf(parent.data[name])] as const);
    const planned = await planLinks(this.db, table, relation, lists);
    for (const [index, { data, path, links }] of parents.entries()) {
      const plan = planned[index];
      if (!isList(data[name])) this.#fail(target, joinPath(path, name), 'notRows', name);
      else if (plan) links.push(plan);
      else this.#fail(target, joinPath(path, name), 'noRecordFound', name);
    }
  }

  async #descend(table: Table, relation: Relation, parents: readonly Change[]): Promise<void> {
    const storedParents = parents.map(({ stored }) => stored);
    const groups = await relatedRows(this.db, table, relation, storedParents);
    const owners: Branch[] = [];
    const entries = parents.flatMap((parent, index) => {
      const branch: Branch = { relation, rows: [], removed: [] };
      parent.branches.push(branch);
      const matched = this.#match(parent, branch, groups[index] ?? []);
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
    if (kind === 'hasMany' && !isList(given)) {
      this.#fail(target, base, 'notRows', name);
      return [];
    }
    const byKey = new Map(storedRows.map((row) => [target.keyText(row), row]));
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
      const stored = key === undefined ? undefined : byKey.get(target.keyText({ [target.key.field]: key }));
      const hasGeneratedKey = target.key.node.readonly && foreignKey !== target.key;
      if (this.#visited.has(source) || (stored && !waiting.delete(stored))) {
        this.#fail(target, path, 'repeatedIdentifier');
      } else if (key && !stored && hasGeneratedKey) {
        this.#fail(target, path, 'wrongIdentifier');
      } else entries.push({ source, path, data, stored, link });
      this.#visited.add(source);
    }
    // Rows that the parent was never loaded with are not the caller's to remove.
    const seen = recall(parent.table, parent.source)?.related?.get(name);
    branch.removed = [...waiting].filter((row) => seen?.has(target.keyText(row)));
    return entries;
  }
}
