import { compile } from '../../form/compile/plan-builder.js';
import type { Environment } from '../../form/compile/site.js';
import { Definition } from '../../form/define/definition.js';
import type { Class, Hydrator } from '../../hydrator/hydrator.js';
import type { Compiled } from '../../input-filter/plan/nodes.js';
import { isData, type PlanNode } from '../../input-filter/plan/nodes.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import type { Context } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import { encode, flatten } from './codec.js';
import { asFields, type OrderBy, type RelationSpec, specOf, type TableSpec } from './definition.js';
import { type Storage, storageOf } from './storage.js';

export interface Column {
  /** Its name in the program. */
  readonly field: string;
  /** Its name in the table. */
  readonly name: string;
  readonly node: PlanNode;
  readonly storage: Storage;
  readonly isUnique: boolean;
  /** Its spec names no type, so it may hold whatever the driver gives. */
  readonly isUntyped: boolean;
}

interface Related {
  readonly name: string;
  readonly target: Table;
  readonly orderBy: OrderBy | undefined;
}

/** A relation that a column of one of its two tables holds. */
export interface Relation extends Related {
  readonly kind: 'hasOne' | 'hasMany' | 'belongsTo';
  /** A column of the target, or of the owner for `belongsTo`. */
  readonly foreignKey: Column;
}

export interface ManyToMany extends Related {
  readonly kind: 'manyToMany';
  /** The join table, and its columns for the owner's key and the target's. */
  readonly through: string;
  readonly foreignKey: string;
  readonly otherKey: string;
}

const KINDS = ['hasOne', 'hasMany', 'belongsTo', 'manyToMany'] as const;

function unfitReason(node: PlanNode): string | undefined {
  if (!isData(node)) return 'a button or a guard is not data. Add it to the form.';
  if (node.hasFiles) return 'a file cannot be stored in a column. Save the upload, and store its name as text.';
  const { table, gateway, keys } = node.options;
  const givesRecords = node.loaders.length > 0 && (table ?? gateway) !== undefined && keys !== true;
  return givesRecords ? 'a column holds a key, not a record. Add keys: true to its options.' : undefined;
}

/** A gateway class, compiled for one manager. It holds no connection. */
export class Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly fields: readonly string[];
  readonly key: Column;
  readonly hydrator: Hydrator;
  readonly object: Class | undefined;
  readonly #byField: ReadonlyMap<string, Column>;
  readonly #definition = new Definition();
  readonly #compiled: Compiled;
  #relations: readonly (Relation | ManyToMany)[] | undefined;

  constructor(
    readonly environment: Environment,
    readonly title: string,
    private readonly spec: TableSpec,
  ) {
    const { fields, settings } = asFields(spec);
    const { object, hydrator = 'ObjectProperty', ...rules } = settings;
    this.#definition.fields = new Map(Object.entries(fields));
    // Rules run on plain values, so that an entity is touched only once its row is written.
    this.#definition.set({ ...rules, identifier: false });
    this.#compiled = this.#compile({} as Context);
    this.name = spec.table;
    this.object = object;
    this.hydrator = typeof hydrator === 'string' ? environment.hydrator(hydrator) : hydrator;
    this.columns = this.#compiled.plan.children.map((node) => {
      const reason = unfitReason(node);
      if (reason) throw new DefinitionError(`${title}, field "${node.name}": ${reason}`);
      const { column: name = node.name, unique = false, type, lazySet } = spec.columns[node.name] ?? {};
      const storage = storageOf(node);
      const isUntyped = storage === 'plain' && (type ?? lazySet) === undefined;
      return { field: node.name, name, node, storage, isUnique: unique, isUntyped };
    });
    this.fields = this.columns.map(({ field }) => field);
    this.#byField = new Map(this.columns.map((column) => [column.field, column]));
    this.key = this.column(spec.primaryKey ?? 'id');
  }

  compiledFor(context: Context): Compiled {
    return this.#compiled.isShared ? this.#compiled : this.#compile(context);
  }

  column(field: string, what = 'field'): Column {
    return this.#byField.get(field) ?? this.unknown(what, field, this.fields);
  }

  unknown(what: string, name: string, known: readonly string[]): never {
    throw new DefinitionError(`${this.title}: ${unknownName(what, name, known).message}`);
  }

  /** A row's primary key, as it is stored. */
  keyOf(row: Data): unknown {
    return encode(this.key.node, row[this.key.field]);
  }

  /** A row's key, or a foreign key, as text, since one driver gives 7 where another gives "7". */
  keyText(row: Data, { field, node }: Column = this.key): string {
    return String(flatten(node, row[field]));
  }

  /** Resolved on first use, when the classes that name each other all exist. */
  get relations(): readonly (Relation | ManyToMany)[] {
    this.#relations ??= Object.entries(this.spec.relations ?? {}).map(([name, spec]) => this.#relation(name, spec));
    return this.#relations;
  }

  #relation(name: string, spec: RelationSpec): Relation | ManyToMany {
    const kind = KINDS.find((each) => Reflect.get(spec, each)) ?? 'hasOne';
    const get: () => unknown = Reflect.get(spec, kind);
    const { foreignKey } = spec;
    const orderBy = 'orderBy' in spec ? spec.orderBy : undefined;
    const owner = `${this.title}, relation "${name}"`;
    if (get.prototype) throw new DefinitionError(`${owner}: write ${kind}: () => ${get.name}, with the arrow.`);
    const target = tableFor(get(), this.environment, owner);
    if (kind === 'manyToMany') {
      const { through, otherKey } = spec as Extract<RelationSpec, { through: string }>;
      return { name, kind, target, orderBy, through, foreignKey, otherKey };
    }
    const holder = kind === 'belongsTo' ? this : target;
    return { name, kind, target, orderBy, foreignKey: holder.column(foreignKey, `foreignKey of "${name}":`) };
  }

  #compile(context: Context): Compiled {
    return compile(this.environment, { title: this.title, context, definition: this.#definition });
  }
}

const tables = new WeakMap<Environment, WeakMap<TableSpec, Table>>();

export function tableFor(type: unknown, environment: Environment, owner: string): Table {
  const spec = specOf(type, owner);
  const known = tables.get(environment) ?? new WeakMap<TableSpec, Table>();
  const table = known.get(spec) ?? new Table(environment, (type as Class).name || `Table "${spec.table}"`, spec);
  tables.set(environment, known.set(spec, table));
  return table;
}
