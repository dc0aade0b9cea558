import { Fieldset, FormElementManager } from 'fieldloom';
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

const current = (name) => ({ name, url: `/files/${encodeURIComponent(name)}?a&b` });
const regions = { GB: ['Kent', 'Fife'], FR: ['Alsace'] };

export const controls = {
  born: { type: 'date', required: true, hint: 'For example, 27 3 1990', options: { parts: true } },
  price: { type: 'decimal', required: true, options: { currency: 'GBP', suffix: 'per item' } },
  story: { type: 'textarea', attributes: { maxlength: 200, rows: 3 }, options: { count: true } },
  country: { type: 'select', options: { valueOptions: Object.keys(regions) } },
  region: {
    type: 'select',
    options: { dependsOn: ['country'], valueOptions: ({ data }) => regions[data.country] ?? [] },
  },
  photo: { type: 'file', options: { current, removable: true } },
  proofs: { type: 'file', hint: 'Bills or letters', attributes: { multiple: true } },
  csrf: order.csrf,
  save: order.save,
};

const store = new Map<string, File>();
const uploads = {
  put: (key, file) => store.set(key, file),
  get: (key) => store.get(key),
  delete: (key) => store.delete(key),
};
const holding = new FormElementManager({ secret: 'a secret of thirty-two bytes, or more', uploads, locale: 'en-GB' });

const bound = () => make(controls, {}, holding).bind({ born: '1990-12-10', price: '4.50', photo: '<b>me</b>.jpg' });

async function withHeldFiles() {
  const form = bound();
  const body = new FormData();
  const typed = {
    csrf: form.get('csrf').value,
    'born[day]': '3',
    'born[month]': '"13',
    'born[year]': '1990',
    price: 'x',
  };
  for (const [name, value] of Object.entries(typed)) body.append(name, value);
  for (const name of ['gas & water.pdf', `${'long'.repeat(15)}.pdf`]) body.append('proofs[]', new File(['x'], name));
  await form.handle(body);
  return form;
}

/** Forms that between them show every piece of a theme. */
export const pages = {
  blank: () => make(everything),
  errors: () => submit(make(everything), 'number=x&color=x&several[]=x&password=x&lines[0][parts][0][code]=x'),
  rows: () =>
    make(order).bind({ lines: [7, 8].map((id) => ({ id, product: 'Desk', gift: true, parts: [{ code: 'c' }] })) }),
  controls: bound,
  held: withHeldFiles,
  step: () => make(long, { steps: { review: true } }),
  review: () => submit(make(long, { steps: { review: true } }), answers),
};
