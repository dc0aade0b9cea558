import type { Choice, ValueOptions, ValueOptionsLoader } from '../input-filter/plan/choices.js';
import { type Attributes, isSet } from '../input-filter/plan/spec.js';
import { type Cell, cellFor, type LeafCell } from '../input-filter/run/cell.js';
import { type FieldError, labelOf } from '../input-filter/run/errors.js';
import { follow, keysBelow, nameOf } from '../input-filter/run/paths.js';
import { read } from '../input-filter/run/read.js';
import { viewOf } from '../input-filter/run/scope.js';
import { unknownName } from '../support/mistake.js';
import { memoize } from '../support/values.js';
import { leniencyOf, shownAttributes } from './leniency.js';
import { noticeOf } from './notice.js';
import type { Page } from './page.js';
import { shownTexts } from './shown.js';
import { type Traits, traitsFor } from './traits.js';

const NO_ERRORS: readonly FieldError[] = Object.freeze([]);

const PLAIN = /^\w*$/;

/** Only letters, digits and `_` are left, so that `-` can join the parts of an id without two ids meeting. */
function idPart(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(/[^\p{L}\p{N}_]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);
}

const formId = memoize((name) => name.split('-').map(idPart).join('-'));

const idOf = (cell: Cell, form: string): string =>
  cell.parent ? `${idOf(cell.parent, form)}-${idPart(cell.key)}` : formId(form);

const rowKeys = ({ parent, key }: Cell): string =>
  parent ? rowKeys(parent) + (parent.kind === 'collection' ? `-${key}` : '') : '';

// For the rest of the view, and not as members: renderers are given fields, and must not reach the engine through them.
/** @internal */
export let cellOf: (field: Field) => Cell;
/** @internal */
export let pageOf: (field: Field) => Page;
export let traitsOf: (field: Field) => Traits;

/** One field of one form in one request: its definition, value and errors. */
export class Field {
  readonly #cell: Cell;
  readonly #page: Page;
  #id: string | undefined;
  #errors: readonly FieldError[] | undefined;
  #traits: Traits | undefined;

  static {
    cellOf = (field) => field.#cell;
    pageOf = (field) => field.#page;
    traitsOf = (field) => (field.#traits ??= traitsFor(field.#cell.node));
  }

  /** @internal */
  constructor(cell: Cell, page: Page) {
    this.#cell = cell;
    this.#page = page;
  }

  /** `fieldset`, `collection`, `variant`, or the control of an element, such as `email` or `select`. */
  get type(): string {
    const { node } = this.#cell;
    return node.kind === 'field' ? node.type.control : node.kind;
  }

  /** As in errors: `lines.3.qty`. */
  get path(): string {
    return this.#cell.path;
  }

  /** As in markup: `lines[3][qty]`. */
  get name(): string {
    const { node } = this.#cell;
    const name = nameOf(this.#cell.parent, this.#cell.key);
    return node.kind === 'field' && node.type.multiple && !node.type.separator ? `${name}[]` : name;
  }

  /** The form's name and the path, or else its own `id` attribute and the keys of the rows that it is in. */
  get id(): string {
    const cell = this.#cell;
    const { id } = cell.node.attributes;
    this.#id ??= isSet(id) ? `${id}${rowKeys(cell)}` : idOf(cell, this.#page.name);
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
    return shownAttributes(cell.node, leniencyOf(cell, this.#page));
  }

  /** The text that its control shows, or a list for a multiple choice. It is `''` for a password or a group. */
  get value(): string | string[] {
    const cell = this.#cell;
    if (cell.kind !== 'field') return '';
    if (cell.node.type.role === 'csrf') return this.#page.form.token ?? '';
    const texts = shownTexts(cell);
    if (cell.node.type.separator) return texts.join(cell.node.type.separator);
    return cell.node.type.multiple ? texts : (texts[0] as string);
  }

  /** Its filtered and converted value, whether or not that is valid. */
  get data(): unknown {
    return viewOf(this.#cell);
  }

  /** Its own errors. There are none before validation. */
  get errors(): readonly FieldError[] {
    this.#errors ??= this.#page.errors.get(this.#cell) ?? NO_ERRORS;
    return this.#errors;
  }

  /** Says what the page could not keep: a password or a file that was sent, or some rows. It is no error. */
  get notice(): string | undefined {
    return noticeOf(this.#cell, this.#page);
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
    const shown = parent.kind === 'collection' ? this.#page.budget.rows.get(parent) : undefined;
    const { step } = this.#page;
    const cells = shown ?? parent.children;
    const isOnPage = (cell: Cell): boolean =>
      !step?.journey.parts.includes(cell) || step.journey.shows(step.place, cell);
    return (step ? cells.filter(isOnPage) : cells).map((cell) => new Field(cell, this.#page));
  }

  /** A collection's blank row. Its key is `__row0__`, or `__row1__` and so on inside other collections. */
  get template(): Field | undefined {
    const list = this.#cell;
    if (list.kind !== 'collection') return undefined;
    let depth = 0;
    for (let above = list.parent; above; above = above.parent) if (above.kind === 'collection') depth++;
    const row = cellFor(list.node.row, list, `__row${depth}__`, list.run);
    read(row, 'stored', true);
    return new Field(row, this.#page);
  }

  /** The field at a dotted path below this one. */
  get(path: string): Field {
    const { cell, rest } = follow(this.#cell, path);
    if (rest.length === 0) return new Field(cell, this.#page);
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

/** Names a field in a programmer's error. */
export const ownerOf = (field: Field) => (): string => cellOf(field).title;
