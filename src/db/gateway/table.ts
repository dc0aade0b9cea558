import { compile } from '../../form/compile/plan-builder.js';
import type { Environment } from '../../form/compile/site.js';
import { Definition } from '../../form/define/definition.js';
import type { Class, Hydrator } from '../../hydrator/hydrator.js';
import type { Compiled } from '../../input-filter/plan/nodes.js';
import { isData, type PlanNode } from '../../input-filter/plan/nodes.js';
import { DefinitionError, unknownName } from '../../support/mistake.js';
import type { Context } from '../../support/rule.js';
import type { Data } from '../../support/values.js';
import { encode } from './codec.js';
import { asFields, type OrderBy, type RelationSpec, specOf, type TableSpec } from './definition.js';

export interface Column {
  /** Its name in the program. */
  readonly field: string;
  /** Its name in the table. */
  readonly name: string;
  readonly node: PlanNode;
}

export interface Relation {
  readonly name: string;
  readonly kind: 'hasOne' | 'hasMany' | 'belongsTo';
  readonly target: Table;
  /** A column of the target, or of the owner for `belongsTo`. */
  readonly foreignKey: Column;
  readonly orderBy: OrderBy | undefined;
}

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
  #relations: readonly Relation[] | undefined;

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
      return { field: node.name, name: spec.columns[node.name]?.column ?? node.name, node };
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

  /** Resolved on first use, when the classes that name each other all exist. */
  get relations(): readonly Relation[] {
    this.#relations ??= Object.entries(this.spec.relations ?? {}).map(([name, spec]) => this.#relation(name, spec));
    return this.#relations;
  }

  #relation(name: string, { foreignKey, ...rest }: RelationSpec): Relation {
    const { orderBy, ...link } = rest as { orderBy?: OrderBy };
    const [kind, get] = Object.entries(link).find(([, value]) => value) as [Relation['kind'], () => unknown];
    const owner = `${this.title}, relation "${name}"`;
    if (get.prototype) throw new DefinitionError(`${owner}: write ${kind}: () => ${get.name}, with the arrow.`);
    const target = tableFor(get(), this.environment, owner);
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
