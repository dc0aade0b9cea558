import {
  checkKeys,
  DefinitionError,
  type Field,
  isPlainObject,
  own,
  type Traits,
  unknownName,
} from '../../src/view/index.js';
import { broader } from '../themes/broader.js';
import { type Classes, type ThemeName, themes } from '../themes/classes.js';
import { escapeHtml, optional } from './markup.js';
import type { Mould } from './mould.js';

/** A field's markup, to be laid out. A part is `''` if the field has none, or if `control` holds it. */
export interface RowParts {
  readonly field: Field;
  readonly label: string;
  readonly hint: string;
  readonly errors: string;
  readonly control: string;
}

/** A control's markup, to be wrapped, and its attributes as markup, for a tag of your own. */
export interface ControlParts {
  readonly field: Field;
  readonly control: string;
  /** All but `type` and `value`, each with a space before it. */
  readonly attributes: string;
}

/** Gives the HTML of one piece. */
export type Piece<Parts> = (parts: Parts) => string;

/** A theme, and what to change in it. `Named` is another way to give a piece: a partial's name, in Handlebars. */
export interface ThemeOptions<Named = never> {
  /** The default is `plain`. */
  readonly theme?: ThemeName;
  /** Replaces the theme's classes, piece by piece. */
  readonly classes?: Partial<Classes>;
  /** Lays out each visible element. */
  readonly row?: Piece<RowParts> | Named;
  /** Replaces the control of a type, such as `date` or `select`. */
  readonly types?: Readonly<Record<string, Piece<ControlParts> | Named>>;
  /** Lays out the field at a path, in which `*` stands for a row: `lines.*.qty`. */
  readonly fields?: Readonly<Record<string, Piece<RowParts> | Named>>;
}

/** Checked options. The classes are escaped. */
export interface Theme {
  readonly classes: Required<Classes>;
  /** The same as `class` attributes, each with a space before it, or `''`. */
  readonly classed: Required<Classes>;
  readonly row: Piece<RowParts> | undefined;
  readonly types: ReadonlyMap<string, Piece<ControlParts>>;
  readonly fields: ReadonlyMap<string, Piece<RowParts>>;
  readonly moulds: WeakMap<Traits, Mould[]>;
}

const PIECES = Object.keys({ ...themes.plain, ...themes.govuk });

const CONTROLS = `text search textarea hidden password tel email url color number range date month week time
  datetime-local dateParts select radio multiCheckbox checkbox file submit button reset csrf honeypot captcha`.split(
  /\s+/,
);

function checked<Parts>(piece: Piece<Parts>, name: string): Piece<Parts> {
  if (typeof piece !== 'function') throw new DefinitionError(`The theme's "${name}" must be a function giving HTML.`);
  return (parts) => {
    const html: unknown = piece(parts);
    if (typeof html === 'string') return html;
    throw new DefinitionError(`The theme's "${name}" must return a string of HTML, not ${String(html)}.`);
  };
}

const pieces = <Parts>(given: Readonly<Record<string, Piece<Parts>>>): Map<string, Piece<Parts>> =>
  new Map(Object.entries(given).map(([name, piece]) => [name, checked(piece, name)]));

export function createTheme(options: ThemeOptions): Theme {
  if (!isPlainObject(options as unknown)) throw new DefinitionError("Give options such as { theme: 'bootstrap5' }.");
  checkKeys('theme option', options, ['theme', 'classes', 'row', 'types', 'fields']);
  const { theme = 'plain', classes = {}, row, types = {}, fields = {} } = options;
  const base = own<Classes>(themes, theme);
  if (!base) throw unknownName('theme', String(theme), Object.keys(themes));
  checkKeys('key of classes', classes, PIECES);
  checkKeys('type of control', types, CONTROLS);
  const given = (piece = ''): string | undefined => own(classes, piece) ?? own(base, piece);
  const escaped = PIECES.map((piece) => [piece, escapeHtml(given(piece) ?? given(own(broader, piece)) ?? '')]);
  return {
    classes: Object.fromEntries(escaped),
    classed: Object.fromEntries(escaped.map(([piece, names = '']) => [piece, optional('class', names)])),
    row: row === undefined ? undefined : checked(row, 'row'),
    types: pieces(types),
    fields: pieces(fields),
    moulds: new WeakMap(),
  };
}
