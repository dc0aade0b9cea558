import type { CurrentFile } from '../element/file.js';
import { starName } from '../input-filter/plan/markers.js';
import type { Cell, LeafCell } from '../input-filter/run/cell.js';
import { itemsOf } from '../input-filter/run/compare.js';
import { hasContent } from '../input-filter/run/overflow.js';
import { isRemoved } from '../input-filter/run/read-field.js';
import { DefinitionError } from '../support/mistake.js';
import { normalize } from '../support/text.js';
import { isEmpty, own } from '../support/values.js';
import { filesIn, type Holding, placeOf } from '../uploads/holding.js';
import { lostToken } from '../uploads/token.js';
import { cellOf, type Field, pageOf } from './field.js';
import type { Marker } from './rows.js';

/** A file that a field has already: one that is held for it, or the bound one. */
export interface FileView {
  readonly name: string;
  /** Only a bound file has one. It is relative, or `http:` or `https:`. */
  readonly url?: string;
  /** It is in the manager's `uploads`, and is not saved yet. */
  readonly held?: true;
  /** The checkbox that removes it. */
  readonly remove?: {
    readonly id: string;
    readonly name: string;
    readonly value: string;
    readonly label: string;
    readonly checked: boolean;
  };
}

const NONE: readonly never[] = [];
const WEB = new Set(['http:', 'https:']);
const ANY_PAGE = 'https://page.invalid/';

const isFileField = (cell: Cell): cell is LeafCell => cell.kind === 'field' && cell.node.hasFiles;

const holdingFor = (field: Field): Holding | undefined => pageOf(field).holding(cellOf(field));

const isRemovable = ({ node, locked }: Cell): boolean => node.options.removable === true && !locked;

function tokenMarkers(field: Field, holding: Holding | undefined, isLost: boolean | undefined): Marker[] {
  const tokens = (holding?.held ?? NONE).map(({ token }) => token);
  if (isLost) tokens.push(lostToken(placeOf(cellOf(field))));
  return tokens.map((value) => ({ name: starName('held'), value }));
}

/** The hidden inputs that go before a file control. An expired file is carried until its error has been shown. */
export function fileMarkers(field: Field): Marker[] {
  const holding = holdingFor(field);
  return tokenMarkers(field, holding, holding?.hasExpired && field.errors.length === 0);
}

/**
 * The hidden inputs that stand for a file field on a page that does not show it: its held files, and the removal of a
 * bound one. A file that could not be held is carried too, and is an error when the field is next checked.
 */
export function heldMarkers(field: Field): Marker[] {
  const cell = cellOf(field);
  if (pageOf(field).isAccepted) return [];
  const holding = holdingFor(field);
  const markers = tokenMarkers(field, holding, holding && (holding.hasExpired || holding.chosen.length > 0));
  return isRemoved(cell) ? [...markers, { name: starName('remove'), value: placeOf(cell) }] : markers;
}

function removeBox(
  field: Field,
  index: number,
  value: string,
  names: readonly string[],
): NonNullable<FileView['remove']> {
  const cell = cellOf(field);
  const { node, run } = cell;
  const issue = { key: 'removeFile', params: { name: names.join(', ') }, message: own(node.messages, 'removeFile') };
  const label = run.runtime.messages.text(issue, field.label, run.locale);
  return { id: `${field.id}--remove-${index}`, name: starName('remove'), value, label, checked: isRemoved(cell) };
}

/** The parser is a browser's, so no spelling of another scheme gets past it. */
const isWebLink = (url: string): boolean =>
  url !== '' && URL.canParse(url, ANY_PAGE) && WEB.has(new URL(url, ANY_PAGE).protocol);

function described(cell: LeafCell, current: CurrentFile, value: unknown): FileView[] {
  const file = current(value);
  if (file === null || file === undefined) return [];
  if (typeof file.name !== 'string') {
    throw new DefinitionError(`${cell.title}: "current" must return { name, url }, and must not be async.`);
  }
  const url = String(file.url ?? '');
  return [isWebLink(url) ? { name: file.name, url } : { name: file.name }];
}

/** The bound files of a multiple field are one value, so one box removes them all. */
function boundFiles(field: Field, cell: LeafCell): readonly FileView[] {
  const { node, stored } = cell;
  const isOutdated = pageOf(field).isAccepted && !cell.locked && (isRemoved(cell) || hasContent(cell.raw));
  if (isEmpty(stored) || isOutdated) return NONE;
  const current = node.options.current as CurrentFile | undefined;
  const values = node.type.multiple ? itemsOf(stored) : [stored];
  const unnamed = isRemovable(cell) ? [{ name: field.label }] : [];
  const files = current ? values.flatMap((value) => described(cell, current, value)) : unnamed;
  const last = files.at(-1);
  if (!last || !isRemovable(cell)) return files;
  const names = files.map(({ name }) => name);
  return files.with(-1, { ...last, remove: removeBox(field, 0, placeOf(cell), names) });
}

/** The files that a field has already. Held ones take the place of bound ones. */
export function filesOf(field: Field): readonly FileView[] {
  const cell = cellOf(field);
  if (!isFileField(cell)) return NONE;
  const held = holdingFor(field)?.held ?? NONE;
  if (held.length === 0) return boundFiles(field, cell);
  return held.map((file, index) => {
    const name = normalize(file.name, 'NFC');
    return { name, held: true, remove: removeBox(field, index, file.key, [name]) };
  });
}

/** The names of the files that saving would leave a field with. */
export function fileNamesOf(field: Field): string[] {
  const cell = cellOf(field);
  const given = filesIn(cell.raw).map(({ name }) => normalize(name, 'NFC'));
  return given.length > 0 || isRemoved(cell) ? given : filesOf(field).map(({ name }) => name);
}
