import { Fieldset, Form } from 'fieldloom';
import { fillIn } from 'fieldloom/testing';
import { expect, it } from 'vitest';
import { everything, forms, make, order } from '../helpers/support.js';

/** A visitor who goes from each page to the next. */
function visitor(get: () => any) {
  let form = get();
  return async (values = {}, press?: string) => {
    const request = await fillIn(form, values, { press });
    form = get();
    return form.handle(request);
  };
}

it('fills in rows and variants, with the token and the markers', async () => {
  const send = visitor(() => make(order));
  const first = await send({ 'customer.name': 'Acme', Kind: 'Company', lines: [{ product: 'Tea' }] }, 'add:lines');
  expect(first.reason).toBe('redisplay');
  await send({ 'Line 2': { product: 'Jam', Gift: true, Note: 'Hi' } }, 'add:lines.1.parts');
  await send({ Lines: [undefined, { Parts: [{ Code: 7 }] }] }, 'remove:lines.0');
  expect((await send()).errors.map(({ path }) => path)).toEqual(['title']);
  expect(await send({ title: 'Order', Customer: { Vat: 'GB1' } })).toMatchObject({
    button: 'save',
    data: {
      title: 'Order',
      customer: { kind: 'company', name: 'Acme', vat: 'GB1' },
      lines: [{ product: 'Jam', gift: true, note: 'Hi', parts: [{ code: '7' }] }],
    },
  });
});

it('tells rows from the rows inside them, under a legend too', async () => {
  const inner = { type: 'collection', label: 'Strip', options: { count: 2, targetElement: { label: 'Cell' } } };
  const send = visitor(() => make({ grid: { type: 'collection', options: { targetElement: inner } } }));
  expect((await send({ Grid: [['a', 'b']] })).data).toEqual({ grid: [['a', 'b']] });
  expect((await send({ 'Strip 1': ['c', 'd'] })).data).toEqual({ grid: [['c', 'd']] });
});

it('carries the digests of an edit page, so that two editors merge or conflict', async () => {
  const record = { id: 1, a: 'a', b: 'b' };
  const get = () => make({ id: { type: 'hidden' }, a: {}, b: {} }).bind(record);
  const [one, two, three] = [
    await fillIn(get(), { a: 'A' }),
    await fillIn(get(), { b: null }),
    await fillIn(get(), { a: 'other' }),
  ];
  await get().handle(one);
  await get().handle(two);
  expect(record).toEqual({ id: 1, a: 'A', b: null });
  expect((await get().handle(three)).errors).toMatchObject([{ path: 'a', key: 'editConflict' }]);
});

it('loads choices, prefers a value to a label, and answers a captcha that has a widget', async () => {
  const fields = {
    n: { type: 'select', options: { valueOptions: async () => ({ 1: '2', 2: 'Two' }) } },
    sure: { type: 'radio', options: { valueOptions: [{ value: true, label: 'Yes' }] } },
    human: { type: 'captcha', options: { widget: '<div></div>', verify: async (answer) => answer === 'ok' } },
  };
  expect((await visitor(() => make(fields))({ n: 2, sure: true, human: 'ok' })).data).toEqual({ n: '2', sure: true });
});

it('does not take the answers that a step carries for fields', async () => {
  const step = { type: Fieldset.with({ name: {} }) };
  const Long = Form.with({ a: step, b: step }, { steps: true });
  const send = visitor(() => forms.get(Long));
  await send({ Name: 'x' });
  await expect(send({ 'a.name': 'y' })).rejects.toThrow('no field "a.name". Its fields: b.name ("Name").');
});

it('removes a stored file only where the page has a box for it', async () => {
  const current = (name) => ({ name });
  const files = {
    kept: { type: 'file', options: { current } },
    many: { type: 'file', attributes: { multiple: true }, options: { current, removable: true } },
  };
  const send = visitor(() => make(files).bind({ kept: 'a', many: ['b', 'c'] }));
  await expect(send({ kept: null })).rejects.toThrow('kept ("Kept") has no box that removes its file.');
  expect((await send({ many: null })).data).toEqual({ kept: 'a', many: [] });
});

it('takes the address and further headers', async () => {
  const form = () => make({ a: {}, csrf: { type: 'csrf' } }, { attributes: { action: 'https://shop.test/a' } });
  const request = await fillIn(form(), {}, { headers: { Cookie: 'a=b' } });
  expect([request.url, request.headers.get('cookie')]).toEqual(['https://shop.test/a', 'a=b']);
  expect((await form().handle(request)).status).toBe(200);
  expect((await form().handle(await fillIn(form(), {}, { url: 'https://other.test/' }))).status).toBe(403);
});

const fields = {
  ...everything,
  off: { type: 'text', attributes: { disabled: true } },
  twins: { type: 'radio', default: 1, options: { valueOptions: [1, 2].map((value) => ({ value, label: 'Same' })) } },
  born: { type: 'date', options: { parts: true } },
  again: { type: 'text', label: 'Title' },
};

it.each([
  [{ titel: 'x' }, /the page has no field "titel"\. Its fields: text \("Text"\), .* Its buttons: .*save \("Save"\)/],
  [
    { lines: [{ sku: 1 }] },
    /row 1 of "lines" has no field "sku"\. Its fields: lines.0.id, lines.0.product \("Product"\)/,
  ],
  [{ lines: [{}, {}] }, /"lines" was given 2 rows, and the page shows 1\. .*add:lines \("Add a row"\)/],
  [{ lines: 'x' }, '"lines" takes a list of rows, but was given "x".'],
  [{ customer: 'x' }, /"customer" takes an object of values for customer.kind/],
  [{ Title: 'x' }, /"Title" could be several fields\..*: title \("Title"\), again \("Title"\)\./],
  [{ 'customer.name': 'x' }, /several fields\..*customer._person.name .*customer._company.name/],
  [{ _form: 'x' }, 'no field "_form"'],
  [{ '': 'x' }, 'no field ""'],
  [{ off: 'x' }, 'off ("Off") is disabled.'],
  [{ locked: 'x' }, 'locked ("Locked") is read-only.'],
  [{ select: 'z' }, /select \("Select"\) has no choice "z"\. It offers: .*a, b\.$/],
  [{ select: 'c' }, 'has the choice "c" disabled'],
  [{ multiCheckbox: ['a', 'c'] }, 'has the choice "c" disabled. It offers: a, b.'],
  [{ radio: ['a', 'b'] }, 'takes one choice, but was given 2.'],
  [{ twins: 'Same' }, 'has several choices "Same". Give a value: 1 ("Same"), 2 ("Same").'],
  [{ twins: null }, 'has no choice ""'],
  [{ checkbox: 'no' }, 'takes true or false, but was given "no".'],
  [{ text: 'a\nb' }, 'takes one line of text'],
  [{ text: true }, 'but was given true.'],
  [{ number: 'ten' }, 'takes a number such as 1.5, but was given "ten".'],
  [{ range: 101 }, 'within its bounds'],
  [{ range: 1.5 }, 'on a step'],
  [{ color: 'reddish' }, 'takes a colour'],
  [{ date: '2030-02-30' }, 'takes a date such as 2030-12-31'],
  [{ date: new Date(0) }, 'but was given an object (Date).'],
  [{ born: '4 May' }, '"born" takes a date such as 2030-12-31, or { day, month, year }'],
  [{ file: 'a.txt' }, 'takes a File with a name, but was given "a.txt".'],
  [{ file: [new File([], 'a'), new File([], 'b')] }, 'takes one file'],
])('refuses %o', async (values, message) => {
  await expect(fillIn(make(fields), values as never)).rejects.toThrow(message);
});

it.each([
  ['Sav', /no button "Sav"\. Its buttons: .*add:lines \("Add a row"\), save \("Save"\)\./],
  ['Remove', /could be several buttons\. Name one of: remove:tags.0 \("Remove"\), remove:lines.0/],
  ['Move up', 'the button up:lines.0 ("Move up") is disabled.'],
  ['reset', 'the button reset ("Reset") sends nothing.'],
])('refuses to press %s', async (press, message) => {
  await expect(fillIn(make(fields), {}, { press })).rejects.toThrow(message);
});

it.each([
  [[Form], 'it needs a form from forms.get()'],
  [[Promise.resolve('')], 'Await it first.'],
  [['<p>Saved</p>'], 'the page has no form.'],
  [['<form id="a"></form><form id="b"></form>'], 'several forms. Give { form } the name or id of one: a, b.'],
  [['<form id="a"></form>', {}, { form: 'b' }], 'the page has no form "b"'],
  [['<form method="post" enctype="text/plain"></form>'], 'which no form reads'],
  [['<form></form>', new Map()], 'the values must be a plain object'],
  [['<form></form>', {}, 'Save'], "such as { press: 'Save' }"],
  [['<form></form>', {}, { pres: 'Save' }], 'Did you mean "press"?'],
])('says what is wrong with the arguments %#', async (args, message) => {
  await expect((fillIn as any)(...args)).rejects.toThrow(message);
});

it('refuses a number that a locale could read as thousands', async () => {
  const Offer = Form.with({ price: { type: 'decimal' }, weight: { type: 'number' } }, { name: 'offer' });
  const get = () => forms.get(Offer, { locale: 'de', session: 'visitor' });
  await expect(fillIn(get(), { price: 1.125 })).rejects.toThrow('written for the locale of the form');
  expect((await visitor(get)({ price: '1,125', weight: 1.125 })).data).toEqual({ price: '1.125', weight: 1.125 });
  expect((await visitor(get)({ price: 12.5 })).data.price).toBe('12.5');
});
