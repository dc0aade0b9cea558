import * as z from 'zod';
import type { FieldSpec, InputFilterSource, InputSpecs, Settings } from '../../form/define/spec.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import { parseOptions } from '../../support/options.js';

/** A column: any element spec, under the name that the program uses. */
export interface ColumnSpec extends FieldSpec {
  /** Its name in the table, if that differs. */
  readonly column?: string;
  /** Makes `createTable()` give it a unique constraint. */
  readonly unique?: boolean;
}

export type OrderBy<Name extends string = string> = { readonly [K in Name]?: 'asc' | 'desc' };

/** `() => OtherGateway`. It has no call signature, so that the compiler lets two gateways name each other. */
type Target = CallableFunction;

/**
 * A link to another gateway. `foreignKey` is a field of the other one, or of this one for `belongsTo`. For `manyToMany`
 * it is the column of the table `through` that holds this gateway's key, and `otherKey` the one that holds the other's.
 */
export type RelationSpec = { readonly foreignKey: string } & (
  | { readonly hasOne: Target }
  | { readonly hasMany: Target; readonly orderBy?: OrderBy }
  | { readonly belongsTo: Target }
  | { readonly manyToMany: Target; readonly through: string; readonly otherKey: string; readonly orderBy?: OrderBy }
);

/** What `TableGateway.with` takes. */
export interface TableSpec extends Omit<Settings, 'attributes' | 'identifier'> {
  readonly table: string;
  /** The name of one of `columns`. The default is `id`. */
  readonly primaryKey?: string;
  readonly columns: Readonly<Record<string, ColumnSpec>>;
  readonly relations?: Readonly<Record<string, RelationSpec>>;
  /** Further rules for the columns, such as a validation map. */
  readonly inputFilter?: InputSpecs | InputFilterSource;
}

export const SPEC: unique symbol = Symbol('table spec');

const name = z.string().min(1);
const target = z.custom((value) => typeof value === 'function', 'expected a function, as in () => Posts').optional();
export const orderShape = z.record(z.string(), z.enum(['asc', 'desc']).optional());

const order = orderShape.optional();

const directShape = z
  .strictObject({
    hasOne: target,
    hasMany: target,
    belongsTo: target,
    manyToMany: target,
    foreignKey: name,
    orderBy: order,
  })
  .refine(
    ({ hasOne, hasMany, belongsTo }) => [hasOne, hasMany, belongsTo].filter(Boolean).length === 1,
    'Give exactly one of hasOne, hasMany, belongsTo and manyToMany',
  );

const joinedShape = z
  .strictObject({ manyToMany: target, through: name, foreignKey: name, otherKey: name, orderBy: order })
  .refine(({ foreignKey, otherKey }) => foreignKey !== otherKey, 'foreignKey and otherKey must be two columns');

const settings = ['object', 'hydrator', 'inputFilter', 'validators', 'schema', 'placeholders', 'unknownFields'];

const tableShape = z.strictObject({
  table: name,
  primaryKey: name.optional(),
  columns: z.record(z.string(), z.looseObject({ column: name.optional(), unique: z.boolean().optional() })),
  relations: z.record(z.string(), z.unknown()).optional(),
  ...Object.fromEntries(settings.map((key) => [key, z.unknown().optional()])),
});

/** Checks all that can be checked without a manager. */
export function checkTable(spec: TableSpec): void {
  const owner = typeof spec?.table === 'string' ? `Table "${spec.table}"` : 'TableGateway.with()';
  parseOptions(tableShape, spec, owner, 'key');
  const { columns, primaryKey = 'id', relations = {} } = spec;
  if (!Object.hasOwn(columns, primaryKey)) {
    throw new DefinitionError(`${owner}: ${unknownName('primaryKey', primaryKey, Object.keys(columns)).message}`);
  }
  const taken = new Set<string>();
  for (const [field, { column = field }] of Object.entries(columns)) {
    if (taken.has(column)) throw new DefinitionError(`${owner}: two fields use the column "${column}". Remove one.`);
    taken.add(column);
  }
  for (const [field, relation] of Object.entries(relations)) {
    const where = `${owner}, relation "${field}"`;
    const isJoined = Boolean(Object(relation).manyToMany);
    parseOptions(isJoined ? joinedShape : directShape, relation, where, 'key');
    if (Object.hasOwn(columns, field)) throw new DefinitionError(`${where}: a column has that name. Rename one.`);
  }
}

/** The columns as the fields of a form, and the settings that go with them. */
export function asFields(spec: TableSpec): { fields: Record<string, FieldSpec>; settings: Settings } {
  const { table: _table, primaryKey: _key, relations: _relations, columns, ...settings } = spec;
  const fields = Object.entries(columns).map(([field, { column: _, unique: _unique, ...rest }]) => [field, rest]);
  return { fields: Object.fromEntries(fields), settings };
}

export function specOf(type: unknown, owner: string): TableSpec {
  const spec = (type as { [SPEC]?: TableSpec } | undefined)?.[SPEC];
  if (spec) return spec;
  throw new DefinitionError(`${owner} needs a class that extends TableGateway.with({ table, columns }).`);
}
