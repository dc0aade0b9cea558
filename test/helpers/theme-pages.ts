import { Fieldset } from 'fieldloom';
import { everything, make, order, submit } from './support.js';

const about = Fieldset.with({
  name: { type: 'text', required: true },
  born: { type: 'date' },
  story: { type: 'textarea' },
});

const long = {
  about: { type: about, label: 'About you' },
  pets: { type: 'collection', options: { targetElement: { type: 'text', label: 'Pet' } } },
  terms: { type: 'checkbox', required: true },
  csrf: order.csrf,
  draft: { type: 'submit', label: 'Save draft', options: { validate: false } },
};

const answers = 'about[name]=Ada&about[born]=1990-12-10&about[story]=One%0ATwo&pets[0]=Rex';

/** Forms that between them show every piece of a theme. */
export const pages = {
  blank: () => make(everything),
  errors: () => submit(make(everything), 'number=x&color=x&several[]=x&password=x&lines[0][parts][0][code]=x'),
  rows: () =>
    make(order).bind({ lines: [7, 8].map((id) => ({ id, product: 'Desk', gift: true, parts: [{ code: 'c' }] })) }),
  step: () => make(long, { steps: { review: true } }),
  review: () => submit(make(long, { steps: { review: true } }), answers),
};
