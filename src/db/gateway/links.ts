import { type Data, isEmpty } from '../../support/values.js';
import { equals, findAmong, isAmong, isScalar, parameter } from '../condition.js';
import type { Connection } from '../connection.js';
import { type Given, history, isRecord } from './input.js';
import { inOrder, selectRows } from './rows.js';
import { readRow, selection } from './selection.js';
import type { ManyToMany, Table } from './table.js';

/** What becomes of one object's rows in a join table. */
export interface Links {
  readonly relation: ManyToMany;
  /** What the object is to have, each with the entity that was given for it, unless that was only a key. */
  readonly members: readonly { readonly row: Data; readonly entity: object | undefined }[];
  readonly added: readonly Data[];
  readonly removed: readonly Data[];
}

/** Two parameters each, under SQLite's limit of 32,766. */
const LINKS_AT_ONCE = 10_000;

/** Names that no table or field has, and that no Kysely plugin rewrites. */
const [JOINED, OWNER, OTHER] = ['$joined', '$owner', '$other'] as const;

/** The rows that are linked to each of the owners, by the text of its key. Owners share the rows that they both have. */
export async function linkedRows(
  db: Connection,
  table: Table,
  { target, through, foreignKey, otherKey, orderBy }: ManyToMany,
  owners: readonly Data[],
): Promise<Map<string, Data[]>> {
  const groups = new Map<string, Data[]>();
  if (owners.length === 0) return groups;
  const keys = owners.map((row) => table.keyOf(row));
  const pairs = db
    .selectFrom(through)
    .select((eb) => [eb.ref(`${through}.${foreignKey}`).as(OWNER), eb.ref(`${through}.${otherKey}`).as(OTHER)])
    .distinct()
    .where(isAmong(db, foreignKey, keys));
  const owner = { ...table.key, field: OWNER, name: OWNER };
  const columns = [...target.columns, owner];
  const query = db.selectFrom(target.name).innerJoin(pairs.as(JOINED), OTHER, target.key.name);
  const shared = new Map<string, Data>();
  for (const fetched of await inOrder(query.select(selection(db, columns)), target, orderBy).execute()) {
    const { [OWNER]: ownerKey, ...values } = readRow(target, fetched, columns);
    const row = shared.get(target.keyText(values)) ?? values;
    shared.set(target.keyText(row), row);
    const key = table.keyText({ [table.key.field]: ownerKey });
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  return groups;
}

/** An item of the list: an entity, or only its key. */
function readItem({ key, hydrator }: Table, item: unknown): { row: Data; entity: object | undefined } {
  return isRecord(item)
    ? { row: hydrator.extract(item, [key.field]), entity: item }
    : { row: { [key.field]: isScalar(item) ? item : null }, entity: undefined };
}

/** Works out each owner's links, in two queries for all of them. It gives nothing for one that lists an unknown record. */
export async function planLinks(
  db: Connection,
  table: Table,
  relation: ManyToMany,
  owners: readonly (readonly [owner: Given, items: readonly unknown[]])[],
): Promise<(Links | undefined)[]> {
  const { name, target } = relation;
  const byKey = (rows: readonly Data[] = []) => new Map(rows.map((row) => [target.keyText(row), row]));
  const lists = owners.map(([, items]) => items.map((item) => readItem(target, item)));
  const keys = lists.flat().map(({ row }) => target.keyOf(row));
  const wanted = keys.filter((key) => isScalar(key) && !isEmpty(key));
  const known = byKey(await findAmong(db, target.key.name, wanted, (test) => selectRows(db, target, { test })));
  const storedOwners = owners.flatMap(([{ stored }]) => (stored ? [stored] : []));
  const linked = await linkedRows(db, table, relation, storedOwners);

  return owners.map(([owner], index) => {
    const current = byKey(owner.stored && linked.get(table.keyText(owner.stored)));
    const { related, uncommitted } = history(table, owner) ?? {};
    const seen = related?.get(name);
    const unsure = uncommitted?.relinked.get(name);
    const listed = new Map(lists[index]?.map((item) => [target.keyText(item.row), item]));
    const members: Links['members'][number][] = [];
    const added: Data[] = [];
    for (const [key, { entity }] of listed) {
      const row = known.get(key);
      const isCallers = !seen?.has(key) || unsure?.has(key);
      // What another writer has unlinked or deleted meanwhile stays so.
      if (!isCallers && !current.has(key)) continue;
      if (!row) return undefined;
      members.push({ row, entity });
      if (!current.has(key)) added.push(row);
    }
    // Links that the owner was never loaded with are not the caller's to remove.
    const wasDropped = (key: string) => (seen?.has(key) || unsure?.has(key)) && !listed.has(key);
    const removed = [...current].filter(([key]) => wasDropped(key)).map(([, row]) => row);
    return { relation, members, added, removed };
  });
}

export async function writeLinks(
  db: Connection,
  ownerKey: unknown,
  { relation, added, removed }: Links,
): Promise<void> {
  const { target, through, foreignKey, otherKey } = relation;
  if (removed.length > 0) {
    const keys = removed.map((row) => target.keyOf(row));
    const ofOwner = db.deleteFrom(through).where(equals(db, foreignKey, ownerKey));
    await ofOwner.where(isAmong(db, otherKey, keys)).execute();
  }
  for (let start = 0; start < added.length; start += LINKS_AT_ONCE) {
    const pairs = added
      .slice(start, start + LINKS_AT_ONCE)
      .map((row) => ({ [foreignKey]: parameter(db, ownerKey), [otherKey]: parameter(db, target.keyOf(row)) }));
    // Another writer may have made the same link since it was looked for.
    const insert = db.insertInto(through).values(pairs);
    await insert.onConflict((conflict) => conflict.doNothing()).execute();
  }
}
