import * as z from 'zod';
import type { Factory } from '../../container/config.js';
import { labelOptions } from '../../element/kind.js';
import { Element } from '../../form/define/element.js';
import { ENVIRONMENT, type FormElementManager } from '../../form/manager.js';
import { FIND_OPTIONS, type FindingLoader, type LoaderScope } from '../../input-filter/plan/choices.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import { type Data, toList } from '../../support/values.js';
import { builder, byColumn, findAmong, toTest } from '../condition.js';
import { type Connection, connectionIn, type Test } from '../connection.js';
import { type OrderBy, orderShape, specOf } from '../gateway/definition.js';
import { createEntity } from '../gateway/entities.js';
import { selectRows, toWhere } from '../gateway/rows.js';
import { exactText, isRounded, withExact } from '../gateway/selection.js';
import { type Table, tableFor } from '../gateway/table.js';
import { whereOption } from './validators.js';

const OWNER = 'recordSelect';
const name = z.string().min(1);

const optionsShape = z
  .strictObject({
    ...labelOptions,
    table: name.optional(),
    gateway: z.custom((value) => typeof value === 'function', 'expected a gateway class').optional(),
    label: z.union([name, z.custom<(record: object) => string>((value) => typeof value === 'function')], {
      error: 'expected the name of the field to show, or a function of the record',
    }),
    identifier: name.optional(),
    where: whereOption,
    orderBy: orderShape.optional(),
    keys: z.boolean().default(false),
    control: z.enum(['select', 'radio', 'multiCheckbox']).default('select'),
    dependsOn: z.array(name).min(1).optional(),
    emptyOption: z.unknown().optional(),
  })
  .refine(({ table, gateway }) => (table === undefined) !== (gateway === undefined), 'Give either table or gateway');

type Pair = readonly [row: Data, record: object];

/** Which records to fetch. Without `keys`, all that `where` allows. */
interface Wanted {
  readonly where: unknown;
  readonly orderBy: OrderBy;
  readonly identifier: string;
  readonly keys: readonly string[] | undefined;
}

const EXACT = '$exact';

async function fromTable(db: Connection, table: string, { where, orderBy, identifier, keys }: Wanted): Promise<Pair[]> {
  const test = toTest(where, OWNER, byColumn(db));
  let query = db.selectFrom(table).selectAll();
  if (test) query = query.where(test);
  for (const [column, direction] of Object.entries(orderBy)) query = query.orderBy(column, direction ?? 'asc');
  const run = (): Promise<Data[]> =>
    keys ? findAmong(db, identifier, keys, (among) => query.where(among).execute()) : query.execute();
  const rows = await run();
  if (!rows.some((row) => isRounded(row[identifier]))) return rows.map((row) => [row, row]);
  query = query.select(exactText(db, identifier).as(EXACT));
  return (await run()).map(({ [EXACT]: text, ...row }) => {
    row[identifier] = withExact(row[identifier], text);
    return [row, row];
  });
}

async function fromGateway(
  db: Connection,
  table: Table,
  { where, orderBy, identifier, keys }: Wanted,
): Promise<Pair[]> {
  const condition = await toWhere(db, table, where);
  const column = table.column(identifier);
  const find = (among: Test) =>
    selectRows(db, table, { test: builder.and([among, ...toList(condition.test)]) }, { orderBy });
  // A value of any other type may be posted in another spelling than it is stored in.
  const isPostedAsStored = column.storage === 'plain' || column.storage === 'number';
  const rows = await (keys && isPostedAsStored
    ? findAmong(db, column.name, keys, find)
    : selectRows(db, table, condition, { orderBy }));
  return rows.map((row) => [row, createEntity(table, row)]);
}

/** What is posted for a `Date`, which a driver makes of a day. It does not name that day to the database. */
const isDateText = (key: string): boolean => / GMT[+-]\d{4}|T[\d:.]+Z$/.test(key);

function fieldOf(row: Data, field: string): unknown {
  if (field in row) return row[field];
  throw new DefinitionError(`${OWNER}: ${unknownName('field', field, Object.keys(row)).message}`);
}

/** Makes the element for one field: a choice whose options are records, fetched for each request. */
export function recordSelect(standard: Connection): Factory<Element> {
  return (services, _name, given) => {
    const options = parseOptions(optionsShape, given, OWNER);
    const { gateway, label, where = {}, keys, control, dependsOn } = options;
    const identifier = options.identifier ?? (gateway ? (specOf(gateway, OWNER).primaryKey ?? 'id') : 'id');
    const orderBy = options.orderBy ?? { [typeof label === 'string' ? label : identifier]: 'asc' };

    async function fetch(request: LoaderScope, posted?: readonly string[]) {
      const db = connectionIn(request.context, standard);
      const condition: unknown = typeof where === 'function' ? where(builder, request) : where;
      const forms = services.get('FormElementManager') as FormElementManager;
      const wanted = { where: condition, orderBy, identifier, keys: posted?.some(isDateText) ? undefined : posted };
      const pairs = await (gateway
        ? fromGateway(db, tableFor(gateway, forms[ENVIRONMENT], OWNER), wanted)
        : fromTable(db, options.table as string, wanted));
      return pairs.map(([row, record]) => {
        const key = fieldOf(row, identifier);
        const text = typeof label === 'string' ? fieldOf(row, label) : label(record);
        return { value: keys ? key : record, label: String(text ?? key) };
      });
    }
    const valueOptions: FindingLoader = (request) => fetch(request);
    valueOptions[FIND_OPTIONS] = fetch;
    // A class of its own, unlike a changed instance, lets the field be compiled once for all requests.
    const Choice: new () => Element = Element.with({
      type: control,
      options: { valueOptions, identifier, ...(dependsOn && { dependsOn }) },
    });
    return new Choice();
  };
}
