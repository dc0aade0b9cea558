import { starName } from '../../input-filter/plan/markers.js';
import type { Cell, LeafCell } from '../../input-filter/run/cell.js';
import { slotOf } from '../../input-filter/run/edit/slots.js';
import { isPassword, sealedText } from '../../input-filter/run/steps/passwords.js';
import { placeText } from '../../input-filter/run/steps/place.js';
import { digestsMarker, digestsOf } from '../edit.js';
import { cellOf, type Field, fieldBeside, pageOf } from '../field.js';
import { heldMarkers } from '../files.js';
import { shownParts } from '../parts.js';
import { type Marker, markersOf } from '../rows.js';
import { shownTexts } from '../shown.js';

/** A cell and those below it, without the rows that the page has no room for. */
function fieldsFrom(root: Field, cell: Cell): Field[] {
  const rows = cell.kind === 'collection' ? pageOf(root).budget.rows.get(cell) : undefined;
  const isLeftOut = cell.unvisited || (cell.kind === 'collection' && !cell.sent);
  return isLeftOut
    ? []
    : [fieldBeside(root, cell), ...(rows ?? cell.children).flatMap((each) => fieldsFrom(root, each))];
}

const isIdentifier = (cell: Cell): boolean => cell.parent?.kind === 'fieldset' && cell.parent.identifier === cell;

/** What its control would send, as hidden inputs. */
function answerOf(field: Field, cell: LeafCell): Marker[] {
  const { type } = cell.node;
  if (type.role || (cell.locked && !isIdentifier(cell))) return [];
  if (cell.node.hasFiles) return heldMarkers(field);
  if (type.secret) return [];
  if (!cell.sent && !cell.outdated && !type.toggle) return [];
  const { name, value } = field;
  if (type.parts)
    return type.parts.keys.map((key) => ({ name: `${name}[${key}]`, value: shownParts(cell)[key] ?? '' }));
  return (typeof value === 'string' ? [value] : ['', ...shownTexts(cell)]).map((text) => ({ name, value: text }));
}

/** The answers of the steps that a page does not show. They travel as they were typed, so nothing is stored. */
function answersIn(fields: readonly Field[]): Marker[] {
  let digests = '';
  const markers = fields.flatMap((field) => {
    const cell = cellOf(field);
    if (cell.run.seen?.has(slotOf(cell))) digests += digestsOf(field);
    const row = cell.list ? markersOf(field, 'row') : [];
    if (cell.kind === 'collection') return [...row, ...markersOf(field, 'collection')];
    return cell.kind === 'field' ? [...row, ...answerOf(field, cell)] : row;
  });
  return digests === '' ? markers : [...markers, digestsMarker(digests)];
}

/** The hidden inputs of a long form's page: where it is, the passwords given so far, and the other pages' answers. */
export function stepMarkers(root: Field): Marker[] {
  const { step, errors } = pageOf(root);
  if (!step) return [];
  const { journey, place, seal } = step;
  const passwords = fieldsFrom(root, cellOf(root)).map(cellOf).filter(isPassword);
  const sealed = passwords.flatMap((cell) => (seal && !errors.has(cell) && sealedText(cell, seal)) || []);
  const elsewhere = journey.parts.filter((cell) => !journey.shows(place, cell));
  return [
    { name: starName('step'), value: placeText(place) },
    ...sealed.map((value) => ({ name: starName('sealed'), value })),
    ...answersIn(elsewhere.flatMap((cell) => fieldsFrom(root, cell))),
  ];
}
