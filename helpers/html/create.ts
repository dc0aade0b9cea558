import type { Form } from '../../src/index.js';
import {
  type Attributes,
  DefinitionError,
  Field,
  type FieldError,
  isForm,
  isOnPage,
  isPlainObject,
  isPromise,
  ownerOf,
  traitsOf,
} from '../../src/view/index.js';
import { withDigests } from './digests.js';
import { closeHtml, formHtml, openHtml, placedSummary } from './form.js';
import { type Content, fieldHtml } from './group.js';
import { takingKeywords } from './keywords.js';
import { escapeHtml } from './markup.js';
import { noted } from './pieces.js';
import { elementHtml } from './row.js';
import { answersHtml } from './steps.js';
import { errorsHtml, hintHtml, idOf, labelHtml, messagesHtml } from './text.js';
import { createTheme, type Piece, type RowParts, type Theme, type ThemeOptions } from './theme.js';

/** The result of a form, an input filter or a gateway. */
export interface Outcome {
  readonly valid: boolean;
  readonly errors?: readonly FieldError[];
}

/** The view helpers of one theme. Each gives escaped HTML, and `attributes` go on the tag that it is named after. */
export interface Helpers {
  /** A whole form: its error summary, then its fields or else `content`. */
  readonly form: (form: Form, attributes?: Attributes, content?: Content) => string;
  /** The `<form>` tag, and the marker that names the form. */
  readonly formOpen: (form: Form, attributes?: Attributes) => string;
  /** `</form>`. Given the form, it first adds the hidden fields and the errors without a control that were left out. */
  readonly formClose: (form?: Form) => string;
  /** Any field with its label, hint and errors. `attributes` go on the control. */
  readonly formRow: (field: Field, attributes?: Attributes, layout?: Piece<RowParts>) => string;
  /** A field's label, or the legend of a group. */
  readonly formLabel: (field: Field, attributes?: Attributes) => string;
  /** A field's hint, which its control is described by. */
  readonly formHint: (field: Field, attributes?: Attributes) => string;
  /** A field's control alone. */
  readonly formElement: (field: Field, attributes?: Attributes) => string;
  /** The errors of a field, or those of the form itself. */
  readonly formElementErrors: (field: Field | Form, attributes?: Attributes) => string;
  /** A fieldset, a variant, a collection or a form's fields. `content` fills the group, or each row of a collection. */
  readonly formCollection: (field: Field | Form, attributes?: Attributes, content?: Content) => string;
  /** Every error, linked to its field. It takes the focus when the page loads. */
  readonly formErrorSummary: (form: Form, attributes?: Attributes) => string;
  /** A form's answers, to be read and not changed. On a review page, each step has its Change button. */
  readonly formAnswers: (form: Form) => string;
  /** The first message at a path, as escaped HTML, or `''`. */
  readonly triggeredErr: (path: string, source: Form | Outcome | null | undefined) => string;
}

function mistake(helper: string, needs: string, given: unknown): DefinitionError {
  const found = isPromise(given) ? 'a promise' : typeof given === 'string' ? `"${given}"` : typeof given;
  return new DefinitionError(`${helper}() needs ${needs}, but was given ${found}.`);
}

function checkAttributes(helper: string, attributes: unknown): void {
  if (attributes === undefined || isPlainObject(attributes)) return;
  throw mistake(helper, "an object of attributes after its field, as in form.get('title'), { class }", attributes);
}

/** The form as a field. */
function rootOf(helper: string, form: unknown, attributes?: unknown): Field {
  if (!isForm(form)) throw mistake(helper, 'a form from forms.get()', form);
  checkAttributes(helper, attributes);
  return form.get('');
}

/** Makes a helper that takes a field, and notes what it gives for `formClose`. */
function onField<Last>(helper: string, render: (field: Field, attributes?: Attributes, last?: Last) => string) {
  return takingKeywords((given: Field | Form, attributes?: Attributes, last?: Last): string => {
    const field = given instanceof Field ? given : isForm(given) ? rootOf(helper, given) : undefined;
    if (!field) throw mistake(helper, "a field, such as form.get('title')", given);
    // As the callback of map(), it is given an index and the list.
    const isMapped = typeof attributes === 'number';
    if (!isMapped) checkAttributes(helper, attributes);
    if (!isOnPage(field)) return '';
    const html = withDigests(field, () => (isMapped ? render(field) : render(field, attributes, last)));
    return noted(field, html);
  });
}

/** Makes a helper that takes a form. */
const onForm = <Last>(helper: string, render: (root: Field, attributes?: Attributes, last?: Last) => string) =>
  takingKeywords((form: Form, attributes?: Attributes, last?: Last) =>
    render(rootOf(helper, form, attributes), attributes, last),
  );

function firstMessage(path: string, source: Form | Outcome | null | undefined): string {
  if (typeof path !== 'string') throw mistake('triggeredErr', 'a path and then a form or a result', path);
  if (isForm(source)) return source.get(path).errors[0]?.message ?? '';
  if (source === undefined || source === null) return '';
  if (typeof source.valid !== 'boolean') throw mistake('triggeredErr', 'a form or a result', source);
  return source.errors?.find((error) => error.path === path)?.message ?? '';
}

function labelOnly(theme: Theme, field: Field, attributes?: Attributes): string {
  const { isUnseen, isButton } = traitsOf(field);
  return isUnseen || isButton ? '' : labelHtml(theme, field, idOf(field), attributes);
}

/** The view helpers in another theme, or with some classes or pieces replaced. */
export function createHelpers(options: ThemeOptions = {}): Helpers {
  const theme = createTheme(options);
  return {
    form: onForm('form', (root, attributes, content?: Content) => formHtml(theme, root, attributes, content)),
    formOpen: onForm('formOpen', (root, attributes) => openHtml(theme, root, attributes)),
    formClose: (form) => (form === undefined ? '</form>' : closeHtml(theme, rootOf('formClose', form))),
    formRow: onField('formRow', (field, attributes, layout?: Piece<RowParts>) =>
      fieldHtml(theme, field, { attributes, layout }),
    ),
    formLabel: onField('formLabel', (field, attributes) => labelOnly(theme, field, attributes)),
    formHint: onField('formHint', (field, attributes) => hintHtml(theme, field, idOf(field), attributes)),
    formElement: onField('formElement', (field, attributes) =>
      traitsOf(field).isElement ? elementHtml(theme, field, attributes) : fieldHtml(theme, field, { attributes }),
    ),
    formElementErrors: onField('formElementErrors', (field, attributes) =>
      errorsHtml(theme, field, idOf(field), messagesHtml(theme, field), attributes),
    ),
    formCollection: onField('formCollection', (field, attributes, content?: Content) => {
      if (!traitsOf(field).isElement) return fieldHtml(theme, field, { attributes, content });
      throw new DefinitionError(`${ownerOf(field)()}: formCollection() needs a group or a collection. Use formRow().`);
    }),
    formErrorSummary: onForm('formErrorSummary', (root, attributes) => placedSummary(theme, root, attributes)),
    formAnswers(form) {
      const root = rootOf('formAnswers', form);
      return noted(root, answersHtml(theme, root));
    },
    triggeredErr: (path, source) => escapeHtml(firstMessage(path, source)),
  };
}
