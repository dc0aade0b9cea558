import { Fieldset, Form, FormElementManager, problemDetails } from 'fieldloom';
import { expect, test } from 'vitest';

const forms = new FormElementManager();
const Note = Form.with({ text: {} });

class Body {
  text = 'a';
  _validate = 'text';
}

test.each([
  'text=a&_validate=text',
  'text=a&_action=save',
  'text=a&_action[a]=',
  { text: 'a', _validate: true },
  { text: 'a', _action: null },
  { text: 'a', _validate: [] },
  new Body(),
])('%j is valid by no route', async (body) => {
  const filters = [forms.schema(Note), forms.createInputFilter({ text: {} })];
  for (const filter of filters) {
    expect(filter.validateSync(body)).toMatchObject({ status: 400, errors: [{ key: 'notSubmission' }] });
    expect((await filter['~standard'].validate(body)).issues).toHaveLength(1);
  }
  const record = { text: 'old' };
  expect(await forms.get(Note).bind(record).setData(body).validate()).toMatchObject({ reason: 'redisplay' });
  expect(record.text).toBe('old');
});

const Strict = Form.with(
  {
    text: { attributes: { dirname: 'text.dir' } },
    inner: { type: Fieldset.with({ note: { attributes: { dirname: 'inner[note].dir' } }, map: { type: 'submit' } }) },
    go: { type: 'submit' },
  },
  { unknownFields: 'error' },
);

test.each([
  ['text=a&text.dir=rtl&inner[note]=b&inner[note].dir=ltr', null],
  ['go.x=1&go.y=2', 'go'],
  ['inner[map].x=1&inner[map].y=2', 'inner.map'],
])('what a browser posts beside a control is read: %s', async (body, button) => {
  expect(await forms.get(Strict).setData(body).validate()).toMatchObject({ valid: true, button });
});

test('an unknown key with a dot is one step of a pointer or a path', async () => {
  const body = { 'a.b': 1, 'text.x': 1, inner: { 'c.0': 1 } };
  const result: any = await forms.get(Strict).setData(body).validate();
  expect(problemDetails(result).errors.map(({ pointer }) => pointer)).toEqual(['#/a.b', '#/text.x', '#/inner/c.0']);
  const { issues } = await forms.schema(Strict)['~standard'].validate(body);
  expect(issues?.map(({ path }) => path)).toEqual([['a.b'], ['text.x'], ['inner', 'c.0']]);
});
