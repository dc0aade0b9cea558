import * as z from 'zod';
import type { Factory } from '../../container/config.js';
import { labelOptions } from '../../element/kind.js';
import { Element } from '../../form/define/element.js';
import { ENVIRONMENT, type FormElementManager } from '../../form/manager.js';
import type { ValueOptionsLoader } from '../../input-filter/plan/choices.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';
import type { Data } from '../../support/values.js';
import { builder, byColumn, toTest } from '../condition.js';
import { type Connection, connectionIn } from '../connection.js';
import { type OrderBy, orderShape, specOf } from '../gateway/definition.js';
import { createEntity } from '../gateway/entities.js';
import { selectRows, toWhere } from '../gateway/rows.js';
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
    emptyOption: z.unknown().optional(),
  })
  .refine(({ table, gateway }) => (table === undefined) !== (gateway === undefined), 'Give either table or gateway');

type Pair = readonly [row: Data, record: object];

async function fromTable(db: Connection, table: string, where: unknown, orderBy: OrderBy): Promise<Pair[]> {
  const test = toTest(where, OWNER, byColumn(db));
  let query = db.selectFrom(table).selectAll();
  if (test) query = query.where(test);
  for (const [column, direction] of Object.entries(orderBy)) query = query.orderBy(column, direction ?? 'asc');
  return (await query.execute()).map((row) => [row, row]);
}

async function fromGateway(db: Connection, table: Table, where: unknown, orderBy: OrderBy): Promise<Pair[]> {
  const rows = await selectRows(db, table, await toWhere(db, table, where), { orderBy });
  return rows.map((row) => [row, createEntity(table, row)]);
}

function fieldOf(row: Data, field: string): unknown {
  if (field in row) return row[field];
  throw new DefinitionError(`${OWNER}: ${unknownName('field', field, Object.keys(row)).message}`);
}

/** Makes the element for one field: a choice whose options are records, fetched for each request. */
export function recordSelect(standard: Connection): Factory<Element> {
  return (services, _name, given) => {
    const options = parseOptions(optionsShape, given, OWNER);
    const { gateway, label, where = {}, keys, control } = options;
    const identifier = options.identifier ?? (gateway ? (specOf(gateway, OWNER).primaryKey ?? 'id') : 'id');
    const orderBy = options.orderBy ?? { [typeof label === 'string' ? label : identifier]: 'asc' };

    const valueOptions: ValueOptionsLoader = async (request) => {
      const db = connectionIn(request.context, standard);
      const condition: unknown = typeof where === 'function' ? where(builder, request) : where;
      const forms = services.get('FormElementManager') as FormElementManager;
      const pairs = await (gateway
        ? fromGateway(db, tableFor(gateway, forms[ENVIRONMENT], OWNER), condition, orderBy)
        : fromTable(db, options.table as string, condition, orderBy));
      return pairs.map(([row, record]) => {
        const key = fieldOf(row, identifier);
        const text = typeof label === 'string' ? fieldOf(row, label) : label(record);
        return { value: keys ? key : record, label: String(text ?? key) };
      });
    };
    // A class of its own, unlike a changed instance, lets the field be compiled once for all requests.
    const Choice: new () => Element = Element.with({ type: control, options: { valueOptions, identifier } });
    return new Choice();
  };
}
