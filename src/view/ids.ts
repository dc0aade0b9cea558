import type { Field } from './field.js';
import { placeOf } from './place.js';

/** The ids of a field's hint and of its errors or notice, for `aria-describedby`. `id` is that of its control. */
export function describingIds(field: Field, id: string): string {
  const message = field.errors.length > 0 ? `${id}--error` : field.notice ? `${id}--notice` : '';
  if (!field.hint) return message;
  return message ? `${id}--hint ${message}` : `${id}--hint`;
}

/** The id of the heading of a row or a collection, by which its buttons are described. */
export const headingId = (field: Field): string | undefined =>
  placeOf(field) === 'row' || field.type === 'collection' ? `${field.id}--label` : undefined;
