import { starName } from '../input-filter/plan/markers.js';
import { markerText } from '../input-filter/run/edit/digests.js';
import { cellOf, type Field, pageOf, standingAt, storedOf } from './field.js';
import type { Marker } from './rows.js';
import { IN_TEMPLATE } from './standing.js';

/** The digests for a control or a collection on an edit page, or `''`. Only those of what is rendered may be sent. */
export function digestsOf(field: Field): string {
  const { marks } = pageOf(field);
  const cell = cellOf(field);
  return marks && !(standingAt(field) & IN_TEMPLATE)
    ? marks.of(cell, cell.kind === 'field' ? storedOf(field) : undefined)
    : '';
}

export const isEditPage = (field: Field): boolean => pageOf(field).marks !== undefined;

/** The hidden input that carries the digests of any number of fields, joined. */
export const digestsMarker = (digests: string): Marker => ({ name: starName('seen'), value: markerText(digests) });

/** What keeps a notice on an object's page until it is answered, since a blank there would save the old secret. */
export const noticeMarkers = (field: Field): Marker[] =>
  cellOf(field).run.hasBound ? [{ name: starName('again'), value: field.path }] : [];
