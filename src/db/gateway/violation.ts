import type { Cell } from '../../input-filter/run/cell.js';
import { type FieldError, labelOf, toError } from '../../input-filter/run/errors.js';
import { type Connection, isPostgres } from '../connection.js';
import {
  columnsOfDomain,
  type DomainColumn,
  nameIn,
  namesIn,
  type Place,
  partitionKey,
  readIndex,
  routesTo,
} from './catalog.js';
import type { Column, Table } from './table.js';
import type { Verdict } from './verdict.js';

/** The row that a statement was about. */
export interface Subject {
  readonly table: Table;
  readonly path: string;
  readonly verdict: Verdict;
}

/** What drivers put on their errors. Only `message` is SQLite's, and postgres.js ends the names in `_name`. */
type DriverError = Readonly<Record<string, string | undefined>>;

interface Violation {
  readonly kind: 'unique' | 'notNull' | 'noPartition';
  readonly table: Place;
  readonly columns: readonly string[];
}

async function ofPostgres(db: Connection, error: DriverError): Promise<Violation | undefined> {
  const [schema, name, column, constraint] = ['schema', 'table', 'column', 'constraint'].map(
    (part) => error[part] ?? error[`${part}_name`],
  );
  if (name === undefined) return undefined;
  const table = { schema, name };
  if (error.code === '23502') return { kind: 'notNull', table, columns: [column ?? ''] };
  // A row is given its partition before any column is checked for NULL.
  const hasNoPartition = error.code === '23514' && constraint === undefined;
  if (hasNoPartition) return { kind: 'noPartition', table, columns: await partitionKey(db, table) };
  if (error.code !== '23505') return undefined;
  // The words around `(email)=(value)` are in the server's language. Row-level security leaves all of it out.
  const [, key] = /\((.*?)\)=\(/s.exec(error.detail ?? '') ?? [];
  const columns = key ? namesIn(key) : (await readIndex(db, { schema, name: constraint ?? '' })).columns;
  return { kind: 'unique', table, columns };
}

async function ofSqlite(db: Connection, { message = '' }: DriverError): Promise<Violation | undefined> {
  const [, kind, subject = ''] = /\b(UNIQUE|NOT NULL) constraint failed: (.*)/.exec(message) ?? [];
  if (!kind) return undefined;
  const index = /^index '(.*)'/.exec(subject)?.[1];
  const parts = subject.split(', ').map((part) => part.split('.'));
  const { table = '', columns } =
    index === undefined
      ? { table: parts[0]?.[0], columns: parts.map((part) => part.at(-1) ?? '') }
      : await readIndex(db, { schema: undefined, name: index });
  return { kind: kind === 'UNIQUE' ? 'unique' : 'notNull', table: { schema: undefined, name: table }, columns };
}

/** A name without its schema, and the same whether or not Kysely's CamelCasePlugin has rewritten it. */
const bare = (name: string): string => (name.split('.').at(-1) as string).replaceAll('_', '').toLowerCase();

/** The columns under the gateway's names for them, or nothing if they are another table's, such as a trigger writes to. */
async function ownNames(db: Connection, table: Table, violation: Violation): Promise<readonly string[] | undefined> {
  const isOwn = ({ name }: { name: string }): boolean => bare(name) === bare(table.name);
  if (isOwn(violation.table)) return violation.columns;
  const route = (await routesTo(db, violation.table)).find(isOwn);
  return route && violation.columns.map((column) => route.views.reduce((name, view) => nameIn(view, name), column));
}

const columnNamed = ({ columns }: Table, name: string): Column | undefined =>
  columns.find((each) => each.name === name) ?? columns.find((each) => bare(each.name) === bare(name));

/** A domain's error names no column, so this finds those of its type that the write left NULL. */
async function ofDomain(db: Connection, error: DriverError, subject: Subject): Promise<Violation | undefined> {
  // postgres.js 3 has a space in the name.
  const domain = error.dataType ?? error.data_type_name ?? error['data type_name'];
  if (error.code !== '23502' || domain === undefined) return undefined;
  const { table, verdict } = subject;
  const declared = await columnsOfDomain(db, { schema: error.schema ?? error.schema_name, name: domain });
  const own = declared.filter(({ owner }) => bare(owner) === bare(table.name));
  const written = ({ name }: DomainColumn): unknown => {
    const column = columnNamed(table, name);
    return column && verdict.values.get(column);
  };
  const cleared = own.filter((column) => written(column) === null);
  const isInsert = verdict.tree.bound === undefined;
  const leftOut = own.filter((column) => isInsert && written(column) === undefined && !column.defaulted);
  const columns = [...cleared, ...leftOut].map(({ name }) => name);
  return { kind: 'notNull', table: { schema: undefined, name: table.name }, columns };
}

async function violationOf(db: Connection, error: DriverError, subject: Subject): Promise<Violation | undefined> {
  if (!isPostgres(db)) return ofSqlite(db, error);
  return (await ofPostgres(db, error)) ?? ofDomain(db, error, subject);
}

/** The field error that a refused write amounts to, if it is one that the input could cause. */
export async function explain(db: Connection, error: unknown, subject: Subject): Promise<FieldError | undefined> {
  if (!(error instanceof Object)) return undefined;
  const { table } = subject;
  const { tree } = subject.verdict;
  const violation = await violationOf(db, error as DriverError, subject);
  const names = violation && (await ownNames(db, table, violation));
  if (!names) return undefined;
  const cells = [...new Set(names)].flatMap((name): Cell | [] => {
    const column = columnNamed(table, name);
    const cell = column && tree.child(column.field);
    return cell && !cell.locked ? cell : [];
  });
  if (violation.kind !== 'unique') {
    const empty = cells.find((cell) => violation.kind === 'notNull' || (cell.kind === 'field' && cell.value === null));
    return empty && toError(empty, empty.node.emptyIssue);
  }
  // An index usually ends with the column that a user chooses, after those that scope it.
  const cell = cells.findLast(({ sent }) => sent) ?? cells.at(-1);
  if (!cell) return toError(tree, { key: 'recordConflict' });
  const others = cells.filter((other) => other !== cell).map(labelOf);
  return toError(cell, others.length > 0 ? { key: 'recordFoundTogether', params: { others } } : { key: 'recordFound' });
}
