import { sql } from 'kysely';
import { type Connection, isPostgres, recoverable } from '../connection.js';

/** A table or an index, as an error names it. SQLite names no schema. */
export interface Place {
  readonly schema: string | undefined;
  readonly name: string;
}

/** A table or view whose writes reach another table. */
export interface Route {
  readonly name: string;
  /** The definitions of the views on the way, the innermost first. */
  readonly views: readonly string[];
}

const oidOf = ({ schema = '', name }: Place) => sql`(
  select c.oid from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where cast(n.nspname as text) = ${schema} and cast(c.relname as text) = ${name})`;

const TOKEN = /'(?:[^']|'')*'|::[\w ]+|[\p{L}\w$]+\(|"((?:[^"]|"")+)"|[`[]([^`\]]+)[`\]]|([\p{L}\w$]+)/gu;

/** The names in a piece of SQL, such as `lower(email::text), "Tenant"`. */
export const namesIn = (definition: string): string[] =>
  [...definition.matchAll(TOKEN)].flatMap(
    ([, quoted, bracketed, bare]) => quoted?.replaceAll('""', '"') ?? bracketed ?? bare ?? [],
  );

/** It takes its turn, since another write's failure may hold up the caller's transaction at this moment. */
async function ask<Row>(db: Connection, query: ReturnType<typeof sql<Row>>): Promise<Row[]> {
  return (await recoverable(db, () => query.execute(db))).rows;
}

/** The table of an index, and the names in its key. */
export async function readIndex(db: Connection, index: Place): Promise<{ table?: string; columns: string[] }> {
  if (isPostgres(db)) {
    const query = sql<{ text: string }>`
      select pg_get_indexdef(indexrelid, part, true) as text
      from pg_index, generate_series(1, indnkeyatts) as part where indexrelid = ${oidOf(index)} order by part`;
    return { columns: (await ask(db, query)).flatMap(({ text }) => namesIn(text)) };
  }
  const query = sql<{ owner: string; text: string }>`
    select tbl_name as owner, sql as text from sqlite_master where type = 'index' and name = ${index.name}`;
  const [found] = await ask(db, query);
  if (!found) return { columns: [] };
  const [parts = ''] = found.text.slice(found.text.indexOf('(')).split(/\)\s*where\b/i);
  return { table: found.owner, columns: namesIn(parts) };
}

/** A column whose type is a domain. */
export interface DomainColumn {
  readonly owner: string;
  readonly name: string;
  readonly defaulted: boolean;
}

/** The columns, of any table or view, that are declared with a domain. */
export function columnsOfDomain(db: Connection, { schema = '', name }: Place): Promise<DomainColumn[]> {
  const query = sql<DomainColumn>`
    select cast(table_name as text) as owner, cast(column_name as text) as name, column_default is not null as defaulted
    from information_schema.columns
    where cast(domain_schema as text) = ${schema} and cast(domain_name as text) = ${name} order by ordinal_position`;
  return ask(db, query);
}

/** The names in the key by which a table is partitioned. */
export async function partitionKey(db: Connection, table: Place): Promise<string[]> {
  const [found] = await ask(db, sql<{ text: string | null }>`select pg_get_partkeydef(${oidOf(table)}) as text`);
  return namesIn(found?.text?.replace(/^\w+/, '') ?? '');
}

async function sqliteRoutes(db: Connection, table: string): Promise<Route[]> {
  const query = sql<{ name: string; text: string }>`select name, sql as text from sqlite_master where type = 'view'`;
  const waiting = new Set(await ask(db, query));
  const routes: Route[] = [{ name: table, views: [] }];
  for (const { name, views } of routes) {
    for (const view of waiting) {
      if (!namesIn(view.text.toLowerCase()).includes(name.toLowerCase())) continue;
      waiting.delete(view);
      routes.push({ name: view.name, views: [...views, view.text] });
    }
  }
  return routes;
}

/** The tables that a table is a partition of, and the views that read any of them. */
export async function routesTo(db: Connection, table: Place): Promise<Route[]> {
  if (!isPostgres(db)) return sqliteRoutes(db, table.name);
  const query = sql<{ name: string; views: string }>`
    with recursive step (below, above) as (
      select inhrelid, inhparent from pg_inherits
      union
      select refobjid, ev_class from pg_depend join pg_rewrite r on r.oid = objid
      where classid = cast('pg_rewrite' as regclass) and refclassid = cast('pg_class' as regclass)
    ), route (id, path) as (
      select ${oidOf(table)}, cast('{}' as oid[])
      union all
      select above, path || above from route join step on below = id where above <> all(path)
    )
    select relname as name, cast(to_json(array(
      select pg_get_viewdef(each) from unnest(path) with ordinality as steps (each, place) order by place
    )) as text) as views
    from route join pg_class c on c.oid = id order by cardinality(path)`;
  return (await ask(db, query)).map(({ name, views }) => ({ name, views: JSON.parse(views).filter(Boolean) }));
}

const PIECE = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|[\p{L}\w$]+|\S/gu;
const isWord = (piece: string | undefined, ...words: string[]): boolean => words.includes(piece?.toLowerCase() ?? '');

/** What a view selects, each in pieces and without anything in brackets. */
function selectedIn(pieces: readonly string[]): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  const outer = pieces.filter((piece) => (piece === '(' ? depth++ : piece === ')' ? --depth : depth) === 0);
  for (const piece of outer.slice(outer.findIndex((each) => isWord(each, 'select')) + 1)) {
    if (isWord(piece, 'from')) break;
    if (piece === ',') items.push([]);
    else if (!isWord(piece, 'as', 'distinct', 'all')) items.at(-1)?.push(piece);
  }
  return items;
}

/** The name under which a view shows a column of the table or view below it. */
export function nameIn(view: string, column: string): string {
  const pieces = view.match(PIECE) ?? [];
  const items = selectedIn(pieces).map((item) => namesIn(item.slice(item.lastIndexOf('.') + 1).join(' ')));
  const at = items.findIndex((names) => names[0] === column && names.length <= 2);
  // SQLite keeps a view as it was written, perhaps with its names in a list before the query.
  const queryAt = pieces.findIndex((piece) => isWord(piece, 'as'));
  const head = pieces.slice(0, Math.max(0, queryAt));
  const listed =
    isWord(head[0], 'create') && head.includes('(') ? namesIn(head.slice(head.indexOf('(')).join(' ')) : [];
  return listed[at] ?? items[at]?.at(-1) ?? column;
}
