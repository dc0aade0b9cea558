import type { Compiled, LeafNode, PlanNode } from '../../input-filter/plan/nodes.js';
import { Attempt } from '../../input-filter/run/attempt.js';
import type { Cell } from '../../input-filter/run/cell.js';
import { ChoiceStore } from '../../input-filter/run/choice-store.js';
import type { FieldError, Invalid } from '../../input-filter/run/errors.js';
import { Run } from '../../input-filter/run/run.js';
import { refuse } from '../../support/issue.js';
import type { Context } from '../../support/rule.js';
import { type Data, isEmpty, joinPath, own, sameData } from '../../support/values.js';
import { toText } from '../condition.js';
import { decode, encode, finest, isSame, toCheck } from './codec.js';
import type { Memory } from './memory.js';
import { readColumn } from './selection.js';
import type { Column, Table } from './table.js';

/** One row to be checked. */
export interface Candidate {
  readonly input: Data;
  /** Without one, the row is new and must be complete. */
  readonly stored?: Data | undefined;
  /** What is known of the object that the input came from. */
  readonly memory?: Readonly<Memory> | undefined;
  /** The foreign key that its parent fills in, with its value if that is known yet. */
  readonly link?: readonly [Column, unknown] | undefined;
}

/** A checked row. */
export interface Verdict {
  readonly tree: Cell;
  readonly failure: Invalid | undefined;
  /** What to write, as it is stored. */
  readonly values: Map<Column, unknown>;
  readonly changed: string[];
}

export const placedAt = (path: string, error: FieldError): FieldError => ({
  ...error,
  path: error.path === '' ? path : joinPath(path, error.path),
});

/** Leaves out the filters and the schema that this very value has been through, as some change it every time. */
function withoutRepeats(node: LeafNode, value: unknown, memory: Candidate['memory']): LeafNode {
  // An object may have been changed in place since.
  if (typeof value === 'object' || (node.filters.length === 0 && !node.schema)) return node;
  if (memory?.row?.[node.name] === value) return { ...node, filters: [], schema: undefined };
  const filled = memory?.filled?.get(node.name);
  if (!filled || filled.value !== value) return node;
  const hasRun = ({ name, options = {} }: LeafNode['filterSpecs'][number]): boolean =>
    filled.node.filterSpecs.some(
      (other) => other.name.toLowerCase() === name.toLowerCase() && sameData(other.options ?? {}, options),
    );
  const done = node.filterSpecs.map(hasRun);
  return {
    ...node,
    filters: node.filters.filter((_, index) => !done[index]),
    schema: node.schema === filled.node.schema ? undefined : node.schema,
  };
}

/** A column's node, as it applies to one row. */
function fitted(table: Table, given: PlanNode, { input, stored, memory, link }: Candidate): PlanNode {
  if (given.kind !== 'field') return given;
  const node = stored && given.name === table.key.field ? { ...given, required: true } : given;
  if (link?.[0].field === node.name) return { ...node, readonly: true, default: link[1] };
  const value = own(input, node.name);
  // A blank password keeps the stored one, but null is no slip of a user's.
  if (value === null && node.type.secret) return { ...node, type: { ...node.type, secret: false } };
  return value === undefined ? node : withoutRepeats(node, value, memory);
}

function toInput(table: Table, { input, stored }: Candidate): Data {
  const sent = { ...input };
  for (const { field, node, isUntyped } of table.columns) {
    const value = own(input, field);
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) sent[field] = refuse('notText');
    // As text or JSON, it would be an empty object.
    else if (value instanceof Map && node.kind === 'field') sent[field] = refuse('notSingleValue');
    // PostgreSQL's drivers give a boolean for such a column, and a text field takes none.
    else if (isUntyped && typeof value === 'boolean') sent[field] = toText(value);
    else if (value !== undefined) sent[field] = toCheck(node, value);
    // A form takes a box that was not sent as unticked. Here it was only left out.
    else if (!stored && node.kind === 'field' && node.type.toggle) sent[field] = node.default;
  }
  return sent;
}

/** A copy for the rules to see and the engine to write to. A JSON object that is sent replaces the stored one whole. */
function toBound(table: Table, stored: Data, input: Data): Data {
  const bound = { ...stored };
  for (const { field, node } of table.columns) {
    if (node.kind === 'field' || own(input, field) === undefined) continue;
    bound[field] = node.kind === 'collection' ? decode(node, encode(node, stored[field]), false) : undefined;
  }
  return bound;
}

/** A schema, a filter or a default may give what the column's type cannot read, which would spoil every later query. */
function toStore(table: Table, column: Column, value: unknown): unknown {
  const stored = encode(column.node, value);
  readColumn(table, column, stored);
  return stored;
}

/** Writing back what was read could lose a `timetz` its offset, or JSON its `null` or a long number's digits. */
const mayHoldMore = ({ node, storage }: Column): boolean =>
  storage === 'time' || (node.kind === 'field' && node.type.takes === 'any');

function collect(table: Table, attempt: Attempt, { input, stored }: Candidate, verdict: Verdict): void {
  const data = attempt.data as Data;
  for (const [index, column] of table.columns.entries()) {
    const cell = verdict.tree.children[index] as Cell;
    const isTaken = cell.sent && !cell.off && !cell.locked && cell.state !== 'kept';
    // The data has the stored value where a control could not show the difference, such as a millisecond.
    const value =
      isTaken && cell.kind === 'field' ? finest(column.node, own(input, column.field), cell.value) : data[column.field];
    const hasDefault = cell.kind === 'field' && cell.node.default !== undefined && !cell.off;
    const differs = stored ? !isSame(column.node, value, stored[column.field]) : !isEmpty(value) && value !== false;
    const isRewritten = isTaken && !(stored && mayHoldMore(column));
    const isDefaulted = hasDefault && !stored;
    if (differs || isRewritten || isDefaulted) verdict.values.set(column, toStore(table, column, value));
    if (differs) verdict.changed.push(column.field);
  }
}

/** Checks the rows of one write. They share their look-ups, so that many rows cost no more queries than one. */
export class Checker {
  readonly #cache = new Map<unknown, unknown>();
  readonly #tables = new Map<Table, readonly [Compiled, ChoiceStore]>();

  constructor(
    private readonly context: Context,
    private readonly locale: string,
  ) {}

  async check(table: Table, candidates: readonly Candidate[]): Promise<Verdict[]> {
    const [compiled, choices] = this.#tables.get(table) ?? [table.compiledFor(this.context), new ChoiceStore()];
    this.#tables.set(table, [compiled, choices]);
    const { plan } = compiled;
    const attempts = candidates.map((candidate) => {
      const { stored } = candidate;
      const run = new Run(table.environment, table.title, this.locale, this.context, choices);
      run.valueLocale = 'en';
      run.sync = false;
      run.cache = this.#cache;
      const forRow = {
        ...compiled,
        // Choices are loaded for all rows together, but for those that follow a sibling.
        plan: { ...plan, loaders: [], children: plan.children.map((node) => fitted(table, node, candidate)) },
      };
      const body = { kind: 'parsed', value: toInput(table, candidate) } as const;
      const input = { body, author: 'program' as const, crossSite: false, partial: stored !== undefined };
      const bound = stored && toBound(table, stored, candidate.input);
      return new Attempt(forRow, run, { input, bound, selection: true, name: undefined, csrf: undefined });
    });
    const isSent = (path: string): boolean => {
      const field = path.split('.')[1] as string;
      return candidates.some(({ input }) => Object.keys(input).some((key) => key.split('[')[0] === field));
    };
    const loaders = plan.loaders.filter(([path]) => isSent(path));
    const inputs = attempts.flatMap(({ decoded }) => decoded.children);
    await attempts[0]?.run.load({ ...plan, loaders }, inputs);
    if (plan.hasDependents) await Promise.all(attempts.map((attempt) => attempt.load(false)));
    await Promise.all(attempts.map(async (attempt) => attempt.decide([])));
    return attempts.map((attempt, index) => {
      const failure = attempt.failure as Invalid | undefined;
      const verdict: Verdict = { tree: attempt.tree, failure, values: new Map(), changed: [] };
      if (!failure) collect(table, attempt, candidates[index] as Candidate, verdict);
      return verdict;
    });
  }
}
