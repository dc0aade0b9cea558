import type {
  FieldsetHTMLAttributes,
  HTMLAttributes,
  InputHTMLAttributes,
  ReactNode,
  TextareaHTMLAttributes,
} from 'react';
import type { FieldPath } from '../../src/index.js';
import { digestsInput } from './markers.js';
import { anyField, type Content, summary } from './markup.js';
import { findField, lookUp, useClaim, useScope } from './scope.js';
import { siblings } from './tag.js';
import { fieldsIn } from './tree.js';

/** A path, and props for a tag. What the form itself must decide is not among them. */
type At<Of, Attributes> = { readonly path: FieldPath<Of> } & Omit<
  Attributes,
  'id' | 'name' | 'value' | 'defaultValue' | 'checked' | 'defaultChecked' | 'children'
>;

function Placed({ path, children, ...own }: { path: string; children?: Content }): ReactNode {
  const scope = useScope();
  // One layout serves every page of a long form.
  if (scope.view.step && !lookUp(scope, path)) return null;
  const field = findField(scope, path);
  // What a layout shows of it brings its own digests.
  const shown = children === undefined ? fieldsIn(field) : [];
  return siblings(anyField(scope, field, { own, content: children }), digestsInput(scope, [field, ...shown]));
}

/** Any field with its label, hint and errors. Other props go on its control. */
export const FormRow: <Of = unknown>(
  props: At<Of, InputHTMLAttributes<HTMLElement> & TextareaHTMLAttributes<HTMLElement>>,
) => ReactNode = Placed;

/** A collection, a fieldset or a variant. `children` are the inside of the group, or of each row. */
export const FormCollection: <Of = unknown>(
  props: At<Of, FieldsetHTMLAttributes<HTMLElement>> & { readonly children?: Content },
) => ReactNode = Placed;

/** Every error, linked to its field. Without one of these, the summary comes first in the form. */
export function FormErrorSummary(props: Omit<HTMLAttributes<HTMLElement>, 'id' | 'children'>): ReactNode {
  const scope = useScope();
  return useClaim(scope, scope.view.summary.id) && summary(scope, props);
}
