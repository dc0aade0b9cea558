import { Form, FormCollection, FormRow } from 'fieldloom/react';
import { save } from '../actions';
import { type OrderForm, orderForm } from '../order-form';
import { Quantity } from './quantity';

export default async function Page() {
  const form = await orderForm();
  return (
    <Form view={form.view()} action={save} theme="tailwind">
      <FormRow<OrderForm> path="email" placeholder="you@example.org" />
      <FormRow<OrderForm> path="customer" />
      <FormCollection<OrderForm> path="lines">
        <div className="grid grid-cols-2 gap-4">
          <FormRow<OrderForm> path="lines.*.product" />
          <Quantity />
        </div>
        <FormRow<OrderForm> path="lines.*.gift" />
        <FormRow<OrderForm> path="lines.*.message" />
      </FormCollection>
      <FormRow<OrderForm> path="artwork" />
      <FormRow<OrderForm> path="save" />
    </Form>
  );
}
