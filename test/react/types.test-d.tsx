import { type ControlView, Form as Definition, Fieldset, FormElementManager, type FormView } from 'fieldloom';
import { Form, FormCollection, FormRow, useField } from 'fieldloom/react';
import { expectTypeOf } from 'vitest';

class Line extends Fieldset.with({ qty: { type: 'number' } }) {}
class Company extends Fieldset.with({ vat: { type: 'text' } }) {}

class OrderForm extends Definition.with({
  email: { type: 'email' },
  customer: { type: 'variant', options: { discriminator: 'kind', variants: { company: Company } } },
  lines: { type: 'collection', options: { targetElement: { type: Line } } },
  save: { type: 'submit' },
}) {}

const form = new FormElementManager().get(OrderForm);
const view: FormView<OrderForm> = form.bind({}).view();

expectTypeOf(form.view().fields.email).toEqualTypeOf<ControlView>();
expectTypeOf(view.fields.lines.rows[0]?.fields.qty).toEqualTypeOf<ControlView | undefined>();
// @ts-expect-error
view.fields.mail;

async function save(_: unknown, data: FormData) {
  return (await form.handle(data)).valid ? undefined : form.view();
}

export const page = (
  <Form view={view} action={save} theme="tailwind" className="wide">
    <FormRow<OrderForm> path="email" placeholder="you@example.org" />
    <FormRow<OrderForm> path="customer._company.vat" />
    <FormRow<OrderForm> path="save" />
    <FormRow path="anything" />
    <FormCollection<OrderForm> path="lines">
      <FormRow<OrderForm> path="lines.*.qty" />
      <FormRow<Line> path="qty" />
    </FormCollection>
    {/* @ts-expect-error */}
    <FormRow<OrderForm> path="mail" />
    {/* @ts-expect-error */}
    <FormRow<OrderForm> path="lines.*.quantity" />
  </Form>
);

export function Own() {
  // @ts-expect-error
  useField<OrderForm>('lines.0.quantity');
  return <input {...useField<OrderForm>('lines.0.qty').props} />;
}
