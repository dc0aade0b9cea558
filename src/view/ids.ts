import { extrasOf } from './extras.js';
import type { Field } from './field.js';
import { placeOf } from './place.js';

const DESCRIBING = ['files', 'prefix', 'suffix', 'count'] as const;

/** The ids of what describes a control, such as its hint and errors, for `aria-describedby`. `id` is its own. */
export function describingIds(field: Field, id: string): string {
  const message = field.errors.length > 0 ? `${id}--error` : field.notice ? `${id}--notice` : '';
  const usual = field.hint ? (message ? `${id}--hint ${message}` : `${id}--hint`) : message;
  const extras = extrasOf(field);
  if (!extras) return usual;
  return [usual, ...DESCRIBING.map((part) => extras[part] && `${id}--${part}`)].filter(Boolean).join(' ');
}

/** The id of the heading of a row or a collection, by which its buttons are described. */
export const headingId = (field: Field): string | undefined =>
  placeOf(field) === 'row' || field.type === 'collection' ? `${field.id}--label` : undefined;
