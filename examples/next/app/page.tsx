import { Form } from 'fieldloom/react';
import { save } from './actions';
import { orderForm } from './order-form';

export default async function Page() {
  const form = await orderForm();
  return <Form view={form.view()} action={save} theme="tailwind" />;
}
