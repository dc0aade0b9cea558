import type { Choice, ValueOptions, ValueOptionsLoader } from '../input-filter/plan/choices.js';
import type { LeafNode, ListNode } from '../input-filter/plan/nodes.js';
import { type Attributes, type CommonSpec, isSet } from '../input-filter/plan/spec.js';
import { Cell } from '../input-filter/run/cell.js';
import { type FieldError, labelOf } from '../input-filter/run/errors.js';
import { follow, keysBelow } from '../input-filter/run/paths.js';
import { read } from '../input-filter/run/read.js';
import { viewOf } from '../input-filter/run/scope.js';
import { unknownName } from '../support/mistake.js';
import { memoize } from '../support/values.js';
import { leniencyOf, shownAttributes, shownTexts } from './shown.js';

/** What the fields of one form share. */
export interface Page {
  /** Stands for the form, and stays the same when a change gives it a new page. */
  readonly owner: object;
  readonly title: string;
  /** The form's name, which starts every id. */
  readonly name: string;
  readonly errors: ReadonlyMap<Cell, readonly FieldError[]>;
  /** The CSRF token, or nothing for a GET form. */
  token(): string | undefined;
  /** Adds to a field's spec, in this form alone, and gives the field as it then is. */
  patch(cell: Cell, spec: CommonSpec): Field;
}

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

const nameOf = ({ parent, key }: Cell): string => (parent?.parent ? `${nameOf(parent)}[${key}]` : key);

const rowKeys = ({ parent, key }: Cell): string => (parent ? rowKeys(parent) + (parent.rows ? `-${key}` : '') : '');

/** One field of one form in one request: its definition, value and errors. */
export class Field {
  readonly #cell: Cell;
  readonly #page: Page;
  #id: string | undefined;
  #errors: readonly FieldError[] | undefined;

  /** @internal */
  constructor(cell: Cell, page: Page) {
    this.#cell = cell;
    this.#page = page;
  }

  /** @internal */
  get cell(): Cell {
    return this.#cell;
  }

  /** @internal */
  get page(): Page {
    return this.#page;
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
    const name = nameOf(this.#cell);
    return node.kind === 'field' && node.type.multiple ? `${name}[]` : name;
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
    if (cell.node.kind !== 'field') return { ...cell.node.attributes };
    return shownAttributes(cell.node, leniencyOf(cell as Cell<LeafNode>));
  }

  /** The text that its control shows, or a list for a multiple choice. It is `''` for a password or a group. */
  get value(): string | string[] {
    const cell = this.#cell as Cell<LeafNode>;
    if (cell.node.kind !== 'field') return '';
    if (cell.node.type.role === 'csrf') return this.#page.token() ?? '';
    const texts = shownTexts(cell);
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

  /** Whether neither it nor anything in it has an error. */
  get valid(): boolean {
    const isClean = (cell: Cell): boolean => !this.#page.errors.has(cell) && cell.children.every(isClean);
    return isClean(this.#cell);
  }

  /** The choices of a select, radio or multiCheckbox. */
  get choices(): readonly Choice[] {
    const { node } = this.#cell;
    return node.kind === 'field' && node.type.choices ? this.#cell.choices().all : [];
  }

  /** A fieldset's fields, a collection's rows, or a variant's discriminator and then its fieldsets. */
  get children(): Field[] {
    return this.#cell.children.map((cell) => new Field(cell, this.#page));
  }

  /** A collection's blank row. Its key is `__row0__`, or `__row1__` and so on inside other collections. */
  get template(): Field | undefined {
    const list = this.#cell;
    if (!list.rows) return undefined;
    let depth = 0;
    for (let above = list.parent; above; above = above.parent) if (above.rows) depth++;
    const row = new Cell((list.node as ListNode).row, list, `__row${depth}__`, list.run);
    read(row, 'stored', true);
    return new Field(row, this.#page);
  }

  /** The field at a dotted path below this one. */
  get(path: string): Field {
    const { cell, rest } = follow(this.#cell, path);
    if (rest.length === 0) return new Field(cell, this.#page);
    const error = unknownName(cell.rows ? 'row' : 'field', rest[0] as string, keysBelow(cell));
    error.message = `${this.#page.title}${cell.parent ? `, field "${cell.path}"` : ''}: ${error.message}`;
    throw error;
  }

  /** Changes this form alone. In a row, it changes every row. */
  setAttribute(name: string, value: Attributes[string]): Field {
    return this.#page.patch(this.#cell, { attributes: { [name]: value } });
  }

  /** Changes this form alone. In a row, it changes every row. */
  setValueOptions(valueOptions: ValueOptions | ValueOptionsLoader): Field {
    return this.#page.patch(this.#cell, { options: { valueOptions } });
  }
}
