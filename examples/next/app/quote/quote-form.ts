import { Fieldset, Form } from 'fieldloom';
import { forms, session } from '../forms';

const COLOURS: Record<string, string[]> = { Linen: ['Natural', 'Slate'], Silk: ['Crimson', 'Gold'] };

class Design extends Fieldset.with({
  cloth: { type: 'select', required: true, options: { valueOptions: Object.keys(COLOURS) } },
  colour: {
    type: 'radio',
    required: true,
    options: { dependsOn: ['cloth'], valueOptions: ({ data }) => COLOURS[`${data.cloth}`] ?? [] },
  },
  sketch: { type: 'file', required: true, validators: ['IsImage', { name: 'FileSize', options: { max: 2_000_000 } }] },
}) {}

class Terms extends Fieldset.with({
  due: { type: 'date', label: 'Delivery date', required: true, options: { parts: true } },
  budget: { type: 'decimal', options: { currency: 'GBP' } },
  notes: { type: 'textarea', attributes: { maxlength: 200 }, options: { count: true } },
}) {}

class QuoteForm extends Form.with(
  {
    design: { type: Design },
    terms: { type: Terms },
    csrf: { type: 'csrf' },
    send: { type: 'submit', label: 'Ask for a quote' },
  },
  { name: 'quote', steps: { review: true }, attributes: { novalidate: true } },
) {}

export const quoteForm = async () => forms.get(QuoteForm, { session: await session(), locale: 'en-GB' });
