import Fastify from 'fastify';
import { Form, FormElementManager, fastifyForms } from 'fieldloom';
import { describe, expect, onTestFinished, test } from 'vitest';

const forms = new FormElementManager({ limits: { bodySize: 100 } });
const posted = (type, body) =>
  new Request('http://localhost/?page=9', { method: 'POST', headers: { 'content-type': type }, body });
const asJson = (data) => posted('application/json', JSON.stringify(data));
const asForm = (data) => posted('application/x-www-form-urlencoded', String(new URLSearchParams(data)));
const outcome = (result) => result.data ?? [result.status, ...result.errors.map(({ key }) => key)];

describe('an input filter handles a request', () => {
  const paging = forms.createInputFilter({ page: { type: 'number' } });

  test.each([
    ['a query string', () => new Request('http://localhost/?page=2'), { page: 2 }],
    ['no query string', () => new Request('http://localhost/'), [422, 'isEmpty']],
    ['JSON', () => asJson({ page: 2 }), { page: 2 }],
    ['a form', () => asForm({ page: 2 }), { page: 2 }],
    ['a post, whose query string is not read', () => asForm({}), [422, 'isEmpty']],
    ['broken JSON', () => posted('application/json', '{'), [400, 'jsonMalformed']],
    ['too much', () => asForm({ page: '1'.repeat(200) }), [413, 'bodyTooLarge']],
  ])('with %s', async (_, request, expected) => {
    expect(outcome(await paging.handle(request()))).toEqual(expected);
  });

  test('under Fastify, where a form leaves no request.body', async () => {
    const app = Fastify();
    onTestFinished(() => app.close());
    await app.register(fastifyForms);
    app.post('/', async (request) => {
      expect(() => paging.validateSync(request)).toThrow('Pass that to handle()');
      return outcome(await paging.handle(request));
    });
    const url = await app.listen({ host: '127.0.0.1', port: 0 });
    const response = await fetch(url, { method: 'POST', body: new URLSearchParams({ page: '2' }) });
    expect(await response.json()).toEqual({ page: 2 });
  });

  test('but not for a form with a token', async () => {
    const schema = forms.schema(Form.with({ csrf: { type: 'csrf' } }));
    await expect(schema.handle(asForm({}))).rejects.toThrow('would skip the CSRF check');
  });
});

test('a request is no data, and data that looks like one is no request', () => {
  const form = forms.get(Form.with({ method: {} }));
  expect(() => form.setData(asForm({}))).toThrow('Pass that to handle()');
  expect(form.setData({ method: 'card', headers: {} }).getData()).toEqual({ method: 'card' });
});

test.each([
  // Text, and then what it is from a program, from a person and from either.
  ['1.500', '1.500', '1500.000', 'notNumber'],
  ['12.50', '12.500', '12.500', '12.500'],
  ['1.234,5', '1234.500', '1234.500', '1234.500'],
  ['1500', '1500.000', '1500.000', '1500.000'],
])('the German decimal %s depends on who wrote it', async (price, program, person, either) => {
  const fields = { price: { type: 'decimal', options: { scale: 3 } } };
  const options = { locale: 'de' };
  const form = () => forms.get(Form.with(fields), options);
  const filter = forms.createInputFilter(fields);
  const read = async (...results) =>
    new Set((await Promise.all(results)).map((result) => result.data?.price ?? result.errors[0].key));

  expect(await read(form().handle(asJson({ price })), filter.handle(asJson({ price }), options))).toEqual(
    new Set([program]),
  );
  expect(
    await read(
      form().handle(asForm({ price })),
      filter.handle(asForm({ price }), options),
      form().setData({ price }).validate(),
    ),
  ).toEqual(new Set([person]));
  expect(await read(filter.validate({ price }, options))).toEqual(new Set([either]));
  expect(await read(filter.validate({ price: 1.5 }, options), form().handle(asJson({ price: 1.5 })))).toEqual(
    new Set(['1.500']),
  );
});
