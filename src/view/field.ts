import type { Choice, ValueOptions, ValueOptionsLoader } from '../input-filter/plan/choices.js';
import type { Attributes } from '../input-filter/plan/spec.js';
import { type Cell, cellFor, type LeafCell, type ListCell } from '../input-filter/run/cell.js';
import { type FieldError, labelOf } from '../input-filter/run/errors.js';
import { follow, keysBelow } from '../input-filter/run/paths.js';
import { read } from '../input-filter/run/read.js';
import { viewOf } from '../input-filter/run/scope.js';
import { unknownName } from '../support/mistake.js';
import { AS_THEY_ARE, idAt, nameAt, pathAt, type RowSpelling } from './address.js';
import { Kin } from './kin.js';
import { leniencyOf, shownAttributes } from './leniency.js';
import { noticeOf } from './notice.js';
import type { Page } from './page.js';
import { postedText, Stored, shownTexts, storedText } from './shown.js';
import { standingOf } from './standing.js';
import { type Traits, traitsFor } from './traits.js';

const NO_ERRORS: readonly FieldError[] = Object.freeze([]);

// For the rest of the view, and not as members: renderers are given fields, and must not reach the engine through them.
/** @internal */
export let cellOf: (field: Field) => Cell;
/** @internal */
export let pageOf: (field: Field) => Page;
/** @internal */
export let spellingOf: (field: Field) => RowSpelling;
/** @internal Only for a control. */
export let storedOf: (field: Field) => Stored;
/** @internal Only a field that was reached through its collection has any. */
export let kinOf: (field: Field) => Kin | undefined;
/** @internal */
export let standingAt: (field: Field) => number;
export let traitsOf: (field: Field) => Traits;

/** One field of one form in one request: its definition, value and errors. */
export class Field {
  readonly #cell: Cell;
  readonly #page: Page;
  readonly #rows: RowSpelling;
  #id: string | undefined;
  #stored: Stored | undefined;
  #errors: readonly FieldError[] | undefined;
  #notice: string | false | undefined;
  readonly #standing: number;
  readonly #traits: Traits;
  #kin: Kin | undefined;

  static {
    cellOf = (field) => field.#cell;
    pageOf = (field) => field.#page;
    spellingOf = (field) => field.#rows;
    storedOf = (field) => (field.#stored ??= new Stored(field.#cell as LeafCell));
    standingAt = (field) => field.#standing;
    kinOf = (field) => field.#kin;
    traitsOf = (field) => field.#traits;
  }

  /** @internal */
  constructor(cell: Cell, page: Page, kin?: Kin, above?: number, rows = AS_THEY_ARE) {
    this.#standing = standingOf(cell, above);
    this.#traits = kin ? kin.traits : traitsFor(cell.node);
    this.#kin = kin;
    this.#rows = rows;
    this.#cell = cell;
    this.#page = page;
  }

  /** `fieldset`, `collection`, `variant`, or the control of an element, such as `email` or `select`. */
  get type(): string {
    return this.#traits.type;
  }

  /** As in errors: `lines.3.qty`. */
  get path(): string {
    return pathAt(this.#cell, this.#rows);
  }

  /** As in markup: `lines[3][qty]`. */
  get name(): string {
    const { node } = this.#cell;
    const name = nameAt(this.#cell, this.#rows);
    return node.kind === 'field' && node.type.multiple && !node.type.separator ? `${name}[]` : name;
  }

  /** The form's name and the path, or else its own `id` attribute and the keys of the rows that it is in. */
  get id(): string {
    this.#id ??= idAt(this.#cell, this.#page.name, this.#rows);
    return this.#id;
  }

  get label(): string {
    return labelOf(this.#cell);
  }

  get hint(): string | undefined {
    const { node, run } = this.#cell;
    return node.hint && run.runtime.messages.label(node.hint, run.locale);
  }

  get required(): boolean {
    return this.#cell.node.required;
  }

  /** Whether it keeps its bound value whatever is posted. */
  get readonly(): boolean {
    return this.#cell.locked;
  }

  /** Its own attributes, over the HTML constraints that follow from its rules. */
  get attributes(): Attributes {
    const cell = this.#cell;
    if (cell.kind !== 'field') return { ...cell.node.attributes };
    return shownAttributes(cell.node, controlState(this));
  }

  /** The text that its control shows, or a list for a multiple choice. It is `''` for a password or a group. */
  get value(): string | string[] {
    const cell = this.#cell;
    if (cell.kind !== 'field') return '';
    const { role, multiple, separator } = cell.node.type;
    if (role === 'csrf') return this.#page.form.token ?? '';
    if (!multiple) return postedText(cell) ?? storedText(cell, storedOf(this));
    return separator ? shownTexts(cell).join(separator) : shownTexts(cell);
  }

  /** Its filtered and converted value, whether or not that is valid. */
  get data(): unknown {
    return viewOf(this.#cell);
  }

  /** Its own errors. There are none before validation. */
  get errors(): readonly FieldError[] {
    const { errors } = this.#page;
    this.#errors ??= errors.size === 0 ? NO_ERRORS : (errors.get(this.#cell) ?? NO_ERRORS);
    return this.#errors;
  }

  /** Says what the page could not keep: a password or a file that was sent, or some rows. It is no error. */
  get notice(): string | undefined {
    if (!this.#traits.mayHaveNotice) return undefined;
    this.#notice ??= noticeOf(this.#cell, this.#page) ?? false;
    return this.#notice === false ? undefined : this.#notice;
  }

  /** Whether neither it nor anything in it has an error. */
  get valid(): boolean {
    const isClean = (cell: Cell): boolean => !this.#page.errors.has(cell) && cell.children.every(isClean);
    return isClean(this.#cell);
  }

  /** The choices of a select, radio or multiCheckbox. */
  get choices(): readonly Choice[] {
    const cell = this.#cell;
    return cell.kind === 'field' ? cell.choices().all : [];
  }

  /** A fieldset's fields, a collection's rows, or a variant's discriminator and then its fieldsets. With steps, those on the page. */
  get children(): Field[] {
    const parent = this.#cell;
    const page = this.#page;
    const { step, budget } = page;
    if (parent.kind === 'collection') {
      const kin = this.#kinOfRows(parent);
      return (budget.rows.get(parent) ?? parent.children).map((row) => new Field(row, page, kin, this.#standing));
    }
    const fields = parent.children.map(
      (cell, at) => new Field(cell, page, this.#kin?.below(at, cell.node), this.#standing),
    );
    if (!step) return fields;
    const { journey, place } = step;
    return fields.filter((field) => !journey.parts.includes(field.#cell) || journey.shows(place, field.#cell));
  }

  #kinOfRows({ node }: ListCell): Kin {
    this.#kin ??= new Kin(node);
    return this.#kin.below(0, node.row);
  }

  /** A collection's blank row. Its key is `__row0__`, or `__row1__` and so on inside other collections. */
  get template(): Field | undefined {
    const list = this.#cell;
    if (list.kind !== 'collection') return undefined;
    let depth = 0;
    for (let above = list.parent; above; above = above.parent) if (above.kind === 'collection') depth++;
    const row = cellFor(list.node.row, list, `__row${depth}__`, list.run);
    read(row, 'stored', true);
    return new Field(row, this.#page, this.#kinOfRows(list));
  }

  /** The field at a dotted path below this one. */
  get(path: string): Field {
    const { cell, rest } = follow(this.#cell, path);
    const at = this.#kin && this.#cell.kind === 'fieldset' ? this.#cell.node.positions.get(path) : undefined;
    if (rest.length === 0)
      return new Field(cell, this.#page, at === undefined ? undefined : this.#kin?.below(at, cell.node));
    const error = unknownName(cell.kind === 'collection' ? 'row' : 'field', rest[0] as string, keysBelow(cell));
    error.message = `${cell.title}: ${error.message}`;
    throw error;
  }

  /** Changes this form alone. In a row, it changes every row. */
  setAttribute(name: string, value: Attributes[string]): Field {
    return new Field(...this.#page.patch(this.#cell, { attributes: { [name]: value } }));
  }

  /** Changes this form alone. In a row, it changes every row. */
  setValueOptions(valueOptions: ValueOptions | ValueOptionsLoader): Field {
    return new Field(...this.#page.patch(this.#cell, { options: { valueOptions } }));
  }
}

/** @internal The field of another cell on the same page. */
export const fieldBeside = (field: Field, cell: Cell): Field => new Field(cell, pageOf(field));

/** @internal */
export function leafOf(field: Field): LeafCell {
  const cell = cellOf(field);
  if (cell.kind === 'field') return cell;
  throw new TypeError(`${cell.title} has no control of its own.`);
}

/** A small number. Controls with the same traits and the same state have the same attributes. */
export const controlState = (field: Field): number =>
  leniencyOf(leafOf(field), pageOf(field), standingAt(field), traitsOf(field).isChoosy ? storedOf(field) : undefined);

/** Names a field in a programmer's error. */
export const ownerOf = (field: Field) => (): string => cellOf(field).title;
