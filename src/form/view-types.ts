import type { CollectionView, ControlView, FieldView, FieldViews, GroupView, PlainView } from '../view/plain/types.js';
import type { AnyClass, FieldsOf, InferData, SettingsOf } from './types/classes.js';
import type { Flat } from './types/flatten.js';

type AsSpec<Target> = Target extends AnyClass ? { type: Target } : Target;

type KindViews<Options> = Options extends { discriminator: infer Key extends string; variants: infer All }
  ? { readonly [K in Key]: ControlView } & {
      readonly [Name in keyof All as `_${Name & (string | number)}`]: ViewOf<Flat<AsSpec<All[Name]>>>;
    }
  : FieldViews;

type ViewOf<Spec> = Spec extends { type: 'collection' }
  ? CollectionView<Spec extends { options: { targetElement: infer Row } } ? ViewOf<Flat<AsSpec<Row>>> : FieldView>
  : Spec extends { type: 'variant'; options: infer Options }
    ? GroupView<KindViews<Options>>
    : Spec extends { type: AnyClass<infer Instance extends { '~data': unknown }> }
      ? GroupView<ViewsOf<Instance>>
      : Spec extends { type: 'fieldset' | 'inputFilter' | 'variant' } | { inputs: object }
        ? GroupView
        : Spec extends { type: string }
          ? ControlView
          : FieldView;

type Declared<Fields> = {
  readonly [K in keyof Fields as Fields[K] extends null ? never : K]: ViewOf<Flat<Fields[K]>>;
};

type HasBase<Fields> = Extract<Fields[keyof Fields], { options: { useAsBaseFieldset: true } }>;

/** The fields that only its data tells of, such as those of a table or a schema. */
type Derived<Instance, Fields> = [HasBase<Fields>] extends [never]
  ? SettingsOf<Instance> extends { object: unknown }
    ? unknown
    : { readonly [K in Exclude<keyof InferData<Instance>, keyof Fields>]: FieldView }
  : unknown;

/** Fields that are only added at run time may have any name. */
type ViewsOf<Instance, Fields = FieldsOf<Instance>> = [keyof Fields] extends [never]
  ? FieldViews
  : string extends keyof Fields
    ? FieldViews
    : Declared<Fields> & Derived<Instance, Fields>;

/** What `form.view()` gives: all that a renderer needs of a form, as JSON. */
export type FormView<Form = unknown> = PlainView<ViewsOf<Form extends AnyClass<infer Instance> ? Instance : Form>>;

type Below<View> = FieldView extends View
  ? string
  : View extends { fields: infer Fields }
    ? Paths<Fields>
    : View extends { rows: readonly (infer Row)[] }
      ? Paths<{ '*': Row }> | `${number}` | `${number}.${Below<Row>}`
      : never;

type Paths<Fields> = string extends keyof Fields
  ? string
  : { [K in keyof Fields & (string | number)]: `${K}` | `${K}.${Below<Fields[K]>}` }[keyof Fields & (string | number)];

/** The dotted path of any field of a form. A row is its key, or `*` for the one that is being rendered. */
export type FieldPath<Form = unknown> = Paths<FormView<Form>['fields']>;
