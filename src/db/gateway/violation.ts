import { sql } from 'kysely';
import type { Cell } from '../../input-filter/run/cell.js';
import { type FieldError, labelOf, toError } from '../../input-filter/run/errors.js';
import type { Connection } from '../connection.js';
import type { Table } from './table.js';

/** What drivers put on their errors. Only `message` is SQLite's. */
interface DriverError {
  readonly message?: string;
  readonly code?: string;
  readonly table?: string;
  readonly column?: string;
  readonly detail?: string;
}

interface Violation {
  readonly kind: 'unique' | 'notNull';
  readonly table: string | undefined;
  readonly columns: readonly string[];
}

const TOKEN = /'(?:[^']|'')*'|::[\w ]+|[\p{L}\w$]+\(|"((?:[^"]|"")+)"|[`[]([^`\]]+)[`\]]|([\p{L}\w$]+)/gu;

/** The names in the definition of an index, such as `lower(email::text), "Tenant"`. */
const namesIn = (definition: string): string[] =>
  [...definition.matchAll(TOKEN)].flatMap(([, quoted, bracketed, bare]) => quoted ?? bracketed ?? bare ?? []);

async function ofSqliteIndex(db: Connection, name: string): Promise<Violation> {
  const query = sql<{ owner: string; text: string }>`
    select tbl_name as owner, sql as text from sqlite_master where type = 'index' and name = ${name}`;
  const [index] = (await query.execute(db)).rows;
  const [parts = ''] = index?.text.slice(index.text.indexOf('(')).split(/\)\s*where\b/i) ?? [];
  return { kind: 'unique', table: index?.owner, columns: namesIn(parts) };
}

async function readViolation(db: Connection, error: DriverError): Promise<Violation | undefined> {
  const { message = '', code, table, column = '', detail = '' } = error;
  if (code === '23502') return { kind: 'notNull', table, columns: [column] };
  // The words around `(email)=(value)` are in the server's language.
  if (code === '23505') return { kind: 'unique', table, columns: namesIn(/\((.*?)\)=\(/s.exec(detail)?.[1] ?? '') };
  const [, kind, subject = ''] = /\b(UNIQUE|NOT NULL) constraint failed: (.*)/.exec(message) ?? [];
  if (!kind || /^\d\d[\dA-Z]{3}$/.test(code ?? '')) return undefined;
  const index = /^index '(.*)'/.exec(subject)?.[1];
  if (index !== undefined) return ofSqliteIndex(db, index);
  const parts = subject.split(', ').map((part) => part.split('.'));
  const columns = parts.map((part) => part.at(-1) ?? '');
  return { kind: kind === 'UNIQUE' ? 'unique' : 'notNull', table: parts[0]?.[0], columns };
}

/** A name without its schema, and the same whether or not Kysely's CamelCasePlugin has rewritten it. */
const bare = (name: string): string => (name.split('.').at(-1) as string).replaceAll('_', '').toLowerCase();

/** The field error that a refused write amounts to, if it is one that the input could cause. */
export async function explain(
  db: Connection,
  error: unknown,
  table: Table,
  tree: Cell,
): Promise<FieldError | undefined> {
  const violation = error instanceof Object ? await readViolation(db, error) : undefined;
  if (!violation || bare(violation.table ?? table.name) !== bare(table.name)) return undefined;
  const cells = [...new Set(violation.columns)].flatMap((name) => {
    const { columns } = table;
    const column = columns.find((each) => each.name === name) ?? columns.find((each) => bare(each.name) === bare(name));
    const cell = column && tree.child(column.field);
    return cell && !cell.locked ? cell : [];
  });
  // An index usually ends with the column that a user chooses, after those that scope it.
  const cell = cells.findLast(({ sent }) => sent) ?? cells.at(-1);
  if (violation.kind === 'notNull') return cell && toError(cell, cell.node.emptyIssue);
  if (!cell) return toError(tree, { key: 'recordConflict' });
  const others = cells.filter((other) => other !== cell).map(labelOf);
  return toError(cell, others.length > 0 ? { key: 'recordFoundTogether', params: { others } } : { key: 'recordFound' });
}
