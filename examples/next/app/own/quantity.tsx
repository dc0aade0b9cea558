'use client';

import { useField } from 'fieldloom/react';
import type { OrderForm } from '../order-form';

export function Quantity() {
  const { id, label, props, errors, markers } = useField<OrderForm>('lines.*.quantity');
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      {markers}
      <input {...props} className="mt-1 block h-10 w-20 border-b-2" />
      {errors.length > 0 && <p id={`${id}--error`}>{errors.join(' ')}</p>}
    </div>
  );
}
