import assert from 'node:assert/strict';
import { form as render } from '../dist/helpers/index.js';
import { checked, encode, order } from './bodies.js';
import { EditOrder, forms, LineEntity } from './fieldloom.js';
import { afterQs, schemas } from './peers/zod.js';

const { customer, address, lines } = order(50).expected;

function lineEntity({ sku, title, qty, price }, index) {
  const line = new LineEntity();
  line.id = 7001 + index;
  line.sku = sku;
  line.title = title;
  line.qty = qty;
  line.price = price;
  return line;
}

/** A stored order, new on each call as it is on each request. */
export const loadOrder = () => ({
  id: 42,
  customer: { ...customer },
  address: { ...address },
  lines: lines.map(lineEntity),
});

export const editPage = (stored) => render(forms.get(EditOrder).bind(stored));

function ours(body) {
  const stored = loadOrder();
  const form = forms.get(EditOrder).bind(stored).setData(body);
  return form.isValid() ? { data: form.getData() } : { errors: form.getMessages() };
}

const read = afterQs(schemas.editOrder);

function theirs(body) {
  const stored = loadOrder();
  const { data, errors } = read(body);
  return errors ? { errors } : { data: Object.assign(stored, data) };
}

async function jobs() {
  const expected = JSON.parse(JSON.stringify(loadOrder()));
  for (const line of expected.lines) if (line.id % 10 === 0) line.qty++;
  const { id: _, ...posted } = expected;
  const fields = encode(posted);
  const hidden = editPage(loadOrder())
    .replace(/<template.*<\/template>/, '')
    .matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g);
  const markers = new URLSearchParams(Array.from(hidden, ([, name, value]) => [name, value]));
  assert.ok(markers.has('*[seen][]'), 'the page has no digests');
  // The peer is spared the markers and the digests, which its own page would not have.
  return {
    fieldloom: await checked('fieldloom', ours, { body: `${markers}&${fields}`, expected }),
    'qs + zod': await checked('qs + zod', theirs, { body: fields, expected }),
  };
}

export const workloads = {
  save: { jobs, targets: [['Saving an edit page of 50 bound rows', 'fieldloom', 'qs + zod', 0.5]] },
};
