// Plain JSON throughout. What a field does not have is left out, and never `undefined`.

import type { Extras } from '../extras.js';
import type { Marker } from '../rows.js';
import type { Props, ReactField, ReactForm } from './react/types.js';

export type { Markup, MarkupNode, Props } from './react/types.js';

/** Attributes by their HTML names. `true` gives a bare one. */
export type AttributesView = Readonly<Record<string, string | true>>;

/** One option of a select, or one radio button or checkbox of a group. */
export interface ChoiceView {
  readonly value: string;
  readonly label: string;
  /** Its own, and `disabled`. */
  readonly attributes?: AttributesView;
  /** For a box: what follows the field's id in its own. The summary leads to the one that has `''`. */
  readonly suffix?: string;
  /** For `fieldloom/react` alone. */
  readonly react?: Props;
}

/** Choices that follow one another, under a heading or under none. */
export interface ChoiceGroupView {
  readonly label?: string;
  readonly choices: readonly ChoiceView[];
}

/** A button that is no field of the form. */
export interface ButtonView {
  readonly label: string;
  readonly attributes: AttributesView;
}

/** What a field has besides when it is a row of a collection. */
export interface RowView {
  /** Its heading, in which `{label}` and `{number}` are to be filled in. */
  readonly heading: string;
  /** Its place, from 1. The blank row has 0. */
  readonly number: number;
  readonly markers: readonly Marker[];
  readonly buttons: readonly ButtonView[];
  /** Those of the element around it. */
  readonly attributes: AttributesView;
}

/** What every field has. */
export interface CommonView {
  /** As `field.type`. */
  readonly type: string;
  /** Its name in its group, or its key in its collection. */
  readonly key: string;
  readonly path: string;
  readonly name: string;
  readonly id: string;
  readonly label: string;
  /** The author's markup, in place of the label. */
  readonly labelHtml?: string;
  readonly labelAttributes?: AttributesView;
  readonly hint?: string;
  readonly errors: readonly string[];
  /** Stands in the place of errors, with its hidden inputs. */
  readonly notice?: { readonly text: string; readonly markers: readonly Marker[] };
  /** The visitor must fill it in. */
  readonly required?: true;
  /** It is in use while the control called `name` sends one of these texts. */
  readonly when?: { readonly name: string; readonly is: readonly string[] };
  /** Those of its control, without the value, or of its `<fieldset>`. */
  readonly attributes: AttributesView;
  /** Hidden inputs that go before its control or its rows. */
  readonly markers?: readonly Marker[];
  /** On an edit page: what to add to the form's `digests`, if this very control or collection is rendered. */
  readonly digests?: string;
  readonly row?: RowView;
  /** For `fieldloom/react` alone. */
  readonly react: ReactField;
}

/** An element. */
export interface ControlView extends CommonView, Omit<Extras, 'markers'> {
  /** Which markup it needs. `boxes` are radio buttons or checkboxes, `parts` a date's, and a `widget` is a captcha's. */
  readonly kind:
    | 'input'
    | 'textarea'
    | 'select'
    | 'checkbox'
    | 'boxes'
    | 'parts'
    | 'button'
    | 'widget'
    | 'hidden'
    | 'honeypot';
  /** The text that it shows, or a list for a multiple choice. A ticked checkbox has `'1'`. */
  readonly value: string | readonly string[];
  /** Where its choices are in the form's `choices`. */
  readonly choices?: number;
  /** The attributes of the `<fieldset>` around boxes, parts or a widget. */
  readonly fieldset?: AttributesView;
  /** The author's markup. */
  readonly widget?: string;
  /** A submit button that skips validation, and so is not the main one. */
  readonly secondary?: true;
}

/** Fields by name. */
export type FieldViews = Readonly<Record<string, FieldView>>;

/** A fieldset, a variant or one kind of a variant. */
export interface GroupView<Fields = FieldViews> extends CommonView {
  readonly kind: 'group';
  /** A base fieldset without a label is a `<div>` with no heading. */
  readonly bare?: true;
  /** It is one kind of a variant. */
  readonly ofVariant?: true;
  readonly fields: Fields;
  /** The names of its fields. */
  readonly order: readonly string[];
}

/** A collection. */
export interface CollectionView<Row = FieldView> extends CommonView {
  readonly kind: 'collection';
  readonly rows: readonly Row[];
  /** A hidden submit button that goes before the rows, so that Enter presses none of theirs. */
  readonly enter?: ButtonView;
  readonly add?: ButtonView;
  /** A blank row. To add it, replace its `key` with `next` in all its texts, while there are fewer than `max` rows. */
  readonly template?: { readonly row: Row; readonly next: number; readonly max: number };
}

/** Any field. */
export type FieldView = ControlView | GroupView | CollectionView;

/** The list of all errors. */
export interface SummaryView {
  readonly id: string;
  readonly title: string;
  /** `target` is the id of the control to link to. */
  readonly items: readonly { readonly text: string; readonly target?: string }[];
  /** What to say there when the form could not reach the server. */
  readonly notSent: string;
}

/** The page of a long form that is being shown. */
export interface Step {
  /** That of its fieldset, variant or collection, or else `review` or `finish`. */
  readonly name: string;
  readonly label: string;
  /** From 1. */
  readonly number: number;
  /** How many pages the answers so far call for. */
  readonly count: number;
}

/** What such a page has besides its fields. */
export interface StepView extends Step {
  readonly id: string;
  /** "Step 2 of 4". */
  readonly progress: string;
  /** The heading of a page that has no step to give it one. */
  readonly title?: string;
  /** Goes before the form's own buttons. */
  readonly next?: ButtonView;
  readonly back?: ButtonView;
}

/** One section of a form's answers. */
export interface AnswersView {
  readonly id: string;
  readonly label?: string;
  readonly change?: ButtonView;
  readonly items: readonly { readonly label: string; readonly lines: readonly string[] }[];
}

/** A form with these fields. */
export interface PlainView<Fields = FieldViews> {
  readonly name: string;
  /** Tells the page of one stored record from that of another. */
  readonly key: string;
  /** Whether it shows no input, input that is still to be accepted, or input that was. */
  readonly state: 'unsubmitted' | 'unfinished' | 'valid';
  readonly attributes: AttributesView;
  readonly markers: readonly Marker[];
  /** On an edit page: a hidden input, to whose value the `digests` of the rendered fields are to be added. */
  readonly digests?: Marker;
  /** A hidden submit button that goes before all others, for Enter to press. */
  readonly enter?: ButtonView;
  /** On a long form, whose `fields` are then only those of this page. */
  readonly step?: StepView;
  /** On its review page. */
  readonly answers?: readonly AnswersView[];
  readonly summary: SummaryView;
  /** Those of the form itself, which the summary has too. */
  readonly errors: readonly string[];
  readonly fields: Fields;
  /** The names of its fields. */
  readonly order: readonly string[];
  /** Each list of choices once, however many fields and rows offer it. */
  readonly choices: readonly (readonly ChoiceGroupView[])[];
  /** For `fieldloom/react` alone. */
  readonly react: ReactForm;
}
