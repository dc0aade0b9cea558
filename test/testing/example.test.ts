import { fillIn } from 'fieldloom/testing';
import { expect, it } from 'vitest';
import { useExample } from '../example/app.js';

const app = useExample();

it("places and edits an order through the example's own pages", async () => {
  const headers = { cookie: 'session=tester' };
  let response = await fetch(app.at('/orders/new'), { headers });
  async function send(values, press?: string) {
    const request = await fillIn(await response.text(), values, { url: response.url, headers, press });
    response = await fetch(request);
  }
  await send(
    {
      'Ordering as': 'Company',
      'Company name': 'Acme',
      'VAT number': 'gb123',
      'Delivery address': { Street: '1 Mill Lane', City: 'Leeds', postcode: 'LS1 1AA' },
      Product: 'Wool blanket',
    },
    'Add a line',
  );
  await send({ 'Line 2': { Product: 'Silk scarf', Quantity: 3 } });
  expect(response.url).toMatch(/\/orders\/\d+$/);
  response = await fetch(`${response.url}/edit`, { headers });
  await send({ City: 'York' }, 'remove:order.lines.0');
  await send({});
  const page = await response.text();
  for (const text of ['GB123', 'York', 'Silk scarf']) expect(page).toContain(text);
  expect(page).not.toContain('Wool blanket');
});
