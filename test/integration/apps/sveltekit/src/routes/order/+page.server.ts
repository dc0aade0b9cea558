import { fail, type RequestEvent } from '@sveltejs/kit';
import { orderForm } from './order-form.ts';

export const load = () => ({ view: orderForm().view() });

export const actions = {
  async default({ request }: RequestEvent) {
    const form = orderForm();
    const result = await form.handle(request);
    if (result.valid) return { saved: result.data };
    return result.status === 200 ? { view: form.view() } : fail(result.status, { view: form.view() });
  },
};
