import type { HTMLAttributes, ReactNode } from 'react';
import type { FieldPath } from '../../src/index.js';
import type { ChoiceView, ControlView } from '../../src/view/index.js';
import { choicesOf, controlProps } from './control.js';
import { markersFor } from './markers.js';
import { render } from './markup.js';
import { findField, useClaim, useScope } from './scope.js';
import { isControl, isUnseen } from './tree.js';

/** What a control of your own needs. */
export interface FieldState
  extends Pick<ControlView, 'id' | 'name' | 'label' | 'hint' | 'errors' | 'notice' | 'value' | 'required'>,
    Pick<ControlView, 'prefix' | 'suffix' | 'parts'> {
  /** For the control: its id, name, default value, constraints and ARIA attributes, without the theme's classes. */
  readonly props: { readonly id?: string; readonly name?: string };
  /** For an element around it all, which is hidden while a conditional field is not in use. */
  readonly wrapperProps: HTMLAttributes<HTMLElement> | undefined;
  /** To render beside the control: the files that it has already, its character count, or what fetches its choices. */
  readonly extras: ReactNode;
  readonly choices: readonly ChoiceView[];
  /** Its hidden inputs, for a page without JavaScript. Once it has mounted, the form renders them itself. */
  readonly markers: ReactNode;
}

/** The props, label and errors of the element at a path, for a control of your own. */
export function useField<Of = unknown>(path: FieldPath<Of>): FieldState {
  const scope = useScope();
  const field = findField(scope, path);
  const isClaimed = useClaim(scope, field.id);
  if (!isControl(field)) throw new Error(`The field "${path}" has no control of its own.`);
  // Until it knows of this control, the form renders a hidden field itself.
  const isTwin = isUnseen(field) && !isClaimed;
  return {
    ...field,
    props: isTwin ? {} : field.fieldset ? { ...field.react.props, ...field.fieldset } : controlProps(field),
    wrapperProps: field.react.wrapperProps,
    extras: render(scope, field, {}, field.react.extras),
    choices: choicesOf(scope.view, field).flatMap(({ choices }) => choices),
    markers: !isClaimed && !isTwin && markersFor(scope, [field]),
  };
}
