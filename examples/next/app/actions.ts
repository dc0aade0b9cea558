'use server';

import { redirect } from 'next/navigation';
import { orderForm } from './order-form';
import { saveOrder } from './orders';

export async function save(_: unknown, data: FormData) {
  const form = await orderForm();
  const result = await form.handle(data);
  if (!result.valid) return form.view();
  redirect(`/orders/${saveOrder(result.data)}`);
}
