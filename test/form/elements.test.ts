import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { formOf, submit } from './support.js';

const fails = (key: string) => [`x:${key}`];
const colors = { valueOptions: { red: 'Red', warm: { label: 'Warm', options: { orange: 'Orange' } } } };
const paris = { type: 'datetime-local', options: { timeZone: 'Europe/Paris' } };

describe.each<[object, [sent: unknown, expected: unknown][], string?]>([
  [
    { type: 'text' },
    [
      ['R&D', 'R&D'],
      ['0', '0'],
      ['', null],
      [' ', null],
      [5, '5'],
      [['a', 'b'], fails('notSingleValue')],
      [{ a: 1 }, fails('notSingleValue')],
      ['a\0', fails('badCharacters')],
      ['\ud800', fails('badCharacters')],
    ],
  ],
  [
    { type: 'text', attributes: { minlength: 2, maxlength: 2 } },
    [
      ['😀😀', '😀😀'],
      ['a', fails('stringLengthTooShort')],
      ['abc', fails('stringLengthTooLong')],
    ],
  ],
  [
    { type: 'search', attributes: { pattern: 'a|b' } },
    [
      ['a', 'a'],
      ['ab', fails('regexNotMatch')],
    ],
  ],
  [
    { type: 'textarea', attributes: { maxlength: 3 } },
    [
      ['a\r\nb', 'a\nb'],
      ['a\rb', 'a\nb'],
    ],
  ],
  [
    { type: 'email' },
    [
      [' a@b.co ', 'a@b.co'],
      ['a@', fails('emailAddressInvalidFormat')],
    ],
  ],
  [{ type: 'password' }, [[' pass ', ' pass ']]],
  [{ type: 'hidden' }, [['h', 'h']]],
  [
    { type: 'url' },
    [
      ['https://example.org', 'https://example.org'],
      ['javascript:alert(1)', fails('notUri')],
    ],
  ],
  [{ type: 'tel' }, [['＋４４ 20', '+44 20']]],
  [
    { type: 'color' },
    [
      ['#AABBCC', '#aabbcc'],
      ['red', fails('notColor')],
    ],
  ],
  [
    { type: 'number', required: true },
    [
      ['0', 0],
      [' １２ ', 12],
      ['1e3', 1000],
      ['1,5', fails('notNumber')],
      ['', fails('isEmpty')],
      ['9007199254740993', fails('numberTooLong')],
    ],
  ],
  [
    { type: 'number', attributes: { step: 0.1 } },
    [
      ['0.3', 0.3],
      ['0.35', fails('stepInvalid')],
    ],
  ],
  [
    { type: 'number', attributes: { min: 1, max: 7, step: 2 } },
    [
      ['3', 3],
      ['4', fails('stepInvalid')],
      ['9', fails('notLessThanInclusive')],
    ],
  ],
  [
    { type: 'range' },
    [
      ['100', 100],
      ['101', fails('notLessThanInclusive')],
    ],
  ],
  [
    { type: 'decimal' },
    [
      ['1.234,56', '1234.56'],
      ['1.23,4', fails('notNumber')],
      [1.5, '1.5'],
    ],
    'de',
  ],
  [
    { type: 'decimal', options: { scale: 2 } },
    [
      ['1,234.5', '1234.50'],
      ['1.234', fails('tooManyDecimals')],
    ],
  ],
  [
    { type: 'date', attributes: { min: '2024-01-01' } },
    [
      ['2024-02-29', '2024-02-29'],
      ['2024-02-30', fails('notDate')],
      ['2023-12-31', fails('dateTooEarly')],
    ],
  ],
  [
    { type: 'date', options: { format: 'd/m/Y' } },
    [
      ['01/03/2024', '2024-03-01'],
      ['1/3/24', fails('notDate')],
    ],
  ],
  [
    { type: 'month', attributes: { max: '2024-06' } },
    [
      ['2024-06', '2024-06'],
      ['2024-07', fails('dateTooLate')],
    ],
  ],
  [
    { type: 'week' },
    [
      ['2020-W53', '2020-W53'],
      ['2021-W53', fails('notDate')],
    ],
  ],
  [
    { type: 'time', attributes: { step: 900 } },
    [
      ['09:15', '09:15'],
      ['09:20', fails('dateOffStep')],
      ['24:00', fails('notDate')],
    ],
  ],
  [
    { type: 'datetime-local' },
    [
      ['2024-03-01T09:30', '2024-03-01T09:30'],
      ['2024-03-01 09:30:05', '2024-03-01T09:30:05'],
    ],
  ],
  [
    paris,
    [
      ['2024-07-01T12:00', new Date('2024-07-01T10:00Z')],
      ['2024-03-31T02:30', fails('timeSkipped')],
      ['2024-10-27T02:30', fails('timeRepeated')],
    ],
  ],
  [
    { type: 'checkbox' },
    [
      ['ON', true],
      ['no', false],
      [undefined, false],
      [['', '1'], true],
      [true, true],
      ['maybe', fails('notBoolean')],
    ],
  ],
  [
    { type: 'checkbox', required: true },
    [
      ['1', true],
      ['0', fails('isEmpty')],
      [undefined, fails('isEmpty')],
    ],
  ],
  [
    { type: 'radio', options: { valueOptions: [1, 2] } },
    [
      ['2', 2],
      ['3', fails('notInArray')],
      ['constructor', fails('notInArray')],
    ],
  ],
  [
    { type: 'select', options: colors },
    [
      ['orange', 'orange'],
      ['', null],
      ['warm', fails('notInArray')],
    ],
  ],
  [{ type: 'select', options: { valueOptions: [{ value: 'a', disabled: true }] } }, [['a', fails('notInArray')]]],
  [
    { type: 'select', options: colors, attributes: { multiple: true } },
    [
      ['red', ['red']],
      [['', 'red', 'red'], ['red']],
      [undefined, []],
    ],
  ],
  [
    { type: 'multiCheckbox', required: true, options: colors },
    [
      [['red', 'blue'], fails('notInArray')],
      [undefined, fails('isEmpty')],
    ],
  ],
  [
    { type: 'text', default: 'd' },
    [
      [undefined, 'd'],
      ['', null],
    ],
  ],
  [{ type: 'text', validators: ['NotEmpty'] }, [['', fails('isEmpty')]]],
])('%j', (spec, cases, locale) => {
  it.each(cases)('%j gives %j', async (sent, expected) => {
    const got = await submit(formOf({ x: spec }, {}, { locale }), { x: sent });
    expect(Array.isArray(got) ? got : got.x).toEqual(expected);
  });
});

it('buttons are not data, and the result names the one that was pressed', async () => {
  const form = formOf({
    a: {},
    save: { type: 'submit' },
    draft: { type: 'submit' },
    b: { type: 'button' },
    r: { type: 'reset' },
  });
  expect(await form.setData('a=1&draft=').validate()).toEqual({
    valid: true,
    status: 200,
    data: { a: '1' },
    changed: ['a'],
    button: 'draft',
  });
});

it.each(['America/Los_Angeles', 'UTC', 'Pacific/Auckland'])('a date is the same day both ways in %s', (TZ) => {
  const script = `
    import { Form, FormElementManager } from 'fieldloom';
    const get = () => new FormElementManager().get(Form.with({ day: { type: 'date' } }));
    const shown = [new Date('2024-03-01'), new Date(2024, 2, 1)].map((day) => get().bind({ day }).get('day').value);
    console.log([...shown, get().setData('day=2024-03-01').getData().day].join());`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    env: { TZ },
    encoding: 'utf8',
  });
  expect(printed.trim()).toBe('2024-03-01,2024-03-01,2024-03-01');
});

describe('choices that load', () => {
  const valueOptions = async ({ context }: any) => context.tags.map((value: any) => ({ value, label: value.name }));
  const tags = [
    { id: 1, name: 'a' },
    { id: 2, name: 'b' },
  ];
  const form = () => formOf({ tags: { type: 'multiCheckbox', options: { valueOptions } } }, {}, { context: { tags } });

  it('give back the entities, and preselect bound ones', async () => {
    expect((await submit(form(), 'tags[]=2')).tags[0]).toBe(tags[1]);
    const loaded = await form()
      .bind({ tags: [{ id: 2 }] })
      .load();
    expect([loaded.get('tags').value, loaded.get('tags').choices.map(({ label }: any) => label)]).toEqual([
      ['2'],
      ['a', 'b'],
    ]);
  });

  it('throw, with the fix, until they are loaded', async () => {
    expect(() => form().get('tags').choices).toThrow(/field "tags".*Await load\(\)/);
    const early = form().setData('tags[]=1');
    expect(() => early.isValid()).toThrow(/Await load\(\)/);
    expect((await early.load()).getData()).toEqual({ tags: [tags[0]] });
  });
});
