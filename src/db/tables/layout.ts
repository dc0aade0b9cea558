import { type Column, type ManyToMany, type Table, tableFor } from '../gateway/table.js';

/** The column whose values another column holds, and so whose type it takes. */
export interface Source {
  readonly table: string;
  readonly name: string;
  /** Its definition, if a gateway has one. */
  readonly layout?: () => ColumnLayout;
}

export interface ColumnLayout {
  readonly name: string;
  /** A join table's columns have none. */
  readonly column?: Column;
  readonly isGenerated?: boolean;
  readonly isRequired: boolean;
  readonly isUnique?: boolean;
  readonly source?: Source | undefined;
  /** Set for a foreign key to its source. */
  readonly onDelete?: 'cascade' | 'set null' | 'no action' | undefined;
}

/** A table, as its definition would have it. */
export interface TableLayout {
  readonly name: string;
  readonly title: string;
  readonly key: readonly string[];
  readonly columns: readonly ColumnLayout[];
}

/** The gateway and the column whose values a `recordSelect` gives. */
function selectedBy(table: Table, { node }: Column): readonly [Table, Column] | undefined {
  const { gateway, identifier } = node.options;
  if (gateway === undefined || node.kind !== 'field' || node.type.multiple) return undefined;
  const target = tableFor(gateway, table.environment, table.title);
  return [target, typeof identifier === 'string' ? target.column(identifier) : target.key];
}

/** A table, and all that its relations and choices lead to. */
function reachedFrom(root: Table): Set<Table> {
  const tables = new Set([root]);
  for (const table of tables) {
    for (const { target } of table.relations) tables.add(target);
    for (const [target] of table.columns.map((column) => selectedBy(table, column) ?? []))
      if (target) tables.add(target);
  }
  return tables;
}

/** Whether no valid row leaves it empty. */
function isAlwaysFilled({ node }: Column): boolean {
  if (!node.required || node.when) return false;
  if (node.kind !== 'field') return !node.readonly;
  return !node.allowEmpty && !node.continueIfEmpty && (!node.readonly || node.default !== undefined);
}

/** The tables that a gateway needs, by their definitions. */
export class Layouts {
  readonly #tables: Set<Table>;
  /** For a foreign key, the table that it refers to and the kinds of relation that it holds. */
  readonly #parents = new Map<Column, { readonly parent: Table; readonly kinds: readonly string[] }>();

  constructor(root: Table) {
    this.#tables = reachedFrom(root);
    for (const table of this.#tables) {
      for (const { kind, target, foreignKey } of table.relations) {
        if (kind === 'manyToMany') continue;
        const kinds = [kind, ...(this.#parents.get(foreignKey)?.kinds ?? [])];
        this.#parents.set(foreignKey, { parent: kind === 'belongsTo' ? target : table, kinds });
      }
    }
  }

  /** Two gateways may share a table, and two relations a join table, so a name can come twice. */
  get all(): TableLayout[] {
    const tables = [...this.#tables];
    const own = tables.map((table) => ({
      name: table.name,
      title: table.title,
      key: [table.key.name],
      columns: table.columns.map((column) => this.#column(table, column)),
    }));
    const joins = tables.flatMap((table) =>
      table.relations.flatMap((relation) => (relation.kind === 'manyToMany' ? this.#join(table, relation) : [])),
    );
    return [...own, ...joins];
  }

  #source(table: Table, column: Column = table.key): Source {
    return { table: table.name, name: column.name, layout: () => this.#column(table, column) };
  }

  #join(table: Table, { name, target, through, foreignKey, otherKey }: ManyToMany): TableLayout {
    const end = (column: string, to: Table): ColumnLayout => {
      return { name: column, isRequired: true, source: this.#source(to), onDelete: 'cascade' };
    };
    const columns = [end(foreignKey, table), end(otherKey, target)];
    return { name: through, title: `${table.title}, relation "${name}"`, key: [foreignKey, otherKey], columns };
  }

  #column(table: Table, column: Column): ColumnLayout {
    const { name, node } = column;
    const { parent, kinds = [] } = this.#parents.get(column) ?? {};
    const [target, held] = parent ? [parent, parent.key] : (selectedBy(table, column) ?? []);
    const isKey = column === table.key;
    // Only its parent's save fills such a key, so the row is a part of that parent.
    const isPart = kinds.some((kind) => kind !== 'belongsTo') && (node.readonly || isKey);
    const isRequired = isKey || isAlwaysFilled(column);
    const layout = { name, column, isRequired, isUnique: !isKey && (column.isUnique || kinds.includes('hasOne')) };
    if (!target) return { ...layout, isGenerated: isKey && node.readonly, source: plainSource(column) };
    const onDelete = isPart ? 'cascade' : isRequired ? 'no action' : 'set null';
    return { ...layout, source: this.#source(target, held), onDelete: held === target.key ? onDelete : undefined };
  }
}

/** For a `recordSelect` over a table that has no gateway. */
function plainSource({ node, storage }: Column): Source | undefined {
  const { table, identifier = 'id' } = node.options;
  return typeof table === 'string' && storage === 'plain' ? { table, name: String(identifier) } : undefined;
}
