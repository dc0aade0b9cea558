import { MARKERS } from '../input-filter/plan/markers.js';
import { type Attributes, mergeAttributes } from '../input-filter/plan/spec.js';
import { DefinitionError } from '../support/mistake.js';
import { type Field, ownerOf, pageOf } from './field.js';
import type { Marker } from './rows.js';
import { stepMarkers } from './steps/carried.js';

/** Marks a form, whose class stands in a later layer. */
export const IS_FORM: unique symbol = Symbol('is form');

/** All that a renderer needs of a form: `get('')` is the form as a field. */
export interface Shown {
  get(path: string): Field;
}

export const isForm = (value: unknown): value is Shown =>
  typeof value === 'object' && value !== null && IS_FORM in value;

export const formNameOf = (field: Field): string => pageOf(field).name;

/** One object for all fields of a form, by which a renderer can remember what it has rendered. */
export const renderingKey = (field: Field): object => pageOf(field).form;

/** The attributes of the `<form>` tag, and the hidden inputs that belong to no field. */
export function formTagOf(root: Field, extra?: Attributes): { attributes: Attributes; markers: Marker[] } {
  const { form, name, step } = pageOf(root);
  const { method, attributes } = form;
  if (extra?.method !== undefined && String(extra.method).toUpperCase() !== method) {
    throw new DefinitionError(
      `${ownerOf(root)()} reads ${method} requests. Set "method" in the form's own attributes.`,
    );
  }
  // The address of a search stays clean unless there is another form to tell it from.
  const own = method === 'POST' || form.isNamed || step ? [{ name: MARKERS.form, value: name }] : [];
  return {
    attributes: extra ? mergeAttributes(attributes, extra) : attributes,
    markers: step ? [...own, ...stepMarkers(root)] : own,
  };
}
