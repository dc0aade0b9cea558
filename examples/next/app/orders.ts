import type { InferData } from 'fieldloom';
import type { OrderForm } from './order-form';

type Order = InferData<OrderForm>;

declare global {
  var savedOrders: Map<string, Order> | undefined;
}

// In place of a database. It is global because Next may load this module more than once.
globalThis.savedOrders ??= new Map();
const orders = globalThis.savedOrders;

export const findOrder = (id: string) => orders.get(id);

export function saveOrder(order: Order): string {
  const id = crypto.randomUUID();
  orders.set(id, order);
  return id;
}
